export { describePrior, type Prior, type PriorInput, parsePrior } from "./priors/prior.ts";
export { type CredibleBand, type CredibleBandOptions, credibleBand } from "./sample/band.ts";
export type { SampleOptions, SampleProgress } from "./sample/options.ts";
export type {
  Chain,
  Posterior,
  PosteriorParameter,
  PosteriorQuantity,
  SampleCheckpoint,
} from "./sample/posterior.ts";
export { sample } from "./sample/sample.ts";
export { bestDraw } from "./sample/summary.ts";
export { writeChain } from "./sample/write-chain.ts";
