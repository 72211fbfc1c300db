import { JettsError } from "@jetts/astro";
import { type Signal, signal } from "@preact/signals";
import type { Job, JobKind, JobMessage, JobOutcome, JobProgress, Order } from "./protocol.ts";
import { post, startHelpers, startWorker } from "./workers.ts";

/** A job under way, and how far it has come. */
export type Running = JobProgress & { readonly kind: JobKind; readonly isStopping?: boolean };

/** A job, and who waits for it. */
interface Pending {
  readonly job: Job;
  onCheckpoint(outcome: JobOutcome): void;
  resolve(outcome: JobOutcome | undefined): void;
  reject(error: Error): void;
}

/** Runs one job at a time in workers, while the page stays free to use. Between jobs it holds one worker at most. */
export class Runner {
  readonly running: Signal<Running | undefined> = signal();
  #leader: Worker | undefined;
  #helpers: Worker[] = [];
  #pending: Pending | undefined;

  /** Gives nothing if the job is cancelled. `onCheckpoint` gets what a later job can continue from. */
  run(job: Job, onCheckpoint: (outcome: JobOutcome) => void): Promise<JobOutcome | undefined> {
    if (this.#pending) this.cancel();
    return new Promise((resolve, reject) => {
      this.#pending = { job, onCheckpoint, resolve, reject };
      this.running.value = { kind: job.kind, stage: "", figures: [] };
      this.#order(() => {
        const { workers, ports } = startHelpers(job);
        this.#helpers = workers;
        return { job, ports };
      });
    });
  }

  /**
   * Ends the job with what it has found so far as its outcome: a fit's best point, a posterior, or in the warm-up a
   * checkpoint. A job that has nothing yet ends as soon as it has.
   */
  stop(): void {
    const running = this.running.peek();
    if (!running || running.isStopping) return;
    this.running.value = { ...running, isStopping: true };
    this.#stopAt(running);
  }

  /** Ends the job with no outcome, and frees the workers. */
  cancel(): void {
    this.#dropLeader();
    this.#end()?.resolve(undefined);
  }

  #stopAt({ keeps }: JobProgress): void {
    if (!keeps || !this.#leader || !this.#pending) return;
    if (keeps === "chain") {
      post(this.#leader, { stop: true });
      return;
    }
    // A worker hears nothing while it fits.
    const { job } = this.#pending;
    this.#dropLeader();
    this.#dropHelpers();
    this.#order(() => ({ job, ports: [], stoppedAt: keeps }));
  }

  /** The leader starts first, so that a browser which allows few workers refuses the helpers. */
  #order(prepare: () => Order): void {
    try {
      this.#leader ??= this.#startLeader();
      const order = prepare();
      post(this.#leader, { order }, order.ports);
    } catch {
      this.#fail();
    }
  }

  #startLeader(): Worker {
    const worker = startWorker();
    worker.onmessage = ({ data }: MessageEvent<JobMessage>) => worker === this.#leader && this.#hear(data);
    worker.onerror = () => worker === this.#leader && this.#fail();
    return worker;
  }

  #hear(message: JobMessage): void {
    const running = this.running.peek();
    if ("outcome" in message) this.#end()?.resolve(message.outcome);
    else if ("problem" in message) this.#end()?.reject(new JettsError("job-failed", message.problem));
    else if ("checkpoint" in message) this.#pending?.onCheckpoint(message.checkpoint);
    else if (running) {
      const { kind, isStopping } = running;
      this.running.value = { ...message.progress, kind, isStopping };
      if (isStopping) this.#stopAt(message.progress);
    }
  }

  #fail(): void {
    this.#dropLeader();
    const problem = "The page could not run its worker. Reload it and try again.";
    this.#end()?.reject(new JettsError("job-failed", problem));
  }

  #end(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#dropHelpers();
    this.running.value = undefined;
    return pending;
  }

  #dropLeader(): void {
    this.#leader?.terminate();
    this.#leader = undefined;
  }

  #dropHelpers(): void {
    for (const worker of this.#helpers.splice(0)) worker.terminate();
  }
}
