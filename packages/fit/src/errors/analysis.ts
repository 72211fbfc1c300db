import type { Parameter } from "@jetts/params";
import { Jacobian } from "../minimise/jacobian.ts";
import { dot, type Problem } from "../minimise/problem.ts";
import type { Covariance, FittedParameter } from "../result.ts";
import type { Objective } from "../statistic/objective.ts";
import { chi2Problem } from "../statistic/problems.ts";
import type { Space } from "../statistic/space.ts";
import { type Directions, findDirections, jacobianResolution } from "./directions.ts";
import { hesseAxes } from "./hesse.ts";

/** An error of this many e-folds, or of this many times the allowed range, says nothing about a parameter. */
const MEANINGLESS = 10;
/** A parameter is on a bound when it is nearer than this share of its value, or of an e-fold. */
const ON_BOUND = 1e-9;

/** The shape of χ² about a minimum. */
export interface Analysis {
  directions: Directions;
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
  read: (x: Float64Array, out: Float64Array) => boolean,
  x: Float64Array,
  values: Float64Array,
  { sizes, noise }: Pick<Problem, "sizes" | "noise">,
): Float64Array[] {
  const lower = x.map(() => -Infinity);
  const upper = x.map(() => Infinity);
  const problem = { count: values.length, evaluate: read, lower, upper, sizes, noise };
  return new Jacobian(problem).update(x, values, 4).columns;
}

/**
 * Finds the constrained and the flat directions at `x`, where the spectrum is `flux`. It differentiates fluxes,
 * not residuals, so the kink of an asymmetric error cannot pass for a constraint.
 */
export function analyse(objective: Objective, x: Float64Array, flux: Float64Array, hesse: boolean): Analysis {
  const { space, statistic, model } = objective;
  const count = statistic.length;
  const dependents = model.listParameters().filter(({ role }) => role !== "independent");
  const { slope, curvature } = statistic.derivatives(flux);
  const weights = curvature.map(Math.sqrt);
  const { sizes, noise } = chi2Problem(objective, x);
  const collect = (spectrum: Float64Array, out: Float64Array): true => {
    for (let i = 0; i < count; i++) out[i] = weights[i] * spectrum[i];
    for (let k = 0; k < dependents.length; k++) out[count + k] = dependents[k].value;
    return true;
  };
  const values = new Float64Array(count + dependents.length);
  space.set(x);
  collect(flux, values);
  const columns = differentiateModel(
    (at, out) => objective.evaluate(at) && collect(objective.flux, out),
    x,
    values,
    { sizes, noise },
  );

  const signal = values.subarray(0, count);
  const directions = findDirections(
    columns.map((column) => column.subarray(0, count)),
    sizes,
    {
      resolution: jacobianResolution(Math.max(Math.sqrt(dot(signal, signal)), 1), noise),
      reach: x.map(
        (_, i) => MEANINGLESS * (space.isLog[i] ? 1 : space.upper[i] - space.lower[i] || Infinity),
      ),
      cramped: space.names.map((_, i) => boundAt(space, x, i) !== null),
    },
  );
  const gradients = new Map(
    dependents.map((parameter, k) => [parameter, columns.map((column, i) => column[count + k] / sizes[i])]),
  );
  const pull = (move: number[]): number =>
    objective.evaluate(x.map((value, i) => value + move[i])) ? dot(slope, objective.flux) : Number.NaN;
  const terms = slope.map((value, i) => value * flux[i]);
  const axes = hesse
    ? hesseAxes(pull, directions.axes, sizes, noise * Math.sqrt(dot(terms, terms)))
    : undefined;
  if (!axes) return { directions, source: "jacobian", sizes, noise, gradients };
  return { directions: { ...directions, axes }, source: "hesse", sizes, noise, gradients };
}
