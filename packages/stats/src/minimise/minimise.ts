import { checkFields, JettsError } from "@jetts/astro";
import {
  type Bounds,
  checkFunction,
  checkOption,
  checkSignal,
  readResult,
  readSizes,
  readStart,
} from "../input.ts";
import { directSearch } from "./direct-search.ts";
import { DOUBLE_NOISE, type Stopping } from "./problem.ts";

/** Options of `minimise`. */
export interface MinimiseOptions extends Bounds {
  /** A typical change of each coordinate. By default the size of its start, or 1 for a start of 0. */
  sizes?: ArrayLike<number>;
  /** The search has converged when it can lower the value by no more than this. By default 10⁻¹⁰. */
  tolerance?: number;
  /** The search gives up after this many steps. By default 2,000 for each coordinate. */
  maxIterations?: number;
  /** Aborting makes the search throw the signal's reason. */
  signal?: AbortSignal;
}

/** Where `minimise` ended. */
export interface MinimiseResult {
  x: Float64Array;
  /** The function at `x`. */
  value: number;
  /** False if the value was still falling at `maxIterations`, or falls without limit. */
  converged: boolean;
  /** Calls of the function. */
  evaluations: number;
}

export const MINIMISE_KEYS: readonly string[] = [
  "lower",
  "upper",
  "sizes",
  "tolerance",
  "maxIterations",
  "signal",
];

const ITERATIONS_PER_COORDINATE = 2000;

/** Fills in the defaults for `size` coordinates, and refuses unsound values. */
export function readStopping(options: MinimiseOptions, size: number): Stopping {
  const { tolerance = 1e-10, maxIterations = ITERATIONS_PER_COORDINATE * size } = options;
  checkOption("tolerance", tolerance, tolerance > 0 && tolerance < Infinity, "a positive number");
  checkOption(
    "maxIterations",
    maxIterations,
    Number.isInteger(maxIterations) && maxIterations >= 1,
    "a whole number from 1",
  );
  return { tolerance, maxIterations };
}

/**
 * Finds a local minimum of any function by the Nelder–Mead simplex, which needs no derivatives. NaN or Infinity
 * rejects a position. For a sum of squares, `leastSquares` takes far fewer calls and also gives errors.
 */
export function minimise(
  f: (x: Float64Array) => number,
  start: ArrayLike<number>,
  options: MinimiseOptions = {},
): MinimiseResult {
  checkFunction("What to minimise", f);
  checkFields(options, "the options of minimise", MINIMISE_KEYS);
  checkSignal(options.signal);
  const first = readStart(start, options);
  const box = { ...first, sizes: readSizes(first, options.sizes), noise: DOUBLE_NOISE };
  const stopping = readStopping(options, first.x.length);
  let evaluations = 0;
  let isBottomless = false;
  const valueAt = (x: Float64Array): number => {
    options.signal?.throwIfAborted();
    const isInRange = x.every(Number.isFinite);
    if (isInRange) evaluations++;
    const value = isInRange ? readResult(f(x.slice())) : -Infinity;
    if (value === -Infinity) isBottomless = true;
    return Number.isFinite(value) ? value : Infinity;
  };
  if (valueAt(first.x) === Infinity) {
    throw new JettsError("bad-start", "The function is not finite at the start. Start where it has a value.");
  }
  const { x, value, converged } = directSearch(valueAt, box, first.x, stopping);
  return { x, value, converged: converged && !isBottomless, evaluations };
}
