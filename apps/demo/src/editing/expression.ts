import type { Component, Model } from "@jetts/model";
import { compileExpression, type ExpressionNode } from "@jetts/params";
import { replaceNames } from "./settings.ts";

// A model's own expression, as components come and go.

const RANKS: Readonly<Record<string, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 3 };
const ZERO: ExpressionNode = { kind: "number", value: 0 };
const ONE: ExpressionNode = { kind: "number", value: 1 };

function parse({ expression, components }: Model): ReturnType<typeof compileExpression> {
  return compileExpression(
    expression,
    components.map(({ name }) => name),
  );
}

function print(node: ExpressionNode, least = 0): string {
  if (node.kind !== "call") return node.kind === "name" ? node.name : String(node.value);
  const { name, args } = node;
  if (name === "negate") return `(-${print(args[0], 4)})`;
  if (/^\w/.test(name)) return `${name}(${args.map((arg) => print(arg)).join(", ")})`;
  const rank = RANKS[name] ?? 0;
  const text = `${print(args[0], name === "^" ? rank + 1 : rank)} ${name} ${print(args[1], rank + 1)}`;
  return rank < least ? `(${text})` : text;
}

function without(node: ExpressionNode, gone: Component): ExpressionNode {
  if (node.kind === "name" && node.name === gone.name) return gone.effect === "emission" ? ZERO : ONE;
  if (node.kind !== "call") return node;
  const { name } = node;
  const args = node.args.map((arg) => without(arg, gone));
  const [left, right] = args;
  if ((name === "*" && args.includes(ZERO)) || (name === "/" && left === ZERO)) return ZERO;
  if (name === "^" && left === ONE) return ONE;
  const neutral = RANKS[name] === 1 ? ZERO : RANKS[name] === 2 ? ONE : undefined;
  if (neutral && right === neutral) return left;
  return left === neutral && (name === "+" || name === "*") ? right : { ...node, args };
}

/** The expression with `gone` giving no light, or absorbing none. */
export function expressionWithout(model: Model, gone: Component): string {
  const { names, tree } = parse(model);
  return names.includes(gone.name) ? print(without(tree, gone)) : model.expression;
}

/** The expression with all its light passing through the absorber `name`. */
export function expressionAbsorbed(model: Model, name: string): string {
  return `${print(parse(model).tree, RANKS["*"])} * ${name}`;
}

/** The expression with the light of `name` added: beside that of `twin` if it has one, or else behind every absorber. */
export function expressionWith(model: Model, name: string, twin?: string): string {
  const { names } = parse(model);
  if (twin && names.includes(twin)) {
    return replaceNames(model.expression, (each) => (each === twin ? `(${twin} + ${name})` : each));
  }
  const absorbers = names.filter((each) => model.component(each).effect === "absorption");
  return `${model.expression} + ${[name, ...absorbers].join(" * ")}`;
}
