export { type ErrorBand, errorBand } from "./errors/band.ts";
export { fit } from "./fit.ts";
export { type Contour, type ContourOptions, type Contours, contourParameters } from "./intervals/contours.ts";
export { type Profile, type ProfileOptions, profileParameter } from "./intervals/profile.ts";
export type { FitOptions, FitProgress } from "./options.ts";
export { lnPriorDensity } from "./priors/density.ts";
export { measureQuantities, type Quantity } from "./quantities.ts";
export type {
  Covariance,
  FitMethod,
  FitResult,
  FittedParameter,
  FittedQuantity,
  Goodness,
  Residual,
} from "./result.ts";
export * from "./sampling.ts";
export * from "./shaping.ts";
export type { InstrumentBand } from "./simulate/bands.ts";
export { type SimulateOptions, simulateSed } from "./simulate/simulate.ts";
export { goodnessOfFit } from "./statistic/goodness.ts";
export type { FrequencyRange } from "./statistic/statistic.ts";
