import { describeDraws } from "@jetts/stats/unstable";
import { ROUNDING } from "../errors/quantities.ts";
import { listQuantities, measure } from "../quantities.ts";
import type { ModelTarget } from "./model-target.ts";
import type { Posterior, PosteriorQuantity } from "./posterior.ts";
import { findCutEdges, type Summary } from "./summary.ts";

/** A 68% interval whose ends are this many times apart does not give a quantity to a factor of 10. */
const WIDEST = 100;

type Completion = Pick<Posterior, "chain" | "chi2" | "quantities" | "warnings" | "lnLikelihood" | "lnPrior">;

/**
 * What the summary of a run lacks, since it takes spectra: the quantities of each draw, and its χ² where the sampler
 * saw other terms too. Leaves the model at one of the draws.
 */
export function completeSummary(
  { chain, best, cut: cutParameters }: Summary,
  target: ModelTarget,
): Completion {
  const { model, space, statistic, signal } = target.objective;
  const listed = listQuantities(model);
  const columns = listed.map(() => new Float64Array(chain.chi2.length));
  const chi2 = chain.chi2.slice();
  const free = space.names.map((name) => chain.values[name]);
  const visit = (draw: number): void => space.setValues(free.map((values) => values[draw]));
  for (let draw = 0; draw < chi2.length; draw++) {
    const isRepeat = draw > 0 && free.every((values) => values[draw] === values[draw - 1]);
    if (!isRepeat) visit(draw);
    for (const [k, quantity] of listed.entries())
      columns[k][draw] = isRepeat ? columns[k][draw - 1] : measure(model, quantity);
    if (!statistic.isChi2) chi2[draw] = isRepeat ? chi2[draw - 1] : statistic.chi2(statistic.predict(signal));
  }

  const quantities: Record<string, PosteriorQuantity> = {};
  const draws: Record<string, Float64Array> = {};
  const cut: string[] = [];
  for (const [k, { fullName, unit, description, varies }] of listed.entries()) {
    if (!varies || columns[k].some(Number.isNaN)) continue;
    const sorted = columns[k].toSorted();
    if (sorted[sorted.length - 1] < (1 + ROUNDING) * sorted[0]) continue;
    const { quantiles, diagnostics } = describeDraws(columns[k], chain.walkers, sorted);
    // A parameter may have the same name, and then has the prior.
    const prior = Object.hasOwn(chain.values, fullName) ? null : target.priorOf(fullName);
    const unconstrained = quantiles.q84 > WIDEST * quantiles.q16;
    quantities[fullName] = {
      ...{ unit, scale: "log", description, prior, ...quantiles },
      ...{ best: columns[k][best], ...diagnostics, unconstrained },
    };
    draws[fullName] = columns[k];
    cut.push(...findCutEdges(fullName, prior, sorted));
  }
  visit(best);
  const sum = statistic.isChi2 ? chi2[best] : statistic.sumLikelihoods(statistic.predict(signal));
  const edges = [...cutParameters, ...cut];
  return {
    ...{ quantities, chain: { ...chain, quantities: draws, chi2 }, chi2: chi2[best] },
    ...{ lnLikelihood: statistic.lnLikelihood(sum), lnPrior: target.lnPrior() },
    warnings:
      edges.length === 0
        ? []
        : [
            `The posterior reaches the edge of the prior for ${edges.join(", ")}, so the intervals depend on that choice and not on the data alone.`,
          ],
  };
}
