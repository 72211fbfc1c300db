import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { type Forecast, Stepper, WARM_UP_STEPS } from "@jetts/stats/unstable";
import { checkSampleOptions, type SampleOptions, type SampleProgress } from "../sample/options.ts";
import type { Posterior } from "../sample/posterior.ts";
import { Run } from "../sample/run.ts";
import { copyTarget } from "./copies.ts";
import type { HelperPool } from "./pool.ts";

/** How far a run has come, and what gives its forecast, which is not free. */
export type SampleOutlook = SampleProgress & { forecast(): Forecast };

/** Who helps with a run, and how it is followed and stopped. */
export interface SampleControls {
  pool: HelperPool;
  /**
   * Ends the run at its last whole round, with the posterior so far. The warm-up has none, so there the run gives
   * `onCheckpoint` its state and throws the signal's reason.
   */
  stop: AbortSignal;
  onOutlook?(outlook: SampleOutlook): void;
}

/** `sample` with the walking shared among the helpers, and the same chain bit for bit. It takes no plugins. */
export async function sampleWithHelpers(
  model: Model,
  sed: Sed,
  options: SampleOptions,
  { pool, stop, onOutlook }: SampleControls,
): Promise<Posterior> {
  checkSampleOptions(options, sed);
  const onProgress = (progress: SampleProgress): void => {
    options.onProgress?.(progress);
    onOutlook?.({ ...progress, forecast: () => run.forecast() });
  };
  const run: Run = new Run(model, sed, { ...options, onProgress });
  const target = pool.size > 0 && copyTarget(run, options.range, []);
  if (target) pool.brief({ target });
  else pool.close();
  try {
    run.start();
    for (;;) {
      const round = run.plan();
      pool.brief({ round });
      pool.begin(Array.from({ length: round.walkers }, (_, walker) => ({ walker })));
      if (!run.review(round)) return run.result();
      const stepper = new Stepper(run.target, round);
      const walks = await pool.collect({ doHere: (walker) => stepper.walk(walker), stop });
      run.restore();
      if (walks) run.finish(round, walks);
      else if (round.from >= WARM_UP_STEPS) return run.result(true);
      else {
        options.onCheckpoint?.(run.checkpoint());
        throw stop.reason;
      }
    }
  } finally {
    run.restore();
  }
}
