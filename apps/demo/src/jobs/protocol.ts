import type { SedData } from "@jetts/data";
import type { FitMethod } from "@jetts/fit";
import type { ModelSpec } from "@jetts/model";
import type { Findings, Preparation } from "../state/work.ts";

export type JobKind = "auto" | "prefit" | "fit" | "sample";

/** The user's choices for the jobs. */
export interface JobOptions {
  readonly method: FitMethod;
  readonly starts: number;
  readonly seed: number;
  readonly minEss: number;
}

/** What the page sends to the worker. */
export interface JobRequest {
  readonly kind: JobKind;
  readonly spec: ModelSpec;
  /** The data sets that are switched on, not yet binned. */
  readonly sed: SedData;
  readonly preparation: Preparation;
  readonly options: JobOptions;
  /** What is known of this very model already. */
  readonly known: Findings;
}

export interface JobProgress {
  readonly text: string;
  /** The share that is done, where it can be told. */
  readonly fraction?: number;
}

/** The model as the job left it, and what it found. */
export interface JobOutcome {
  readonly spec: ModelSpec;
  readonly findings: Findings;
}

/** What the worker sends back: any number of reports of progress, then an outcome or a problem. */
export type JobMessage = { progress: JobProgress } | { outcome: JobOutcome } | { problem: string };
