import { Random } from "../random.ts";
import { fitMixture } from "./fit-mixture.ts";
import type { History } from "./history.ts";
import { MOVES } from "./moves/index.ts";
import type { Proposal, StepSizes, Tuning } from "./moves/move.ts";
import { isMilestone, TEMPERED_STEPS } from "./schedule.ts";
import { STATE_EXTRAS, type Target } from "./target.ts";
import { Transform } from "./transform.ts";

const ADAPTATIONS_PER_DOUBLING = 4;
const MOST_POOLED = 4096;
/** So many places from the tempered steps stay at the head of the pool, and keep the tails in the proposal. */
const TEMPERED_POOLED = 1024;
const MOST_COMPONENTS = 12;
const TARGET_ACCEPTANCE = 0.25;

/** The transformed coordinates of at most `most` of the states: all of them, or one at random from each stretch. */
function makePool(target: Target, states: Float64Array, most: number, random: Random): Float64Array {
  const size = target.lower.length;
  const transform = new Transform(target);
  const width = size + STATE_EXTRAS;
  const available = states.length / width;
  const count = Math.min(available, most);
  const pool = new Float64Array(count * size);
  const stretch = available / count;
  for (let n = 0; n < count; n++) {
    const start = Math.floor((n + random.uniform()) * stretch) * width;
    pool.set(states.subarray(start, start + size), n * size);
    transform.forward(pool.subarray(n * size, (n + 1) * size));
  }
  return pool;
}

/** The step size that `choose` gives each move that has one. */
function chooseSteps(choose: (tuning: Tuning, move: number) => number): StepSizes {
  return Object.fromEntries(
    MOVES.flatMap(({ tuning }, move) => (tuning ? [[tuning.key, choose(tuning, move)]] : [])),
  ) as StepSizes;
}

/** The proposal for walkers that have yet to move from their `states`. */
export function firstProposal(target: Target, states: Float64Array, random: Random): Proposal {
  const size = target.lower.length;
  const pool = makePool(target, states, MOST_POOLED, random);
  return { pool, mixture: fitMixture(pool, size, 1, random), ...chooseSteps(({ first }) => first(size)) };
}

/**
 * The proposal for the round after next, learnt from the history. It changes ever more rarely, which keeps the
 * chain's limit the posterior (Chimisov, Łatuszyński & Roberts 2018).
 */
export function adaptProposal(
  target: Target,
  ensemble: History & { seed: number; acceptance: readonly number[]; proposal: Proposal },
): Proposal {
  const { seed, walkers, size, steps, acceptance, history, proposal } = ensemble;
  if (!isMilestone(steps, ADAPTATIONS_PER_DOUBLING)) return proposal;
  const random = new Random(seed, (steps + 1) * (walkers + 1) + walkers);
  const tempered =
    steps <= TEMPERED_STEPS
      ? makePool(target, history, TEMPERED_POOLED, random)
      : proposal.pool.subarray(0, TEMPERED_POOLED * size);
  const recent = makePool(target, history, MOST_POOLED, random);
  const pool = new Float64Array(tempered.length + recent.length);
  pool.set(tempered);
  pool.set(recent, tempered.length);
  const affordable = Math.min((steps * walkers) / (100 * size), pool.length / size / (20 * size));
  const components = Math.max(1, Math.min(MOST_COMPONENTS, Math.floor(affordable)));
  return {
    pool,
    mixture: fitMixture(pool, size, components, random),
    ...chooseSteps(({ key, most }, move) =>
      Math.min(most, proposal[key] * Math.exp(2 * (acceptance[move] - TARGET_ACCEPTANCE))),
    ),
  };
}
