import { JettsError } from "@jetts/astro";
import { type Signal, signal } from "@preact/signals";
import type { Store } from "../state/store.ts";
import { currentResults, isSame, type Work, withFindings } from "../state/work.ts";
import type { JobKind, JobMessage, JobOptions, JobOutcome, JobProgress, JobRequest } from "./protocol.ts";

/** What undo calls each job. */
const STEP_LABELS: Record<JobKind, string> = {
  auto: "the automatic fit",
  prefit: "the pre-fit",
  fit: "the fit",
  sample: "the sampling",
};

/** Runs one job at a time in a worker, while the page stays free to use. */
export class Jobs {
  readonly options: Signal<JobOptions> = signal({ method: "lm", starts: 1, seed: 1, minEss: 400 });
  readonly running: Signal<(JobProgress & { kind: JobKind }) | undefined> = signal();
  readonly #store: Store;
  readonly #createWorker: () => Worker;
  #worker: Worker | undefined;
  #abandon: (() => void) | undefined;

  constructor(store: Store, createWorker: () => Worker) {
    this.#store = store;
    this.#createWorker = createWorker;
  }

  /** Gives true once the outcome is in the store, and false if the job was cancelled, as other data do too. */
  async run(kind: JobKind): Promise<boolean> {
    this.cancel();
    const start = this.#store.work.value;
    const sed = this.#store.data.value?.selected;
    if (!sed)
      throw new JettsError("no-points", "There are no data to fit. Open a file, or choose an example.");
    const { spec: _, preparation: __, ...known } = currentResults(start) ?? {};
    const { spec, preparation } = start;
    const unwatch = this.#store.sources.subscribe((sources) => sources !== start.sources && this.cancel());
    const outcome = await this.#ask({
      kind,
      spec,
      sed,
      preparation,
      options: this.options.value,
      known,
    }).finally(unwatch);
    if (outcome) this.#apply(STEP_LABELS[kind], start, outcome);
    return outcome !== undefined;
  }

  /** A job is one long call, so the way to stop it is to end its worker. */
  cancel(): void {
    if (!this.running.peek()) return;
    this.#discardWorker();
    this.#abandon?.();
  }

  #discardWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.running.value = undefined;
  }

  #ask(request: JobRequest): Promise<JobOutcome | undefined> {
    return new Promise((resolve, reject) => {
      const { kind } = request;
      this.#abandon = () => resolve(undefined);
      this.#worker ??= this.#createWorker();
      const worker = this.#worker;
      worker.onmessage = ({ data }: MessageEvent<JobMessage>) => {
        if (worker !== this.#worker) return;
        this.running.value = "progress" in data ? { kind, ...data.progress } : undefined;
        if ("outcome" in data) resolve(data.outcome);
        if ("problem" in data) reject(new JettsError("job-failed", data.problem));
      };
      worker.onerror = () => {
        this.#discardWorker();
        reject(new JettsError("job-failed", "The page could not run its worker. Reload it and try again."));
      };
      worker.postMessage(request);
      this.running.value = { kind, text: "" };
    });
  }

  /** What the user has changed meanwhile stays. The results are then kept as overtaken ones. */
  #apply(label: string, start: Work, { spec, findings }: JobOutcome): void {
    const now = this.#store.work.value;
    const { results } = withFindings({ ...start, spec }, findings);
    const isUnchanged = isSame(now.spec, start.spec) && isSame(now.preparation, start.preparation);
    this.#store.update(label, isUnchanged ? { spec, results } : { results });
  }
}
