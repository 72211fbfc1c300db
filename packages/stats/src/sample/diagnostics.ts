// Convergence diagnostics after Vehtari, Gelman, Simpson, Carpenter & Bürkner (2021), Bayesian Analysis 16, 667.
// `values` always holds the walkers' draws one walker after another.

import { describeValue, JettsError } from "@jetts/astro";
import { readNumbers } from "../input.ts";

/** How far the draws of one quantity can be trusted. */
export interface ChainDiagnostics {
  /** Effective sample size: the least of those of the bulk and of the 5% and 95% quantiles. */
  ess: number;
  /** Rank-normalised split R-hat; 1 when the chains agree. */
  rhat: number;
}

/** Reported in place of an infinite R-hat, when walkers stand still at different places. */
const WORST_RHAT = 1e6;
/** Each half of a chain needs two draws to have a variance. */
const SHORTEST_CHAIN = 4;

/** The quantile at `share` of ascending values, interpolated linearly. */
export function quantile(sorted: Float64Array, share: number): number {
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  const low = sorted[below];
  return place === below ? low : low + (place - below) * (sorted[below + 1] - low);
}

/** Abramowitz & Stegun 26.2.23, good to 4.5e-4. */
function normalQuantile(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  const z =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return share < 0.5 ? -z : z;
}

/** Replaces values by the normal scores of their ranks. Ties share their mean rank. */
function normalScores(values: Float64Array, sorted: Float64Array): Float64Array {
  const count = values.length;
  const scores = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const value = values[i];
    if (i > 0 && value === values[i - 1]) {
      scores[i] = scores[i - 1];
      continue;
    }
    let below = 0;
    for (let high = count; below < high; ) {
      const middle = (below + high) >>> 1;
      if (sorted[middle] < value) below = middle + 1;
      else high = middle;
    }
    let through = below + 1;
    while (sorted[through] === value) through++;
    scores[i] = normalQuantile(((below + 1 + through) / 2 - 0.375) / (count + 0.25));
  }
  return scores;
}

/** The diagnostics of the mean of `values` as they are, with each walker's draws split into two halves. */
export function diagnoseMean(values: Float64Array, walkers: number): ChainDiagnostics {
  const perWalker = values.length / walkers;
  const length = perWalker >> 1;
  const chains = 2 * walkers;
  const centred = new Float64Array(chains * length);
  const means = new Float64Array(chains);
  for (let chain = 0; chain < chains; chain++) {
    const start = (chain >> 1) * perWalker + (chain % 2) * (perWalker - length);
    let sum = 0;
    for (let i = 0; i < length; i++) sum += values[start + i] - values[0];
    means[chain] = sum / length;
    for (let i = 0; i < length; i++)
      centred[chain * length + i] = values[start + i] - values[0] - means[chain];
  }
  const autocovariance = (lag: number): number => {
    let sum = 0;
    for (let start = 0; start < centred.length; start += length) {
      for (let i = start + lag; i < start + length; i++) sum += centred[i] * centred[i - lag];
    }
    return sum / centred.length;
  };

  const grandMean = means.reduce((sum, mean) => sum + mean, 0) / chains;
  const between = means.reduce((sum, mean) => sum + (mean - grandMean) ** 2, 0) / (chains - 1);
  const within = (autocovariance(0) * length) / (length - 1);
  const total = (within * (length - 1)) / length + between;
  if (total === 0) return { ess: centred.length, rhat: 1 };

  // Geyer's initial monotone sequence. Disagreement between walkers counts as correlation at every lag.
  const correlation = (lag: number): number => (lag === 0 ? 1 : 1 - (within - autocovariance(lag)) / total);
  let time = -1;
  let previous = Infinity;
  for (let lag = 0; lag + 1 < length; lag += 2) {
    const pair = Math.min(previous, correlation(lag) + correlation(lag + 1));
    if (pair <= 0) break;
    time += 2 * pair;
    previous = pair;
  }
  return { ess: centred.length / Math.max(1, time), rhat: Math.min(WORST_RHAT, Math.sqrt(total / within)) };
}

/** The worst of the diagnostics of the ranks, of the spread about the median and of the 5% and 95% quantiles. */
export function diagnose(
  values: Float64Array,
  walkers: number,
  sorted: Float64Array = values.toSorted(),
): ChainDiagnostics {
  if (sorted[0] === sorted[sorted.length - 1]) return { ess: values.length, rhat: 1 };
  const bulk = diagnoseMean(normalScores(values, sorted), walkers);
  const median = quantile(sorted, 0.5);
  const folded = values.map((value) => Math.abs(value - median));
  const spread = diagnoseMean(normalScores(folded, folded.toSorted()), walkers);
  const tails = [0.05, 0.95].map((share) => {
    const edge = quantile(sorted, share);
    return diagnoseMean(
      values.map((value) => (value <= edge ? 1 : 0)),
      walkers,
    ).ess;
  });
  return { ess: Math.min(bulk.ess, ...tails), rhat: Math.max(bulk.rhat, spread.rhat) };
}

/** The effective sample size and R-hat of one quantity, from chains of equal length that any sampler has made. */
export function diagnoseChains(chains: readonly ArrayLike<number>[]): ChainDiagnostics {
  if (!Array.isArray(chains) || chains.length === 0) {
    throw new JettsError(
      "bad-type",
      `Give a list of one or more chains, such as [draws], not ${describeValue(chains)}.`,
    );
  }
  const lists = Array.from(chains, (chain, i) => readNumbers(`Chain ${i}`, chain));
  const { length } = lists[0];
  if (length < SHORTEST_CHAIN || lists.some((list) => list.length !== length)) {
    const lengths = [...new Set(lists.map((list) => list.length))].join(" and ");
    throw new JettsError(
      "bad-value",
      `The chains must have one length, of at least ${SHORTEST_CHAIN} draws, but have ${lengths}.`,
    );
  }
  const values = new Float64Array(lists.length * length);
  for (const [i, list] of lists.entries()) values.set(list, i * length);
  return diagnose(values, lists.length);
}
