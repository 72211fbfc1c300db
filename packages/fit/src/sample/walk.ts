import { Random } from "../random.ts";
import { Mixture } from "./mixture.ts";
import { isInside, STATE_EXTRAS, type Target } from "./target.ts";

/** The moves, as indices into tallies. */
export const MOVES = { difference: 0, near: 1, jump: 2 } as const;
export const MOVE_COUNT = 3;

const DIFFERENCE_SHARE = 0.2;
const NEAR_SHARE = 0.4;
/** This share of difference moves takes the whole difference, which can carry a walker from one mode to another. */
const LEAP_SHARE = 0.1;

/** What moves are drawn from. It is made from the ensemble's past, and is fixed throughout a round. */
export interface Proposal {
  /** Past positions of all walkers, one after another. */
  pool: Float64Array;
  /** A `Mixture` fitted to them, packed. */
  mixture: Float64Array;
  /** The tuned sizes of the difference and near moves. */
  differenceStep: number;
  nearStep: number;
}

/** A stretch of steps. Within it each walker is a Markov chain of its own, so any thread can take any walker. */
export interface Round {
  seed: number;
  walkers: number;
  /** Steps taken before this round, and in it. */
  from: number;
  length: number;
  /** A state is recorded at every step that is a multiple of this. */
  thin: number;
  states: Float64Array;
  proposal: Proposal;
}

/** What one walker did in one round. */
export interface Walk {
  walker: number;
  /** The recorded states, then the last one. */
  states: Float64Array;
  evaluations: number;
  /** By move. */
  tried: number[];
  accepted: number[];
}

/** Takes walkers through one round by Metropolis-Hastings steps. */
export class Stepper {
  private readonly size: number;
  private readonly mixture: Mixture;
  private readonly random = new Random(0);
  private readonly x: Float64Array;
  private readonly trial: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly round: Round,
  ) {
    this.size = target.lower.length;
    this.mixture = new Mixture(round.proposal.mixture, this.size);
    this.x = new Float64Array(this.size);
    this.trial = new Float64Array(this.size);
  }

  /** The outcome depends on the round and the walker alone: each pair has its own stream of random numbers. */
  walk(walker: number): Walk {
    const { size, x, trial, random, mixture, target } = this;
    const { seed, walkers, from, length, thin, states, proposal } = this.round;
    const width = size + STATE_EXTRAS;
    const rows = Math.floor((from + length) / thin) - Math.floor(from / thin) + 1;
    const walk: Walk = {
      walker,
      states: new Float64Array(rows * width),
      evaluations: 0,
      tried: [0, 0, 0],
      accepted: [0, 0, 0],
    };
    random.reseed(seed, (from + 1) * (walkers + 1) + walker);
    x.set(states.subarray(walker * width, walker * width + size));
    let chi2 = states[walker * width + size];
    let logDensity = states[walker * width + size + 1];
    let logMixture = mixture.logDensity(x);
    let written = 0;
    const record = (): void => {
      walk.states.set(x, written);
      walk.states[written + size] = chi2;
      walk.states[written + size + 1] = logDensity;
      written += width;
    };

    for (let step = from + 1; step <= from + length; step++) {
      const choice = random.uniform();
      let move: number = MOVES.jump;
      if (choice < DIFFERENCE_SHARE) {
        move = MOVES.difference;
        this.drawDifference();
      } else if (choice < DIFFERENCE_SHARE + NEAR_SHARE) {
        move = MOVES.near;
        mixture.drawNear(random, x, Math.min(1, proposal.nearStep * (0.5 + random.uniform())), trial);
      } else {
        mixture.draw(random, trial);
      }
      walk.tried[move]++;
      if (isInside(target, trial)) {
        walk.evaluations++;
        const trialChi2 = target.chi2(trial);
        const trialDensity = target.logPrior(trial) - 0.5 * trialChi2;
        const trialMixture = mixture.logDensity(trial);
        // The near and jump moves are reversible with respect to the mixture; the difference move is symmetric.
        const correction = move === MOVES.difference ? 0 : logMixture - trialMixture;
        if (Math.log(random.uniform()) < trialDensity - logDensity + correction) {
          x.set(trial);
          chi2 = trialChi2;
          logDensity = trialDensity;
          logMixture = trialMixture;
          walk.accepted[move]++;
        }
      }
      if (step % thin === 0) record();
    }
    record();
    return walk;
  }

  /** Differential evolution from past states (ter Braak & Vrugt 2008). */
  private drawDifference(): void {
    const { size, random } = this;
    const { pool, differenceStep } = this.round.proposal;
    const count = pool.length / size;
    const first = random.integer(count);
    const second = (first + 1 + random.integer(count - 1)) % count;
    const gamma = random.uniform() < LEAP_SHARE ? 1 : differenceStep * (0.5 + random.uniform());
    for (let i = 0; i < size; i++) {
      this.trial[i] = this.x[i] + gamma * (pool[first * size + i] - pool[second * size + i]);
    }
  }
}
