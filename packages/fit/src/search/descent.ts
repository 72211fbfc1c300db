import {
  levenbergMarquardt,
  type Minimum,
  type Problem,
  type Stopping,
  simplex,
  variableMetric,
} from "@jetts/stats/unstable";
import type { FitSettings } from "../options.ts";
import type { FitMethod } from "../result.ts";
import { ELECTRONS } from "../statistic/jets.ts";
import { chi2Problem, logProblem } from "../statistic/problems.ts";
import type { WatchedObjective } from "./watched-objective.ts";

/** A χ² that is 1e-4 above its minimum puts every parameter within 0.01σ of it. */
export const FIT_STOPPING: Stopping = { tolerance: 1e-4, maxIterations: 200 };
/** A search that is still descending, or has outgrown its sizes by this factor, goes on with new ones. */
const OUTGROWN = 10;
const MOST_ROUNDS = 5;
const APPROACH_STOPPING: Stopping = { tolerance: 1, maxIterations: 40 };
const SIMPLEX_TOLERANCE = 0.1;
const SIMPLEX_STEPS_PER_PARAMETER = 100;
/** A start is far from the data when its χ² per point is above this. */
const FAR = 10;
/** A parameter is stranded if it went this many sizes, to where a size changes the fit by less than `IDLE` σ. */
const STRANDED = 1;
const IDLE = 0.1;

/** Whether a minimum beats an earlier one. A tie does not, so unconstrained parameters stay near the user's values. */
export function isLower(minimum: Minimum, earlier: Minimum): boolean {
  return minimum.chi2 < earlier.chi2 - 10 * FIT_STOPPING.tolerance;
}

/** Runs the method from `start`, in rounds, since the sizes that suit a start may not suit the minimum. */
function converge(
  objective: WatchedObjective,
  first: Problem,
  start: Float64Array,
  method: FitMethod,
): Minimum {
  const minimise = method === "migrad" ? variableMetric : levenbergMarquardt;
  let problem = first;
  let minimum = minimise(problem, start, FIT_STOPPING);
  for (let round = 1; round < MOST_ROUNDS; round++) {
    const { sizes } = problem;
    problem = chi2Problem(objective, minimum.x);
    const isOutgrown = problem.sizes.some(
      (size, i) => size > OUTGROWN * sizes[i] || OUTGROWN * size < sizes[i],
    );
    if (minimum.ending !== "iterations" && !isOutgrown) break;
    minimum = minimise(problem, minimum.x, FIT_STOPPING);
  }
  return minimum;
}

/** Goes down from `start`, which has this `chi2`. From far away, least squares in log flux come first. */
function descendOnce(
  objective: WatchedObjective,
  start: Float64Array,
  chi2: number,
  settings: FitSettings,
  holdsElectrons: boolean,
): Minimum {
  let x = start;
  let problem = chi2Problem(objective, x);
  if (chi2 > FAR * objective.statistic.points.length) {
    const whole = logProblem(objective, problem);
    const varied = whole.varied?.filter((i) => objective.depths[i] < ELECTRONS);
    const stages = holdsElectrons ? [{ ...whole, varied }, whole] : [whole];
    const approached = stages.reduce(
      (at, stage) => levenbergMarquardt(stage, at, APPROACH_STOPPING, true).x,
      x,
    );
    if (objective.chi2(approached) < chi2) {
      x = approached;
      problem = chi2Problem(objective, x);
    }
  }
  if (settings.simplex) {
    const maxIterations = SIMPLEX_STEPS_PER_PARAMETER * x.length;
    x = simplex(problem, x, { tolerance: SIMPLEX_TOLERANCE, maxIterations }).x;
  }
  let minimum = converge(objective, problem, x, settings.method);
  for (let repeat = 1; repeat < settings.repeats; repeat++) {
    minimum = converge(objective, chi2Problem(objective, minimum.x), minimum.x, settings.method);
  }
  return minimum;
}

/**
 * The minimum with the stranded parameters of the electrons back at their `start`; undefined if there are none.
 * No slope leads back a cut-off that has left the data, so only a second try can tell whether it had to leave.
 */
function recall(
  { space, depths }: WatchedObjective,
  { x, responses }: Minimum,
  start: Float64Array,
): Float64Array | undefined {
  const isStranded = (i: number): boolean =>
    depths[i] === ELECTRONS &&
    space.isLog[i] &&
    Math.abs(x[i] - start[i]) > STRANDED &&
    (responses[i] < IDLE || x[i] === space.lower[i] || x[i] === space.upper[i]);
  if (!x.some((_, i) => isStranded(i))) return undefined;
  return x.map((value, i) => (depths[i] === ELECTRONS ? start[i] : value));
}

/**
 * Goes down from one start, which has this `chi2`. The electrons keep their shape at first: while a jet is far too
 * bright or faint, every step would bend it to make up for that, and could lead into a poor minimum.
 */
export function descend(
  objective: WatchedObjective,
  start: Float64Array,
  chi2: number,
  settings: FitSettings,
): Minimum {
  const { depths, statistic } = objective;
  const canHold = depths.includes(ELECTRONS) && depths.some((depth) => depth < ELECTRONS);
  let lowest = descendOnce(objective, start, chi2, settings, canHold);
  const retry = (from: Float64Array, fromChi2: number, holdsElectrons: boolean): void => {
    if (fromChi2 === Infinity) return;
    const minimum = descendOnce(objective, from, fromChi2, settings, holdsElectrons);
    if (isLower(minimum, lowest)) lowest = minimum;
  };
  if (canHold && lowest.chi2 > FAR * statistic.points.length) retry(start, chi2, false);
  const recalled = recall(objective, lowest, start);
  if (recalled) retry(recalled, objective.chi2(recalled), canHold);
  return lowest;
}
