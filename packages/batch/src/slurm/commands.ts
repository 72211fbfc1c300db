import { execFile } from "node:child_process";
import { JettsError } from "@jetts/astro";

/** Slurm's own default for MaxArraySize. */
export const USUAL_ARRAY_LIMIT = 1001;

/** Variables that would overrule jetts: it reads those of sbatch as options, and those of squeue would hide jobs. */
const OVERRULING = /^(SBATCH_(ARRAY_INX|WAIT)$|SQUEUE_)/;

/** A job by its number, with its cluster where there are several. */
export interface QueuedJob {
  job: string;
  cluster?: string;
}

interface Answer {
  stdout: string;
  stderr: string;
  error: (Error & { code?: unknown }) | null;
}

function call(program: string, args: readonly string[]): Promise<Answer> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OVERRULING.test(name)));
  return new Promise((resolve) => {
    const child = execFile(program, args, { env, maxBuffer: 2 ** 28 }, (error, stdout, stderr) =>
      resolve({ stdout, stderr, error }),
    );
    // An option that lacks its value takes the script for it, and sbatch then waits for one on its input.
    child.stdin?.end();
  });
}

export function clusterOption(cluster: string | undefined): string[] {
  return cluster === undefined ? [] : [`--clusters=${cluster}`];
}

/** The most tasks in one job array: 0 if arrays are switched off, and undefined if the clusters do not tell. */
export async function findArrayLimit(clusters: string | undefined): Promise<number | undefined> {
  const limits: number[] = [];
  for (const cluster of clusters?.split(",") ?? [undefined]) {
    const { stdout } = await call("scontrol", [...clusterOption(cluster), "show", "config"]);
    for (const [, limit] of stdout.matchAll(/\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)/g))
      limits.push(Number(limit));
  }
  return limits.length > 0 ? Math.min(...limits) : undefined;
}

/** The states of a job's unfinished tasks, if the path of their script ends in `tail`; undefined if Slurm does not tell. */
export async function readQueue({ job, cluster }: QueuedJob, tail: string): Promise<string[] | undefined> {
  const options = ["--noheader", "--all", `--jobs=${job}`, "--format=%T %o", ...clusterOption(cluster)];
  const { stdout, stderr, error } = await call("squeue", options);
  if (error) return /invalid job id/i.test(stderr) ? [] : undefined;
  return stdout.includes(tail) ? (stdout.match(/^[A-Z_]+(?= )/gm) ?? []) : [];
}

/** Submits a job script. */
export async function submitJob(script: string, options: readonly string[]): Promise<QueuedJob> {
  const { stdout, stderr, error } = await call("sbatch", ["--parsable", ...options, script]);
  // With --wait, sbatch ends as the job does, so only a missing number means a refusal.
  const [, job, cluster] = /^(\d+)(?:;(.+))?$/m.exec(stdout) ?? [];
  if (job !== undefined) return { job, cluster };
  if (error?.code === "ENOENT") {
    const remedy =
      "Run this where Slurm jobs are submitted, or split the batch into shards for another scheduler.";
    throw new JettsError("no-slurm", `There is no sbatch command here. ${remedy}`, { cause: error });
  }
  if (!error)
    throw new JettsError(
      "slurm-refused",
      `sbatch gave no job number, but "${stdout.trim()}". Check its options.`,
    );
  const advice = /MaxSubmitJob/i.test(stderr)
    ? "\nEach task counts as a job towards MaxSubmitJobs, and the summary takes one more. Ask for fewer with --tasks."
    : "";
  throw new JettsError("slurm-refused", `Slurm refused the job. ${stderr.trim() || error.message}${advice}`, {
    cause: error,
  });
}
