import type { CompleteRequest } from "@jetts/analysis";
import type { FitMethod } from "@jetts/fit";
import type { BestSoFar } from "@jetts/fit/unstable";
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

/** What the page asks of a `Runner`. */
export interface Job {
  readonly kind: JobKind;
  readonly request: CompleteRequest;
  /** Findings with the posterior or the checkpoint whose chain is to be continued. */
  readonly resume?: Findings;
}

export interface JobProgress {
  /** Such as "warm-up" or "start 3 of 20". */
  readonly stage: string;
  /** Such as "χ² 42.1" or "R-hat 1.02". */
  readonly figures: readonly string[];
  /** The share that is done, where it can be told. */
  readonly fraction?: number;
  /** Such as "about 20 s left". */
  readonly timeLeft?: string;
  /** What a stop would keep: a fit's best point, or the chain, which the worker holds. Nothing, at first. */
  readonly keeps?: BestSoFar | "chain";
}

/** The model as the job left it, and what it found. */
export interface JobOutcome {
  readonly spec: ModelSpec;
  readonly findings: Findings;
}

/** To run a job with a helper behind each port, or with `stoppedAt` to make the result of a fit that was stopped. */
export interface Order {
  readonly job: Job;
  readonly ports: readonly MessagePort[];
  readonly stoppedAt?: BestSoFar;
}

/** What the page sends to a worker: an order, to stop sampling, or to help the worker behind a port. */
export type WorkerMessage = { order: Order } | { stop: true } | { help: MessagePort };

/** What the worker sends back: any number of reports of progress and checkpoints, then an outcome or a problem. */
export type JobMessage =
  { progress: JobProgress } | { checkpoint: JobOutcome } | { outcome: JobOutcome } | { problem: string };
