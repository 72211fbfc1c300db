import { join } from "node:path";
import { writeTable } from "@jetts/data";
import { writeFileAtomic } from "@jetts/data/node";
import { renderIndex } from "./index-page.ts";
import { mapInLanes, READING_LANES } from "./lanes.ts";
import { LAYOUT } from "./layout.ts";
import type { BatchSource } from "./options.ts";
import type { Outcome } from "./outcome.ts";
import { type BatchOptions, Plan } from "./plan.ts";
import { type BatchResult, countEndings } from "./result.ts";
import { type SummaryRow, summaryTable } from "./summary-table.ts";

const PENDING: Outcome = {
  status: "pending",
  message: "It has no result for its present data and options. Run the batch again.",
  warnings: [],
  parameters: {},
};

/** One row for each source, from what the output folder holds. */
export function readRows(plan: Plan): Promise<SummaryRow[]> {
  return mapInLanes(plan.jobs, READING_LANES, async (job) => {
    const { stored } = await plan.inspect(job);
    return { ...(stored?.outcome ?? PENDING), name: job.name, report: stored?.report ?? false };
  });
}

/** Writes the summary tables and the index, and gives the path of the index. */
export async function writeSummary(out: string, rows: readonly SummaryRow[]): Promise<string> {
  const table = summaryTable(rows);
  for (const format of ["csv", "ecsv"] as const) {
    await writeFileAtomic(join(out, LAYOUT[format]), writeTable(table, { format }));
  }
  const index = join(out, LAYOUT.index);
  await writeFileAtomic(index, renderIndex(rows));
  return index;
}

/** Writes the summary of the results that are there, and analyses nothing. It takes the options that they were made with. */
export async function gatherBatch(
  sources: readonly BatchSource[],
  options: BatchOptions,
): Promise<BatchResult> {
  const plan = await Plan.create(sources, options, []);
  const rows = await readRows(plan);
  const endings = rows.map(({ name, status, message }) => ({ name, status, message, fresh: false }));
  return countEndings(endings, await writeSummary(plan.out, rows));
}
