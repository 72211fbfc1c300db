import { suggestName } from "@jetts/astro";
import { functionTable, type MathFunction } from "./functions.ts";
import { type ExpressionNode, expressionError, parseExpression } from "./parse.ts";

type Evaluate = (values: ArrayLike<number>) => number;

/** A formula that is ready to run. */
export interface CompiledExpression {
  /** The names that it reads, in order of first use. */
  readonly names: readonly string[];
  /** Its parsed form. */
  readonly tree: ExpressionNode;
  /** Its result, for `values` in the order of `names`. */
  readonly evaluate: (values: ArrayLike<number>) => number;
}

function findFunction(text: string, name: string, count: number, known: ReadonlySet<string>): MathFunction {
  const functions = functionTable();
  const found = functions.get(name);
  if (!found) {
    const callable = [...functions.keys()].filter((key) => /^\w+$/.test(key));
    const remedy = known.has(name) ? `For a product, write ${name} * (…).` : suggestName(name, callable);
    throw expressionError(text, `there is no function "${name}". ${remedy}`, "unknown-name");
  }
  if (found.length === 0 ? count < 2 : count !== found.length) {
    const wanted = found.length === 1 ? "1 argument" : `${found.length || "2 or more"} arguments`;
    throw expressionError(text, `${name} takes ${wanted}, but has ${count}.`);
  }
  return found;
}

function compileCall(compute: MathFunction, args: readonly Evaluate[]): Evaluate {
  const [a, b] = args;
  if (args.length === 1) return (values) => compute(a(values));
  if (args.length === 2) return (values) => compute(a(values), b(values));
  return (values) => compute(...args.map((arg) => arg(values)));
}

/**
 * Compiles a formula to closures over a fixed list of operators and functions, so no text ever runs as code.
 * A name outside `knownNames` is refused with the nearest one that is known.
 */
export function compileExpression(text: string, knownNames: Iterable<string>): CompiledExpression {
  const tree = parseExpression(text);
  const known = new Set(knownNames);
  const names: string[] = [];

  function compile(node: ExpressionNode): Evaluate {
    if (node.kind === "number") {
      const { value } = node;
      return () => value;
    }
    if (node.kind === "call") {
      return compileCall(findFunction(text, node.name, node.args.length, known), node.args.map(compile));
    }
    if (!known.has(node.name)) {
      throw expressionError(
        text,
        `"${node.name}" is unknown. ${suggestName(node.name, known)}`,
        "unknown-name",
      );
    }
    if (!names.includes(node.name)) names.push(node.name);
    const slot = names.indexOf(node.name);
    return (values) => values[slot];
  }

  return { names, tree, evaluate: compile(tree) };
}
