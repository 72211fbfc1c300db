import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { SampleOptions } from "./options.ts";
import type { Posterior } from "./posterior.ts";
import { Run } from "./run.ts";
import { Stepper } from "./walk.ts";

/**
 * Samples the posterior of the model's free parameters in the calling thread, until every parameter passes `minEss`
 * and `maxRhat` or `maxEvaluations` is spent. It starts with a quick fit of its own, and leaves the model as it was.
 */
export function sample(model: Model, sed: Sed, options: SampleOptions = {}): Posterior {
  const run = new Run(model, sed, options);
  try {
    run.start();
    for (let round = run.plan(); run.review(round); round = run.plan()) {
      const stepper = new Stepper(run.target, round);
      run.finish(
        round,
        Array.from({ length: round.walkers }, (_, walker) => stepper.walk(walker)),
      );
    }
    return run.result();
  } finally {
    run.restore();
  }
}
