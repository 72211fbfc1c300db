import type { CompleteRequest, SavedAnalysis } from "@jetts/analysis";
import type { InstrumentRule, ReadSedOptions, SedData } from "@jetts/data";
import type { FrequencyRange, Prior } from "@jetts/fit";
import type { ModelSpec } from "@jetts/model";

/** One data file, as it was read. */
export interface Source {
  readonly file: string;
  readonly sed: SedData;
  /** What it takes to read the file again with other options. Data out of an archive have none. */
  readonly origin?: { readonly bytes: Uint8Array; readonly options: ReadSedOptions };
  /** The id of the shipped example that it belongs to. */
  readonly example?: string;
  /** What had been done to the points already, if they come from an archive that holds only the data as fitted. */
  readonly asFitted?: { readonly bin?: number; readonly systematics?: number };
}

/** Which points are used, by the whole work or by one state. */
export interface Selection {
  /** The data sets that are switched off. */
  readonly excluded: readonly string[];
  /** In MJD. */
  readonly time?: readonly [from: number, to: number];
  /** Whether points without a date stay beside those in the time span. */
  readonly keepUndated?: boolean;
  /** The names of a state's files. By default all. */
  readonly files?: readonly string[];
  /** Where a request has prepared a state in another way than the rest. */
  readonly own?: Partial<Treatment>;
}

/** What is done to the points that are used. */
export interface Treatment {
  /** Whether points far below their neighbours are left out. */
  readonly dropsStrays?: boolean;
  /** In dex; 0 for none. */
  readonly bin: number;
  /** By default the weighted mean. */
  readonly binBy?: "mean" | "median";
  /** Whether all data sets, or these, have bins of their own. */
  readonly binApart?: boolean | readonly string[];
  /** A share of the flux. */
  readonly systematics: number;
  /** The band whose detections count as upper limits, in Hz. */
  readonly upperLimits?: FrequencyRange;
  readonly range?: FrequencyRange;
}

/** What is done to the data between reading and fitting. */
export interface Preparation extends Omit<Selection, "files" | "own">, Treatment {
  /** In place of the files' redshift. */
  readonly z?: number;
  /** The data sets and bands that are set apart. Their likelihoods and calibration factors are in the model. */
  readonly instruments?: Readonly<Record<string, InstrumentRule>>;
  /** One for each state of the model, in its order. */
  readonly states?: Readonly<Record<string, Selection>>;
}

/** A model, and the data that it is held against. */
export interface Setup {
  readonly spec: ModelSpec;
  readonly sources: readonly Source[];
  readonly preparation: Preparation;
  /** By full name, those that are not the default. */
  readonly priors?: Readonly<Record<string, Prior>>;
}

/** What the pre-fit, the fit and the sampler found. */
export interface Findings
  extends Readonly<Omit<SavedAnalysis, "model" | "sed" | "request" | "otherRuns" | "attachments">> {
  /** What they were asked for with, apart from the data. */
  readonly request?: Omit<CompleteRequest, "data">;
}

/** Findings, with their request and the setup that they hold for. */
export interface Result extends Findings, Setup {
  readonly request: Omit<CompleteRequest, "data">;
  /** Set if they came with a model that does not give them, and the one that does is not known. */
  readonly lacksModel?: boolean;
  /** Set on a fit of a release that had no priors in fits, once the user has given one. */
  readonly isBeforePriors?: boolean;
}

/** The kinds of result. `unfinished` is the checkpoint of a posterior that can be continued. */
export const RESULT_KINDS = ["prefit", "fit", "posterior", "unfinished"] as const;
export type ResultKind = (typeof RESULT_KINDS)[number];

/** The last result of each kind. Only another of its kind takes its place. */
export type Results = { readonly [Kind in ResultKind]?: Result };

/** All that the user has made, as plain data that is never changed in place. Undo and reload restore one of these. */
export interface Work extends Setup {
  /** The name of the source, in place of the one that its data give. */
  readonly name?: string;
  /** Whether the user has agreed to go on at an assumed redshift. */
  readonly assumesZ?: boolean;
  readonly results?: Results;
  /** What else an opened archive held, to be saved again as it was. */
  readonly attachments?: SavedAnalysis["attachments"];
}

export const AS_READ: Preparation = { excluded: [], bin: 0, systematics: 0 };

/** Whether two pieces of plain data hold the same. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export function setupOf({ spec, sources, preparation, priors }: Setup): Setup {
  return { spec, sources, preparation, priors };
}

/** The source that the work is about. */
export function titleOf({ name, sources, spec }: Work): string {
  return (
    name || sources.find(({ sed }) => sed.name)?.sed.name || sources[0]?.file || spec.name || "Untitled model"
  );
}
