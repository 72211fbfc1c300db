import { prepareSed, type Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { checkOptions } from "../check-options.ts";
import { checkAssumptions } from "../prefit/options.ts";
import { type Prefit, prefitFromShape } from "../prefit/prefit-model.ts";
import { shapeSed } from "../shape/shape-sed.ts";
import type { SedShape } from "../shape/types.ts";
import { jetsOf } from "../statistic/jets.ts";
import { buildAutoModel, holdRedundant } from "./build.ts";
import { holdUnmeasured } from "./coverage.ts";
import { separateEnds, setFitRanges } from "./ranges.ts";
import {
  AUTO_KEYS,
  type AutoModelOptions,
  type AutoSettings,
  findIngredients,
  resolveSettings,
} from "./settings.ts";
import { dropStrays } from "./strays.ts";

/** A model that was made for an SED, with the data as they are to be fitted. */
export interface AutoModel {
  /** Its components are `jet`, and `host` and `ebl` if asked for. Every free parameter has a finite fit range. */
  model: Model;
  /** Without strays and EBL-corrected duplicates, binned and with systematics, but not cut to `settings.range`. */
  sed: Sed;
  settings: AutoSettings;
  shape: SedShape;
  /** The start values, and every fallback on the way to them. */
  prefit: Prefit;
  /** What the shaping warns of, and an assumed redshift. Those of the data stay in `sed`. */
  warnings: string[];
}

/** The automatic model, with the ranges of gmin and gmax still overlapping. */
export function draftModel(data: Sed, options: AutoModelOptions): AutoModel {
  checkAssumptions(options);
  const ingredients = findIngredients(options);
  const settings = resolveSettings(options, ingredients, data.z);
  const { bin, systematics, range, z, host, external } = settings;
  const sed =
    "tailoring" in options
      ? data
      : prepareSed(options.keepStrays ? data.dropEblDuplicates() : dropStrays(data), {
          bin,
          systematics,
        });
  // This refuses a range that is not one, or that holds no points.
  prepareSed(sed, { range });
  const { syncRange, comptonRange } = options;
  const shape = shapeSed(sed.with({ z }), { syncRange, comptonRange, host, disk: external });

  const { model, jet } = buildAutoModel(sed.name, ingredients, settings);
  setFitRanges(model, jet, options);
  const prefit = prefitFromShape(model, jet, sed, shape, options);
  holdRedundant(jet);
  prefit.fallbacks.push(...holdUnmeasured(model, jet, sed, range, shape));
  const assumed = `The data have no redshift, so z = ${z} is assumed, and sizes, densities and powers are only as good as that. Give the true one with --z.`;
  return {
    model,
    sed,
    settings,
    shape,
    prefit,
    warnings: [...(settings.zAssumed ? [assumed] : []), ...shape.warnings],
  };
}

/** Bins an SED, adds systematics, measures its shape, and makes a pre-fitted model with fit ranges for it. */
export function autoModel(sed: Sed, options: AutoModelOptions = {}): AutoModel {
  checkOptions(options, "the options of an automatic model", AUTO_KEYS);
  const automatic = draftModel(sed, options);
  separateEnds(jetsOf(automatic.model)[0]);
  return automatic;
}
