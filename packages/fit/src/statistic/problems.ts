import { dot, measureNoise, type Problem } from "@jetts/stats/unstable";
import type { Objective } from "./objective.ts";

/** The probe of a linear parameter, as a share of its size. */
const PROBE = 1e-3;
/** The relative change of the spectrum per size: below the first a size may grow, above the second it shrinks. */
const WEAK_RESPONSE = 1e-3;
const STRONG_RESPONSE = 2;
const MOST_SHRINKS = 6;

/** Fills `out` with the spectrum at a position, each flux in units of its point's error. */
type Signal = Problem["evaluate"];

/**
 * A natural unit for each coordinate at `x`, where the signal is `base`: an e-fold for a log parameter, and for a linear one its own size or
 * the change that would alter the spectrum a lot, whichever is less. This makes fits blind to the choice of units.
 */
function measureSizes(
  { space, statistic }: Objective,
  read: Signal,
  x: Float64Array,
  base: Float64Array,
): Float64Array {
  const strength = Math.sqrt(
    dot(base, base) ||
      statistic.points.reduce((sum, { nuFnu, errorHigh }) => sum + (nuFnu / errorHigh) ** 2, 0),
  );
  const probed = new Float64Array(base.length);
  const responseTo = (index: number, size: number): number => {
    const probe = (sign: number): boolean => read(x.with(index, x[index] + sign * PROBE * size), probed);
    if (!probe(1) && !probe(-1)) return 1 / PROBE;
    for (let i = 0; i < base.length; i++) probed[i] -= base[i];
    const response = Math.sqrt(dot(probed, probed)) / (PROBE * strength);
    return Number.isFinite(response) ? response : 1 / PROBE;
  };
  return x.map((value, index) => {
    if (space.isLog[index]) return 1;
    const unit = Math.min(1, space.upper[index] - space.lower[index]) || 1;
    // The value of a parameter that can change sign says nothing about its scale.
    const isSigned = space.parameters[index].min < 0;
    let size = isSigned || value === 0 ? Math.max(unit, Math.abs(value)) : Math.abs(value);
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

/** The fit about `x` as a problem for the minimisers, with the sizes and the rounding noise that it has there. */
export function chi2Problem(objective: Objective, x: Float64Array): Problem {
  const { statistic, space, signal, order } = objective;
  const { lower, upper } = space;
  const read: Signal = (position, out) => objective.evaluate(position) && statistic.inErrors(signal, out);
  const base = new Float64Array(statistic.length);
  read(x, base);
  const sizes = measureSizes(objective, read, x, base);
  return {
    count: statistic.length,
    evaluate: (position, out) => objective.residuals(position, out) < Infinity,
    lower,
    upper,
    sizes,
    varied: order,
    noise: measureNoise({ evaluate: read, lower, upper, sizes }, x, base),
  };
}

/** The same `problem` with residuals in the logarithm of the flux, for approaching the data from far away. */
export function logProblem(objective: Objective, problem: Problem): Problem {
  return {
    ...problem,
    evaluate: (position, out) =>
      objective.evaluate(position) && objective.statistic.approach(objective.signal, out) < Infinity,
  };
}
