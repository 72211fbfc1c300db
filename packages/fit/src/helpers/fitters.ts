import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { type AutoFit, type AutoFitOptions, closeAutoFit, openAutoFit } from "../auto/auto-fit.ts";
import { exploreDraft } from "../auto/explore-states.ts";
import { closeFit, finishFit, noteValues, type OpenFit, openFit, settle } from "../fit.ts";
import { checkFitOptions, type FitOptions, type FitSettings } from "../options.ts";
import type { FitResult } from "../result.ts";
import type { WatchedObjective } from "../search/watched-objective.ts";
import { copyModel } from "./copies.ts";
import type { HelperPool } from "./pool.ts";
import { searchWithHelpers } from "./search-with-helpers.ts";

/** A way to do what `fit` and `autoFit` do. */
export interface Fitter {
  fit(model: Model, sed: Sed, options: FitOptions): FitResult | Promise<FitResult>;
  autoFit(data: Sed, options: AutoFitOptions): AutoFit | Promise<AutoFit>;
}

/** The lowest point that a fit has met, and what it has spent. */
export interface BestSoFar {
  /** Of the free parameters, by full name. */
  values: Record<string, number>;
  evaluations: number;
  seconds: number;
}

function open(model: Model, sed: Sed, settings: FitSettings): OpenFit {
  return openFit(model, sed, settings, { time: performance.now(), values: noteValues(model) });
}

/** A call limit cuts the descents off in their order, so a fit that has one is not shared. */
async function finishWithHelpers(fit: OpenFit, sed: Sed, pool: HelperPool): Promise<FitResult> {
  const { objective, moved } = fit;
  const { signal, onProgress, onBest, ...settings } = fit.settings;
  const isShared = pool.size > 0 && settings.starts > 1 && settings.maxEvaluations === Infinity;
  // A copy chooses its scales by the values that it finds, so they must be the ones that the objective found.
  const copy = isShared && moved.length === 0 && copyModel(objective, []);
  if (!copy || "obstacle" in copy) return finishFit(fit);
  pool.brief({ fit: { ...copy, data: sed.toData(), settings } });
  try {
    return closeFit(fit, settle(objective, await searchWithHelpers(fit, pool)));
  } catch (error) {
    objective.space.restore();
    throw error;
  }
}

/**
 * Shares the starts of a fit among the helpers, with the same result. It takes no plugins. `onBest` is called before
 * each `onProgress`, with what gives the values that `stoppedFitter` takes.
 */
export function fitterWithHelpers(pool: HelperPool, onBest?: FitSettings["onBest"]): Fitter {
  return {
    fit: async (model, sed, options) =>
      finishWithHelpers(open(model, sed, { ...checkFitOptions(options), onBest }), sed, pool),
    async autoFit(data, options) {
      const { automatic, open } = openAutoFit(data, options, exploreDraft, onBest);
      return closeAutoFit(automatic, await finishWithHelpers(open, automatic.sed, pool));
    },
  };
}

/**
 * Gives the result of a fit that was stopped at `best`, without a search. A search does not pause to hear that it
 * should stop, so its thread is ended, and another makes the result.
 */
export function stoppedFitter({ values, evaluations, seconds }: BestSoFar): Fitter {
  const visit = (objective: WatchedObjective): void => {
    const { space } = objective;
    objective.chi2(space.names.map((name, i) => space.coordinateOf(i, values[name])));
  };
  const close = (fit: OpenFit): FitResult => ({ ...closeFit(fit, undefined, true), evaluations, seconds });
  return {
    fit(model, sed, options) {
      const fit = open(model, sed, { ...checkFitOptions(options), maxEvaluations: Infinity });
      visit(fit.objective);
      return close(fit);
    },
    autoFit(data, options) {
      const { automatic, open } = openAutoFit(data, { ...options, maxEvaluations: Infinity }, visit);
      return closeAutoFit(automatic, close(open));
    },
  };
}
