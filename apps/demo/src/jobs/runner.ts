import { JettsError } from "@jetts/astro";
import { type Signal, signal } from "@preact/signals";
import type { Job, JobKind, JobMessage, JobOutcome, JobProgress } from "./protocol.ts";

/** A job under way, and how far it has come. */
export type Running = JobProgress & { readonly kind: JobKind };

/** Runs one job at a time in a worker, while the page stays free to use. */
export class Runner {
  readonly running: Signal<Running | undefined> = signal();
  #worker: Worker | undefined;
  #abandon: (() => void) | undefined;

  /** Gives nothing if the job is cancelled. `onCheckpoint` gets what a later job can continue from. */
  run(job: Job, onCheckpoint: (outcome: JobOutcome) => void): Promise<JobOutcome | undefined> {
    return new Promise((resolve, reject) => {
      const { kind } = job;
      this.#abandon = () => resolve(undefined);
      this.#worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
      const worker = this.#worker;
      worker.onmessage = ({ data }: MessageEvent<JobMessage>) => {
        if (worker !== this.#worker) return;
        if ("checkpoint" in data) return onCheckpoint(data.checkpoint);
        this.running.value = "progress" in data ? { kind, ...data.progress } : undefined;
        if ("outcome" in data) resolve(data.outcome);
        if ("problem" in data) reject(new JettsError("job-failed", data.problem));
      };
      worker.onerror = () => {
        this.#discardWorker();
        reject(new JettsError("job-failed", "The page could not run its worker. Reload it and try again."));
      };
      worker.postMessage(job);
      this.running.value = { kind, text: "" };
    });
  }

  /** Ends the job with no outcome, and frees the worker. */
  cancel(): void {
    this.#discardWorker();
    this.#abandon?.();
  }

  #discardWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.running.value = undefined;
  }
}
