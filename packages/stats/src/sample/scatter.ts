import type { Random } from "../random.ts";
import { isInside, STATE_EXTRAS, type Target } from "./target.ts";

const MOST_WIDTH_TRIALS = 24;
const MOST_SHRINKS = 12;

/** The most evaluations that `scatterWalkers` makes. */
export function scatterCost(size: number, walkers: number): number {
  return 1 + 2 * MOST_WIDTH_TRIALS * size + MOST_SHRINKS * walkers;
}

/** First states for the walkers, around `centre` and about as far from it as the density allows along each axis. */
export function scatterWalkers(
  target: Target,
  centre: Float64Array,
  walkers: number,
  random: Random,
): { states: Float64Array; evaluations: number } {
  const size = centre.length;
  let evaluations = 0;
  const stateAt = (x: Float64Array): number[] => {
    if (!isInside(target, x)) return [...x, Infinity, -Infinity];
    evaluations++;
    const chi2 = target.chi2(x);
    return [...x, chi2, target.logPrior(x) - 0.5 * chi2];
  };
  const first = stateAt(centre);
  const drop = (state: number[]): number => first[size + 1] - state[size + 1];

  const widths = centre.map((value, i) => {
    const span = target.upper[i] - target.lower[i];
    let width = Number.isFinite(span) ? span / 4 : Math.abs(value) || 1;
    for (let trial = 0; trial < MOST_WIDTH_TRIALS; trial++, width /= 3) {
      if ([width, -width].some((shift) => drop(stateAt(centre.with(i, value + shift))) < 1)) break;
    }
    return width;
  });

  const states = new Float64Array(walkers * (size + STATE_EXTRAS));
  for (let walker = 0; walker < walkers; walker++) {
    let state = first;
    for (let shrinks = 0; shrinks < MOST_SHRINKS && state === first; shrinks++) {
      const x = centre.map((value, i) => {
        const shift = (widths[i] * random.normal()) / 2 ** shrinks;
        return value + shift >= target.lower[i] && value + shift <= target.upper[i]
          ? value + shift
          : value - shift;
      });
      const trial = stateAt(x);
      if (drop(trial) < 5 + size) state = trial;
    }
    states.set(state, walker * state.length);
  }
  return { states, evaluations };
}
