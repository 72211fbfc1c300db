/** A vector function of coordinates in a box. Minimisers take its values as residuals. */
export interface Problem {
  /** The number of values. */
  count: number;
  /** Fills `out` with the values at `x`, or returns false to reject `x`. */
  evaluate(x: Float64Array, out: Float64Array): boolean;
  lower: Float64Array;
  upper: Float64Array;
  /** For each coordinate, a change over which the values change a lot. Steps are measured in these. */
  sizes: Float64Array;
  /** The relative rounding noise of the function. */
  noise: number;
  /** The coordinates to differentiate by, in the order that is cheapest. The others stay put. By default, all. */
  varied?: readonly number[];
}

/** The relative rounding noise of a short calculation in double precision. */
export const DOUBLE_NOISE = 1e-15;

/** When a minimiser stops. */
export interface Stopping {
  /** The χ² still to be gained, below which the search has converged. */
  tolerance: number;
  maxIterations: number;
}

/** Where a search ended, and why: `refused` is against rejected values, `iterations` is still descending. */
export interface Minimum {
  x: Float64Array;
  chi2: number;
  ending: "converged" | "iterations" | "refused";
  /** The coordinates that rejected values hold back. */
  walls: number[];
  /** For each coordinate, the length of the residuals' change per size. */
  responses: number[];
}

/** A position with its residuals. `chi2` is infinite if the position is rejected. */
export class Trial {
  readonly x: Float64Array;
  readonly residuals: Float64Array;
  chi2 = Infinity;
  private readonly problem: Problem;

  constructor(problem: Problem) {
    this.problem = problem;
    this.x = new Float64Array(problem.sizes.length);
    this.residuals = new Float64Array(problem.count);
  }

  /** Evaluates the problem at `x`. */
  moveTo(x: ArrayLike<number>): this {
    this.x.set(x);
    return this.update();
  }

  /** Evaluates the problem at `origin` + `fraction` × `step`, with the step in sizes and kept in the box. */
  stepFrom(origin: Float64Array, step: Float64Array, fraction = 1): this {
    const { lower, upper, sizes } = this.problem;
    for (let i = 0; i < origin.length; i++) {
      const x = origin[i] + fraction * step[i] * sizes[i];
      // A step that was cut at a bound must land on it exactly, whatever the rounding.
      const rounding = 1e-13 * Math.abs(step[i] * sizes[i]);
      this.x[i] = x <= lower[i] + rounding ? lower[i] : x >= upper[i] - rounding ? upper[i] : x;
    }
    return this.update();
  }

  copy(other: Trial): void {
    this.x.set(other.x);
    this.residuals.set(other.residuals);
    this.chi2 = other.chi2;
  }

  private update(): this {
    const { residuals } = this;
    const chi2 = this.problem.evaluate(this.x, residuals) ? dot(residuals, residuals) : Infinity;
    this.chi2 = Number.isNaN(chi2) ? Infinity : chi2;
    return this;
  }
}

/** The scalar product, over the length of `a`. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** Adds `factor` × `other` to `sum`. */
export function addMultiple(sum: Float64Array, factor: number, other: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += factor * other[i];
}

/** The least gain in χ² that counts: the tolerance, or the rounding noise of a large χ². */
export function leastGain({ noise }: Pick<Problem, "noise">, stopping: Stopping, chi2: number): number {
  return Math.max(stopping.tolerance, 10 * noise * Math.abs(chi2));
}
