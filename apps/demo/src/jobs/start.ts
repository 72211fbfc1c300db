import { type Signal, signal } from "@preact/signals";
import { jobs } from "../state/app.ts";
import { notice } from "../state/notice.ts";
import { showTab } from "../state/view.ts";
import { messageOf } from "../text.ts";
import type { JobKind } from "./protocol.ts";

/** Why the last job failed. */
export const jobProblem: Signal<string | undefined> = signal();

/** Runs a job, and shows its results or its failure. */
export async function startJob(kind: JobKind): Promise<void> {
  jobProblem.value = undefined;
  notice.value = undefined;
  try {
    if (await jobs.run(kind)) showTab(kind === "sample" ? "posterior" : "fit");
  } catch (error) {
    jobProblem.value = messageOf(error);
  }
}
