import { availableParallelism } from "node:os";
import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import { loadPlugins, resolvePlugin } from "@jetts/model/node";
import { checkOption } from "@jetts/stats/unstable";
import { copyTarget } from "../helpers/copies.ts";
import { checkSampleOptions, type SampleOptions } from "./options.ts";
import type { Posterior } from "./posterior.ts";
import { Run } from "./run.ts";
import { takeWalkers } from "./shared-round.ts";
import { WorkerPool } from "./worker-pool.ts";

/** Options of `sampleOnThreads`. */
export interface SampleOnThreadsOptions extends SampleOptions {
  /** Threads in all, the calling one included. Default: one per core. */
  threads?: number;
  /** The modules that hold the model's plugins, as paths or package names, for the workers to import. */
  plugins?: readonly string[];
}

/**
 * `sample` on all cores, with the same chain bit for bit. The calling thread does a share of the work with `model`
 * itself, which must not be changed until the promise settles.
 */
export async function sampleOnThreads(
  model: Model,
  sed: Sed,
  options: SampleOnThreadsOptions = {},
): Promise<Posterior> {
  checkSampleOptions(options, sed, ["threads", "plugins"]);
  const { threads = availableParallelism(), plugins: specifiers = [], range } = options;
  checkOption("threads", threads, Number.isInteger(threads) && threads >= 1, "a whole number from 1");
  if (specifiers.some((specifier) => typeof specifier !== "string")) {
    throw new JettsError(
      "bad-option",
      'Threads import plugins themselves, so the option plugins must hold paths or package names, such as ["./plugin.js"].',
    );
  }
  const plugins = await loadPlugins([...specifiers]);
  const run = new Run(model, sed, options);
  const copy = threads > 1 ? copyTarget(run, range, plugins) : undefined;
  const pool = new WorkerPool(
    Math.min(threads, run.settings.walkers) - 1,
    copy && { ...copy, plugins: specifiers.map(resolvePlugin) },
  );
  try {
    run.start();
    for (;;) {
      const round = run.plan();
      const shared = pool.begin(round);
      if (!run.review(round)) return run.result();
      const own = takeWalkers(run.target, shared);
      run.restore();
      run.finish(round, [...own, ...(await pool.collect(round.walkers - own.length))]);
    }
  } finally {
    run.restore();
    await pool.terminate();
  }
}
