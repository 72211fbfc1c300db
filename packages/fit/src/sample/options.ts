import type { Sed } from "@jetts/data";
import { checkOption, readSamplerSettings, type SamplerSettings } from "@jetts/stats/unstable";
import type { Prior } from "../priors/prior.ts";
import { checkSharedOptions } from "../shared-options.ts";
import type { SampleCheckpoint } from "./posterior.ts";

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
  /** By the names of parameters or quantities. A free parameter without one is flat over its fit range, in its scale. */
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
export type Settings = SamplerSettings & { checkpointSeconds: number };

const KEYS = [
  ...["range", "priors", "seed", "walkers", "minEss", "maxRhat", "maxEvaluations", "resume"],
  ...["signal", "onProgress", "onCheckpoint", "checkpointSeconds"],
];

/** Refuses unknown keys and values of the wrong kind. The caller reads the `further` keys itself. */
export function checkSampleOptions(options: SampleOptions, sed: Sed, further: readonly string[] = []): void {
  checkSharedOptions(options, "the sampling options", [...KEYS, ...further], sed);
}

/** Fills in the defaults and refuses unsound values. */
export function readSettings(options: SampleOptions): Settings {
  const { resume, seed = resume?.seed, walkers = resume?.walkers } = options;
  const { minEss, maxRhat, maxEvaluations, checkpointSeconds = 10 } = options;
  const settings = readSamplerSettings({ seed, walkers, minEss, maxRhat, maxEvaluations });
  checkOption("checkpointSeconds", checkpointSeconds, checkpointSeconds >= 0, "0 or more");
  return { ...settings, checkpointSeconds };
}
