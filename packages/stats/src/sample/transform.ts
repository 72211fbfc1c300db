import type { Target } from "./target.ts";

/** The transform is linear below this share of a coordinate's upper limit, so that 0 stays within reach. */
const KNEE_SHARE = 1e-3;

/**
 * The coordinates in which moves are made: nearly the logarithm, for each of the target's `positive` ones.
 * Where a model goes as powers of these, the ridges of its density are straighter there.
 */
export class Transform {
  private readonly indices: readonly number[];
  private readonly knees: Float64Array;

  constructor({ positive, upper }: Target) {
    this.indices = positive;
    this.knees = upper.map((limit) => KNEE_SHARE * limit);
  }

  /** Transforms `x` in place. */
  forward(x: Float64Array): void {
    for (const i of this.indices) x[i] = Math.log1p(x[i] / this.knees[i]);
  }

  inverse(transformed: Float64Array, out: Float64Array): void {
    out.set(transformed);
    for (const i of this.indices) out[i] = this.knees[i] * Math.expm1(transformed[i]);
  }

  /** What a log density gains by the transform, up to a constant. */
  logJacobian(transformed: Float64Array): number {
    let sum = 0;
    for (const i of this.indices) sum += transformed[i];
    return sum;
  }
}
