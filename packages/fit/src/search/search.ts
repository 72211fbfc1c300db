import { levenbergMarquardt } from "../minimise/levenberg-marquardt.ts";
import type { Minimum, Problem, Stopping } from "../minimise/problem.ts";
import { simplex } from "../minimise/simplex.ts";
import { variableMetric } from "../minimise/variable-metric.ts";
import type { FitSettings } from "../options.ts";
import type { Random } from "../random.ts";
import type { FitMethod } from "../result.ts";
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
/** The standard deviation of random starts: half a decade for log parameters, and in sizes for linear ones. */
const LOG_SCATTER = 0.5 * Math.LN10;
const LINEAR_SCATTER = 0.5;
const MOST_DRAWS = 30;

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

/** Goes down from one start, which has this `chi2`. */
function descend(
  objective: WatchedObjective,
  start: Float64Array,
  chi2: number,
  settings: FitSettings,
): Minimum {
  let x = start;
  let problem = chi2Problem(objective, x);
  if (chi2 > FAR * problem.count) {
    const approached = levenbergMarquardt(logProblem(objective, problem), x, APPROACH_STOPPING, true).x;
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

/** A random position about `centre` that is in the fit ranges and that the model accepts, if one can be found. */
function drawStart(
  objective: WatchedObjective,
  centre: Float64Array,
  sizes: Float64Array,
  random: Random,
): { x: Float64Array; chi2: number } | undefined {
  const { isLog, lower, upper } = objective.space;
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const x = centre.map((middle, i) => {
      const value = middle + random.normal() * (isLog[i] ? LOG_SCATTER : LINEAR_SCATTER * sizes[i]);
      if (value >= lower[i] && value <= upper[i]) return value;
      return middle + random.uniform() * ((value < lower[i] ? lower[i] : upper[i]) - middle);
    });
    const chi2 = objective.chi2(x);
    if (chi2 < Infinity) return { x, chi2 };
  }
  return undefined;
}

/** Searches from the objective's best point so far and from random starts, and returns the lowest minimum. */
export function search(objective: WatchedObjective, settings: FitSettings, random: Random): Minimum {
  const centre = objective.best.x.slice();
  objective.begin("search", 1);
  let lowest = descend(objective, centre, objective.best.chi2, settings);
  if (settings.starts === 1) return lowest;
  const { sizes } = chi2Problem(objective, centre);
  for (let start = 2; start <= settings.starts; start++) {
    objective.begin("search", start);
    const drawn = drawStart(objective, centre, sizes, random);
    const minimum = drawn && descend(objective, drawn.x, drawn.chi2, settings);
    // A tie goes to the earlier start, so that unconstrained parameters stay near the user's values.
    if (minimum && minimum.chi2 < lowest.chi2 - 10 * FIT_STOPPING.tolerance) lowest = minimum;
  }
  return lowest;
}
