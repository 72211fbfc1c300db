import { levenbergMarquardt } from "./levenberg-marquardt.ts";
import { DOUBLE_NOISE, type Problem, type Stopping } from "./problem.ts";

/** Residuals as a plain function of a few numbers. */
export interface LeastSquaresProblem {
  /** The number of residuals. */
  count: number;
  /** Fills `out`. Returning false, or a residual that is not finite, rejects `x`. */
  residuals(x: Float64Array, out: Float64Array): unknown;
  start: ArrayLike<number>;
  lower?: ArrayLike<number>;
  upper?: ArrayLike<number>;
  /** A typical change of each number; by default the size of its start, or 1 for a start of 0. */
  sizes?: ArrayLike<number>;
  /** The relative rounding noise of the function; by default that of double precision. */
  noise?: number;
}

/** Fills in the defaults of a plain problem. */
export function completeProblem(plain: LeastSquaresProblem): Problem {
  const start = Float64Array.from(plain.start);
  return {
    count: plain.count,
    evaluate: (x, out) => plain.residuals(x, out) !== false,
    lower: start.map((_, i) => plain.lower?.[i] ?? -Infinity),
    upper: start.map((_, i) => plain.upper?.[i] ?? Infinity),
    sizes: start.map((value, i) => plain.sizes?.[i] ?? (Math.abs(value) || 1)),
    noise: plain.noise ?? DOUBLE_NOISE,
  };
}

/** Minimises the sum of squared residuals within bounds. A start outside them is first moved onto them. */
export function solveLeastSquares(
  plain: LeastSquaresProblem,
  { tolerance = 1e-10, maxIterations = 500 }: Partial<Stopping> = {},
): { x: Float64Array; chi2: number; converged: boolean } {
  const problem = completeProblem(plain);
  const start = problem.lower.map((low, i) => Math.min(Math.max(plain.start[i], low), problem.upper[i]));
  const { x, chi2, ending } = levenbergMarquardt(problem, start, { tolerance, maxIterations });
  return { x, chi2, converged: ending === "converged" };
}
