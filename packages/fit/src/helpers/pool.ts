import type { Candidate } from "../search/watched-objective.ts";
import type { Briefing, FromHelper, Task } from "./messages.ts";

/**
 * The share of the unfinished tasks that lies with the helpers. It keeps them busy while the leader is, and the rest
 * goes to those that turn out to be quick.
 */
const HANDED_OUT = 0.7;

interface Helper {
  readonly port: MessagePort;
  /** Those that it has not been sent yet. */
  briefings: Map<string, Briefing>;
  /** The indices of the tasks that it has yet to answer. */
  readonly queue: number[];
  isReady: boolean;
}

/** How to see a list of tasks through. */
export interface Sharing<Result> {
  /** Does a task in the calling thread, which works only while no helper does. */
  doHere(index: number): Result;
  onResult?(result: Result): void;
  onBest?(best: Candidate): void;
  /** Ends the wait. */
  stop?: AbortSignal;
}

/** Lets the event loop turn once. A timer would do so too, but browsers slow those down. */
function turn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/**
 * The threads that `help` with one run, each at the other end of a port. They share no memory. One that never starts
 * gets no task, and one that fails gives its tasks back.
 */
export class HelperPool {
  private helpers: Helper[];
  private waiting: number[] = [];
  private tasks: readonly Task[] = [];
  private results = new Map<number, unknown>();
  private sharing: Sharing<unknown> | undefined;
  private wake: () => void = () => {};

  constructor(ports: readonly MessagePort[]) {
    this.helpers = ports.map((port) => ({ port, briefings: new Map(), queue: [], isReady: false }));
    for (const helper of this.helpers) helper.port.onmessage = ({ data }) => this.hear(helper, data);
  }

  /** The helpers that are still there, whether or not they have started. */
  get size(): number {
    return this.helpers.length;
  }

  /** Replaces the last briefing of its kind. A helper gets it before its next task. */
  brief(briefing: Briefing): void {
    for (const { briefings } of this.helpers) briefings.set(Object.keys(briefing)[0], briefing);
  }

  /** Sets the helpers going. Each earlier list must have been collected. */
  begin(tasks: readonly Task[]): void {
    this.tasks = tasks;
    this.waiting = tasks.map((_, index) => index);
    this.results = new Map();
    this.handOut();
  }

  /** The results in the order of their tasks, or undefined if it is stopped first. */
  async collect<Result>(sharing: Sharing<Result>): Promise<Result[] | undefined> {
    const { stop } = sharing;
    const wake = (): void => this.wake();
    this.sharing = sharing;
    stop?.addEventListener("abort", wake);
    try {
      await turn();
      while (this.results.size < this.tasks.length && !stop?.aborted) {
        if (this.helpers.some(({ isReady }) => isReady)) {
          await new Promise<void>((resolve) => {
            this.wake = resolve;
          });
        } else {
          const index = this.waiting.shift() as number;
          this.accept(index, sharing.doHere(index));
          await turn();
        }
      }
      return stop?.aborted ? undefined : this.tasks.map((_, index) => this.results.get(index) as Result);
    } finally {
      stop?.removeEventListener("abort", wake);
      this.sharing = undefined;
    }
  }

  /** Does without the helpers from now on. */
  close(): void {
    for (const helper of this.helpers) this.dismiss(helper);
  }

  private dismiss(helper: Helper): void {
    helper.port.onmessage = null;
    helper.port.close();
    this.helpers = this.helpers.filter((other) => other !== helper);
    this.waiting.unshift(...helper.queue);
  }

  private accept(index: number, result: unknown): void {
    this.results.set(index, result);
    this.sharing?.onResult?.(result);
  }

  private hear(helper: Helper, message: FromHelper): void {
    if (message === "ready") helper.isReady = true;
    else if (message === "failed") this.dismiss(helper);
    else if ("best" in message) this.sharing?.onBest?.(message.best);
    else this.accept(helper.queue.shift() as number, message.result);
    this.handOut();
    this.wake();
  }

  private handOut(): void {
    const share = Math.ceil((HANDED_OUT * (this.tasks.length - this.results.size)) / this.helpers.length);
    for (const { port, briefings, queue } of this.helpers.filter(({ isReady }) => isReady)) {
      for (const index of this.waiting.splice(0, share - queue.length)) {
        for (const briefing of briefings.values()) port.postMessage(briefing);
        briefings.clear();
        port.postMessage(this.tasks[index]);
        queue.push(index);
      }
    }
  }
}
