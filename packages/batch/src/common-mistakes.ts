// Mistakes that would make every source fail, which a batch refuses before it starts.
import { equipModel, optionsOf } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { withBuiltIns } from "@jetts/catalog";
import { matchSubjects } from "@jetts/fit/unstable";
import { buildModel } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import { Catalog, type ModelSpec, type Plugins } from "@jetts/model";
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

/** A model with the parameters that the automatic one will have, unless it has more than a jet and the EBL. */
function plainJetOf({ model, host, external, emitters = "lppl", ebl }: SourceOptions): ModelSpec | undefined {
  if (model !== undefined || host || external) return undefined;
  return { components: { jet: { type: "jet", emitters }, ...(ebl && { ebl: { type: "ebl", table: ebl } }) } };
}

/** A typo in a name that all sources share is one mistake, not a thousand failures. */
export async function checkSharedNames(
  shared: SourceOptions,
  jobs: readonly Job[],
  plugins: Plugins,
): Promise<void> {
  const catalog = new Catalog(withBuiltIns(plugins));
  for (const kind of ["emitters", "ebl"] as const) if (shared[kind]) catalog.find(kind, shared[kind]);
  const { set, freeze, free, ties, priors } = shared;
  const names = [...Object.keys({ ...set, ...ties, ...priors }), ...(freeze ?? []), ...(free ?? [])];
  if (shared.model === undefined && names.length === 0 && !shared.perState && !shared.shared) return;
  const given =
    shared.model === undefined
      ? undefined
      : (await loadArchiveFile(shared.model, { plugins })).model.toSpec();
  // Files that mark their points with states need no option for them, so any state may exist.
  const states = [
    ...Object.keys(given?.states ?? {}),
    ...names.flatMap((name) => name.split(".").slice(0, -2)),
  ];
  // A source's own options may give the model the states, instruments or mass that the shared names refer to.
  refuseIfAllFail(jobs, ({ options }) => {
    const spec = given ?? plainJetOf(options);
    if (!spec) return;
    const request = {
      states: Object.fromEntries(states.map((name) => [name, {}])),
      ...{ ...optionsOf(options, "compare", "split", "adjust"), set, freeze, free, ties },
    };
    try {
      const { model } = equipModel(buildModel(spec, { plugins }), request, { plugins });
      for (const name of Object.keys(priors ?? {})) matchSubjects(model, name);
    } catch (error) {
      // The automatic model has the names of the plain jet, but other values.
      if (given || (error as JettsError).code === "unknown-name") throw error;
    }
  });
}
