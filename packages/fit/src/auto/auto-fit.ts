import type { Sed } from "@jetts/data";
import { checkOptions } from "../check-options.ts";
import { finishFit, noteValues, type OpenFit, openFit } from "../fit.ts";
import { checkFitOptions, type FitOptions, type FitSettings } from "../options.ts";
import type { FitResult } from "../result.ts";
import { WatchedObjective } from "../search/watched-objective.ts";
import { goodnessOfFit } from "../statistic/goodness.ts";
import { splitName } from "./adjustments.ts";
import { type AutoModel, draftModel } from "./draft.ts";
import { exploreDraft } from "./explore-states.ts";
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
  "priors",
  "method",
  "simplex",
  "repeats",
  "starts",
  "seed",
  "maxEvaluations",
  "signal",
  "onProgress",
] as const;

/** Makes the model, looks for its best minimum by `search`, and opens the last fit there. */
export function openAutoFit(
  data: Sed,
  options: AutoFitOptions,
  search: typeof exploreDraft,
  onBest?: FitSettings["onBest"],
): { automatic: AutoModel; open: OpenFit } {
  const time = performance.now();
  checkOptions(options, "the options of an automatic fit", [
    ...AUTO_KEYS,
    ...FIT_KEYS,
    ...("tailoring" in Object(options) ? ["tailoring"] : []),
  ]);
  const given: FitOptions = Object.fromEntries(FIT_KEYS.map((key) => [key, options[key]]));
  const checked = { ...checkFitOptions(given), onBest };
  const draft = draftModel(data, options);
  const { automatic } = draft;
  const { model, sed } = automatic;
  const { range } = automatic.settings;
  const values = noteValues(model);
  const { chi2 } = goodnessOfFit(model, sed, { range });

  // Half of any call limit is kept for the last fit and its errors.
  const maxEvaluations = Math.floor(checked.maxEvaluations / 2);
  const searching = { ...checked, range, maxEvaluations };
  const objective = new WatchedObjective(model, sed, searching);
  objective.withinLimit(() => search(objective, draft, searching));
  objective.space.set(objective.best.x);
  separateEnds(model);

  const outset = { time, values, chi2, evaluations: objective.evaluations };
  return { automatic, open: openFit(model, sed, { ...checked, range }, outset) };
}

/** The automatic model with the `result` that it stands at. */
export function closeAutoFit(automatic: AutoModel, result: FitResult): AutoFit {
  const { model, sed, settings, assumed = [] } = automatic;
  for (const [name, quantity] of Object.entries(result.quantities ?? {}))
    if (assumed.includes(splitName(name, model.states)[1]) && !result.priors?.[name])
      Object.assign(quantity, { error: null, errorLow: null, errorHigh: null, unconstrained: true });
  return { ...automatic, result, suggestions: suggestImprovements(model, sed, { range: settings.range }) };
}

/**
 * Fits an SED with no model given: makes one with `autoModel`, searches for its best minimum, and ends with `fit`.
 * The same data and options give the same result.
 */
export function autoFit(data: Sed, options: AutoFitOptions = {}): AutoFit {
  const { automatic, open } = openAutoFit(data, options, exploreDraft);
  return closeAutoFit(automatic, finishFit(open));
}
