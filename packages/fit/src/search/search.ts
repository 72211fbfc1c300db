import type { Random } from "@jetts/stats";
import type { Minimum } from "@jetts/stats/unstable";
import type { FitSettings } from "../options.ts";
import { chi2Problem } from "../statistic/problems.ts";
import { descend, isLower } from "./descent.ts";
import type { WatchedObjective } from "./watched-objective.ts";

/** The standard deviation of random starts: half a decade for log parameters, and in sizes for linear ones. */
const LOG_SCATTER = 0.5 * Math.LN10;
const LINEAR_SCATTER = 0.5;
const MOST_DRAWS = 30;

/** A position to descend from. */
export interface Start {
  x: Float64Array;
  chi2: number;
}

/** A random position about `centre` that is in the fit ranges and that the model accepts, if one can be found. */
export function drawStart(
  objective: WatchedObjective,
  centre: Float64Array,
  sizes: Float64Array,
  random: Random,
): Start | undefined {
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
    if (minimum && isLower(minimum, lowest)) lowest = minimum;
  }
  return lowest;
}
