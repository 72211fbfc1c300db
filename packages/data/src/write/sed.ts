import { checkFields, JettsError, suggestName } from "@jetts/astro";
import type { Sed } from "../sed.ts";
import { LOWER_LIMIT_ROW } from "./extras.ts";
import { csvTable, gammapyTable, jetsetTable } from "./layouts.ts";
import { writeTable } from "./table.ts";

/** JetSeT's ECSV, Gammapy's flux points as ECSV, or CSV for a spreadsheet. */
export type SedFormat = "jetset" | "gammapy" | "csv";

const LAYOUTS = { jetset: jetsetTable, gammapy: gammapyTable, csv: csvTable };

export function chosenFormat(options: { format?: SedFormat }): SedFormat {
  checkFields(options, "the options of a writer", ["format"]);
  const { format = "jetset" } = options;
  if (Object.hasOwn(LAYOUTS, format)) return format;
  const hint = suggestName(String(format), Object.keys(LAYOUTS));
  throw new JettsError("unknown-format", `There is no SED format "${format}". ${hint}`);
}

/**
 * Writes an SED as text, by default as JetSeT's ECSV. `readSed` gets back its points, name, redshift and simulated mark
 * from each format. `describeLosses` tells what other programs will not see.
 */
export function writeSed(sed: Sed, options: { format?: SedFormat } = {}): string {
  const format = chosenFormat(options);
  const { commented, ...table } = LAYOUTS[format](sed);
  const text = writeTable(table, { format: format === "csv" ? "csv" : "ecsv" });
  if (!commented?.includes(true)) return text;
  const lines = text.split("\n");
  const first = lines.length - 1 - commented.length;
  return lines.map((line, i) => (commented[i - first] ? LOWER_LIMIT_ROW + line : line)).join("\n");
}
