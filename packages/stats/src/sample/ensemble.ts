import { Random } from "../random.ts";
import { firstProposal } from "./adaptation.ts";
import { countRows, type History } from "./history.ts";
import { componentLength } from "./mixture.ts";
import { MOVES } from "./moves/index.ts";
import type { Proposal } from "./moves/move.ts";
import { scatterWalkers } from "./scatter.ts";
import { floorToPowerOfTwo, SETTLING_STEPS } from "./schedule.ts";
import { STATE_EXTRAS, type Target } from "./target.ts";
import type { Round, Walk } from "./walk.ts";

const LEAST_ROWS = 256;
const SHORTEST_ROUND = 8;
const LONGEST_ROUND = 256;

/** All that the walkers' future depends on. It is replaced, never changed, so it can be handed out as it is. */
export interface Ensemble extends History {
  seed: number;
  evaluations: number;
  /** The share of each move that was accepted in the last round, then that of all moves. */
  acceptance: number[];
  states: Float64Array;
  proposal: Proposal;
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
  const proposal = firstProposal(target, states, random);
  const history = new Float64Array();
  return {
    seed,
    walkers,
    size,
    steps: 0,
    evaluations,
    acceptance: [...MOVES.map(() => 0), 0],
    states,
    history,
    thin: 1,
    proposal,
  };
}

/** Whether an ensemble that was read from a file has all its parts, at sizes that agree. */
export function isWholeEnsemble(ensemble: Ensemble): boolean {
  const { seed, walkers, size, steps, evaluations, acceptance, states, history, thin, proposal } = ensemble;
  if (!(proposal && Array.isArray(acceptance) && acceptance.every(Number.isFinite))) return false;
  const { pool, mixture } = proposal;
  const rows = Math.floor(steps / thin) - Math.floor(steps / 2 / thin);
  return (
    [seed, walkers, steps / SHORTEST_ROUND, evaluations, Math.log2(thin)].every(Number.isSafeInteger) &&
    [states, history, pool, mixture].every(
      (array) => array instanceof Float64Array && array.every(Number.isFinite),
    ) &&
    MOVES.every(({ tuning }) => !tuning || proposal[tuning.key] > 0) &&
    [thin - 0.5, pool.length, mixture.length].every((value) => value > 0) &&
    acceptance.length === MOVES.length + 1 &&
    states.length === walkers * (size + STATE_EXTRAS) &&
    history.length === rows * states.length &&
    pool.length % size === 0 &&
    mixture.length % componentLength(size) === 0
  );
}

/** The next round. The history is thinned so that it holds at most about `mostDraws` states. */
export function planRound(ensemble: Ensemble, mostDraws: number): Round {
  const { seed, walkers, steps, states, proposal } = ensemble;
  const length = Math.min(LONGEST_ROUND, Math.max(SHORTEST_ROUND, floorToPowerOfTwo(steps / 4)));
  const mostRows = Math.max(LEAST_ROWS, mostDraws / walkers);
  const thin = (steps + length) / 2 / ensemble.thin > mostRows ? 2 * ensemble.thin : ensemble.thin;
  return { seed, walkers, from: steps, length, thin, states, proposal };
}

/** Puts each walker that is far less probable than most, and so stuck outside the posterior, on another's state. */
function replaceStuckWalkers(states: Float64Array, walkers: number, size: number): void {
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
  const tried = new Array<number>(MOVES.length + 1).fill(0);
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
    for (let move = 0; move < MOVES.length; move++) {
      for (const tally of [move, MOVES.length]) {
        tried[tally] += walk.tried[move];
        accepted[tally] += walk.accepted[move];
      }
    }
  }
  if (steps <= SETTLING_STEPS && steps % 32 === 0) replaceStuckWalkers(states, walkers, size);
  const acceptance = accepted.map((count, move) => count / Math.max(1, tried[move]));
  return { ...ensemble, steps, evaluations, acceptance, states, history, thin, proposal };
}
