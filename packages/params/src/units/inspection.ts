import { findMathFunction, type MathFunction } from "../expression/functions.ts";
import type { ExpressionNode } from "../expression/parse.ts";
import { printExpression } from "../expression/print.ts";
import { areAlike, DEGREE, isSame, type Measure, PURE, RADIAN, UNKNOWN } from "./measure.ts";
import { findMismatch, holdsFactor, type Mismatch } from "./mismatch.ts";
import { lnTotal, measureProduct, type Product, raise } from "./product.ts";

type Call = Extract<ExpressionNode, { kind: "call" }>;

/** A unit that a part of a formula must be in, and why, as in "sin takes radians". */
export interface Goal {
  readonly measure: Measure;
  readonly fact?: string;
}

const TRIGONOMETRIC = /^(sin|cos|tan)$/;
const INVERSE = /^(a|arc)(sin|cos|tan2?)$/;
const ALIKE = /^(\+|-|min|max|minimum|maximum|hypot|clip)$/;
const COMPARING = /^([<>]=?|[=!]=)$/;
const POWER = /^(\^|pow|power)$/;
const EXPONENTS = new Map([
  ["sqrt", 1 / 2],
  ["cbrt", 1 / 3],
  ["square", 2],
  ...["negate", "abs", "fabs", "floor", "ceil"].map((name) => [name, 1] as const),
]);

function isBare(measure: Measure): boolean {
  return areAlike(measure, PURE) && isSame(measure.angle, 0) && isSame(measure.lnSize, 0);
}

/** Where an angle is wanted, `1 / BulkFactor` and `pi / 2` are in radians. Other plain numbers could be in anything. */
function asAngle(product: Product): Product {
  const { node, value, factors, constants } = product;
  if (!isBare(measureProduct(product))) return product;
  const isInverse = factors.length === 1 && factors[0].power === -1 && !factors[0].mayConvert;
  const isRadians = isInverse
    ? Math.abs(lnTotal(constants)) < Math.log(2.01)
    : factors.length === 0 && constants.some((each) => each.value === Math.PI && each.power === 1);
  if (!isRadians) return product;
  const facts = [`${printExpression(node)} is an angle in radians`];
  return { node, value, constants: [], factors: [{ node, value, measure: RADIAN, power: 1, facts }] };
}

/** One pass over a formula, which works out the unit of each part and notes the conversions that are missing. */
export class Inspection {
  /** For each part that lacks a conversion, the logarithm of the number to multiply it by. */
  readonly conversions = new Map<ExpressionNode, number>();
  /** The units that disagree, in words. */
  readonly facts = new Set<string>();
  readonly #input: (node: ExpressionNode & { kind: "name" }) => Product;
  readonly #target: Goal | undefined;

  constructor(input: (node: ExpressionNode & { kind: "name" }) => Product, target: Goal | undefined) {
    this.#input = input;
    this.#target = target;
  }

  /** Checks a whole formula against the unit of its target. */
  check(product: Product): void {
    this.#expect(this.#target?.measure.angle === 1 ? asAngle(product) : product, this.#target);
  }

  /** `node` as a product, with the parts inside it checked. */
  read(node: ExpressionNode): Product {
    if (node.kind === "name") return this.#input(node);
    if (node.kind === "call") return this.#readCall(node);
    return { node, value: node.value, factors: [], constants: [{ value: node.value, power: 1 }] };
  }

  #readCall(node: Call): Product {
    const { name } = node;
    const args = node.args.map((arg) => this.read(arg));
    const [a, b] = args;
    const value = (findMathFunction(name) as MathFunction)(...args.map((arg) => arg.value));
    const result = (measure: Measure, ...facts: string[]): Product => ({
      node,
      value,
      constants: [],
      factors: [{ node, value, measure, power: 1, facts }],
    });

