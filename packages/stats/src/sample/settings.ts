import { checkOption } from "../input.ts";

/** How large a run of the sampler is, and when it ends. */
export interface SamplerOptions {
  /** By default 1. */
  seed?: number;
  /** From 8 to 1,024. By default 32. */
  walkers?: number;
  /** The effective sample size that every coordinate must reach. By default 400. */
  minEss?: number;
  /** The split R-hat that no coordinate may exceed. By default 1.01. */
  maxRhat?: number;
  /** The run ends unconverged rather than call the function more often. By default 2 million. */
  maxEvaluations?: number;
}

/** How far a run of the sampler has come. */
export interface SamplerProgress {
  stage: "warm-up" | "sampling";
  /** Steps that each walker has taken. */
  steps: number;
  evaluations: number;
  /** The least effective sample size and the largest R-hat at the last check; null during the warm-up. */
  ess: number | null;
  rhat: number | null;
  /** An estimate of the share of the run that is done. It never falls. */
  fraction: number;
}

/** The options, checked and with their defaults. */
export type SamplerSettings = Required<SamplerOptions>;

/** Fills in the defaults and refuses unsound values. */
export function readSamplerSettings(options: SamplerOptions): SamplerSettings {
  const { seed = 1, walkers = 32, minEss = 400, maxRhat = 1.01, maxEvaluations = 2e6 } = options;
  checkOption("seed", seed, Number.isSafeInteger(seed), "a whole number");
  checkOption(
    "walkers",
    walkers,
    Number.isInteger(walkers) && walkers >= 8 && walkers <= 1024,
    "a whole number from 8 to 1024",
  );
  checkOption("minEss", minEss, minEss >= 1 && minEss <= 1e5, "from 1 to 100000");
  checkOption("maxRhat", maxRhat, maxRhat > 1, "above 1");
  checkOption("maxEvaluations", maxEvaluations, maxEvaluations >= 1, "at least 1");
  return { seed, walkers, minEss, maxRhat, maxEvaluations };
}
