import { JettsError } from "@jetts/astro";
import type * as mathjs from "mathjs";
import { create, parseDependencies } from "mathjs/number";

/** A parsed formula. Operators are calls too: `a + b` calls `+`, `-a` calls `negate`, `a ? b : c` calls `where`. */
export type ExpressionNode =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly ExpressionNode[] };

const MAX_LENGTH = 10_000;
const MAX_BRACKETS = 50;
const MAX_DEPTH = 500;

const MODULE_PREFIX = /^(np|numpy|math)\./;
const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);

/** mathjs reads Python's `1./3` and `2.*x` as element-wise operators, which mean the same on numbers. */
const OPERATORS = new Map(
  Object.entries({
    add: "+",
    subtract: "-",
    multiply: "*",
    dotMultiply: "*",
    divide: "/",
    dotDivide: "/",
    pow: "^",
    dotPow: "^",
    unaryMinus: "negate",
    smaller: "<",
    smallerEq: "<=",
    larger: ">",
    largerEq: ">=",
    equal: "==",
    unequal: "!=",
    and: "and",
    or: "or",
    not: "not",
  }),
);

let parser: mathjs.ParseFunction | undefined;

/** The error for a mistake in the formula `text`. */
export function expressionError(text: string, problem: string, code = "bad-expression"): JettsError {
  const shown = text.length > 80 ? `${text.slice(0, 77)}…` : text;
  return new JettsError(code, `In "${shown}": ${problem}`);
}

function checkText(text: string): void {
  if (text.length > MAX_LENGTH) {
    const problem = `it has ${text.length} characters and the limit is ${MAX_LENGTH}. Split it with user parameters.`;
    throw expressionError(text, problem, "too-large");
  }
  const foreign = /[^\w\s.+\-*/^(),<>=!?:]/u.exec(text);
  if (foreign) {
    const problem = `"${foreign[0]}" has no meaning here. Use numbers, names, functions, ( ) and + - * / ^.`;
    throw expressionError(text, problem);
  }
  let open = 0;
  for (const character of text) {
    if (character === ")") open--;
    else if (character === "(" && ++open > MAX_BRACKETS) throw tooDeep(text);
  }
}

function tooDeep(text: string): JettsError {
  const problem = `it nests deeper than ${MAX_BRACKETS} brackets or ${MAX_DEPTH} operations. Split it with user parameters.`;
  return expressionError(text, problem, "too-large");
}

function dottedName(node: mathjs.MathNode): string | undefined {
  if (node.type === "SymbolNode") return (node as mathjs.SymbolNode).name;
  if (node.type !== "AccessorNode") return undefined;
  const { object, name } = node as mathjs.AccessorNode;
  const owner = dottedName(object);
  return owner && `${owner}.${name}`;
}

/** A bare `e` stays a name, so that a parameter may be called that; `np.e` is the constant. */
function nameOrConstant(name: string): ExpressionNode {
  const value = name === "e" ? undefined : CONSTANTS.get(name.replace(MODULE_PREFIX, ""));
  return value === undefined ? { kind: "name", name } : { kind: "number", value };
}

/** Copies the allowed kinds of node out of mathjs's tree. Nothing of mathjs ever evaluates a formula. */
function convert(node: mathjs.MathNode, text: string, depth: number): ExpressionNode {
  if (depth > MAX_DEPTH) throw tooDeep(text);
  const call = (name: string, args: mathjs.MathNode[]): ExpressionNode => ({
    kind: "call",
    name,
    args: args.map((arg) => convert(arg, text, depth + 1)),
  });
  const name = dottedName(node);
  if (name !== undefined) return nameOrConstant(name);
  switch (node.type) {
    case "ConstantNode": {
      const { value } = node as mathjs.ConstantNode;
      if (Number.isFinite(value)) return { kind: "number", value };
      throw expressionError(text, `${value} is not a finite number. Write one that is.`);
    }
    case "ParenthesisNode":
      return convert((node as mathjs.ParenthesisNode).content, text, depth + 1);
    case "ConditionalNode": {
      const { condition, trueExpr, falseExpr } = node as mathjs.ConditionalNode;
      return call("where", [condition, trueExpr, falseExpr]);
    }
    case "FunctionNode": {
      const { fn, args } = node as mathjs.FunctionNode;
      const called = dottedName(fn);
      if (called !== undefined) return call(called.replace(MODULE_PREFIX, ""), args);
      break;
    }
    case "OperatorNode": {
      const { fn, args, implicit } = node as mathjs.OperatorNode;
      if (implicit)
        throw expressionError(text, "an operator is missing. Write * for a product, and no units.");
      if (fn === "unaryPlus") return convert(args[0], text, depth + 1);
      const operator = OPERATORS.get(fn);
      if (operator !== undefined) return call(operator, args);
      break;
    }
    case "AssignmentNode":
      throw expressionError(text, 'a formula has no "=". Give only the right-hand side.');
  }
  throw expressionError(
    text,
    "this form is not supported. Use numbers, names, functions, ( ) and + - * / ^.",
  );
}

/** Parses a formula, in plain or Python spelling (`**`, `np.log10`, `np.pi`), without looking up its names. */
export function parseExpression(text: string): ExpressionNode {
  if (typeof text !== "string" || text.trim() === "") {
    throw new JettsError("bad-expression", 'A formula is text such as "p + 1". Give one that is not empty.');
  }
  checkText(text);
  parser ??= create(parseDependencies, {}).parse;
  let tree: mathjs.MathNode;
  try {
    // The replacements keep each character in its place, so the parser's positions hold for the original.
    tree = parser(text.replace(/\s/g, " ").replaceAll("**", "^ "));
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(text);
    const reason = (error as Error).message.replace("(char ", "(at character ");
    throw expressionError(text, `${reason}. Check the brackets and operators there.`);
  }
  return convert(tree, text, 0);
}
