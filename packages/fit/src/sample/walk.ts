import { Random } from "../random.ts";
import { Mixture } from "./mixture.ts";
import { isInside, STATE_EXTRAS, type Target } from "./target.ts";
import { Warp } from "./warp.ts";

/** The moves, as indices into tallies. */
export const MOVES = { difference: 0, near: 1, jump: 2 } as const;
export const MOVE_COUNT = 3;

const DIFFERENCE_SHARE = 0.2;
const NEAR_SHARE = 0.4;
/** This share of difference moves takes the whole difference, which can carry a walker from one mode to another. */
const LEAP_SHARE = 0.1;
/** Near moves take sizes from this share of the tuned one upwards. The small ones free a walker in a thin tail. */
const LEAST_NEAR_STEP = 0.2;

/** Up to this step χ² counts for less, so that the walkers scout tails and shelves far from the best fit. */
export const SCOUTING_STEPS = 768;
const SCOUTING_WEIGHT = 0.3;

/** What moves are drawn from. It is made from the ensemble's past, and is fixed throughout a round. */
export interface Proposal {
  /** Past positions of all walkers, warped, one after another. */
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
  private readonly warp: Warp;
  /** The walker's place and the place that it tries, both warped. */
  private readonly here: Float64Array;
  private readonly there: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly round: Round,
  ) {
    this.size = target.lower.length;
    this.mixture = new Mixture(round.proposal.mixture, this.size);
    this.warp = new Warp(target);
    this.here = new Float64Array(this.size);
    this.there = new Float64Array(this.size);
  }

  /** The outcome depends on the round and the walker alone: each pair has its own stream of random numbers. */
  walk(walker: number): Walk {
    const { size, here, there, random, mixture, warp, target } = this;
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
    const x = states.slice(walker * width, walker * width + size);
    const trial = new Float64Array(size);
    here.set(x);
    warp.apply(here);
    let chi2 = states[walker * width + size];
    let logDensity = states[walker * width + size + 1];
    let logMixture = mixture.logDensity(here);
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
        mixture.drawNear(random, here, proposal.nearStep * LEAST_NEAR_STEP ** random.uniform(), there);
      } else {
        mixture.draw(random, there);
      }
      walk.tried[move]++;
      warp.undo(there, trial);
      if (isInside(target, trial)) {
        walk.evaluations++;
        const trialChi2 = target.chi2(trial);
        const trialDensity = target.logPrior(trial) - 0.5 * trialChi2;
        const trialMixture = mixture.logDensity(there);
        // The near and jump moves are reversible with respect to the mixture; the difference move is symmetric.
        const correction = move === MOVES.difference ? 0 : logMixture - trialMixture;
        const relief = step <= SCOUTING_STEPS ? 0.5 * (1 - SCOUTING_WEIGHT) * (trialChi2 - chi2) : 0;
        const gain = trialDensity - logDensity + warp.logJacobian(there) - warp.logJacobian(here);
        if (Math.log(random.uniform()) < gain + relief + correction) {
          x.set(trial);
          here.set(there);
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
      this.there[i] = this.here[i] + gamma * (pool[first * size + i] - pool[second * size + i]);
    }
  }
}
