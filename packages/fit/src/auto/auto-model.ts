import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { checkOptions } from "../check-options.ts";
import type { Prefit } from "../prefit/prefit-model.ts";
import type { SedShape } from "../shape/types.ts";
import { draftModel } from "./draft.ts";
import { separateEnds } from "./ranges.ts";
import { AUTO_KEYS, type AutoModelOptions, type AutoSettings } from "./settings.ts";

/** A model that was made for an SED, with the data as they are to be fitted. */
export interface AutoModel {
  /** Its components are `jet`, and `host` and `ebl` if asked for. Every free parameter has a finite fit range. */
  model: Model;
  /** Without strays and EBL-corrected duplicates, binned and with systematics, but not cut to `settings.range`. */
  sed: Sed;
  settings: AutoSettings;
  /** With states, that of the one whose data measure the most. */
  shape: SedShape;
  /** The start values, and every fallback on the way to them. */
  prefit: Prefit;
  /** What the shaping warns of, and an assumed redshift. Those of the data stay in `sed`. */
  warnings: string[];
}

/** Bins an SED, adds systematics, measures its shape, and makes a pre-fitted model with fit ranges for it. It has the states of the data. */
export function autoModel(sed: Sed, options: AutoModelOptions = {}): AutoModel {
  checkOptions(options, "the options of an automatic model", AUTO_KEYS);
  const { automatic } = draftModel(sed, options);
  separateEnds(automatic.model);
  return automatic;
}
