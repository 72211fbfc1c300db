import type { AnalysisRequest } from "@jetts/analysis";
import { keysOf, type OptionsOf } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import type { ReadSedOptions } from "@jetts/data";
import type { SampleOptions } from "@jetts/fit";

/** How to read and analyse one source: the options of a request, with `sample` for its task. */
export interface SourceOptions
  extends Omit<OptionsOf<"read">, "z">,
    Pick<ReadSedOptions, "z">,
    OptionsOf<
      "select" | "prepare" | "compare" | "split" | "adjust" | "choose" | "fit" | "profile" | "sample" | "run"
    > {
  /** The name of the automatic model's distribution of electrons. */
  emitters?: string;
  /** The name of the automatic model's EBL model. */
  ebl?: string;
  /** The path of a model file to start from; its `z_cosm` takes the source's redshift. Default: the automatic model. */
  model?: string;
  /** Priors by the names of their parameters or quantities, for fits and posteriors. */
  priors?: SampleOptions["priors"];
  /** The same as `strays: "keep"`. */
  keepStrays?: boolean;
  /** Draw a posterior, and not only a best fit. */
  sample?: boolean;
}

/** One entry of a batch: a source, or one epoch of it. */
export interface BatchSource {
  /** Unique in the batch, whatever the letter case. It names the source's row and files. */
  name: string;
  /** SED files, which are merged. It may be empty if each of the `states` in its options has `data` of its own. */
  files: readonly string[];
  /** They take precedence over the options of the batch. */
  options?: SourceOptions;
}

/** Every key of `SourceOptions`. */
export function sourceKeys(): string[] {
  const steering = keysOf(
    "read",
    "select",
    "prepare",
    "compare",
    "split",
    "adjust",
    "choose",
    "fit",
    "profile",
    "sample",
    "run",
  );
  return [...steering, "model", "keepStrays", "sample"];
}

/** The options of a source that are given, apart from those under the keys `omitted`. */
export function sourceOptionsOf(options: SourceOptions, omitted: readonly string[] = []): SourceOptions {
  const keys = sourceKeys().filter((key) => !omitted.includes(key));
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => keys.includes(key) && value !== undefined),
  );
}

/** A source's own options over those of the batch. Shared ones that have no meaning for this source are dropped. */
export function mergeOptions(shared: SourceOptions, own: SourceOptions = {}): SourceOptions {
  const idle = [
    ...(own.model !== undefined ? [...keysOf("choose"), "keepStrays"] : []),
    ...(own.sample === undefined ? [] : keysOf(own.sample ? "profile" : "sample")),
    ...(own.strays !== undefined || own.keepStrays !== undefined ? ["strays", "keepStrays"] : []),
    ...(own.perState !== undefined || own.shared !== undefined ? ["perState", "shared"] : []),
    ...((own.likelihood ?? "student-t") === "student-t" ? [] : ["dof"]),
  ];
  const merged = { ...sourceOptionsOf(shared, idle), ...sourceOptionsOf(own) };
  if (merged.set) merged.set = { ...shared.set, ...own.set };
  if (merged.priors) merged.priors = { ...shared.priors, ...own.priors };
  if (merged.ties) merged.ties = { ...shared.ties, ...own.ties };
  if (shared.instruments && own.instruments) {
    const both = Object.entries(own.instruments).map(([name, each]) => [
      name,
      { ...shared.instruments?.[name], ...each },
    ]);
    merged.instruments = { ...shared.instruments, ...Object.fromEntries(both) };
  }
  return merged;
}

/** Every SED file of a source, those of its states included. */
export function dataFilesOf({ files, options }: Omit<BatchSource, "name">): string[] {
  return [...files, ...Object.values(options?.states ?? {}).flatMap(({ data = [] }) => data as string[])];
}

/** The options with `change` applied to the path of each file of a state. */
export function mapStateFiles(options: SourceOptions, change: (path: string) => string): SourceOptions {
  if (!options.states) return options;
  const states = Object.entries(options.states).map(([name, state]) => [
    name,
    state.data ? { ...state, data: (state.data as string[]).map((path) => change(path)) } : state,
  ]);
  return { ...options, states: Object.fromEntries(states) };
}

/** The request for a source. Unlike a lone fit, a batch gives its model the redshift of each source. */
export function requestOf({ name, files, options = {} }: BatchSource): AnalysisRequest {
  const { sample, keepStrays, z, ...others } = options;
  if (keepStrays && others.strays === "drop")
    throw new JettsError("bad-option", "The options keepStrays and strays contradict each other. Drop one.");
  return {
    ...{
      name,
      data: files.length > 0 ? files : undefined,
      task: sample ? "sample" : "fit",
      z: z ?? undefined,
    },
    ...(keepStrays && { strays: "keep" }),
    ...(others.model !== undefined && { redshiftFrom: "data" }),
    ...others,
  };
}
