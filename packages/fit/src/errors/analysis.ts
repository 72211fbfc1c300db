import type { Parameter } from "@jetts/params";
import {
  type Directions,
  degenerateGroups,
  differenceStep,
  dot,
  findDirections,
  hesseAxes,
  Jacobian,
  jacobianResolution,
  type Minimum,
  type Problem,
  shortenAtBounds,
} from "@jetts/stats/unstable";
import type { Covariance, FittedParameter } from "../result.ts";
import type { Candidate } from "../search/watched-objective.ts";
import type { Objective } from "../statistic/objective.ts";
import { chi2Problem } from "../statistic/problems.ts";
import type { Space } from "../statistic/space.ts";

/** An error of this many e-folds, or of this many times the allowed range, says nothing about a parameter. */
const MEANINGLESS = 10;
/** A parameter is on a bound when it is nearer than this share of its value, or of an e-fold. */
const ON_BOUND = 1e-9;

/** The shape of χ² about a minimum. */
export interface Analysis {
  directions: Directions;
  /** The unconstrained coordinates, in groups that are joined by flat directions. */
  groups: number[][];
  source: Covariance["source"];
  sizes: Float64Array;
  noise: number;
  /** For each linked or derived parameter, the gradient of its value by the coordinates. */
  gradients: Map<Parameter, number[]>;
}

/** The end of its range on which a coordinate sits. */
export function boundAt(space: Space, x: Float64Array, index: number): FittedParameter["atBound"] {
  const margin = ON_BOUND * (space.isLog[index] ? 1 : Math.abs(x[index]));
  if (x[index] <= space.lower[index] + margin) return "lower";
  return x[index] >= space.upper[index] - margin ? "upper" : null;
}

/**
 * The derivatives by each coordinate, per size, of the `values` that `read` takes from the model at `x`.
 * Fit ranges do not limit the steps, since the model exists beyond them.
 */
export function differentiateModel(
  read: Problem["evaluate"],
  x: Float64Array,
  values: Float64Array,
  { sizes, noise, varied }: Pick<Problem, "sizes" | "noise" | "varied">,
): Float64Array[] {
  const lower = x.map(() => -Infinity);
  const upper = x.map(() => Infinity);
  const problem = { count: values.length, evaluate: read, lower, upper, sizes, noise, varied };
  return new Jacobian(problem).update(x, values, 4).columns;
}

/** The slope, per size, of a short chord from `x` along one coordinate; undefined if the model refuses both ways. */
function chordAlong(
  read: Problem["evaluate"],
  x: Float64Array,
  values: Float64Array,
  index: number,
  { sizes, noise }: Problem,
): Float64Array | undefined {
  const end = new Float64Array(values.length);
  const length = differenceStep(noise, 4);
  const step = [length, -length].find((tried) => read(x.with(index, x[index] + tried * sizes[index]), end));
  return step === undefined ? undefined : end.map((value, i) => (value - values[i]) / step);
}

/**
 * Finds the constrained and the flat directions at a minimum, where the spectrum is `signal`. It differentiates fluxes,
 * not residuals, so the kink of an asymmetric error cannot pass for a constraint.
 */
export function analyse(
  objective: Objective,
  { x, signal, walls }: Minimum & Candidate,
  hesse: boolean,
): Analysis {
  const { space, statistic, model } = objective;
  const count = statistic.length;
  const dependents = model.listParameters().filter(({ role }) => role !== "independent");
  const { slope, curvature } = statistic.derivatives(signal);
  const weights = curvature.map(Math.sqrt);
  const problem = chi2Problem(objective, x);
  const { sizes, noise } = problem;
  const collect = (spectrum: Float64Array, out: Float64Array): true => {
    for (let i = 0; i < count; i++) out[i] = weights[i] * spectrum[i];
    for (let k = 0; k < dependents.length; k++) out[count + k] = dependents[k].value;
    return true;
  };
  const values = new Float64Array(count + dependents.length);
  space.set(x);
  collect(signal, values);
  const read: Problem["evaluate"] = (at, out) => objective.evaluate(at) && collect(objective.signal, out);
  const columns = differentiateModel(read, x, values, problem);

  const cramped = space.names.map((_, i) => boundAt(space, x, i) !== null);
  const weighted = values.subarray(0, count);
  const flatness = {
    resolution: jacobianResolution(Math.max(Math.sqrt(dot(weighted, weighted)), 1), noise),
    reach: x.map((_, i) => MEANINGLESS * (space.isLog[i] ? 1 : space.upper[i] - space.lower[i] || Infinity)),
    cramped,
  };
  const split = (all: Float64Array[]): Directions =>
    findDirections(
      all.map((column) => column.subarray(0, count)),
      sizes,
      flatness,
    );
  let directions = split(columns);
  // A parameter at a turning point, such as an angle of 0, has no slope, yet may trade against another.
  for (const [index, ...partners] of degenerateGroups(space.size, directions)) {
    if (partners.length > 0 || space.isLog[index]) continue;
    const chord = chordAlong(read, x, values, index, problem);
    const traded = chord && split(columns.with(index, chord));
    if (traded?.flatDirections.length !== directions.flatDirections.length) continue;
    directions = traded;
    columns[index] = chord as Float64Array;
  }

  const pull = (move: number[]): number =>
    objective.evaluate(x.map((value, i) => value + move[i])) ? dot(slope, objective.signal) : Number.NaN;
  const terms = slope.map((value, i) => value * signal[i]);
  const full =
    hesse && statistic.isQuadratic
      ? hesseAxes(pull, directions.axes, sizes, noise * Math.sqrt(dot(terms, terms)))
      : undefined;
  const unbounded = { ...directions, unboundedAxes: full ?? directions.axes };
  const groups = degenerateGroups(space.size, unbounded);

  const slopePerSignal = slope.map((value, i) => (weights[i] > 0 ? (2 * value) / weights[i] : 0));
  const gradient = x.map((_, i) => dot(slopePerSignal, columns[i]) / sizes[i]);
  const pinned = [...x.keys()].filter((i) => cramped[i] || walls.includes(i));
  return {
    directions: { ...unbounded, axes: shortenAtBounds(unbounded.unboundedAxes, gradient, pinned, groups) },
    groups,
    source: full ? "hesse" : "jacobian",
    sizes,
    noise,
    gradients: new Map(
      dependents.map((parameter, k) => [parameter, columns.map((column, i) => column[count + k] / sizes[i])]),
    ),
  };
}
