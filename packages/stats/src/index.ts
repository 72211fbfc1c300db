export type { Bounds } from "./input.ts";
export { type LeastSquaresOptions, type LeastSquaresResult, leastSquares } from "./minimise/least-squares.ts";
export { type MinimiseOptions, type MinimiseResult, minimise } from "./minimise/minimise.ts";
export { Random } from "./random.ts";
export { type ChainDiagnostics, diagnoseChains } from "./sample/diagnostics.ts";
export {
  type DensitySample,
  type Marginal,
  type SampleDensityOptions,
  sampleDensity,
} from "./sample/sample-density.ts";
export type { SamplerOptions, SamplerProgress } from "./sample/settings.ts";
