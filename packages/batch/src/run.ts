import { rm } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { JettsError } from "@jetts/astro";
import type { Job } from "./analyse.ts";
import { readRows, writeSummary } from "./gather.ts";
import { mapInLanes } from "./lanes.ts";
import type { BatchSource } from "./options.ts";
import { describeFailure, failure } from "./outcome.ts";
import { type BatchOptions, Plan } from "./plan.ts";
import { Pool } from "./pool.ts";
import { type BatchResult, countEndings, type Ending } from "./result.ts";
import { listTemporaryFiles, store } from "./store.ts";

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

async function settle(job: Job, plan: Plan, pool: Pool, { force, signal }: RunBatchOptions): Promise<Ending> {
  const { name } = job;
  const { key, obstacle, stored, done } = await plan.inspect(job);
  signal?.throwIfAborted();
  if (stored && done && !force) return { name, status: stored.outcome.status, message: "", fresh: false };
  let product = obstacle === undefined ? await pool.run(job) : failure(obstacle);
  if (!product) throw signal?.reason;
  try {
    await store(plan.out, name, key, product);
  } catch (error) {
    // If not even the failure can be recorded, the disk is at fault and the batch ends.
    product = failure(describeFailure(error));
    await store(plan.out, name, key, product);
  }
  return { name, status: product.outcome.status, message: product.outcome.message, fresh: true };
}

async function settleAll(jobs: readonly Job[], plan: Plan, options: RunBatchOptions): Promise<Ending[]> {
  const { threads = availableParallelism(), timeout = Infinity, signal, onProgress } = options;
  const pool = new Pool({ threads, timeout, plugins: plan.pluginUrls });
  const close = (): Promise<void> => pool.close();
  const counts = { fitted: 0, failed: 0, skipped: 0, total: jobs.length };
  signal?.addEventListener("abort", close);
  try {
    return await mapInLanes(jobs, LANES_PER_THREAD * threads, async (job) => {
      const ending = await settle(job, plan, pool, options);
      counts[ending.status === "failed" ? "failed" : ending.fresh ? "fitted" : "skipped"]++;
      onProgress?.({ name: job.name, ...counts });
      return ending;
    });
  } finally {
    signal?.removeEventListener("abort", close);
    await close();
  }
}

/**
 * Fits or samples each source on worker threads, and writes its archive and report, then the summary tables and the
 * index. A source that fails stops no other. Sources that are done are skipped; failed and changed ones are redone.
 */
export async function runBatch(
  sources: readonly BatchSource[],
  options: RunBatchOptions,
): Promise<BatchResult> {
  const plan = await Plan.create(sources, options, ["shard", "signal", "onProgress"]);
  const { shard } = options;
  const leftovers = shard ? [] : await listTemporaryFiles(plan.out);
  const endings = await settleAll(shard ? selectShard(plan.jobs, shard) : plan.jobs, plan, options);
  await Promise.all(leftovers.map((file) => rm(file, { force: true })));
  if (shard) {
    for (const job of plan.jobs.toReversed())
      if (!(await plan.inspect(job)).stored) return countEndings(endings, null);
  }
  return countEndings(endings, await writeSummary(plan.out, await readRows(plan)));
}
