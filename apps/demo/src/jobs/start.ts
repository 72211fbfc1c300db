import type { CompleteRequest } from "@jetts/analysis";
import { type Signal, signal } from "@preact/signals";
import { jobs } from "../state/app.ts";
import { notice } from "../state/notice.ts";
import { showTab } from "../state/view.ts";
import { messageOf } from "../text.ts";
import type { JobKind } from "./protocol.ts";

/** Why the last job failed. */
export const jobProblem: Signal<string | undefined> = signal();

/** Runs a job, and shows its results or its failure. */
export async function startJob(kind: JobKind, request?: CompleteRequest): Promise<void> {
  jobProblem.value = undefined;
  notice.value = undefined;
  try {
    const findings = await jobs.run(kind, request);
    if (findings) showTab(findings.posterior ? "posterior" : "fit");
  } catch (error) {
    jobProblem.value = messageOf(error);
  }
}
