import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { chi2Probability } from "@jetts/stats/unstable";
import type { Goodness } from "../result.ts";
import { checkSharedOptions } from "../shared-options.ts";
import { type FrequencyRange, Statistic } from "./statistic.ts";

/** Sums up a `signal` of `statistic`, from a model with `free` parameters. */
export function summariseSignal(statistic: Statistic, signal: Float64Array, free: number): Goodness {
  const { points } = statistic;
  const residuals = new Float64Array(points.length);
  const chi2 = statistic.chi2(signal, residuals);
  const states = new Map<string, { chi2: number; points: number }>();
  for (const [i, { state }] of points.entries()) {
    if (state === undefined) continue;
    const share = states.get(state) ?? { chi2: 0, points: 0 };
    states.set(state, { chi2: share.chi2 + residuals[i] ** 2, points: share.points + 1 });
  }
  const dof = points.length - free;
  return {
    chi2,
    lnLikelihood: statistic.lnLikelihood(statistic.sumLikelihoods(signal)),
    ...(states.size > 0 && { states: Object.fromEntries(states) }),
    points: points.length,
    dof,
    probability: dof > 0 && !statistic.fitsScatter ? chi2Probability(chi2, dof) : null,
    residuals: points.map(({ nu, nuFnu, limit, dataset, eblCorrected, state }, i) => ({
      nu,
      nuFnu,
      model: signal[i],
      // Adding 0 turns the −0 of a distant limit into 0.
      residual: residuals[i] + 0,
      limit,
      dataset,
      ...(eblCorrected && { eblCorrected }),
      ...(state !== undefined && { state }),
    })),
  };
}

/** χ² and residuals of a model as it stands, over the points whose frequency is in `range` (Hz). */
export function goodnessOfFit(model: Model, sed: Sed, options: { range?: FrequencyRange } = {}): Goodness {
  checkSharedOptions(options, "the options of goodnessOfFit", ["range"], sed);
  const statistic = new Statistic(model, sed, options.range);
  return summariseSignal(statistic, statistic.predict(), model.freeParameters().length);
}
