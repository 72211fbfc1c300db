import type { ExpressionNode } from "../expression/parse.ts";
import { combine, type Measure } from "./measure.ts";

/** A factor of a product that is not a constant: an input, a sum or the result of a function. */
export interface Factor {
  readonly node: ExpressionNode;
  readonly value: number;
  readonly measure: Measure;
  readonly power: number;
  /** Its unit in words, such as "d is in pc"; none for a pure number. */
  readonly facts: readonly string[];
  /** Whether it is a user parameter without a unit, which may be a conversion factor by name. */
  readonly mayConvert?: boolean;
  /** Whether it is divided by a number, as in `L / 1e46`, which may be a reference value in its unit. */
  readonly isScaled?: boolean;
}

/** A number written in a formula. */
export interface Constant {
  readonly value: number;
  readonly power: number;
}

/** A part of a formula, as a product of powers. */
export interface Product {
  readonly node: ExpressionNode;
  readonly value: number;
  readonly factors: readonly Factor[];
  readonly constants: readonly Constant[];
  /** Whether its constants are known only as one number, as those of a function are. */
  readonly isMerged?: boolean;
}

/** The logarithm of what a factor or a constant adds to the size of a product. */
export function lnShare({ value, power }: Constant): number {
  return power * Math.log(Math.abs(value));
}

/** The logarithm of the size of the product of `parts`. */
export function lnTotal(parts: readonly Constant[]): number {
  return parts.reduce((total, part) => total + lnShare(part), 0);
}

/** The factors and constants of `product`, each raised to `exponent`. */
export function raise(product: Product, exponent: number): Pick<Product, "factors" | "constants"> {
  return {
    factors: product.factors.map((factor) => ({ ...factor, power: factor.power * exponent })),
    constants: product.constants.map(({ value, power }) => ({ value, power: power * exponent })),
  };
}

/** The unit of a product, if its constants are pure numbers. */
export function measureProduct({ factors }: Product): Measure {
  return combine(factors);
}
