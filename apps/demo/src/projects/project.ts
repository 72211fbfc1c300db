import { type Signal, signal } from "@preact/signals";
import type { JobOptions } from "../jobs/protocol.ts";
import { Runner } from "../jobs/runner.ts";
import { changeAll, type History, record, startHistory } from "../state/history.ts";
import { type Result, titleOf, type Work } from "../state/work.ts";

export const USUAL_OPTIONS: JobOptions = { method: "lm", starts: 1, seed: 1, minEss: 400 };

/** All of a project that outlasts the page. */
export interface Content {
  readonly work: Work;
  readonly options: JobOptions;
  /** With none, the project goes by the name of its source. */
  readonly name?: string;
}

/** `randomUUID` is missing on a site that is served without TLS. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** A project as this tab holds it, whether or not it is on the screen. */
export class Project {
  /** Unlike `id`, which is its place in the database, this never changes. */
  readonly key: string = newId();
  readonly id: Signal<string>;
  readonly history: Signal<History<Work>>;
  readonly options: Signal<JobOptions>;
  readonly name: Signal<string | undefined>;
  /** The state that was last chosen to be shown. */
  readonly shownState: Signal<string | undefined> = signal();
  readonly runner: Runner = new Runner();
  /** Why its last job failed, and the work that it failed on. */
  readonly failure: Signal<{ problem: string; work: Work } | undefined> = signal();

  constructor({ work, options, name }: Content, id: string = newId()) {
    this.id = signal(id);
    this.history = signal(startHistory(work));
    this.options = signal(options);
    this.name = signal(name);
  }

  get work(): Work {
    return this.history.value.present.state;
  }

  get content(): Content {
    return { work: this.work, options: this.options.value, name: this.name.value };
  }

  get label(): string {
    return this.name.value ?? titleOf(this.work);
  }

  /** A checkpoint is no step of the user's, so undo neither takes it back nor brings back an older one. */
  setUnfinished(unfinished: Result | undefined): void {
    if (this.work.results?.unfinished === unfinished) return;
    this.history.value = changeAll(this.history.peek(), (work) => ({
      ...work,
      results: { ...work.results, unfinished },
    }));
  }

  /** Makes `work` the present, in one step that `label` names for undo. With `amend` it replaces the last step. */
  record(label: string, work: Work, amend = false): void {
    this.history.value = record(this.history.peek(), { state: work, label }, amend);
  }
}
