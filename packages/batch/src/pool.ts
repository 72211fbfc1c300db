import { Worker } from "node:worker_threads";
import type { Job } from "./analyse.ts";
import { describeFailure, failure, type Product } from "./outcome.ts";

interface Request {
  job: Job;
  answer(product: Product | undefined): void;
  timer?: NodeJS.Timeout;
}

/** The longest delay that a timer takes, in ms. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** Worker threads, started as they are needed. One that dies or overruns costs its own source, and is replaced. */
export class Pool {
  private readonly waiting: Request[] = [];
  /** Each living worker, with the source that it is on. */
  private readonly workers = new Map<Worker, Request | undefined>();
  private closed = false;

  /** `plugins` are file URLs, and `timeout` is in s. */
  constructor(private readonly settings: { threads: number; plugins: string[]; timeout: number }) {}

  /** Resolves with nothing if the pool is closed first. */
  run(job: Job): Promise<Product | undefined> {
    return new Promise((answer) => {
      this.waiting.push({ job, answer });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.dispatch();
    await Promise.all([...this.workers.keys()].map((worker) => this.retire(worker, undefined)));
  }

  private dispatch(): void {
    if (this.closed) for (const { answer } of this.waiting.splice(0)) answer(undefined);
    while (this.waiting.length > 0) {
      const idle = [...this.workers].find(([, request]) => !request)?.[0];
      if (!idle && this.workers.size >= this.settings.threads) return;
      const worker = idle ?? this.hire();
      const request = this.waiting.shift() as Request;
      this.workers.set(worker, request);
      worker.postMessage(request.job);
    }
  }

  private hire(): Worker {
    const file = new URL("./batch-worker.js", import.meta.url);
    const worker = new Worker(file, { workerData: this.settings.plugins, execArgv: [] });
    const crash = (cause: unknown): Promise<void> => this.retire(worker, failure(describeFailure(cause)));
    return worker
      .on("message", (message) => this.hear(worker, message))
      .on("error", crash)
      .on("exit", (code) => crash(`its thread ended with exit code ${code}.`));
  }

  private hear(worker: Worker, message: Product | "begun"): void {
    const request = this.workers.get(worker);
    if (!request) return;
    if (message === "begun") {
      const { timeout } = this.settings;
      const overrun = `It was stopped at the time limit of ${timeout} s. Raise the timeout, or free fewer parameters.`;
      request.timer = setTimeout(
        () => this.retire(worker, failure(overrun)),
        Math.min(1000 * timeout, LONGEST_TIMER),
      );
      return;
    }
    this.workers.set(worker, undefined);
    this.conclude(request, message);
  }

  private async retire(worker: Worker, product: Product | undefined): Promise<void> {
    const request = this.workers.get(worker);
    if (!this.workers.delete(worker)) return;
    this.conclude(request, product);
    await worker.terminate();
  }

  private conclude(request: Request | undefined, product: Product | undefined): void {
    clearTimeout(request?.timer);
    request?.answer(product);
    this.dispatch();
  }
}