    if (name === "*" || name === "/") {
      const right = raise(b, name === "*" ? 1 : -1);
      const isScaled = name === "/" && b.factors.length === 0;
      const left = isScaled ? a.factors.map((factor) => ({ ...factor, isScaled })) : a.factors;
      return {
        node,
        value,
        factors: [...left, ...right.factors],
        constants: [...a.constants, ...right.constants],
      };
    }
    const exponent = POWER.test(name) && b.factors.length === 0 ? b.value : EXPONENTS.get(name);
    if (exponent !== undefined) return { node, value, ...raise(a, exponent) };
    if (TRIGONOMETRIC.test(name)) {
      this.#expect(a, { measure: RADIAN, fact: `${name} takes radians` });
      return result(PURE);
    }
    if (name === "radians" || name === "deg2rad") {
      this.#expect(a, { measure: DEGREE, fact: `${name} takes degrees` });
      return result(RADIAN, `${name} gives radians`);
    }
    if (name === "degrees" || name === "rad2deg") {
      this.#expect(a, { measure: RADIAN, fact: `${name} takes radians` });
      return result(DEGREE, `${name} gives degrees`);
    }
    if (INVERSE.test(name)) {
      if (b) this.#reconcile(node, value, args);
      else this.#expect(a, undefined);
      return result(RADIAN, `${name} gives radians`);
    }
    if (args.every(({ factors }) => factors.length === 0)) {
      return { node, value, factors: [], constants: [{ value, power: 1 }] };
    }
    if (name === "where") return this.#reconcile(node, value, args.slice(1));
    if (ALIKE.test(name)) return this.#reconcile(node, value, args);
    if (COMPARING.test(name)) this.#reconcile(node, value, args);
    else for (const arg of args) this.#expect(arg, undefined);
    return result(POWER.test(name) && !areAlike(measureProduct(a), PURE) ? UNKNOWN : PURE);
  }

  /** Checks that the terms of a sum, or the like, are in one unit, and returns the sum as one factor in that unit. */
  #reconcile(node: Call, value: number, given: readonly Product[]): Product {
    const hasAngle = given.some((term) => isSame(measureProduct(term).angle, 1));
    const terms = (hasAngle ? given.map(asAngle) : given).map((term) => ({
      term,
      measure: measureProduct(term),
    }));
    const measured = terms.filter(({ measure }) => !isBare(measure));
    const sum = (
      measure: Measure,
      facts: readonly string[],
      constants: Product["constants"] = [],
    ): Product => ({
      node,
      value,
      constants,
      factors: [{ node, value, measure, power: 1, facts }],
    });
    if (measured.length === 0) return sum(PURE, []);
    const first = measured[0].measure;
    if (!measured.every(({ measure }) => areAlike(measure, first))) {
      const known = measured.find(({ measure }) => this.#target && areAlike(measure, this.#target.measure));
      // Terms that do not add up by their dimensions, such as `d + 3e10 * t`, can only be in the target's unit.
      for (const { term } of measured) this.#expect(term, known && this.#target);
      return sum(known && this.#target ? this.#target.measure : UNKNOWN, []);
    }

    const target = this.#target && areAlike(this.#target.measure, first) ? [this.#target.measure.lnSize] : [];
    const offered = [...target, 0, ...measured.map(({ measure }) => measure.lnSize)];
    const sizes = measured.map(
      ({ term, measure: { lnSize } }) =>
        offered.find((size) => !isSame(size, lnSize) && holdsFactor(term, lnSize - size)) ?? lnSize,
    );
    // A plain number takes the unit of the other terms, unless it is the 1 of `1 + R0 / R`, or the 1e16 of `d + 1e16`.
    const isRatio = areAlike(first, PURE) && !isSame(first.angle, 1) && !isSame(first.lnSize, target[0]);
    const isInCgs = ({ value: plain }: Product): boolean => {
      const lnRatio = Math.log(Math.abs(plain / measured[0].term.value));
      return Math.abs(sizes[0]) > Math.log(1e6) && Math.abs(lnRatio - sizes[0]) < Math.abs(lnRatio);
    };
    if (terms.some(({ term, measure }) => isBare(measure) && (isRatio || isInCgs(term)))) sizes.push(0);

    const lnSize = offered.find((size) => sizes.some((each) => isSame(each, size))) as number;
    const measure = { ...first, lnSize, angle: isRatio ? 0 : first.angle };
    const model = measured.find((each) => isSame(each.measure.lnSize, lnSize))?.term;
    const facts = model?.factors.flatMap((factor) => factor.facts) ?? [];
    for (const { term } of measured) this.#expect(term, { measure, fact: facts[0] });
    return sum(measure, facts, model?.constants);
  }

  #expect(product: Product, goal: Goal | undefined): void {
    const mismatch = findMismatch(product, goal?.measure);
    if (!mismatch) return;
    this.#note(product, mismatch);
    if (goal?.fact && mismatch.isAgainstGoal) this.facts.add(goal.fact);
  }

  /** The conversion goes on the one input that is not in CGS units, or else on the whole product. */
  #note(product: Product, { lnFactor, factors }: Mismatch): void {
    const scaled = factors.filter(({ measure }) => !isSame(measure.lnSize, 0));
    const { node, power } = scaled.length === 1 ? scaled[0] : { node: product.node, power: 1 };
    this.conversions.set(node, (this.conversions.get(node) ?? 0) + lnFactor / power);
    const named = factors.filter(
      ({ measure }) => scaled.length === 0 || scaled.some((factor) => areAlike(factor.measure, measure)),
    );
    for (const fact of named.flatMap(({ facts }) => facts)) this.facts.add(fact);
  }
}
