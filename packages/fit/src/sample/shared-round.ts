import { withBuiltIns } from "@jetts/catalog";
import type { SedData } from "@jetts/data";
import { assembleModel, type Model, type ModelSpec, type Plugins } from "@jetts/model";
import { type Round, Stepper, type Target, type Walk } from "@jetts/stats/unstable";
import type { BoundedPrior } from "./resolve-priors.ts";

/** What a worker thread needs to build its own copy of the target. */
export interface WorkerSetup {
  spec: ModelSpec;
  /** File URLs. */
  plugins: string[];
  data: SedData;
  range: readonly [number, number] | undefined;
  priors: readonly BoundedPrior[];
}

/** A round as every thread receives it. */
export interface SharedRound {
  round: Round;
  /** In shared memory: the next walker that no thread has taken. */
  nextWalker: Int32Array;
}

/** Builds a model from the built-in definitions and `plugins`. */
export function rebuildModel(spec: ModelSpec, plugins: Plugins): Model {
  return assembleModel(spec, withBuiltIns(plugins));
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
