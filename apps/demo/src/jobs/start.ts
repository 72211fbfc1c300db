import { JettsError } from "@jetts/astro";
import { computed, type ReadonlySignal } from "@preact/signals";
import { settleInput } from "../input/typing.ts";
import { jobs, store } from "../state/app.ts";
import { notice, tell } from "../state/notice.ts";
import { showTab } from "../state/view.ts";
import { type Result, type Setup, setupOf } from "../state/work.ts";
import { messageOf } from "../text.ts";
import { runJob } from "./jobs.ts";
import type { Job, JobKind } from "./protocol.ts";
import { continuationOf, nextTarget, repeatOf, requestFor } from "./requests.ts";

/** Why the last job failed, until the work changes. */
export const jobProblem: ReadonlySignal<string | undefined> = computed(() => {
  const failure = store.project.value.failure.value;
  return failure && failure.work === store.work.value ? failure.problem : undefined;
});

export function dismissJobProblem(): void {
  store.project.value.failure.value = undefined;
}

/** Runs a job in the open project, and shows its results or its failure. By default it begins at the present work. */
export async function run(describe: () => Job, start?: Setup): Promise<void> {
  if (!settleInput("fitted")) return;
  const project = store.project.value;
  if (project.runner.running.value)
    return tell("A run is under way. Let it end, or stop it, before you start another.");
  dismissJobProblem();
  notice.value = undefined;
  const isShown = (): boolean => project === store.project.value;
  try {
    const found = await runJob(project, describe(), setupOf(start ?? project.work));
    if (found && isShown()) showTab(found.posterior || found.unfinished ? "posterior" : "fit");
    else if (found)
      tell(`The run in “${project.label}” has ended. Its results are there, under Projects.`, {
        lasts: true,
      });
  } catch (error) {
    project.failure.value = { problem: messageOf(error), work: project.work };
    if (!isShown())
      tell(`The run in “${project.label}” has failed. ${messageOf(error)}`, { isProblem: true, lasts: true });
  }
}

/** Does what one of the page's buttons asks for. */
export function startJob(kind: JobKind): Promise<void> {
  return run(() => {
    const data = store.data.value;
    if (!data)
      throw new JettsError("no-points", "There are no data to fit. Open a file, or choose an example.");
    if (data.emptiness) throw new JettsError("no-points", data.emptiness.message);
    return { kind, request: requestFor(kind, store.work.value, store.model, jobs.options.value) };
  });
}

export function repeat(result: Result): Promise<void> {
  return run(() => repeatOf(result), result);
}

export function continueRun(result: Result): Promise<void> {
  return run(() => {
    const minEss = nextTarget(result, jobs.options.value.minEss);
    jobs.choose({ minEss });
    return continuationOf(result, minEss);
  }, result);
}
