import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { fileError } from "@jetts/data/files";
import { type Claim, checkPlaces, claimFolder, EarlierFolder, protectInputs } from "@jetts/io/output";
import type { Job } from "./analyse.ts";
import { filesOf, LAYOUT, SUMMARY_FILES } from "./layout.ts";
import type { Plan } from "./plan.ts";
import { judgeRole, type Role } from "./roles.ts";
import { checkQueue, checkTicket, readSubmission, ticketOfJob } from "./slurm/submission.ts";

/** The output folder of a batch, while this process may write to it. */
export interface BatchFolder {
  role: Role;
  claim: Claim;
  /** Where this process sets earlier results aside. */
  earlier: EarlierFolder;
}

export function claimAs(out: string, role: Role, ended?: string): Promise<Claim> {
  return claimFolder(out, { role, judge: (other) => judgeRole(role, other, ended) });
}

/** Locks the folder against all that may not share it: other processes, and tasks in Slurm's queue. */
async function enter(out: string, role: Role, ticket: string | undefined): Promise<Claim> {
  for (;;) {
    const submission = await readSubmission(out);
    if (ticket !== undefined) checkTicket(out, submission, ticket);
    const asks = ticket === undefined && role.task !== "gather";
    const claim = await claimAs(out, role, asks ? await checkQueue(out, submission) : undefined);
    // Submissions change only under the lock, so one that is still the same now stays so.
    if (JSON.stringify(await readSubmission(out)) === JSON.stringify(submission)) return claim;
    await claim.release();
  }
}

/**
 * Runs `work`, which writes the summary and the files of `jobs`. First it refuses a folder in which these would replace
 * an input or cannot be written, or which another writer holds.
 */
export async function withBatchFolder<T>(
  plan: Plan,
  jobs: readonly Job[],
  purpose: Omit<Role, "batch">,
  work: (folder: BatchFolder) => Promise<T>,
): Promise<T> {
  const { out } = plan;
  const names = [...SUMMARY_FILES, ...jobs.flatMap(({ name }) => Object.values(filesOf(name)))];
  protectInputs(
    names.map((name) => join(out, name)),
    await plan.listInputs(),
  );
  const ticket = purpose.task === "submit" ? undefined : ticketOfJob();
  const role = { submission: ticket, ...purpose, batch: await plan.identify() };
  const claim = await enter(out, role, ticket);
  try {
    const reports = jobs.some(({ report }) => report) ? [LAYOUT.reports] : [];
    const scripts = role.task === "submit" ? [LAYOUT.slurm] : [];
    await checkPlaces(out, SUMMARY_FILES, [LAYOUT.records, LAYOUT.archives, ...reports, ...scripts]);
    // This folder comes first, since by it `findSources` knows a batch's files from data.
    await mkdir(join(out, LAYOUT.records), { recursive: true }).catch((error) => {
      throw fileError("write", join(out, LAYOUT.records), error);
    });
    return await work({ role, claim, earlier: new EarlierFolder(out) });
  } finally {
    await claim.release();
  }
}
