import { dot, type Problem } from "./problem.ts";

/** A finite difference: the derivative is Σ weight × (f(x + offset × h) − f(x)) / h. */
interface Stencil {
  offsets: readonly number[];
  weights: readonly number[];
}

/** The power of the step in the error of a finite difference. It also is its cost, in calls per coordinate. */
export type Order = 1 | 2 | 4;

// The preferred stencil comes first. The last one is one-sided, and is also tried backwards.
const STENCILS: Record<Order, readonly Stencil[]> = {
  1: [{ offsets: [1], weights: [1] }],
  2: [
    { offsets: [1, -1], weights: [0.5, -0.5] },
    { offsets: [1, 2], weights: [2, -0.5] },
  ],
  4: [
    { offsets: [2, -2, 1, -1], weights: [-1 / 12, 1 / 12, 2 / 3, -2 / 3] },
    { offsets: [4, 3, 2, 1], weights: [-0.25, 4 / 3, -3, 4] },
  ],
};
const MOST_SHRINKS = 5;

/** The step, in sizes, that balances truncation against rounding noise. */
export function differenceStep(noise: number, order: Order): number {
  return 0.5 * noise ** (1 / (order + 1));
}

/** Derivatives of a problem by finite differences that stay in its box and avoid rejected values. */
export class Jacobian {
  /** For each coordinate, the change of the values per size. Zero where the coordinate cannot move. */
  readonly columns: Float64Array[];
  /** For each coordinate, the offset of a rejected neighbour in the last update, or 0. */
  readonly rejectedAt: Float64Array;
  private readonly problem: Problem;
  private readonly probe: Float64Array;
  private readonly probed: Float64Array;

  constructor(problem: Problem) {
    this.problem = problem;
    this.columns = Array.from(problem.sizes, () => new Float64Array(problem.count));
    this.rejectedAt = new Float64Array(problem.sizes.length);
    this.probe = new Float64Array(problem.sizes.length);
    this.probed = new Float64Array(problem.count);
  }

  /** Differentiates at `x`, where the problem has `values`. */
  update(x: Float64Array, values: Float64Array, order: Order): this {
    const step = differenceStep(this.problem.noise, order);
    this.rejectedAt.fill(0);
    for (const index of this.problem.varied ?? x.keys()) {
      this.probe.set(x);
      if (!this.differentiate(index, x[index], values, STENCILS[order], step)) this.columns[index].fill(0);
    }
    return this;
  }

  private differentiate(
    index: number,
    at: number,
    values: Float64Array,
    stencils: readonly Stencil[],
    firstStep: number,
  ): boolean {
    for (let shrinks = 0, step = firstStep; shrinks <= MOST_SHRINKS; shrinks++, step /= 8) {
      for (let k = 0; k < stencils.length; k++)
        if (this.apply(index, at, values, stencils[k], step)) return true;
      if (this.apply(index, at, values, stencils[stencils.length - 1], -step)) return true;
    }
    return false;
  }

  private apply(index: number, at: number, values: Float64Array, stencil: Stencil, step: number): boolean {
    const { problem, probe, probed } = this;
    const { offsets, weights } = stencil;
    const h = step * problem.sizes[index];
    for (let k = 0; k < offsets.length; k++) {
      const x = at + offsets[k] * h;
      if (x < problem.lower[index] || x > problem.upper[index]) return false;
    }
    const column = this.columns[index].fill(0);
    for (let k = 0; k < offsets.length; k++) {
      probe[index] = at + offsets[k] * h;
      if (!problem.evaluate(probe, probed) || !Number.isFinite(dot(probed, probed))) {
        this.rejectedAt[index] = offsets[k] * h;
        return false;
      }
      const weight = weights[k] / step;
      for (let i = 0; i < column.length; i++) column[i] += weight * (probed[i] - values[i]);
    }
    return true;
  }
}
