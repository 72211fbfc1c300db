import { describeValue, JettsError, suggestName } from "@jetts/astro";
import { checkOptions } from "./check-options.ts";
import type { Prior } from "./priors/prior.ts";
import type { FitMethod } from "./result.ts";
import type { FrequencyRange } from "./statistic/statistic.ts";

/** How far a fit has come. */
export interface FitProgress {
  stage: "search" | "errors";
  /** The start that is being searched from, counted from 1, and how many there are. */
  start: number;
  starts: number;
  /** The number of spectra computed so far. */
  evaluations: number;
  /** The lowest χ² so far. */
  chi2: number;
}

/** How to fit. */
export interface FitOptions {
  /** The frequencies to fit, in Hz. By default, all points. */
  range?: FrequencyRange;
  /** What is known besides the data, by the names of parameters or quantities, such as `{ "jet.t_var": parsePrior("log-normal:1:0.3") }`. */
  priors?: Readonly<Record<string, Prior>>;
  /** By default `lm`. */
  method?: FitMethod;
  /** Whether a Nelder–Mead simplex search runs before the method. */
  simplex?: boolean;
  /** How many times the method runs, each time from where it last ended. By default 1. */
  repeats?: number;
  /** The number of starts: the model's own values, then random ones scattered about them. By default 1. */
  starts?: number;
  /** The seed of the random starts. By default 1. */
  seed?: number;
  /** The most spectra to compute, those for the errors included. It is never exceeded. */
  maxEvaluations?: number;
  /** Aborting makes the fit throw the signal's reason, with the model as it was. */
  signal?: AbortSignal;
  onProgress?: (progress: FitProgress) => void;
}

/** Checked options, with their defaults. */
export type FitSettings = FitOptions &
  Required<Omit<FitOptions, "range" | "priors" | "signal" | "onProgress">> & {
    /** Called before each `onProgress`, with what gives the free parameters' values at the lowest χ² so far. */
    onBest?: (values: () => Record<string, number>) => void;
  };

const METHODS = ["lm", "migrad"];
const KEYS = [
  "range",
  "priors",
  "method",
  "simplex",
  "repeats",
  "starts",
  "seed",
  "maxEvaluations",
  "signal",
  "onProgress",
];

/** Refuses a `value` of the option `name` that is not a whole number of at least `least`. */
export function checkCount(name: string, value: number, least = 1): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  throw new JettsError(
    "bad-option",
    `The option ${name} must be a whole number of at least ${least}, not ${describeValue(value)}.`,
  );
}

export function checkFitOptions(options: FitOptions): FitSettings {
  checkOptions(options, "the fit options", KEYS);
  const {
    method = "lm",
    simplex = false,
    repeats = 1,
    starts = 1,
    seed = 1,
    maxEvaluations = Infinity,
  } = options;
  if (!METHODS.includes(method)) {
    throw new JettsError(
      "bad-option",
      `There is no fit method "${method}". ${suggestName(String(method), METHODS)}`,
    );
  }
  checkCount("repeats", repeats);
  checkCount("starts", starts);
  if (maxEvaluations !== Infinity) checkCount("maxEvaluations", maxEvaluations);
  return { ...options, method, simplex, repeats, starts, seed, maxEvaluations };
}
