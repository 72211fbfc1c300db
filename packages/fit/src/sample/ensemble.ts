import { Random } from "../random.ts";
import { fitMixture } from "./fit-mixture.ts";
import { scatterWalkers } from "./scatter.ts";
import { STATE_EXTRAS, type Target } from "./target.ts";
import { MOVE_COUNT, MOVES, type Proposal, type Round, SCOUTING_STEPS, type Walk } from "./walk.ts";
import { Warp } from "./warp.ts";

/** Up to this step stray walkers are moved. */
const SETTLING_STEPS = 128;
/** The later half of so many steps starts well after the scouting has ended. */
export const LEAST_STEPS = 2048;
const LEAST_ROWS = 256;
const ADAPTATIONS_PER_DOUBLING = 4;
const SHORTEST_ROUND = 8;
const LONGEST_ROUND = 256;
const MOST_POOLED = 4096;
/** So many places from the scouting stay at the head of the pool, and keep the tails in the proposal. */
const SCOUTED = 1024;
const MOST_COMPONENTS = 12;
const AIMED_ACCEPTANCE = 0.25;

/** All that the walkers' future depends on. It is replaced, never changed, so it can be handed out as it is. */
export interface Ensemble {
  seed: number;
  walkers: number;
  /** Free parameters. */
  size: number;
  steps: number;
  evaluations: number;
  /** The share of each move that was accepted in the last round, then that of all moves. */
  acceptance: number[];
  states: Float64Array;
  /** Rows of all the walkers' states: those at the multiples of `thin` in the later half of the steps. */
  history: Float64Array;
  thin: number;
  proposal: Proposal;
}

function floorToPowerOfTwo(value: number): number {
  return value < 1 ? 1 : 2 ** (31 - Math.clz32(value));
}

/** True at `count` evenly spaced steps in each doubling of the run. */
export function isMilestone(steps: number, count: number): boolean {
  return steps > 0 && steps % floorToPowerOfTwo(steps / count) === 0;
}

/** Rows in the history. */
export function countRows({ history, states }: Ensemble): number {
  return history.length / states.length;
}

/** One number of the state (a coordinate, or χ² at `size`) over the history, walker after walker. */
export function readColumn(ensemble: Ensemble, column: number): Float64Array {
  const { walkers, history } = ensemble;
  const width = ensemble.size + STATE_EXTRAS;
  const rows = countRows(ensemble);
  const values = new Float64Array(rows * walkers);
  for (let row = 0; row < rows; row++) {
    for (let walker = 0; walker < walkers; walker++) {
      values[walker * rows + row] = history[(row * walkers + walker) * width + column];
    }
  }
  return values;
}

/** The warped coordinates of at most `most` of the states: all of them, or one at random from each stretch. */
function makePool(target: Target, states: Float64Array, most: number, random: Random): Float64Array {
  const size = target.lower.length;
  const warp = new Warp(target);
  const width = size + STATE_EXTRAS;
  const available = states.length / width;
  const count = Math.min(available, most);
  const pool = new Float64Array(count * size);
  const stretch = available / count;
  for (let n = 0; n < count; n++) {
    const start = Math.floor((n + random.uniform()) * stretch) * width;
    pool.set(states.subarray(start, start + size), n * size);
    warp.apply(pool.subarray(n * size, (n + 1) * size));
  }
  return pool;
}

/** Walkers around `centre`, which must have a finite density. */
export function createEnsemble(
  target: Target,
  centre: Float64Array,
  seed: number,
  walkers: number,
): Ensemble {
  const size = centre.length;
  const random = new Random(seed);
  const { states, evaluations } = scatterWalkers(target, centre, walkers, random);
  const pool = makePool(target, states, MOST_POOLED, random);
  const proposal = {
    pool,
    mixture: fitMixture(pool, size, 1, random),
    differenceStep: 2.38 / Math.sqrt(2 * size),
    nearStep: 0.5,
  };
  const history = new Float64Array();
  return {
    seed,
    walkers,
    size,
    steps: 0,
    evaluations,
    acceptance: [0, 0, 0, 0],
    states,
    history,
    thin: 1,
    proposal,
  };
}

/** The next round. The history is thinned so that it holds at most about `mostDraws` states. */
export function planRound(ensemble: Ensemble, mostDraws: number): Round {
  const { seed, walkers, steps, states, proposal } = ensemble;
  const length = Math.min(LONGEST_ROUND, Math.max(SHORTEST_ROUND, floorToPowerOfTwo(steps / 4)));
  const mostRows = Math.max(LEAST_ROWS, mostDraws / walkers);
  const thin = (steps + length) / 2 / ensemble.thin > mostRows ? 2 * ensemble.thin : ensemble.thin;
  return { seed, walkers, from: steps, length, thin, states, proposal };
}

