import type { Cell } from "../cell.ts";
import { showNumber } from "../declaration.ts";
import type { Dependency, Labelled } from "../dependency.ts";
import { findMathFunction, type MathFunction } from "../expression/functions.ts";
import type { ExpressionNode } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import { type Goal, Inspection } from "./inspection.ts";
import { areAlike, DEGREE, isSame, measureOf, PURE } from "./measure.ts";
import { asProduct, repeatsIn } from "./probe.ts";
import { measureProduct, type Product } from "./product.ts";

/** How many user parameters without a unit, one behind the other, a unit is followed through. */
const MOST_INHERITED = 4;

type Input = Cell<Labelled>;
type Text = NonNullable<Dependency<Labelled>["parsed"]>;

function round(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

function goalOf({ fullName, unit, isUserDefined }: Labelled): Goal | undefined {
  if (unit === "") return isUserDefined ? undefined : { measure: PURE };
  return { measure: measureOf(unit), fact: `the result is taken as ${fullName} in ${unit}` };
}

function convert(node: ExpressionNode, lnFactor: number): ExpressionNode {
  if (isSame(lnFactor, DEGREE.lnSize)) return { kind: "call", name: "radians", args: [node] };
  if (isSame(lnFactor, -DEGREE.lnSize)) return { kind: "call", name: "degrees", args: [node] };
  const value = round(Math.exp(Math.abs(lnFactor)), 10);
  return { kind: "call", name: lnFactor > 0 ? "*" : "/", args: [node, { kind: "number", value }] };
}

function rewrite(node: ExpressionNode, conversions: ReadonlyMap<ExpressionNode, number>): ExpressionNode {
  const inner =
    node.kind === "call" ? { ...node, args: node.args.map((arg) => rewrite(arg, conversions)) } : node;
  const lnFactor = conversions.get(node);
  return lnFactor === undefined ? inner : convert(inner, lnFactor);
}

function evaluate(node: ExpressionNode, cells: Text["cells"]): number {
  if (node.kind === "number") return node.value;
  if (node.kind === "name") return (cells.get(node.name) as Input).value;
  return (findMathFunction(node.name) as MathFunction)(...node.args.map((arg) => evaluate(arg, cells)));
}

function listFacts({ facts }: Inspection): string {
  const all = [...facts];
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} and ${all.at(-1)}` : all[0];
}

/** Finds the formulas whose units mislead. One instance serves one look at a model, and remembers what it read. */
export class UnitCheck {
  readonly #inherited = new Map<Input, Product>();

  /** What is wrong with the units of `dependency` as the rule of `target`, with the remedy; or nothing. */
  advise(target: Labelled, dependency: Dependency<Labelled>): string | undefined {
    const { source, parsed } = dependency;
    if (source === undefined) return undefined;
    if (!parsed) return this.#adviseOnFunction(target, dependency);
    const inspection = this.#inspect(parsed, goalOf(target), 0);
    inspection.check(inspection.read(parsed.tree));
    if (inspection.conversions.size === 0) return undefined;
    const mended = rewrite(parsed.tree, inspection.conversions);
    const [now, then] = [parsed.tree, mended].map((tree) => round(evaluate(tree, parsed.cells), 4));
    const change =
      now === then
        ? ""
        : `, which gives ${showNumber(then, target.unit)} in place of ${showNumber(now, target.unit)}`;
    return `${target.fullName} follows "${source}", where ${listFacts(inspection)}. A formula converts no units: write "${printExpression(mended)}"${change}.`;
  }

  #inspect({ cells }: Text, goal: Goal | undefined, depth: number): Inspection {
    return new Inspection((node) => this.#read(node, cells.get(node.name) as Input, depth), goal);
  }

  /** An input as a product. A user parameter without a unit has that of its own formula. */
  #read(node: ExpressionNode & { kind: "name" }, cell: Input, depth: number): Product {
    const { value, owner } = cell;
    const mayConvert = owner.unit === "" && owner.isUserDefined;
    const parsed = (cell.rule as Dependency<Labelled> | undefined)?.parsed;
    if (mayConvert && parsed && depth < MOST_INHERITED) {
      const own = this.#inherited.get(cell) ?? this.#inspect(parsed, undefined, depth + 1).read(parsed.tree);
      this.#inherited.set(cell, own);
      const measure = measureProduct(own);
      if (!areAlike(measure, PURE) || !isSame(measure.angle, 0)) {
        const facts = own.factors.flatMap((factor) => factor.facts);
        const constants = [...own.constants, ...own.factors.filter((factor) => factor.mayConvert)];
        return { node, value, constants, factors: [{ node, value, measure, power: 1, facts }] };
      }
    }
    const facts = owner.unit === "" ? [] : [`${node.name} is in ${owner.unit}`];
    const factor = { node, value, measure: measureOf(owner.unit), power: 1, facts, mayConvert };
    return { node, value, constants: [], factors: [factor] };
  }

  /** A function cannot be read, but its results show whether it repeats every 2π, or is a product of powers. */
  #adviseOnFunction(target: Labelled, dependency: Dependency<Labelled>): string | undefined {
    const start = `${target.fullName} follows a function`;
    const read = (cell: Input): Product =>
      this.#read({ kind: "name", name: cell.owner.fullName }, cell, MOST_INHERITED);
    for (const cell of dependency.inputs) {
      const { fullName, unit } = cell.owner;
      const measure = measureOf(unit);
      if (measure.angle !== 1 || isSame(measure.lnSize, 0) || !repeatsIn(dependency, cell)) continue;
      const factor = isSame(measure.lnSize, DEGREE.lnSize)
        ? "Math.PI / 180"
        : showNumber(round(Math.exp(measure.lnSize), 10));
      return `${start} that takes ${fullName} as radians, but it is in ${unit}. A formula converts no units: multiply it by ${factor} first.`;
    }
    const product = asProduct(dependency, read);
    if (!product) return undefined;
    const inspection = new Inspection(() => product, goalOf(target));
    inspection.check(product);
    const [found] = inspection.conversions;
    if (!found) return undefined;
    const [node, lnFactor] = found;
    const what = node === product.node ? "its result" : printExpression(node);
    const number = showNumber(round(Math.exp(Math.abs(lnFactor)), 10));
    return `${start} where ${listFacts(inspection)}. A formula converts no units: ${lnFactor > 0 ? "multiply" : "divide"} ${what} by ${number}.`;
  }
}
