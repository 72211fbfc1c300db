import { buildModel } from "@jetts/io";
import { computed, type ReadonlySignal } from "@preact/signals";
import type { Project } from "../projects/project.ts";
import { changeAll } from "../state/history.ts";
import { describeAssumption, heldRedshift, lacksRedshift } from "../state/redshift.ts";
import { toResults, withResults } from "../state/results.ts";
import type { Store } from "../state/store.ts";
import type { Result, Results, Setup } from "../state/work.ts";
import type { Job, JobKind, JobOptions, JobOutcome } from "./protocol.ts";
import type { Runner, Running } from "./runner.ts";

/** What undo calls each job. */
const STEP_LABELS: Record<JobKind, string> = {
  auto: "the automatic fit",
  prefit: "the pre-fit",
  fit: "the fit",
  sample: "the sampling",
  request: "the request",
};

function resultsOf({ spec, findings }: JobOutcome, job: Job, start: Setup): Results {
  const setup = { ...start, spec };
  const { data: _, ...asked } = job.request;
  const { request = asked, warnings = [] } = findings;
  const model = buildModel(spec);
  // The automatic fit says this itself.
  const isAssumed = request.model !== undefined && lacksRedshift(setup, model);
  const assumption = isAssumed ? [describeAssumption(heldRedshift(model) as number)] : [];
  return toResults({ ...findings, request, warnings: [...assumption, ...warnings] }, setup);
}

/** A checkpoint is no step of the user's, so undo neither takes it back nor brings back an older one. */
function setUnfinished({ history }: Project, unfinished: Result | undefined): void {
  if (history.value.present.state.results?.unfinished === unfinished) return;
  history.value = changeAll(history.value, (work) => ({ ...work, results: { ...work.results, unfinished } }));
}

/**
 * Runs a job that begins at `start`, and gives its results once the project has them; nothing if it was cancelled. The
 * project need not stay on the screen. Meanwhile it holds the last checkpoint, so that a reload loses only seconds.
 */
export async function runJob(project: Project, job: Job, start: Setup): Promise<Results | undefined> {
  const earlier = project.work.results?.unfinished;
  let hasCheckpoint = false;
  const outcome = await project.runner.run(job, (checkpoint) => {
    const { unfinished } = resultsOf(checkpoint, job, start);
    hasCheckpoint = true;
    setUnfinished(project, withResults(project.work, start, { unfinished }).results?.unfinished);
  });
  if (hasCheckpoint) setUnfinished(project, earlier);
  if (!outcome) return undefined;
  const found = resultsOf(outcome, job, start);
  project.record(STEP_LABELS[job.kind], withResults(project.work, start, found));
  return found;
}

/** The jobs of the project that is on the screen. Each project runs one at a time. */
export class Jobs {
  readonly runner: ReadonlySignal<Runner> = computed(() => this.#store.project.value.runner);
  readonly running: ReadonlySignal<Running | undefined> = computed(() => this.runner.value.running.value);
  readonly options: ReadonlySignal<JobOptions> = computed(() => this.#store.project.value.options.value);
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  choose(change: Partial<JobOptions>): void {
    this.#store.project.value.options.value = { ...this.options.value, ...change };
  }

  cancel(): void {
    this.runner.value.cancel();
  }
}
