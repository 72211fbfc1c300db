import { join } from "node:path";
import { fileStem } from "./sources/names.ts";

/** Everything that a batch puts in its output folder. */
export const LAYOUT = {
  index: "index.html",
  csv: "summary.csv",
  ecsv: "summary.ecsv",
  archives: "archives",
  reports: "reports",
  records: ".records",
  slurm: "slurm",
} as const;

/** The files that make up the summary. */
export const SUMMARY_FILES = [LAYOUT.csv, LAYOUT.ecsv, LAYOUT.index];
export const SUMMARY_RECORD = `${LAYOUT.records}/summary.sums`;

/** The files of one source, inside the output folder. */
export function filesOf(name: string): Record<"archive" | "report" | "record" | "attempt", string> {
  const stem = fileStem(name);
  return {
    archive: `${LAYOUT.archives}/${stem}.jetts`,
    report: `${LAYOUT.reports}/${stem}.html`,
    record: join(LAYOUT.records, `${stem}.json`),
    attempt: join(LAYOUT.records, `${stem}.attempt`),
  };
}