/**
 * The proposal for the round after next, learnt from the history. It changes ever more rarely, which keeps the
 * chain's limit the posterior (Chimisov, Łatuszyński & Roberts 2018).
 */
export function adaptProposal(target: Target, ensemble: Ensemble): Proposal {
  const { seed, walkers, size, steps, acceptance, history, proposal } = ensemble;
  if (!isMilestone(steps, ADAPTATIONS_PER_DOUBLING)) return proposal;
  const random = new Random(seed, (steps + 1) * (walkers + 1) + walkers);
  const scouted =
    steps <= SCOUTING_STEPS
      ? makePool(target, history, SCOUTED, random)
      : proposal.pool.subarray(0, SCOUTED * size);
  const recent = makePool(target, history, MOST_POOLED, random);
  const pool = new Float64Array(scouted.length + recent.length);
  pool.set(scouted);
  pool.set(recent, scouted.length);
  const affordable = Math.min((steps * walkers) / (100 * size), pool.length / size / (20 * size));
  const components = Math.max(1, Math.min(MOST_COMPONENTS, Math.floor(affordable)));
  const gain = (move: number): number => Math.exp(2 * (acceptance[move] - AIMED_ACCEPTANCE));
  return {
    pool,
    mixture: fitMixture(pool, size, components, random),
    differenceStep: Math.min(2, proposal.differenceStep * gain(MOVES.difference)),
    nearStep: Math.min(1, proposal.nearStep * gain(MOVES.near)),
  };
}

/** Puts each walker that is far less probable than most, and so stuck outside the posterior, on another's state. */
function recallStrays(states: Float64Array, walkers: number, size: number): void {
  const width = size + STATE_EXTRAS;
  const density = (walker: number): number => states[walker * width + size + 1];
  const ranked = Array.from({ length: walkers }, (_, walker) => walker).sort(
    (a, b) => density(b) - density(a),
  );
  const least = density(ranked[walkers >> 2]) - 10 - 4 * Math.sqrt(size);
  ranked.forEach((walker, rank) => {
    const donor = ranked[rank % ((walkers >> 2) + 1)];
    if (density(walker) < least) states.copyWithin(walker * width, donor * width, (donor + 1) * width);
  });
}

/** The ensemble after `round`, given every walker's walk in any order. */
export function finishRound(ensemble: Ensemble, round: Round, walks: Walk[], proposal: Proposal): Ensemble {
  const { walkers, size } = ensemble;
  const { from, thin } = round;
  const steps = from + round.length;
  const width = size + STATE_EXTRAS;
  const rowLength = walkers * width;

  // Rows are numbered by step / thin.
  const firstRow = Math.floor(steps / 2 / thin) + 1;
  const firstNewRow = Math.floor(from / thin) + 1;
  const lastRow = Math.floor(steps / thin);
  const firstOldRow = Math.floor(from / ensemble.thin) + 1 - countRows(ensemble);
  const history = new Float64Array((lastRow - firstRow + 1) * rowLength);
  for (let row = firstRow; row < firstNewRow; row++) {
    const old = ((row * thin) / ensemble.thin - firstOldRow) * rowLength;
    history.set(ensemble.history.subarray(old, old + rowLength), (row - firstRow) * rowLength);
  }

  const states = new Float64Array(rowLength);
  const tried = new Array<number>(MOVE_COUNT + 1).fill(0);
  const accepted = [...tried];
  let evaluations = ensemble.evaluations;
  for (const walk of walks) {
    for (let row = Math.max(firstRow, firstNewRow); row <= lastRow; row++) {
      const source = (row - firstNewRow) * width;
      const place = (row - firstRow) * rowLength + walk.walker * width;
      for (let i = 0; i < width; i++) history[place + i] = walk.states[source + i];
    }
    states.set(walk.states.subarray(-width), walk.walker * width);
    evaluations += walk.evaluations;
    for (let move = 0; move < MOVE_COUNT; move++) {
      for (const tally of [move, MOVE_COUNT]) {
        tried[tally] += walk.tried[move];
        accepted[tally] += walk.accepted[move];
      }
    }
  }
  if (steps <= SETTLING_STEPS && steps % 32 === 0) recallStrays(states, walkers, size);
  const acceptance = accepted.map((count, move) => count / Math.max(1, tried[move]));
  return { ...ensemble, steps, evaluations, acceptance, states, history, thin, proposal };
}
