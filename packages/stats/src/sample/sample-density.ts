import { checkFields, JettsError } from "@jetts/astro";
import {
  type Bounds,
  checkFunction,
  checkOption,
  checkSignal,
  readResult,
  readSizes,
  readStart,
  type Start,
} from "../input.ts";
import { directSearch } from "../minimise/direct-search.ts";
import { DOUBLE_NOISE } from "../minimise/problem.ts";
import type { ChainDiagnostics } from "./diagnostics.ts";
import { createEnsemble, type Ensemble } from "./ensemble.ts";
import { describeDraws, findBestDraw, type Quantiles, readColumn } from "./history.ts";
import { leastEvaluations, PEAK_BUDGET_PER_COORDINATE, Sampler } from "./sampler.ts";
import { readSamplerSettings, type SamplerOptions, type SamplerProgress } from "./settings.ts";
import type { Target } from "./target.ts";
import { walkAll } from "./walk.ts";

/** Options of `sampleDensity`. The density is zero outside the bounds. */
export interface SampleDensityOptions extends SamplerOptions, Bounds {
  /** Aborting makes the run throw the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: SamplerProgress): void;
}

/** The draws of one coordinate, with their quantiles and diagnostics. */
export interface Marginal extends Quantiles, ChainDiagnostics {
  /** One walker after another, without the warm-up. An index is the same draw in every marginal. */
  draws: Float64Array;
}

/** The outcome of `sampleDensity`. */
export interface DensitySample {
  /** Whether every coordinate passed both `minEss` and `maxRhat`. */
  converged: boolean;
  /** How the run ended, in words. */
  message: string;
  /** In the order of the start. */
  marginals: Marginal[];
  /** The draw of highest density. */
  best: Float64Array;
  walkers: number;
  /** Calls of the function. */
  evaluations: number;
}

const KEYS = [
  ...["lower", "upper", "seed", "walkers", "minEss", "maxRhat", "maxEvaluations"],
  ...["signal", "onProgress"],
];

/** The highest place that a short search reaches from the start. */
function findPeak(target: Target, start: Start): Float64Array {
  if (target.chi2(start.x) === Infinity) {
    throw new JettsError(
      "bad-start",
      "The density is zero at the start. Start where its logarithm is finite.",
    );
  }
  const budget = PEAK_BUDGET_PER_COORDINATE * start.x.length - 1;
  let calls = 0;
  let peak = { x: start.x, chi2: Infinity };
  const chi2Within = (x: Float64Array): number => {
    const chi2 = calls++ < budget ? target.chi2(x) : Infinity;
    if (chi2 < peak.chi2) peak = { x, chi2 };
    return chi2;
  };
  const box = { ...start, sizes: readSizes(start), noise: DOUBLE_NOISE };
  directSearch(chi2Within, box, start.x, { tolerance: 1e-2, maxIterations: budget });
  return peak.x;
}

function readMarginals(ensemble: Ensemble): Marginal[] {
  return Array.from({ length: ensemble.size }, (_, i) => {
    const draws = readColumn(ensemble, i);
    const { quantiles, diagnostics } = describeDraws(draws, ensemble.walkers);
    return { ...quantiles, ...diagnostics, draws };
  });
}

/**
 * Draws from a density, given its logarithm up to a constant, until every coordinate passes `minEss` and `maxRhat`
 * or `maxEvaluations` is spent. −Infinity or NaN means a density of zero. The same seed gives the same draws.
 */
export function sampleDensity(
  logDensity: (x: Float64Array) => number,
  start: ArrayLike<number>,
  options: SampleDensityOptions = {},
): DensitySample {
  checkFunction("The log density", logDensity);
  checkFields(options, "the options of sampleDensity", KEYS);
  const { signal, onProgress = () => {} } = options;
  checkFunction("The option onProgress", onProgress);
  checkSignal(signal);
  const first = readStart(start, options);
  const settings = readSamplerSettings(options);
  const { seed, walkers, maxEvaluations } = settings;
  const least = leastEvaluations(first.x.length, walkers);
  checkOption(
    "maxEvaluations",
    maxEvaluations,
    maxEvaluations >= least,
    `at least ${least} for this density`,
  );

  let evaluations = 0;
  const target: Target = {
    lower: first.lower,
    upper: first.upper,
    positive: [],
    logPrior: () => 0,
    chi2(x) {
      signal?.throwIfAborted();
      evaluations++;
      const value = readResult(logDensity(x.slice()));
      if (value !== Infinity) return Number.isNaN(value) ? Infinity : -2 * value;
      throw new JettsError(
        "bad-value",
        `The log density is infinite at [${x.join(", ")}]. Keep that place outside the bounds.`,
      );
    },
  };
  const placed = createEnsemble(target, findPeak(target, first), seed, walkers);
  const sampler = new Sampler(target, { ...placed, evaluations }, settings, readMarginals);
  for (;;) {
    const round = sampler.plan();
    const { goesOn, progress } = sampler.review(round);
    onProgress(progress);
    if (!goesOn) break;
    sampler.finish(round, walkAll(target, round));
  }

  const marginals = readMarginals(sampler.ensemble);
  const bestDraw = findBestDraw(sampler.ensemble);
  return {
    ...sampler.judge(
      Object.fromEntries(marginals.map((marginal, i) => [`x[${i}]`, marginal])),
      "Raise maxEvaluations, or bound the coordinates that the density leaves open.",
    ),
    marginals,
    best: Float64Array.from(marginals, ({ draws }) => draws[bestDraw]),
    walkers,
    evaluations,
  };
}
