import { showNumber } from "../declaration.ts";
import type { ExpressionNode } from "./parse.ts";

/** How tightly each operator binds. */
const RANKS = new Map([
  ["or", 1],
  ["and", 2],
  ...["<", "<=", ">", ">=", "==", "!="].map((name) => [name, 3] as const),
  ["+", 4],
  ["-", 4],
  ["*", 5],
  ["/", 5],
  ["negate", 6],
  ["not", 6],
  ["^", 7],
]);

function printAtLeast(node: ExpressionNode, least: number): string {
  const rank = node.kind === "call" ? RANKS.get(node.name) : undefined;
  return rank !== undefined && rank < least ? `(${printExpression(node)})` : printExpression(node);
}

/** The text that parses to `node`. */
export function printExpression(node: ExpressionNode): string {
  if (node.kind === "name") return node.name;
  if (node.kind === "number") return node.value === Math.PI ? "pi" : showNumber(node.value);
  const { name, args } = node;
  const rank = RANKS.get(name);
  if (rank === undefined) return `${name}(${args.map(printExpression).join(", ")})`;
  if (args.length === 1) return `${name === "not" ? "not " : "-"}${printAtLeast(args[0], rank + 1)}`;
  const chains = rank !== RANKS.get("^") && rank !== RANKS.get("<");
  return `${printAtLeast(args[0], chains ? rank : rank + 1)} ${name} ${printAtLeast(args[1], rank + 1)}`;
}
