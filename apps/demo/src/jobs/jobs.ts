import { redshiftWarnings } from "@jetts/analysis/steps";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import { computed, type ReadonlySignal } from "@preact/signals";
import { aligned } from "../editing/states.ts";
import type { Project } from "../projects/project.ts";
import { insertBack } from "../state/history.ts";
import { describeIdlePriors, idlePriors } from "../state/priors.ts";
import { describeUnconverted, redshiftCaveats } from "../state/redshift.ts";
import { holdsFor, toResults, withResults } from "../state/results.ts";
import type { Store } from "../state/store.ts";
import type { Results, Setup, Work } from "../state/work.ts";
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

/** The automatic model may move what the last one held, and its fit then lacks a prior that the next one will have. */
function heededPriors(start: Setup, { request }: Job, model: Model): Setup["priors"] {
  return start.priors && { ...idlePriors(start, model), ...(request.priors as Setup["priors"]) };
}

function resultsOf({ spec, findings }: JobOutcome, job: Job, start: Setup): Results {
  const model = buildModel(spec);
  const setup = aligned({
    ...start,
    spec,
    priors: job.kind === "auto" ? heededPriors(start, job, model) : start.priors,
  });
  const { data: _, ...asked } = job.request;
  const { request = asked, warnings = [] } = findings;
  // The automatic fit has its own words for an assumed redshift, and the workflow has vaguer ones.
  const caveats = request.model ? redshiftCaveats(setup, model) : describeUnconverted(setup);
  const vaguer = redshiftWarnings(model, null, request);
  const all = [
    ...caveats,
    ...(job.kind !== "prefit" ? describeIdlePriors(setup, model) : []),
    ...warnings.filter((text) => caveats.length === 0 || !vaguer.includes(text)),
  ];
  return toResults({ ...findings, request, warnings: [...new Set(all)] }, setup);
}

/**
 * Gives a project the results of a run. They become a step of its history where the run began, before any edits that
 * were made meanwhile, so that undoing those edits does not take the results along.
 */
function addResults(project: Project, label: string, start: Setup, found: Results): void {
  const { history } = project;
  const add = (work: Work): Work => withResults(work, start, found);
  const since = history.value.past.findIndex(({ state }) => holdsFor(start, state));
  if (holdsFor(start, project.work) || since < 0) project.record(label, add(project.work));
  else history.value = insertBack(history.value, since, label, add);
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
    project.setUnfinished(withResults(project.work, start, { unfinished }).results?.unfinished);
  });
  if (hasCheckpoint) project.setUnfinished(earlier);
  if (!outcome) return undefined;
  const found = resultsOf(outcome, job, start);
  addResults(project, STEP_LABELS[job.kind], start, found);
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
