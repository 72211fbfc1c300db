import { Random } from "../random.ts";
import { Mixture } from "./mixture.ts";
import { chooseMove, MOVES } from "./moves/index.ts";
import type { MoveContext, Proposal } from "./moves/move.ts";
import { INVERSE_TEMPERATURE, TEMPERED_STEPS } from "./schedule.ts";
import { isInside, STATE_EXTRAS, type Target } from "./target.ts";
import { Transform } from "./transform.ts";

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
  private readonly context: MoveContext;
  private readonly transform: Transform;
  /** The walker's place and the place that it tries, both transformed. */
  private readonly here: Float64Array;
  private readonly there: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly round: Round,
  ) {
    this.size = target.lower.length;
    const { proposal } = round;
    this.context = { random: new Random(0), proposal, mixture: new Mixture(proposal.mixture, this.size) };
    this.transform = new Transform(target);
    this.here = new Float64Array(this.size);
    this.there = new Float64Array(this.size);
  }

  /** The outcome depends on the round and the walker alone: each pair has its own stream of random numbers. */
  walk(walker: number): Walk {
    const { size, here, there, context, transform, target } = this;
    const { random, mixture } = context;
    const { seed, walkers, from, length, thin, states } = this.round;
    const width = size + STATE_EXTRAS;
    const rows = Math.floor((from + length) / thin) - Math.floor(from / thin) + 1;
    const walk: Walk = {
      walker,
      states: new Float64Array(rows * width),
      evaluations: 0,
      tried: MOVES.map(() => 0),
      accepted: MOVES.map(() => 0),
    };
    random.reseed(seed, (from + 1) * (walkers + 1) + walker);
    const x = states.slice(walker * width, walker * width + size);
    const trial = new Float64Array(size);
    here.set(x);
    transform.forward(here);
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
      const move = chooseMove(random.uniform());
      MOVES[move].propose(context, here, there);
      walk.tried[move]++;
      transform.inverse(there, trial);
      if (isInside(target, trial)) {
        walk.evaluations++;
        const trialChi2 = target.chi2(trial);
        const trialDensity = target.logPrior(trial) - 0.5 * trialChi2;
        const trialMixture = mixture.logDensity(there);
        const hastings = MOVES[move].invariant === "flat" ? 0 : logMixture - trialMixture;
        const tempering = step <= TEMPERED_STEPS ? 0.5 * (1 - INVERSE_TEMPERATURE) * (trialChi2 - chi2) : 0;
        const gain = trialDensity - logDensity + transform.logJacobian(there) - transform.logJacobian(here);
        if (Math.log(random.uniform()) < gain + tempering + hastings) {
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
}

/** Takes every walker through `round` in the calling thread. */
export function walkAll(target: Target, round: Round): Walk[] {
  const stepper = new Stepper(target, round);
  return Array.from({ length: round.walkers }, (_, walker) => stepper.walk(walker));
}
