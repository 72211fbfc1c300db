import { Worker } from "node:worker_threads";
import type { Job } from "./analyse.ts";
import { describeFailure, failure, type Product } from "./outcome.ts";

interface Request {
  job: Job;
  answer(product: Product): void;
}

/** The longest delay that a timer takes, in ms. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Worker threads, started as they are needed. One that dies or overruns costs its own source, and is replaced. */
export class Pool {
  private readonly waiting: Request[] = [];
  private readonly idle: Worker[] = [];
  /** Each living worker, with the callback of the source that it is on. */
  private readonly workers = new Map<Worker, Request["answer"] | undefined>();
  private closed = false;

  /** `plugins` are file URLs, and `timeout` is in s. */
  constructor(private readonly settings: { threads: number; plugins: string[]; timeout: number }) {}

  /** Resolves with nothing if the pool is closed first. */
  run(job: Job): Promise<Product | undefined> {
    return new Promise((resolve) => {
      this.waiting.push({ job, answer: (product) => resolve(this.closed ? undefined : product) });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.dispatch();
    await Promise.all([...this.workers.keys()].map((worker) => this.retire(worker, "")));
  }

  private dispatch(): void {
    const { threads, timeout } = this.settings;
    if (this.closed) for (const { answer } of this.waiting.splice(0)) answer(failure(""));
    while (this.waiting.length > 0 && (this.idle.length > 0 || this.workers.size < threads)) {
      const { job, answer } = this.waiting.shift() as Request;
      const worker = this.idle.pop() ?? this.hire();
      const overrun = `It was stopped at the time limit of ${timeout} s. Raise the timeout, or free fewer parameters.`;
      const timer = setTimeout(() => this.retire(worker, overrun), Math.min(1000 * timeout, LONGEST_TIMER));
      this.workers.set(worker, (product) => {
        clearTimeout(timer);
        answer(product);
      });
      worker.postMessage(job);
    }
  }

  private hire(): Worker {
    const file = new URL("./batch-worker.js", import.meta.url);
    const worker = new Worker(file, { workerData: this.settings.plugins, execArgv: [] });
    worker.on("error", (error) => this.retire(worker, describeFailure(error)));
    worker.on("exit", (code) =>
      this.retire(worker, describeFailure(`its thread ended with exit code ${code}.`)),
    );
    return worker.on("message", (product: Product) => {
      const answer = this.workers.get(worker);
      if (!answer) return;
      answer(product);
      this.workers.set(worker, undefined);
      this.idle.push(worker);
      this.dispatch();
    });
  }

  private async retire(worker: Worker, reason: string): Promise<void> {
    this.workers.get(worker)?.(failure(reason));
    if (!this.workers.delete(worker)) return;
    if (this.idle.includes(worker)) this.idle.splice(this.idle.indexOf(worker), 1);
    this.dispatch();
    await worker.terminate();
  }
}
