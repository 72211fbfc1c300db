import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { JettsError } from "@jetts/astro";
import { withBatchFolder } from "../folder.ts";
import { readRows, writeSummary } from "../gather.ts";
import { mapInLanes, READING_LANES } from "../lanes.ts";
import type { BatchSource } from "../options.ts";
import { type BatchOptions, checkCount, Plan } from "../plan.ts";
import { type BatchResult, countEndings } from "../result.ts";
import { type Attempt, writeAttempt } from "../store.ts";
import { clusterOption, findArrayLimit, type QueuedJob, submitJob, USUAL_ARRAY_LIMIT } from "./commands.ts";
import { writeJobFiles } from "./job-files.ts";
import { readSbatchOptions, type SbatchOptions } from "./options.ts";
import { logPattern } from "./script.ts";
import { forgetSubmission, readSubmission, writeSubmission } from "./submission.ts";

const DEFAULT_TASKS = 32;

/** Options of `submitBatch`. */
export interface SubmitBatchOptions extends BatchOptions {
  /** The most tasks in the job array. Default 32; never more than the cluster allows. */
  tasks?: number;
  /**
   * Further options of sbatch for both jobs, such as `--partition=short`. `--array` gives a throttle and a default
   * for `tasks`, `--dependency` and `--hold` are for the array, and `--wait` waits for both.
   */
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
  /** How the batch ended, if sbatch was told to wait for it. */
  result?: BatchResult;
  /** The folder to which the earlier summary was set aside, if nothing was left to do and it differed. */
  setAside?: string;
}

/** A source as the submission finds it, with its note before and after. */
interface Entry {
  name: string;
  isLeft: boolean;
  before: Attempt;
  after: Attempt;
}

/** A job array in the queue. */
interface QueuedArray extends QueuedJob {
  /** Of its scripts and logs. */
  folder: string;
  tasks: number;
}

/** From here on only what the tasks achieve counts, so earlier failures are dropped and forced results are marked. */
function readEntries(plan: Plan, force: boolean): Promise<Entry[]> {
  return mapInLanes(plan.jobs, READING_LANES, async (job) => {
    const { key, done, hasResult, attempt } = await plan.inspect(job);
    const redo = force && hasResult ? key : done ? undefined : attempt.redo;
    return { name: job.name, isLeft: force || !done, before: attempt, after: { redo } };
  });
}

async function writeAttempts(
  out: string,
  entries: readonly Entry[],
  which: "before" | "after",
): Promise<void> {
  await mapInLanes(entries, READING_LANES, (entry) => writeAttempt(out, entry.name, entry[which]));
}

