import { JettsError } from "@jetts/astro";
import { defaultThreads } from "@jetts/io/output";
import type { Job } from "./analyse.ts";
import { type BatchFolder, withBatchFolder } from "./folder.ts";
import { endingOf, writeSummary } from "./gather.ts";
import { mapInLanes, READING_LANES } from "./lanes.ts";
import type { BatchSource } from "./options.ts";
import { describeFailure, failure } from "./outcome.ts";
import { type BatchOptions, Plan } from "./plan.ts";
import { Pool } from "./pool.ts";
import { type BatchResult, countEndings, type Ending } from "./result.ts";
import { forgetSubmission } from "./slurm/submission.ts";
import { removeOldTemporaryFiles, store, writeAttempt } from "./store.ts";

/** Sources under way for each thread, so that none waits while results are read or written. */
const LANES_PER_THREAD = 3;

/** How far a batch has come. */
export interface BatchProgress {
  /** The source that has just ended. */
  name: string;
  fitted: number;
  failed: number;
  skipped: number;
  /** The sources in the batch, or in the shard. */
  total: number;
}

/** Options of `runBatch`. */
export interface RunBatchOptions extends BatchOptions {
  /** Take only part `index` of `count`, from 1. The shard that ends last writes the summary. */
  shard?: readonly [index: number, count: number];
  /** Cancels the batch, which keeps the sources that are done and throws the signal's reason. */
  signal?: AbortSignal;
  onProgress?(progress: BatchProgress): void;
}

function selectShard(jobs: readonly Job[], [index, count]: readonly [number, number]): Job[] {
  if (!(Number.isSafeInteger(index) && Number.isSafeInteger(count) && index >= 1 && index <= count)) {
    throw new JettsError(
      "bad-option",
      `There is no shard ${index} of ${count}. Count from 1 to the number of shards.`,
    );
  }
  return jobs.filter((_, i) => i % count === index - 1);
}

/** Marks the results of `jobs` as no longer done, so that none passes for new if the run is cut off. */
async function markForRedoing(jobs: readonly Job[], plan: Plan, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  await mapInLanes(jobs, READING_LANES, async (job) => {
    const { key, hasResult } = await plan.inspect(job);
    if (hasResult) await writeAttempt(plan.out, job.name, { redo: key });
  });
}

async function settle(
  job: Job,
  plan: Plan,
  folder: BatchFolder,
  pool: Pool,
  signal?: AbortSignal,
): Promise<Ending> {
  const [{ name }, { out }] = [job, plan];
  const { key, obstacle, stored, done, attempt } = await plan.inspect(job);
  signal?.throwIfAborted();
  if (stored && done) {
    if (!attempt.failure && !attempt.redo) return endingOf(out, name, stored.outcome, false);
    // What was tried since is of no account, now that the result is asked for again.
    await writeAttempt(out, name, {});
    return settle(job, plan, folder, pool, signal);
  }
  let product = obstacle === undefined ? await pool.run(job) : failure(obstacle);
  if (!product) throw signal?.reason;
  await folder.claim.confirm();
  try {
    await store(out, name, key, product, folder.earlier);
  } catch (error) {
    // If not even the failure can be recorded, the disk is at fault and the batch ends.
    product = failure(describeFailure(error));
    await store(out, name, key, product, folder.earlier);
  }
  return endingOf(out, name, product.outcome, true);
}

async function settleAll(
  jobs: readonly Job[],
  plan: Plan,
  folder: BatchFolder,
  options: RunBatchOptions,
): Promise<Ending[]> {
  const { threads = defaultThreads(), timeout = Infinity, signal, onProgress } = options;
  const pool = new Pool({ threads, timeout, plugins: plan.pluginUrls });
  const close = (): Promise<void> => pool.close();
  const counts = { fitted: 0, failed: 0, skipped: 0, total: jobs.length };
  signal?.addEventListener("abort", close);
  try {
    return await mapInLanes(jobs, LANES_PER_THREAD * threads, async (job) => {
      const ending = await settle(job, plan, folder, pool, signal);
      counts[ending.status === "failed" ? "failed" : ending.fresh ? "fitted" : "skipped"]++;
      onProgress?.({ name: job.name, ...counts });
      return ending;
    });
  } finally {
    signal?.removeEventListener("abort", close);
    await close();
  }
}

async function haveAllEnded(plan: Plan): Promise<boolean> {
  for (const job of plan.jobs.toReversed()) if (!(await plan.inspect(job)).stored) return false;
  return true;
}

/**
 * Fits or samples each source on worker threads, and writes its archive and report, then the summary tables and the
 * index. A source that fails stops no other. Sources that are done are skipped; failed and changed ones are redone.
 * A failure leaves an earlier result in place, and a new result sets it aside. A second writer to the folder is refused.
 */
export async function runBatch(
  sources: readonly BatchSource[],
  options: RunBatchOptions,
): Promise<BatchResult> {
  const plan = await Plan.create(sources, options, ["shard", "signal", "onProgress"]);
  const { shard, force, signal } = options;
  const jobs = shard ? selectShard(plan.jobs, shard) : plan.jobs;
  return withBatchFolder(plan, jobs, { task: "analyse", shard: shard ?? [1, 1] }, async (folder) => {
    // The job that was to gather a cancelled submission may still be queued.
    if (folder.role.submission === undefined) await forgetSubmission(plan.out);
    if (!shard) await removeOldTemporaryFiles(plan.out);
    if (force) await markForRedoing(jobs, plan, signal);
    const endings = await settleAll(jobs, plan, folder, options);
    const isLast = !shard || (await haveAllEnded(plan));
    if (isLast) await writeSummary(plan, folder);
    return countEndings(endings, isLast ? plan.index : null, folder.earlier.path);
  });
}
