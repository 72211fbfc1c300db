// Jobs that wait in Slurm's queue hold no lock. A note in the output folder stands for them, and each job carries the
// note's ticket. A job whose ticket is no longer the folder's does nothing.
import { realpath, rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { JettsError } from "@jetts/astro";
import { fileError } from "@jetts/data/files";
import { replaceFiles } from "@jetts/io/output";
import { LAYOUT } from "../layout.ts";
import { readNote } from "../store.ts";
import { type QueuedJob, readQueue } from "./commands.ts";

/** The variable by which a job script hands its ticket to jetts. */
export const TICKET_VARIABLE = "JETTS_SUBMISSION";

const NOTE = join(LAYOUT.slurm, "submission.json");
/** Slurm usually gives a cancelled task 30 s to end. */
const LONGEST_ENDING_MS = 60_000;
const PAUSE_MS = 500;

/** The last submission into a folder. */
export interface Submission {
  ticket: string;
  /** The path of the tasks' script, since Slurm reuses job numbers. */
  script: string;
  /** Known once sbatch has answered. */
  array?: QueuedJob;
}

export function ticketOfJob(): string | undefined {
  return process.env[TICKET_VARIABLE] || undefined;
}

export async function readSubmission(out: string): Promise<Submission | undefined> {
  const { ticket, script, array } = await readNote<Submission>(join(out, NOTE));
  return typeof ticket === "string" && typeof script === "string" ? { ticket, script, array } : undefined;
}

export async function writeSubmission(out: string, submission: Submission): Promise<void> {
  await replaceFiles(out, { [NOTE]: `${JSON.stringify(submission)}\n` });
}

/** Voids the ticket of any job that is still queued. */
export async function forgetSubmission(out: string): Promise<void> {
  if (!(await readSubmission(out))) return;
  await rm(join(out, NOTE), { force: true }).catch((error) => {
    throw fileError("write", join(out, NOTE), error);
  });
}

/** Stops a job whose folder has since been given to another run. */
export function checkTicket(out: string, submission: Submission | undefined, ticket: string): void {
  if (submission?.ticket === ticket) return;
  throw new JettsError(
    "superseded",
    `Another run has taken over ${out} since this job was submitted, so it does nothing.`,
  );
}

/** Refuses a folder whose tasks are queued or running. Gives the submission's ticket if Slurm says that none is left. */
export async function checkQueue(
  out: string,
  submission: Submission | undefined,
): Promise<string | undefined> {
  if (!submission?.array) return undefined;
  const { ticket, script, array } = submission;
  const tail = join(LAYOUT.slurm, basename(dirname(script)), basename(script));
  // The jobs of a folder that was copied or moved do not write here.
  const [named, own] = await Promise.all(
    [script, join(out, tail)].map((path) => realpath(path).catch(() => "")),
  );
  if (named !== own) return ticket;
  const deadline = performance.now() + LONGEST_ENDING_MS;
  for (;;) {
    const states = await readQueue(array, tail);
    if (states === undefined) return undefined;
    if (states.length === 0) return ticket;
    if (states.some((state) => state !== "COMPLETING") || performance.now() > deadline) break;
    await sleep(PAUSE_MS);
  }
  const cancel = `scancel ${array.cluster ? `--clusters=${array.cluster} ` : ""}${array.job}`;
  throw new JettsError(
    "folder-busy",
    `Slurm job ${array.job} is queued or running, and writes to ${out}. Wait until it has ended, stop it with "${cancel}", or choose another folder.`,
  );
}
