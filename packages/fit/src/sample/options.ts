import { JettsError } from "@jetts/astro";
import type { SampleCheckpoint } from "./posterior.ts";
import type { Prior } from "./prior.ts";

/** How far a run has come. */
export interface SampleProgress {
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

/** Options of `sample`. */
export interface SampleOptions {
  /** The frequencies of the points to use, in Hz. Default: all points. */
  range?: readonly [number, number];
  /** By full name, such as `jet.B`. Default: flat over the fit range, in the logarithm where the scale is `log`. */
  priors?: Readonly<Record<string, Prior>>;
  /** Default 1, or that of `resume`. */
  seed?: number;
  /** Default 32, or that of `resume`. It is also the most threads that a run can use. */
  walkers?: number;
  /** The effective sample size that every parameter must reach. Default 400. */
  minEss?: number;
  /** The split R-hat that no parameter may exceed. Default 1.01. */
  maxRhat?: number;
  /** The run ends unconverged rather than compute more spectra, counting those before `resume`. Default 2 million. */
  maxEvaluations?: number;
  /** A checkpoint to continue from. The model, the data and the priors must be the ones that it was made with. */
  resume?: SampleCheckpoint;
  /** Cancels the run, which gives `onCheckpoint` its state and then throws the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: SampleProgress): void;
  /** Called with the state of the run every `checkpointSeconds`, and when it is cancelled. */
  onCheckpoint?(checkpoint: SampleCheckpoint): void;
  /** Default 10. */
  checkpointSeconds?: number;
}

/** The numeric options, checked and with their defaults. */
export type Settings = Required<
  Pick<SampleOptions, "seed" | "walkers" | "minEss" | "maxRhat" | "maxEvaluations" | "checkpointSeconds">
>;

/** Throws unless `sound`, saying what the option must be. */
export function checkOption(name: string, value: unknown, sound: boolean, wanted: string): void {
  if (typeof value !== "number" || !sound) {
    throw new JettsError("bad-option", `The option ${name} must be ${wanted}, but is ${String(value)}.`);
  }
}

/** Fills in the defaults and refuses unsound values. */
export function readSettings(options: SampleOptions): Settings {
  const {
    seed = options.resume?.seed ?? 1,
    walkers = options.resume?.walkers ?? 32,
    minEss = 400,
    maxRhat = 1.01,
    maxEvaluations = 2e6,
    checkpointSeconds = 10,
  } = options;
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
  checkOption("checkpointSeconds", checkpointSeconds, checkpointSeconds >= 0, "0 or more");
  return { seed, walkers, minEss, maxRhat, maxEvaluations, checkpointSeconds };
}
