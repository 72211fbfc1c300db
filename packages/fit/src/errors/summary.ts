import type { Parameter, Scale } from "@jetts/params";
import { coordinateCovariance, type Directions, propagate } from "@jetts/stats/unstable";
import { densityOf } from "../priors/density.ts";
import { presentValue } from "../quantities.ts";
import type { Covariance, FitResult, FittedParameter } from "../result.ts";
import type { Objective } from "../statistic/objective.ts";
import type { Space } from "../statistic/space.ts";
import { type Analysis, boundAt } from "./analysis.ts";

/** The `state` of a covariance. Directions are in the coordinates of these `scales`. */
export interface CovarianceState extends Directions {
  scales: Scale[];
  /** The sizes and the noise of the problem at the minimum, from which the steps of derivatives are taken. */
  sizes: number[];
  noise: number;
}

/** The change of a free parameter's value per unit of its coordinate. */
function stretch({ isLog, parameters }: Space, index: number): number {
  return isLog[index] ? parameters[index].value : 1;
}

/** The covariance in physical units, with the model at the best fit. */
export function summariseCovariance(
  space: Space,
  { directions, source, sizes, noise }: Analysis,
): Covariance {
  const scaled = coordinateCovariance(space.size, directions);
  const scales = space.isLog.map((isLog): Scale => (isLog ? "log" : "linear"));
  const convert = (factor: (i: number) => number): (number | null)[][] =>
    scaled.map((row, i) => row.map((entry, j) => (entry === null ? null : entry * (factor(i) * factor(j)))));
  return {
    names: [...space.names],
    matrix: convert((i) => stretch(space, i)),
    correlation: convert((i) => (scaled[i][i] ?? 1) ** -0.5).map((row, i) =>
      row.map((entry, j) => (entry === null ? null : i === j ? 1 : Math.min(Math.max(entry, -1), 1))),
    ),
    source,
    state: { ...directions, scales, sizes: [...sizes], noise } satisfies CovarianceState,
  };
}

/** How far an interval of 1σ in a parameter's scale reaches to each side, within its range. */
function sidesOf(
  { value, scale }: Parameter,
  error: number | null,
  [low, high]: readonly [number, number],
): Pick<FittedParameter, "errorLow" | "errorHigh"> {
  if (error === null) return { errorLow: null, errorHigh: null };
  const reach = (sign: number, end: number): number => {
    const side = scale === "log" && value > 0 ? sign * value * Math.expm1((sign * error) / value) : error;
    return Math.max(Math.min(side, sign * (end - value), Number.MAX_VALUE), 0);
  };
  return { errorLow: reach(-1, low), errorHigh: reach(1, high) };
}

/** The priors of a fit, with the model at its best values. One that is flat without end has no density, and adds none. */
export function summarisePriors({ model, space, beliefs }: Objective): Pick<FitResult, "priors" | "lnPrior"> {
  if (beliefs.length === 0) return {};
  const lnDensities = beliefs.map(({ subject, prior }) =>
    densityOf(prior, space.ranges[space.names.indexOf(subject.fullName)])(presentValue(model, subject)),
  );
  return {
    priors: Object.fromEntries(
      beliefs.map(({ subject, prior }) => [subject.fullName, structuredClone(prior)]),
    ),
    lnPrior: lnDensities.filter(Number.isFinite).reduce((sum, each) => sum + each, 0),
  };
}

/** Every parameter of the model, which is at its best fit `x`. Without `withErrors`, each error is null. */
export function summariseParameters(
  { model, space }: Objective,
  x: Float64Array,
  starts: ReadonlyMap<Parameter, number>,
  analysis: Analysis | undefined,
  withErrors: boolean,
): Record<string, FittedParameter> {
  const describe = (parameter: Parameter): FittedParameter => {
    const { value, unit, scale, role, expression, master } = parameter;
    const index = space.parameters.indexOf(parameter);
    const isFree = index >= 0;
    const gradient = isFree
      ? x.map((_, i) => (i === index ? stretch(space, i) : 0))
      : analysis?.gradients.get(parameter);
    const error = analysis && gradient ? propagate(gradient, analysis.directions) : 0;
    const range = isFree ? space.ranges[index] : ([parameter.min, parameter.max] as const);
    const [low, high] = range.map((end) => (Number.isFinite(end) ? end : null));
    // An error of exactly 0 belongs to a parameter that follows frozen ones only.
    const shown = (withErrors && error) || null;
    return {
      value,
      error: shown,
      ...sidesOf(parameter, shown, range),
      start: starts.get(parameter) ?? value,
      unit,
      status: role !== "independent" ? role : isFree ? "free" : "frozen",
      scale,
      unconstrained: error === null,
      atBound: isFree ? boundAt(space, x, index) : null,
      range: isFree ? [low, high] : null,
      ...(expression !== undefined && { expression }),
      ...(master && { link: master.fullName }),
    };
  };
  return Object.fromEntries(
    model.listParameters().map((parameter) => [parameter.fullName, describe(parameter)]),
  );
}
