import { Spline, splineWeights } from "../spline.ts";
import type { DepthCurve, EblModel } from "./types.ts";

// A model is a tensor spline of g = ln(1 + τ/depthScale(z)) over ln(1 + z) and ln ν. That g is linear in τ
// where absorption sets in, logarithmic where it is strong, and smooth at z = 0, where τ is then exactly 0.
// No coefficient is negative, and each row starts with three zeros, so τ leaves 0 without a kink.

/** Where every fit starts, in Hz (0.83 GeV). Below it τ is 0. */
export const FIRST_FREQUENCY = 2e23;
/** The value of g for a stored coefficient of 1. */
export const COEFFICIENT_STEP = 1e-3;
/** Keeps τ finite however far it is extrapolated. */
const LARGEST_G = 100;

/** The optical depth at which g turns from linear to logarithmic. */
export function depthScale(z: number): number {
  return Math.log1p(z) / 4;
}

/** The optical depth of a named model. */
export class FittedDepth implements DepthCurve {
  readonly maxRedshift: number;
  readonly #rows: EblModel["coefficients"];
  readonly #lastFrequency: number;
  readonly #spline: Spline;
  readonly #weights = new Float64Array(4);
  #scale = 0;
  #lastG = 0;

  constructor(model: EblModel) {
    this.maxRedshift = model.maxRedshift;
    this.#rows = model.coefficients;
    this.#lastFrequency = model.nuRange[1];
    const row = new Float64Array(model.coefficients[0].length);
    this.#spline = new Spline(Math.log(FIRST_FREQUENCY), Math.log(this.#lastFrequency), row);
  }

  setRedshift(z: number): void {
    const rows = this.#rows;
    const w = this.#weights;
    const i = splineWeights(Math.log1p(z) / Math.log1p(this.maxRedshift), rows.length, w);
    const row = this.#spline.coefficients;
    row.fill(0);
    for (let k = 0; k < 4; k++) {
      const source = rows[i + k];
      const weight = w[k] * COEFFICIENT_STEP;
      for (let j = 0; j < row.length; j++) row[j] += weight * source[j];
    }
    this.#scale = depthScale(z);
    this.#lastG = this.#spline.at(Math.log(this.#lastFrequency));
  }

  at(nu: number): number {
    if (nu <= FIRST_FREQUENCY) return 0;
    const g = this.#spline.at(Math.log(nu));
    // Past the table the last slope carries on, but the sky never turns clearer.
    const held = nu > this.#lastFrequency ? Math.min(LARGEST_G, Math.max(g, this.#lastG)) : g;
    return this.#scale * Math.expm1(held);
  }
}
