import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { chi2Probability } from "@jetts/stats/unstable";
import type { Goodness } from "../result.ts";
import { checkSharedOptions } from "../shared-options.ts";
import { type FrequencyRange, Statistic } from "./statistic.ts";

/** Sums up a spectrum `flux`, given at the frequencies of `statistic`, of a model with `free` parameters. */
export function summariseFlux(statistic: Statistic, flux: Float64Array, free: number): Goodness {
  const residuals = new Float64Array(statistic.length);
  const chi2 = statistic.residuals(flux, residuals);
  const dof = statistic.length - free;
  return {
    chi2,
    points: statistic.length,
    dof,
    probability: dof > 0 ? chi2Probability(chi2, dof) : null,
    residuals: statistic.points.map(({ nu, nuFnu, limit, dataset, eblCorrected }, i) => ({
      nu,
      nuFnu,
      model: flux[i],
      // Adding 0 turns the −0 of a distant limit into 0.
      residual: residuals[i] + 0,
      limit,
      dataset,
      ...(eblCorrected && { eblCorrected }),
    })),
  };
}

/** χ² and residuals of a model as it stands, over the points whose frequency is in `range` (Hz). */
export function goodnessOfFit(model: Model, sed: Sed, options: { range?: FrequencyRange } = {}): Goodness {
  checkSharedOptions(options, "the options of goodnessOfFit", ["range"], sed);
  const statistic = new Statistic(sed, options.range);
  const flux = statistic.length > 0 ? statistic.predict(model) : new Float64Array(0);
  return summariseFlux(statistic, flux, model.freeParameters().length);
}
