import type { Target } from "./target.ts";

/** The warp is linear below this share of a coordinate's upper limit, so that 0 stays within reach. */
const KNEE_SHARE = 1e-3;

/**
 * The coordinates in which moves are made: nearly the logarithm, for each positive parameter on a linear scale.
 * Spectra go as powers of such parameters, so their ridges are straighter there.
 */
export class Warp {
  private readonly indices: readonly number[];
  private readonly knees: Float64Array;

  constructor({ positive, upper }: Target) {
    this.indices = positive;
    this.knees = upper.map((limit) => KNEE_SHARE * limit);
  }

  /** Warps `x` in place. */
  apply(x: Float64Array): void {
    for (const i of this.indices) x[i] = Math.log1p(x[i] / this.knees[i]);
  }

  undo(warped: Float64Array, out: Float64Array): void {
    out.set(warped);
    for (const i of this.indices) out[i] = this.knees[i] * Math.expm1(warped[i]);
  }

  /** What a log density gains by the warp, up to a constant. */
  logJacobian(warped: Float64Array): number {
    let sum = 0;
    for (const i of this.indices) sum += warped[i];
    return sum;
  }
}
