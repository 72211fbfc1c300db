import { join } from "node:path";
import { JettsError } from "@jetts/astro";
import { writeFileAtomic } from "@jetts/data/node";
import { readRows, writeSummary } from "../gather.ts";
import { mapInLanes, READING_LANES } from "../lanes.ts";
import { LAYOUT } from "../layout.ts";
import type { BatchSource } from "../options.ts";
import { type BatchOptions, checkCount, Plan } from "../plan.ts";
import { checksum } from "../store.ts";
import { findArrayLimit, submitJob, USUAL_ARRAY_LIMIT } from "./commands.ts";
import { logPattern, writeScript } from "./script.ts";

const DEFAULT_TASKS = 32;

/** Options of `submitBatch`. */
export interface SubmitBatchOptions extends BatchOptions {
  /** The most tasks in the job array. Default 32; never more than the cluster allows. */
  tasks?: number;
  /** Further options of sbatch for both jobs, such as `--partition=short`. */
  sbatch?: readonly string[];
  /** The words that start the jetts command on a compute node. Default: `["jetts"]`. */
  command?: readonly string[];
}

/** What `submitBatch` has put in the queue. */
export interface BatchSubmission {
  /** Sources that the tasks will analyse. */
  submitted: number;
  /** Sources that were done before. */
  skipped: number;
  tasks: number;
  /** Slurm's numbers of the job array and of the job that writes the summary; null if nothing was left to do. */
  arrayJob: string | null;
  gatherJob: string | null;
  /** Where the HTML index appears. */
  index: string;
  warnings: string[];
}

/** Freezes the sources and options in a manifest, and writes the scripts that read it. Their folder holds the logs. */
async function writeJobFiles(plan: Plan, options: SubmitBatchOptions, shards: number): Promise<string> {
  const { command = ["jetts"], reports = true, force, timeout = Infinity } = options;
  const sources = plan.jobs.map(({ name, files, options }) => JSON.stringify({ name, files, ...options }));
  const manifest = `{"sources": [\n${sources.join(",\n")}\n]}\n`;
  // Named by content, so that a later submission changes nothing under the jobs in the queue.
  const folder = join(plan.out, LAYOUT.slurm, checksum(manifest).slice(0, 12));
  const words = [
    ...[...command, "batch", "--manifest", join(folder, "manifest.json"), "--out", plan.out],
    ...plan.pluginUrls.flatMap((url) => ["--plugin", url]),
    ...(reports ? [] : ["--no-reports"]),
  ];
  const task = writeScript(
    [...words, ...(force ? ["--force"] : []), ...(timeout < Infinity ? ["--timeout", String(timeout)] : [])],
    [`--shard "$((\${SLURM_ARRAY_TASK_ID:-0} + 1))/${shards}"`, `--threads "\${SLURM_CPUS_PER_TASK:-1}"`],
  );
  await writeFileAtomic(join(folder, "manifest.json"), manifest);
  await writeFileAtomic(join(folder, "task.sh"), task);
  await writeFileAtomic(join(folder, "gather.sh"), writeScript([...words, "--gather"]));
  return folder;
}

async function countShards(
  sources: number,
  asked: number | undefined,
  warnings: string[],
): Promise<[number, boolean]> {
  const stated = await findArrayLimit();
  const limit = stated ?? USUAL_ARRAY_LIMIT;
  const wanted = Math.min(asked ?? DEFAULT_TASKS, sources);
  const shards = Math.max(1, Math.min(wanted, limit));
  if (asked !== undefined && shards < wanted) {
    const reason =
      stated === undefined ? "Slurm's usual limit on job arrays" : "this cluster's limit on job arrays";
    warnings.push(`The work is split ${shards} ways, not ${asked}, to keep within ${reason}.`);
  }
  return [shards, limit > 0];
}

/**
 * Submits what is left to do of a batch to Slurm: a job array of shards, and a job that writes the summary once they
 * have all ended. The results are those of `runBatch`. The compute nodes must see the same files at the same paths.
 */
export async function submitBatch(
  sources: readonly BatchSource[],
  options: SubmitBatchOptions,
): Promise<BatchSubmission> {
  const plan = await Plan.create(sources, options, ["tasks", "sbatch", "command"]);
  const { threads = 1, sbatch = [], force } = options;
  checkCount("tasks", options.tasks);
  const done = await mapInLanes(
    plan.jobs,
    READING_LANES,
    async (job) => !force && (await plan.inspect(job)).done,
  );
  const left = [...done.keys()].filter((i) => !done[i]);
  const warnings: string[] = [];
  const known = {
    submitted: left.length,
    skipped: done.length - left.length,
    index: join(plan.out, LAYOUT.index),
    warnings,
  };
  if (left.length === 0) {
    await writeSummary(plan.out, await readRows(plan));
    return { ...known, tasks: 0, arrayJob: null, gatherJob: null };
  }

  const [shards, hasArrays] = await countShards(done.length, options.tasks, warnings);
  const tasks = [...new Set(left.map((i) => i % shards))].sort((a, b) => a - b);
  const folder = await writeJobFiles(plan, options, shards);
  const submit = (name: string, log: string, own: string[]): Promise<string> =>
    submitJob(join(folder, `${name}.sh`), [
      ...[`--job-name=jetts-${name}`, `--output=${logPattern(folder, log)}`, "--open-mode=append"],
      ...[`--cpus-per-task=${name === "task" ? threads : 1}`, ...sbatch, ...own],
    ]);
  const array = tasks.length === shards ? `0-${shards - 1}` : tasks.join(",");
  const arrayJob = await submit("task", "task-%A-%a.log", hasArrays ? [`--array=${array}`] : []);
  const gatherJob = await submit("gather", "gather-%j.log", [`--dependency=afterany:${arrayJob}`]).catch(
    (cause) => {
      const remedy = "Once it has ended, run the batch again to write the summary.";
      throw new JettsError(
        "slurm-refused",
        `${cause.message} The job array ${arrayJob} is queued. ${remedy}`,
        { cause },
      );
    },
  );
  return { ...known, tasks: tasks.length, arrayJob, gatherJob };
}
