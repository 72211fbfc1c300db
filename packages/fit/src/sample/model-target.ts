import { JettsError } from "@jetts/astro";
import { solveLeastSquares, type Target } from "@jetts/stats/unstable";
import { densityOf, variableOf } from "../priors/density.ts";
import { isLogarithmic, type Prior } from "../priors/prior.ts";
import { isQuantity } from "../quantities.ts";
import type { Objective } from "../statistic/objective.ts";
import { listNames } from "../wording.ts";
import type { BoundedPrior } from "./resolve-priors.ts";

function pullOf(prior: Prior & { type: "gaussian" }, value: number): number {
  return (variableOf(prior, value) - prior.mean) / prior.sigma;
}

/**
 * The posterior of a model's free parameters, over their values or logarithms as their scales say.
 * The beliefs of the objective are those about derived parameters and quantities. They need the model, and so count
 * with χ². Each is a density in its subject's scale, as that of a free parameter is.
 */
export class ModelTarget implements Target {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly positive: number[];
  /** The indices of the priors that are not flat in their coordinate. */
  private readonly sloped: number[];
  /** For each belief of the objective, a spring that holds its subject, and its density. */
  private readonly constraints: { spring: number; isLog: boolean; lnDensity: (value: number) => number }[];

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
    this.constraints = objective.beliefs.map(({ subject, prior }) => ({
      spring: objective.statistic.priors.springs.findIndex((spring) => spring.subject === subject),
      isLog: isQuantity(subject) || subject.scale === "log",
      lnDensity: densityOf(prior),
    }));
  }

  chi2(x: Float64Array): number {
    const { statistic, signal } = this.objective;
    if (!this.objective.evaluate(x)) return Infinity;
    let sum = statistic.sumLikelihoods(signal);
    for (const { spring, isLog, lnDensity } of this.constraints) {
      const value = statistic.priors.valueIn(signal, spring);
      sum -= 2 * (lnDensity(value) + (isLog ? Math.log(value) : 0));
    }
    return Number.isNaN(sum) ? Infinity : sum;
  }

  /** The prior that is on the parameter or quantity of this full name, if any is. */
  priorOf(name: string): Prior | null {
    const { space, beliefs } = this.objective;
    return (
      this.priors[space.names.indexOf(name)] ??
      beliefs.find(({ subject }) => subject.fullName === name)?.prior ??
      null
    );
  }

  /** ln of the product of the priors' normalised densities, at the model's values and the last signal. */
  lnPrior(): number {
    const { space, statistic, signal } = this.objective;
    return [
      ...this.priors.map((prior, i) => densityOf(prior)(space.parameters[i].value)),
      ...this.constraints.map(({ spring, lnDensity }) => lnDensity(statistic.priors.valueIn(signal, spring))),
    ].reduce((sum, each) => sum + each);
  }

  /** Without the constant that normalises it, since checkpoints hold its values. */
  logPrior(x: Float64Array): number {
    const { space } = this.objective;
    let sum = 0;
    for (const i of this.sloped) {
      const prior = this.priors[i];
      if (isLogarithmic(prior)) sum -= space.isLog[i] ? 0 : Math.log(x[i]);
      else if (space.isLog[i]) sum += x[i];
      if (prior.type === "gaussian") sum -= 0.5 * pullOf(prior, space.valueAt(i, x[i])) ** 2;
    }
    return sum;
  }

  /** The best fit within the priors' ranges that `budget` evaluations reach from `start`, Gaussian priors included. */
  findPeak(start: Float64Array, budget: number): Float64Array {
    const { objective, lower, upper } = this;
    const { space, statistic } = objective;
    const first = start.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
    const limit = objective.evaluations + budget;
    if (!Number.isFinite(objective.chi2(first))) {
      throw new JettsError(
        "bad-start",
        "The model has no finite spectrum at its start values, once these are moved into the priors' ranges. " +
          "Set start values that the priors and the model both allow.",
      );
    }
    const gaussians = this.priors.flatMap((prior, i) => (prior.type === "gaussian" ? [{ prior, i }] : []));
    const residuals = (x: Float64Array, out: Float64Array): boolean => {
      if (objective.evaluations >= limit) return false;
      gaussians.forEach(({ prior, i }, n) => {
        out[statistic.length + n] = pullOf(prior, space.valueAt(i, x[i]));
      });
      return Number.isFinite(objective.residuals(x, out.subarray(0, statistic.length)));
    };
    const sizes = first.map((value, i) =>
      space.isLog[i] ? 1 : Math.min(upper[i] - lower[i], Math.abs(value) || Infinity),
    );
    const count = statistic.length + gaussians.length;
    const { x } = solveLeastSquares(
      { count, residuals, start: first, lower, upper, sizes, noise: 1e-7 },
      { tolerance: 1e-2 },
    );
    if (this.constraints.length === 0 || this.chi2(x) < Infinity) return x;
    const names = objective.beliefs.flatMap(({ subject, prior }) => (prior.range ? subject.fullName : []));
    throw new JettsError(
      "bad-start",
      `No values were found that keep ${listNames(names)} within the range of its prior. Widen that or the fit ranges, or start nearer.`,
    );
  }
}
