import { JettsError } from "@jetts/astro";
import { solveLeastSquares, type Target } from "@jetts/stats/unstable";
import type { Objective } from "../statistic/objective.ts";
import type { BoundedPrior } from "./resolve-priors.ts";

/** The posterior of a model's free parameters, over their values or logarithms as their scales say. */
export class ModelTarget implements Target {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly positive: number[];
  /** The indices of the priors that are not flat in their coordinate. */
  private readonly sloped: number[];

  constructor(
    readonly objective: Objective,
    readonly priors: readonly BoundedPrior[],
  ) {
    const { isLog } = objective.space;
    const edge = (side: number): Float64Array =>
      Float64Array.from(priors, ({ range }, i) => (isLog[i] ? Math.log(range[side]) : range[side]));
    this.lower = edge(0);
    this.upper = edge(1);
    this.positive = priors.flatMap(({ range }, i) => (!isLog[i] && range[0] >= 0 ? [i] : []));
    this.sloped = priors.flatMap(({ type }, i) => (type === (isLog[i] ? "log-flat" : "flat") ? [] : [i]));
  }

  chi2(x: Float64Array): number {
    return this.objective.chi2(x);
  }

  logPrior(x: Float64Array): number {
    const { space } = this.objective;
    let sum = 0;
    for (const i of this.sloped) {
      const prior = this.priors[i];
      if (prior.type === "log-flat") sum -= Math.log(x[i]);
      else if (space.isLog[i]) sum += x[i];
      if (prior.type === "gaussian") sum -= 0.5 * ((space.valueAt(i, x[i]) - prior.mean) / prior.sigma) ** 2;
    }
    return sum;
  }

  /** The best fit within the priors' ranges that `budget` evaluations reach from `start`, Gaussian priors included. */
  findPeak(start: Float64Array, budget: number): Float64Array {
    const { objective, lower, upper } = this;
    const { space, statistic } = objective;
    const first = start.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
    const limit = objective.evaluations + budget;
    if (!Number.isFinite(this.chi2(first))) {
      throw new JettsError(
        "bad-start",
        "The model has no finite spectrum at its start values, once these are moved into the priors' ranges. " +
          "Set start values that the priors and the model both allow.",
      );
    }
    const gaussians = this.priors.flatMap((prior, i) => (prior.type === "gaussian" ? [{ ...prior, i }] : []));
    const residuals = (x: Float64Array, out: Float64Array): boolean => {
      if (objective.evaluations >= limit) return false;
      gaussians.forEach(({ i, mean, sigma }, n) => {
        out[statistic.length + n] = (space.valueAt(i, x[i]) - mean) / sigma;
      });
      return Number.isFinite(objective.residuals(x, out.subarray(0, statistic.length)));
    };
    const sizes = first.map((value, i) =>
      space.isLog[i] ? 1 : Math.min(upper[i] - lower[i], Math.abs(value) || Infinity),
    );
    const count = statistic.length + gaussians.length;
    return solveLeastSquares(
      { count, residuals, start: first, lower, upper, sizes, noise: 1e-7 },
      { tolerance: 1e-2 },
    ).x;
  }
}
