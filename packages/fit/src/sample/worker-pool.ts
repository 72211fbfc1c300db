import { Worker } from "node:worker_threads";
import type { Round, Walk } from "@jetts/stats/unstable";
import type { SharedRound, WorkerSetup } from "./shared-round.ts";

/** The worker threads that walk rounds alongside the calling thread. */
export class WorkerPool {
  private readonly workers: Worker[];
  private walks: Walk[] = [];
  private failure: Error | undefined;
  private wake: () => void = () => {};

  /** Without a setup there are no workers. */
  constructor(count: number, setup: WorkerSetup | undefined) {
    this.workers = Array.from({ length: setup ? count : 0 }, () =>
      // Options of the parent such as --input-type or --eval would stop a worker from loading its file.
      new Worker(new URL("./sample-worker.js", import.meta.url), { workerData: setup, execArgv: [] })
        .on("message", (walks: Walk[]) => {
          this.walks.push(...walks);
          this.wake();
        })
        .on("error", (error) => this.fail(error))
        .on("exit", (code) => this.fail(new Error(`A sampling thread stopped with exit code ${code}.`))),
    );
  }

  /** Sets the workers going on `round`. */
  begin(round: Round): SharedRound {
    const shared = { round, nextWalker: new Int32Array(new SharedArrayBuffer(4)) };
    this.walks = [];
    for (const worker of this.workers) worker.postMessage(shared);
    return shared;
  }

  /** Waits for the `count` walks that the workers took, and lets the event loop turn even if there are none. */
  async collect(count: number): Promise<Walk[]> {
    await new Promise(setImmediate);
    while (this.walks.length < count && !this.failure) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    if (this.failure) throw this.failure;
    return this.walks;
  }

  async terminate(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    this.wake();
  }
}
