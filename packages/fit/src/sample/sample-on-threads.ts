import { availableParallelism } from "node:os";
import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model, ModelSpec, Plugins } from "@jetts/model";
import { loadPlugins, resolvePlugin } from "@jetts/model/node";
import { checkOption } from "@jetts/stats/unstable";
import { checkSampleOptions, type SampleOptions } from "./options.ts";
import type { Posterior } from "./posterior.ts";
import { Run } from "./run.ts";
import { rebuildModel, takeWalkers } from "./shared-round.ts";
import { WorkerPool } from "./worker-pool.ts";

/** Options of `sampleOnThreads`. */
export interface SampleOnThreadsOptions extends SampleOptions {
  /** Threads in all, the calling one included. Default: one per core. */
  threads?: number;
  /** The modules that hold the model's plugins, as paths or package names, for the workers to import. */
  plugins?: readonly string[];
}

/** The model as a spec from which a worker gets the very same spectrum; else undefined, and a warning says why. */
function describeForWorkers(model: Model, plugins: Plugins, run: Run): ModelSpec | undefined {
  let obstacle = "A copy built from its spec gives another spectrum.";
  try {
    const spec = model.toSpec();
    const { nu } = run.target.objective.statistic;
    const copy = rebuildModel(spec, plugins).evaluate(nu);
    if (model.evaluate(nu).every((flux, i) => Object.is(flux, copy[i]))) return spec;
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    obstacle = error.message;
  }
  run.warnings.push(`The run used one thread, since the model cannot be rebuilt in another. ${obstacle}`);
  return undefined;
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
  const spec = threads > 1 ? describeForWorkers(model, plugins, run) : undefined;
  const pool = new WorkerPool(
    Math.min(threads, run.settings.walkers) - 1,
    spec && {
      spec,
      plugins: specifiers.map(resolvePlugin),
      data: run.sed.toData(),
      range,
      priors: run.target.priors,
    },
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
