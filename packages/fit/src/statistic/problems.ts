import type { Problem } from "../minimise/problem.ts";
import { type Objective, SPECTRUM_NOISE } from "./objective.ts";

/** The probe of a linear parameter, as a share of its size. */
const PROBE = 1e-4;
/** The relative change of the spectrum per size: below the first a size may grow, above the second it shrinks. */
const WEAK_RESPONSE = 1e-3;
const STRONG_RESPONSE = 2;
const MOST_SHRINKS = 6;

/**
 * A natural unit for each coordinate at `x`: an e-fold for a log parameter, and for a linear one its own size or
 * the change that would alter the spectrum a lot, whichever is less. This makes fits blind to the choice of units.
 */
export function measureSizes(objective: Objective, x: Float64Array): Float64Array {
  const { space, statistic, flux } = objective;
  const sizes = x.map((value, i) => (space.isLog[i] ? 1 : Math.abs(value) || 1));
  if (space.isLog.every(Boolean) || !objective.evaluate(x)) return sizes;
  const base = flux.slice();
  const signalOf = (values: ArrayLike<number>): number =>
    Math.sqrt(statistic.points.reduce((sum, point, i) => sum + (values[i] / point.errorHigh) ** 2, 0));
  const signal = signalOf(base) || signalOf(statistic.points.map(({ nuFnu }) => nuFnu));
  const responseTo = (index: number, size: number): number => {
    const probe = (sign: number): boolean =>
      objective.evaluate(x.with(index, x[index] + sign * PROBE * size));
    if (!probe(1) && !probe(-1)) return 1 / PROBE;
    const response = signalOf(flux.map((value, i) => value - base[i])) / (PROBE * signal);
    return Number.isFinite(response) ? response : 1 / PROBE;
  };
  return sizes.map((first, index) => {
    if (space.isLog[index]) return first;
    const unit = Math.min(1, space.upper[index] - space.lower[index]) || 1;
    // The value of a parameter that can change sign says nothing about its scale.
    const isSigned = space.parameters[index].min < 0;
    let size = isSigned || x[index] === 0 ? Math.max(unit, Math.abs(x[index])) : first;
    let response = responseTo(index, size);
    if (response < WEAK_RESPONSE && size < unit) {
      size = unit;
      response = responseTo(index, size);
    }
    for (let shrinks = 0; response > STRONG_RESPONSE && shrinks < MOST_SHRINKS; shrinks++) {
      size *= STRONG_RESPONSE / response;
      // A probe that changed the spectrum by more than a few per cent may have left the linear regime.
      if (response * PROBE < 0.03) break;
      response = responseTo(index, size);
    }
    return size;
  });
}

/** The fit about `x` as a problem for the minimisers. */
export function chi2Problem(objective: Objective, x: Float64Array): Problem {
  return {
    count: objective.statistic.length,
    evaluate: (position, out) => objective.residuals(position, out) < Infinity,
    lower: objective.space.lower,
    upper: objective.space.upper,
    sizes: measureSizes(objective, x),
    noise: SPECTRUM_NOISE,
  };
}

/** The same `problem` with residuals in the logarithm of the flux, for approaching the data from far away. */
export function logProblem(objective: Objective, problem: Problem): Problem {
  return {
    ...problem,
    evaluate: (position, out) =>
      objective.evaluate(position) && objective.statistic.logResiduals(objective.flux, out) < Infinity,
  };
}
