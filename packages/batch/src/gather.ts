import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeTable } from "@jetts/data";
import { replaceFiles } from "@jetts/io/output";
import { type BatchFolder, claimAs, withBatchFolder } from "./folder.ts";
import { renderIndex } from "./index-page.ts";
import { mapInLanes, READING_LANES } from "./lanes.ts";
import { filesOf, LAYOUT, SUMMARY_FILES, SUMMARY_RECORD } from "./layout.ts";
import type { BatchSource } from "./options.ts";
import type { Outcome } from "./outcome.ts";
import { type BatchOptions, Plan } from "./plan.ts";
import { type BatchResult, countEndings, type Ending } from "./result.ts";
import { checksum, checksumAt, readNote } from "./store.ts";
import { hasResult, type SummaryRow, summaryTable } from "./summary-table.ts";

const PENDING: Outcome = {
  status: "pending",
  message: "It has no result for its present data and options. Run the batch again.",
  warnings: [],
  parameters: {},
};

/** What the summary held when it was written, as checksums. */
interface SummaryRecord {
  files: Record<string, string>;
  results: string[];
}

/** How a source ended. One with no result is told of any earlier archive that it still has. */
export function endingOf(out: string, name: string, outcome: Outcome, fresh: boolean): Ending {
  const { status, message } = outcome;
  const { archive } = filesOf(name);
  const path = join(out, archive);
  const kept = !hasResult(outcome) && existsSync(path) && statSync(path).isFile();
  return {
    name,
    status,
    fresh,
    kept,
    message: kept ? `${message} An earlier result is kept in ${archive}.` : message,
  };
}

/** One row for each source, from what the output folder holds. */
export function readRows(plan: Plan): Promise<(SummaryRow & Ending)[]> {
  return mapInLanes(plan.jobs, READING_LANES, async (job) => {
    const { stored: { outcome, report } = { outcome: PENDING, report: false } } = await plan.inspect(job);
    return { ...outcome, ...endingOf(plan.out, job.name, outcome, false), report };
  });
}

/** Whether the summary in `out` is as a batch wrote it, and has no result that is not among `results`. */
async function isSuperseded(out: string, results: readonly string[]): Promise<boolean> {
  const record = await readNote<SummaryRecord>(join(out, SUMMARY_RECORD));
  for (const name of SUMMARY_FILES) {
    const path = join(out, name);
    if (existsSync(path) && (await checksumAt(path)) !== (record.files?.[name] ?? "")) return false;
  }
  const lasting = new Set(results);
  return Array.isArray(record.results) && record.results.every((result) => lasting.has(result));
}

/** Writes the summary tables and the index, and sets the earlier ones aside if anything in them would be lost. */
export async function writeSummary(plan: Plan, { role, claim, earlier }: BatchFolder): Promise<Ending[]> {
  const { out } = plan;
  await claim.confirm();
  const turn = role.task === "gather" ? undefined : await claimAs(out, { ...role, task: "gather" });
  try {
    const rows = await readRows(plan);
    const files = {
      [LAYOUT.csv]: writeTable(summaryTable(rows, "csv"), { format: "csv" }),
      [LAYOUT.ecsv]: writeTable(summaryTable(rows, "ecsv"), { format: "ecsv" }),
      [LAYOUT.index]: renderIndex(rows),
    };
    const record: SummaryRecord = {
      files: Object.fromEntries(Object.entries(files).map(([name, text]) => [name, checksum(text)])),
      results: rows
        .filter(hasResult)
        .map((row) => checksum(JSON.stringify({ ...row, report: undefined })).slice(0, 16)),
    };
    await replaceFiles(out, files, {
      earlier: (await isSuperseded(out, record.results)) ? undefined : earlier,
      record: { name: SUMMARY_RECORD, content: `${JSON.stringify(record)}\n` },
    });
    return rows;
  } finally {
    await turn?.release();
  }
}

/** Writes the summary of the results that are there, and analyses nothing. It takes the options that they were made with. */
export async function gatherBatch(
  sources: readonly BatchSource[],
  options: BatchOptions,
): Promise<BatchResult> {
  const plan = await Plan.create(sources, options, []);
  return withBatchFolder(plan, [], { task: "gather" }, async (folder) =>
    countEndings(await writeSummary(plan, folder), plan.index, folder.earlier.path),
  );
}
