import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { walkAll } from "@jetts/stats/unstable";
import { checkSampleOptions, type SampleOptions } from "./options.ts";
import type { Posterior } from "./posterior.ts";
import { Run } from "./run.ts";

/**
 * Samples the posterior of the model's free parameters in the calling thread, until every parameter passes `minEss`
 * and `maxRhat` or `maxEvaluations` is spent. It starts with a quick fit of its own, and leaves the model as it was.
 */
export function sample(model: Model, sed: Sed, options: SampleOptions = {}): Posterior {
  checkSampleOptions(options, sed);
  const run = new Run(model, sed, options);
  try {
    run.start();
    for (let round = run.plan(); run.review(round); round = run.plan()) {
      run.finish(round, walkAll(run.target, round));
    }
    return run.result();
  } finally {
    run.restore();
  }
}
