import { type Round, Stepper, type Target, type Walk } from "@jetts/stats/unstable";
import type { TargetCopy } from "../helpers/copies.ts";

/** What a worker thread needs to build its own copy of the target. */
export interface WorkerSetup extends TargetCopy {
  /** File URLs. */
  plugins: string[];
}

/** A round as every thread receives it. */
export interface SharedRound {
  round: Round;
  /** In shared memory: the next walker that no thread has taken. */
  nextWalker: Int32Array;
}

/** Takes walkers until none is left. A thread that is late or slow simply takes fewer. */
export function takeWalkers(target: Target, { round, nextWalker }: SharedRound): Walk[] {
  const stepper = new Stepper(target, round);
  const walks: Walk[] = [];
  for (
    let walker = Atomics.add(nextWalker, 0, 1);
    walker < round.walkers;
    walker = Atomics.add(nextWalker, 0, 1)
  ) {
    walks.push(stepper.walk(walker));
  }
  return walks;
}
