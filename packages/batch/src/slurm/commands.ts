import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { JettsError } from "@jetts/astro";

/** Slurm's own default for MaxArraySize. */
export const USUAL_ARRAY_LIMIT = 1001;

async function call(program: string, args: readonly string[]): Promise<string> {
  try {
    return (await promisify(execFile)(program, args)).stdout;
  } catch (cause) {
    const { code, stderr, message } = cause as NodeJS.ErrnoException & { stderr?: string };
    if (code === "ENOENT") {
      const remedy =
        "Run this where Slurm jobs are submitted, or split the batch into shards for another scheduler.";
      throw new JettsError("no-slurm", `There is no ${program} command here. ${remedy}`, { cause });
    }
    throw new JettsError("slurm-refused", `Slurm refused the job. ${stderr?.trim() || message}`, { cause });
  }
}

/** The most tasks in one job array: 0 if arrays are switched off, and undefined if the cluster does not tell. */
export async function findArrayLimit(): Promise<number | undefined> {
  const configuration = await call("scontrol", ["show", "config"]).catch(() => "");
  const limits = [...configuration.matchAll(/\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d+)/g)];
  return limits.length > 0 ? Math.min(...limits.map((match) => Number(match[1]))) : undefined;
}

/** Submits a job script, and gives the job's number. */
export async function submitJob(script: string, options: readonly string[]): Promise<string> {
  const answer = await call("sbatch", ["--parsable", ...options, script]);
  const job = /^(\d+)(?:;.*)?$/m.exec(answer)?.[1];
  if (job !== undefined) return job;
  throw new JettsError(
    "slurm-refused",
    `sbatch gave no job number, but "${answer.trim()}". Check its options.`,
  );
}