async function countShards(
  sources: number,
  asked: number | undefined,
  clusters: string | undefined,
  warnings: string[],
): Promise<[number, boolean]> {
  const stated = await findArrayLimit(clusters);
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

function submitScript(
  folder: string,
  name: "task" | "gather",
  own: string[],
  { shared }: SbatchOptions,
): Promise<QueuedJob> {
  const log = logPattern(folder, name === "task" ? "task-%A-%a.log" : "gather-%j.log");
  const usual = [`--job-name=jetts-${name}`, `--output=${log}`, "--open-mode=append"];
  return submitJob(join(folder, `${name}.sh`), [...usual, ...own, ...shared]);
}

/** Queues the shards that have work left. If Slurm refuses them, all that counted as done still does. */
async function submitArray(
  plan: Plan,
  entries: readonly Entry[],
  ticket: string,
  options: SubmitBatchOptions,
  sbatch: SbatchOptions,
  warnings: string[],
): Promise<QueuedArray> {
  const { out } = plan;
  const asked = options.tasks ?? sbatch.array?.count;
  const [shards, hasArrays] = await countShards(entries.length, asked, sbatch.clusters, warnings);
  const tasks = [...new Set(entries.flatMap(({ isLeft }, i) => (isLeft ? i % shards : [])))].sort(
    (a, b) => a - b,
  );
  const throttle = sbatch.array?.throttle ? `%${sbatch.array.throttle}` : "";
  const indices = tasks.length === shards ? `0-${shards - 1}` : tasks.join(",");
  if (sbatch.array?.indices && sbatch.array.indices !== indices) {
    const used = hasArrays ? `--array=${indices}${throttle}` : "one job";
    warnings.push(
      `To cover the sources that are left, jetts submits ${used} in place of the indices ${sbatch.array.indices}.`,
    );
  }
  const folder = await writeJobFiles(plan, options, shards, ticket);
  const submission = { ticket, script: join(folder, "task.sh") };
  const former = await readSubmission(out);
  let array: QueuedJob;
  try {
    await writeSubmission(out, submission);
    await writeAttempts(out, entries, "after");
    const own = [
      ...[`--cpus-per-task=${options.threads ?? 1}`, ...(hasArrays ? [`--array=${indices}${throttle}`] : [])],
      ...[...sbatch.arrayOnly, ...clusterOption(sbatch.clusters)],
    ];
    array = await submitScript(folder, "task", own, sbatch);
  } catch (error) {
    await writeAttempts(out, entries, "before");
    await (former ? writeSubmission(out, former) : forgetSubmission(out));
    throw error;
  }
  await writeSubmission(out, { ...submission, array }).catch((error) =>
    warnings.push(`${error.message} So a later run into this folder will not wait for job ${array.job}.`),
  );
  if (sbatch.hold) warnings.push(`The job array is held. Start it with "scontrol release ${array.job}".`);
  return { ...array, folder, tasks: tasks.length };
}

function submitGathering({ job, cluster, folder }: QueuedArray, sbatch: SbatchOptions): Promise<QueuedJob> {
  const own = [
    ...["--cpus-per-task=1", `--dependency=afterany:${job}`, ...(sbatch.wait ? ["--wait"] : [])],
    ...clusterOption(sbatch.clusters && (cluster ?? sbatch.clusters)),
  ];
  return submitScript(folder, "gather", own, sbatch).catch((cause) => {
    const remedy = "Once it has ended, run the batch again to write the summary.";
    throw new JettsError("slurm-refused", `${cause.message} The job array ${job} is queued. ${remedy}`, {
      cause,
    });
  });
}

/**
 * Submits what is left to do of a batch to Slurm: a job array of shards, and a job that writes the summary once they
 * have all ended. The results are those of `runBatch`. The compute nodes must see the same files at the same paths.
 * While tasks of an earlier submission into the folder are queued or running, it is refused.
 */
export async function submitBatch(
  sources: readonly BatchSource[],
  options: SubmitBatchOptions,
): Promise<BatchSubmission> {
  const plan = await Plan.create(sources, options, ["tasks", "sbatch", "command"]);
  checkCount("tasks", options.tasks);
  const sbatch = readSbatchOptions(options.sbatch ?? [], process.env);
  const [ticket, warnings] = [randomUUID(), [] as string[]];
  const purpose = { task: "submit", submission: ticket } as const;
  const { entries, array, setAside } = await withBatchFolder(plan, plan.jobs, purpose, async (folder) => {
    const entries = await readEntries(plan, options.force ?? false);
    if (entries.some(({ isLeft }) => isLeft))
      return { entries, array: await submitArray(plan, entries, ticket, options, sbatch, warnings) };
    await forgetSubmission(plan.out);
    await writeAttempts(plan.out, entries, "after");
    await writeSummary(plan, folder);
    return { entries, setAside: folder.earlier.path };
  });
  const submitted = entries.filter(({ isLeft }) => isLeft).length;
  const known = { submitted, skipped: entries.length - submitted, index: plan.index, warnings };
  if (!array) return { ...known, tasks: 0, arrayJob: null, gatherJob: null, ...(setAside && { setAside }) };

  const gathering = await submitGathering(array, sbatch);
  const queued = { ...known, tasks: array.tasks, arrayJob: array.job, gatherJob: gathering.job };
  if (!sbatch.wait) return queued;
  const endings = (await readRows(plan)).map((row, i) => ({ ...row, fresh: entries[i].isLeft }));
  return { ...queued, result: countEndings(endings, plan.index) };
}
