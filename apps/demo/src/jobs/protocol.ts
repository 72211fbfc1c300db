import type { CompleteRequest } from "@jetts/analysis";
import type { FitMethod } from "@jetts/fit";
import type { ModelSpec } from "@jetts/model";
import type { Findings } from "../state/work.ts";

/** The page makes the request of each kind but `request`, which runs one from a file or an archive. */
export type JobKind = "auto" | "prefit" | "fit" | "sample" | "request";

/** The user's choices for the jobs. */
export interface JobOptions {
  readonly method: FitMethod;
  readonly starts: number;
  readonly seed: number;
  readonly minEss: number;
}

/** What the page sends to the worker. */
export interface Job {
  readonly kind: JobKind;
  readonly request: CompleteRequest;
  /** Findings with the posterior or the checkpoint whose chain is to be continued. */
  readonly resume?: Findings;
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
export type JobMessage =
  { progress: JobProgress } | { checkpoint: JobOutcome } | { outcome: JobOutcome } | { problem: string };
