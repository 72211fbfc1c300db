import type { PrepareSedOptions, ReadSedOptions } from "@jetts/data";
import type { AutoModelOptions, FitOptions, SampleOptions } from "@jetts/fit";

/** The options of `readSed` that a manifest can hold, with the kind of value that each takes. */
export const READING = {
  z: "number",
  axisUnit: "text",
  fluxUnit: "text",
  axisScale: "text",
  fluxScale: "text",
  axisColumn: "text",
  fluxColumn: "text",
  errorColumn: "text",
  errorLowColumn: "text",
  errorHighColumn: "text",
  limitColumn: "text",
  datasetColumn: "text",
  startColumn: "text",
  stopColumn: "text",
  frame: "text",
  photonIndex: "number",
  decimal: "text",
  encoding: "text",
} as const;
export const SELECTING = { z: "number", time: "range", datasets: "list", excludeDatasets: "list" } as const;
export const PREPARING = { bin: "number", systematics: "share", range: "range" } as const;
export const AUTOMATIC = {
  emitters: "text",
  ebl: "text",
  host: "switch",
  external: "switch",
  keepStrays: "switch",
  syncRange: "range",
  comptonRange: "range",
  delta: "number",
  variabilityDays: "number",
  cutoff: "number",
  B: "number or range",
} as const;
export const ADJUSTING = { set: "values", freeze: "list", free: "list" } as const;
export const FITTING = { method: "text", simplex: "switch", repeats: "number", starts: "number" } as const;
export const SAMPLING = { priors: "priors", walkers: "number", minEss: "number", maxRhat: "number" } as const;
export const RUNNING = { seed: "number", maxEvaluations: "number" } as const;

/** Every option of a source. */
export const KINDS = {
  ...READING,
  ...SELECTING,
  ...PREPARING,
  ...AUTOMATIC,
  ...ADJUSTING,
  ...FITTING,
  ...SAMPLING,
  ...RUNNING,
  model: "text",
  sample: "switch",
} as const satisfies Record<keyof SourceOptions, string>;

/** How to read and analyse one source. The options are those of `readSed`, `prepareSed`, `autoFit` and `sample`. */
export interface SourceOptions
  extends Pick<ReadSedOptions, keyof typeof READING>,
    Omit<PrepareSedOptions, "z">,
    Pick<AutoModelOptions, Exclude<keyof typeof AUTOMATIC, "emitters" | "ebl">>,
    Pick<FitOptions, keyof typeof FITTING | keyof typeof RUNNING>,
    Pick<SampleOptions, keyof typeof SAMPLING> {
  /** The name of the automatic model's distribution of electrons. */
  emitters?: string;
  /** The name of the automatic model's EBL model. */
  ebl?: string;
  /** The path of a model file to start from; its `z_cosm` takes the source's redshift. Default: the automatic model. */
  model?: string;
  /** Values for the model's parameters, by name. */
  set?: Readonly<Record<string, number>>;
  /** Parameters of the model to hold fixed. */
  freeze?: readonly string[];
  /** Parameters of the model to let vary. */
  free?: readonly string[];
  /** Draw a posterior, and not only a best fit. */
  sample?: boolean;
}

/** One entry of a batch: a source, or one epoch of it. */
export interface BatchSource {
  /** Unique in the batch, whatever the letter case. It names the source's row and files. */
  name: string;
  /** SED files, which are merged. */
  files: readonly string[];
  /** They take precedence over the options of the batch. */
  options?: SourceOptions;
}

/** Those of the options in `group` that are given. */
export function pick<Group extends Partial<typeof KINDS>>(
  options: SourceOptions,
  group: Group,
): Pick<SourceOptions, keyof Group & keyof SourceOptions> {
  const given = Object.entries(options).filter(([key, value]) => key in group && value !== undefined);
  return Object.fromEntries(given) as Pick<SourceOptions, keyof Group & keyof SourceOptions>;
}

/** A source's own options over those of the batch. Shared ones that have no meaning for this source are dropped. */
export function mergeOptions(shared: SourceOptions, own: SourceOptions = {}): SourceOptions {
  const idle = { ...(own.model !== undefined && AUTOMATIC), ...(own.sample === false && SAMPLING) };
  const inherited = Object.entries(pick(shared, KINDS)).filter(([key]) => !(key in idle));
  const merged: SourceOptions = { ...Object.fromEntries(inherited), ...pick(own, KINDS) };
  if (merged.set) merged.set = { ...shared.set, ...own.set };
  if (merged.priors) merged.priors = { ...shared.priors, ...own.priors };
  return merged;
}

/** Why some of the options would have no effect, if that is so. */
export function findIdleOption(options: SourceOptions): string | undefined {
  const first = (group: Partial<typeof KINDS>): string | undefined =>
    Object.entries(pick(options, group)).find(([, value]) => value !== false)?.[0];
  const hasModel = options.model !== undefined;
  const rules: [string | false | undefined, string][] = [
    [hasModel && first(AUTOMATIC), "steers the automatic model, but a model is given. Drop one of the two"],
    [!hasModel && first(ADJUSTING), "changes a model, but none is given. Add a model"],
    [!options.sample && first(SAMPLING), "steers a posterior, but none is asked for. Add the option sample"],
    [
      hasModel && options.sample && first(FITTING),
      "steers a fit, but a given model is only sampled. Drop it",
    ],
  ];
  const broken = rules.find(([name]) => name);
  return broken && `The option ${broken[0]} ${broken[1]}.`;
}
