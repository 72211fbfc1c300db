import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import { propagate } from "@jetts/stats/unstable";
import type { FitResult } from "../result.ts";
import { Space } from "../statistic/space.ts";
import { differentiateModel } from "./analysis.ts";
import { atBestFit } from "./best-fit.ts";

/** The 1σ band around a fitted SED. Frequencies are in Hz and fluxes in erg/(cm² s). */
export interface ErrorBand {
  nu: Float64Array;
  best: Float64Array;
  /** The edges. Where an unconstrained direction moves the spectrum, they are 0 and infinity. */
  low: Float64Array;
  high: Float64Array;
}

/**
 * Propagates the covariance of a fit, to first order, to the spectrum at the frequencies `nu` in Hz. The edges are
 * the best fit divided and multiplied by 1 + σ/νFν, so they stay positive. The model is left as it was.
 */
export function errorBand(model: Model, result: FitResult, nu: ArrayLike<number>): ErrorBand;
export function errorBand(
  model: Model,
  result: FitResult,
  nu: ArrayLike<number>,
  options?: unknown,
): ErrorBand {
  if (options !== undefined) {
    throw new JettsError(
      "bad-option",
      "errorBand takes no options: its band is always that of 1σ. For another level, sample the posterior and use credibleBand.",
    );
  }
  return atBestFit(model, result, (state, names) => {
    const space = new Space(
      names.map((name) => model.parameter(name)),
      state.scales,
    );
    const best = model.evaluate(nu);
    const frequencies = Float64Array.from(nu);
    const read = (position: Float64Array, out: Float64Array): boolean => {
      try {
        if (!space.set(position)) return false;
        model.evaluate(frequencies, out);
        return true;
      } catch (error) {
        if (error instanceof JettsError) return false;
        throw error;
      }
    };
    const sizes = Float64Array.from(state.sizes);
    const columns = differentiateModel(read, space.position(), best, { sizes, noise: state.noise });
    const factors = best.map((flux, i) => {
      if (!(flux > 0)) return 1;
      const gradient = columns.map((column, j) => column[i] / (sizes[j] * flux));
      return 1 + (propagate(gradient, state) ?? Infinity);
    });
    return {
      nu: frequencies,
      best,
      low: best.map((flux, i) => flux / factors[i]),
      high: best.map((flux, i) => flux * factors[i]),
    };
  });
}
