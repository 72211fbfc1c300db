// Mistakes that would make every source fail, which a batch refuses before it starts.
import { equipModel, optionsOf } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { withBuiltIns } from "@jetts/catalog";
import { matchSubjects } from "@jetts/fit/unstable";
import { buildModel } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import { Catalog, type Plugins } from "@jetts/model";
import type { Job } from "./analyse.ts";
import type { SourceOptions } from "./options.ts";

/** Throws the first job's error if `check` refuses every job. */
export function refuseIfAllFail(jobs: readonly Job[], check: (job: Job) => unknown): void {
  const errors: JettsError[] = [];
  for (const job of jobs) {
    try {
      check(job);
      return;
    } catch (error) {
      if (!(error instanceof JettsError)) throw error;
      errors.push(error);
    }
  }
  throw errors[0];
}

/** A typo in a name that all sources share is one mistake, not a thousand failures. */
export async function checkSharedNames(
  shared: SourceOptions,
  jobs: readonly Job[],
  plugins: Plugins,
): Promise<void> {
  const catalog = new Catalog(withBuiltIns(plugins));
  for (const kind of ["emitters", "ebl"] as const) if (shared[kind]) catalog.find(kind, shared[kind]);
  if (shared.model === undefined) return;
  const { model: start } = await loadArchiveFile(shared.model, { plugins });
  // A source's own options may give the model the states, instruments or mass that the shared names refer to.
  refuseIfAllFail(jobs, ({ options }) => {
    const { set, freeze, free, ties } = shared;
    // Data that are tagged with states need no option for them.
    const states = Object.fromEntries(start.states.map((name) => [name, {}]));
    const request = { states, ...optionsOf(options, "compare", "split", "adjust"), set, freeze, free, ties };
    const { model } = equipModel(buildModel(start.toSpec(), { plugins }), request, { plugins });
    for (const name of Object.keys(shared.priors ?? {})) matchSubjects(model, name);
  });
}
