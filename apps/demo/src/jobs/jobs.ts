import type { CompleteRequest } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { Store } from "../state/store.ts";
import {
  currentResults,
  type Findings,
  isSame,
  type Results,
  type Work,
  withFindings,
} from "../state/work.ts";
import type { JobKind, JobOptions, JobOutcome } from "./protocol.ts";
import { requestFor } from "./requests.ts";
import { Runner, type Running } from "./runner.ts";

/** What undo calls each job. */
const STEP_LABELS: Record<JobKind, string> = {
  auto: "the automatic fit",
  prefit: "the pre-fit",
  fit: "the fit",
  sample: "the sampling",
  request: "the request",
};

/** An outcome with what still holds of the results that the work had. A model at its best fit stays there when sampled. */
function withKnown({ spec, findings }: JobOutcome, start: Work): JobOutcome {
  const {
    spec: _,
    preparation: __,
    checkpoint: ___,
    ...known
  }: Partial<Results> = currentResults(start) ?? {};
  if (!findings.posterior) {
    const { shape, notes } = known;
    return { spec, findings: { shape, notes, ...findings } };
  }
  if (!known.fit) return { spec, findings: { ...known, ...findings } };
  const ofFit = (known.warnings ?? []).filter((warning) => !known.posterior?.warnings.includes(warning));
  const warnings = [...new Set([...ofFit, ...(findings.warnings ?? [])])];
  return { spec: start.spec, findings: { ...known, ...findings, warnings } };
}

/** Runs one job at a time in a worker, while the page stays free to use. */
export class Jobs {
  readonly options: Signal<JobOptions> = signal({ method: "lm", starts: 1, seed: 1, minEss: 400 });
  readonly runner: ReadonlySignal<Runner> = signal(new Runner());
  readonly running: ReadonlySignal<Running | undefined> = computed(() => this.runner.value.running.value);
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /**
   * Gives the findings once they are in the store, and nothing if the job was cancelled, as other data do too.
   * A `given` request must be of the work's own data and preparation.
   */
  async run(kind: JobKind, given?: CompleteRequest): Promise<Findings | undefined> {
    this.cancel();
    const start = this.#store.work.value;
    if (start.sources.length === 0)
      throw new JettsError("no-points", "There are no data to fit. Open a file, or choose an example.");
    const request = given ?? requestFor(kind, start, this.#store.model, this.options.value);
    const unwatch = this.#store.sources.subscribe((sources) => sources !== start.sources && this.cancel());
    const outcome = await this.runner
      .peek()
      .run({ kind, request }, () => undefined)
      .finally(unwatch);
    if (outcome) this.#apply(STEP_LABELS[kind], start, withKnown(outcome, start));
    return outcome?.findings;
  }

  cancel(): void {
    if (this.running.peek()) this.runner.peek().cancel();
  }

  /** What the user has changed meanwhile stays. The results are then kept as overtaken ones. */
  #apply(label: string, start: Work, { spec, findings }: JobOutcome): void {
    const now = this.#store.work.value;
    const { results } = withFindings({ ...start, spec }, findings);
    const isUnchanged = isSame(now.spec, start.spec) && isSame(now.preparation, start.preparation);
    this.#store.update(label, isUnchanged ? { spec, results } : { results });
  }
}
