import type { CompleteRequest, SavedAnalysis } from "@jetts/analysis";
import type { ReadSedOptions, SedData } from "@jetts/data";
import type { FrequencyRange } from "@jetts/fit";
import type { ModelSpec } from "@jetts/model";

/** One data file, as it was read. */
export interface Source {
  readonly file: string;
  readonly sed: SedData;
  /** What it takes to read the file again with other options. Data out of an archive have none. */
  readonly origin?: { readonly bytes: Uint8Array; readonly options: ReadSedOptions };
  /** The id of the shipped example that it belongs to. */
  readonly example?: string;
}

/** What is done to the data between reading and fitting. */
export interface Preparation {
  /** In place of the files' redshift. */
  readonly z?: number;
  /** The data sets that are switched off. */
  readonly excluded: readonly string[];
  /** In MJD. */
  readonly time?: readonly [from: number, to: number];
  /** Whether points far below their neighbours are left out. */
  readonly dropsStrays?: boolean;
  /** In dex; 0 for none. */
  readonly bin: number;
  /** A share of the flux. */
  readonly systematics: number;
  readonly range?: FrequencyRange;
}

/** What the pre-fit, the fit and the sampler found. */
export interface Findings extends Readonly<Omit<SavedAnalysis, "model" | "sed" | "request" | "attachments">> {
  /** What the last fit or posterior was asked for with. Its data are the sources. */
  readonly request?: Omit<CompleteRequest, "data">;
}

/** Findings, with the model and the preparation that they hold for. */
export interface Results extends Findings {
  readonly spec: ModelSpec;
  readonly preparation: Preparation;
}

/** All that the user has made, as plain data that is never changed in place. Undo and reload restore one of these. */
export interface Work {
  readonly spec: ModelSpec;
  readonly sources: readonly Source[];
  readonly preparation: Preparation;
  /** Always of these sources. */
  readonly results?: Results;
  /** What else an opened archive held, to be saved again as it was. */
  readonly attachments?: SavedAnalysis["attachments"];
}

export const AS_READ: Preparation = { excluded: [], bin: 0, systematics: 0 };

/** Whether two pieces of plain data hold the same. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** The results, unless the model or the preparation has changed since. */
export function currentResults({ spec, preparation, results }: Work): Results | undefined {
  return results && isSame(results.spec, spec) && isSame(results.preparation, preparation)
    ? results
    : undefined;
}

/** `work` with findings that hold for it as it stands. */
export function withFindings(work: Work, findings: Findings): Work {
  return { ...work, results: { ...findings, spec: work.spec, preparation: work.preparation } };
}
