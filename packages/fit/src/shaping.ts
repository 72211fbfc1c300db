export { type AutoFit, type AutoFitOptions, autoFit } from "./auto/auto-fit.ts";
export { autoModel } from "./auto/auto-model.ts";
export type { AutoModel } from "./auto/draft.ts";
export { AUTO_DEFAULTS, type AutoModelOptions, type AutoSettings } from "./auto/settings.ts";
export { dropStrays } from "./auto/strays.ts";
export { suggestImprovements } from "./auto/suggestions.ts";
export type { PrefitOptions } from "./prefit/options.ts";
export { type Prefit, prefitModel } from "./prefit/prefit-model.ts";
export { shapeSed } from "./shape/shape-sed.ts";
export type {
  BumpFit,
  Estimate,
  IndexBand,
  PeakFit,
  SedShape,
  ShapeCurve,
  ShapeOptions,
  SourceClass,
  SpectralIndex,
} from "./shape/types.ts";
