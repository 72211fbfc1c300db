import type { Sed } from "@jetts/data";
import { checkOptions } from "../check-options.ts";
import { type AutoModel, draftModel } from "./draft.ts";
import { separateEnds } from "./ranges.ts";
import { AUTO_KEYS, type AutoModelOptions } from "./settings.ts";

/** Bins an SED, adds systematics, measures its shape, and makes a pre-fitted model with fit ranges for it. It has the states of the data. */
export function autoModel(sed: Sed, options: AutoModelOptions = {}): AutoModel {
  checkOptions(options, "the options of an automatic model", AUTO_KEYS);
  const { automatic } = draftModel(sed, options);
  separateEnds(automatic.model);
  return automatic;
}
