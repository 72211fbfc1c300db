import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import { Random } from "@jetts/stats";
import { checkOption, quantile } from "@jetts/stats/unstable";
import { checkKeys, checkValues } from "../check-options.ts";
import type { Posterior } from "./posterior.ts";
import { bestDraw } from "./summary.ts";

/** Where the spectrum lies, by the posterior: quantiles of νFν in erg/(cm² s) at each `nu`, in Hz. */
export interface CredibleBand {
  nu: Float64Array;
  low: Float64Array;
  median: Float64Array;
  high: Float64Array;
  /** The probability between `low` and `high`. */
  level: number;
}

/** Options of `credibleBand`. */
export interface CredibleBandOptions {
  /** The probability inside the band. Default 0.68. */
  level?: number;
  /** How many draws, spread over the whole chain, are turned into spectra. Default 400. */
  draws?: number;
}

const KEYS = ["level", "draws"];

/** The central band of the model's spectrum at `nu` (Hz) over the posterior. The model is left as it was. */
export function credibleBand(
  model: Model,
  posterior: Posterior,
  nu: ArrayLike<number>,
  options: CredibleBandOptions = {},
): CredibleBand {
  const what = "the options of credibleBand";
  checkValues(options, what, KEYS);
  // An earlier band, or a contour, may be given for its level.
  if (!("median" in options || "deltaChi2" in options)) checkKeys(options, what, KEYS);
  const { level = 0.68, draws = 400 } = options;
  checkOption("level", level, level > 0 && level < 1, "between 0 and 1");
  checkOption("draws", draws, Number.isInteger(draws) && draws >= 2, "a whole number from 2");
  const { values, chi2 } = posterior.chain;
  const names = Object.keys(bestDraw(posterior));
  const known = new Set(model.listParameters().map(({ fullName }) => fullName));
  const missing = names.find((name) => !known.has(name));
  if (missing !== undefined) {
    throw new JettsError(
      "wrong-model",
      `The posterior is of ${missing}, which this model lacks. Give the model that was sampled.`,
    );
  }

  const before = Object.fromEntries(names.map((name) => [name, model.parameter(name).value]));
  const frequencies = Float64Array.from(nu);
  const count = Math.min(draws, chi2.length);
  const fluxes = Array.from(frequencies, () => new Float64Array(count));
  const random = new Random(posterior.seed);
  try {
    for (let n = 0; n < count; n++) {
      const draw = Math.floor(((n + random.uniform()) * chi2.length) / count);
      model.setValues(Object.fromEntries(names.map((name) => [name, values[name][draw]])));
      model.evaluate(frequencies).forEach((flux, i) => {
        fluxes[i][n] = flux;
      });
    }
  } finally {
    model.setValues(before);
  }
  for (const flux of fluxes) flux.sort();
  const at = (share: number): Float64Array => Float64Array.from(fluxes, (flux) => quantile(flux, share));
  return { nu: frequencies, low: at((1 - level) / 2), median: at(0.5), high: at((1 + level) / 2), level };
}
