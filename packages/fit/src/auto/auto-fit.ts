import { checkFields } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import { fit } from "../fit.ts";
import { checkFitOptions, type FitOptions } from "../options.ts";
import type { FitResult } from "../result.ts";
import { WatchedObjective } from "../search/watched-objective.ts";
import { goodnessOfFit } from "../statistic/goodness.ts";
import { jetsOf } from "../statistic/jets.ts";
import { type AutoModel, draftModel } from "./auto-model.ts";
import { explore } from "./explore.ts";
import { separateEnds } from "./ranges.ts";
import { AUTO_KEYS, type AutoModelOptions } from "./settings.ts";
import { suggestImprovements } from "./suggestions.ts";

/** Options of `autoFit`. `starts` counts random starts about the best point that its own search has found. */
export interface AutoFitOptions extends AutoModelOptions, FitOptions {}

/** An automatic model, left at its best fit. */
export interface AutoFit extends AutoModel {
  /** Its start values are the pre-fit's, and its calls and time those of the whole search. */
  result: FitResult;
  /** What to try next; empty if the fit is good. */
  suggestions: string[];
}

const FIT_KEYS = [
  "method",
  "simplex",
  "repeats",
  "starts",
  "seed",
  "maxEvaluations",
  "signal",
  "onProgress",
] as const;

/**
 * Fits an SED with no model given: makes one with `autoModel`, searches for its best minimum, and ends with `fit`.
 * The same data and options give the same result.
 */
export function autoFit(data: Sed, options: AutoFitOptions = {}): AutoFit {
  const began = performance.now();
  checkFields(options, "the options of an automatic fit", [...AUTO_KEYS, ...FIT_KEYS]);
  const given: FitOptions = Object.fromEntries(FIT_KEYS.map((key) => [key, options[key]]));
  const checked = checkFitOptions(given);
  const automatic = draftModel(data, options);
  const { model, sed } = automatic;
  const { range } = automatic.settings;
  const starts = model.listParameters().map(({ fullName, value }) => ({ fullName, value }));
  const startChi2 = goodnessOfFit(model, sed, { range }).chi2;

  // Half of any call limit is kept for the last fit and its errors.
  const maxEvaluations = Math.floor(checked.maxEvaluations / 2);
  const objective = new WatchedObjective(model, sed, { ...checked, range, maxEvaluations });
  objective.withinLimit(() => explore(objective, automatic, checked.seed));
  objective.space.set(objective.best.x);
  separateEnds(jetsOf(model)[0]);

  const spent = objective.evaluations;
  const last = fit(model, sed, {
    ...given,
    range,
    maxEvaluations: checked.maxEvaluations - spent,
    onProgress: (progress) =>
      options.onProgress?.({ ...progress, evaluations: spent + progress.evaluations }),
  });
  for (const { fullName, value } of starts) last.parameters[fullName].start = value;
  const seconds = (performance.now() - began) / 1000;
  // The last fit knows only its own share of the call limit.
  const restate = (text: string): string =>
    text.replace(/(?<=call limit of )\d+/, String(checked.maxEvaluations));
  const result = {
    ...last,
    message: restate(last.message),
    warnings: last.warnings.map(restate),
    startChi2,
    evaluations: spent + last.evaluations,
    seconds,
  };
  return { ...automatic, result, suggestions: suggestImprovements(model, sed, { range }) };
}
