// The SED Builder of the Space Science Data Center: its text export, and the JSON of its REST service.
import { JettsError } from "@jetts/astro";
import type { Source } from "../read/source.ts";
import { entriesOf, scalarText } from "../table/ecsv.ts";
import { FixedTable, numberIn } from "./fixed.ts";
import { readStatements } from "./plain.ts";

const COLUMNS = /^\s*#\s*(log\s+)?frequency\b.{0,40}\bbin\s+nufnu\b/i;
const CATALOGUE = /^\s*#(.*)\(id\s*=\s*-?\d+\)\s*$/i;
const UPPER_LIMIT = /upper\s+limit/i;

/** Undefined for other text. */
export function readSsdcText(lines: readonly string[]): Source | undefined {
  const first = lines.slice(0, 200).findIndex((line) => COLUMNS.test(line));
  if (first < 0) return undefined;
  const isLog = (line: string): boolean => COLUMNS.exec(line)?.[1] !== undefined;
  const log = isLog(lines[first]);
  const table = new FixedTable();
  let dataset = "";
  lines.forEach((line, index) => {
    if (/^\s*#/.test(line)) {
      dataset = CATALOGUE.exec(line)?.[1].trim() ?? dataset;
      if (!COLUMNS.test(line) || isLog(line) === log) return;
      throw new JettsError(
        "bad-table",
        `Line ${index + 1} switches between linear and logarithmic values. Save each kind as a file of its own.`,
      );
    }
    if (index < first || line.trim() === "") return;
    const [numbers, ...remarks] = line.split(";");
    const cells = numbers.trim().split(/\s+/);
    const [axis, , flux, error, start, stop] = cells;
    const limit = UPPER_LIMIT.test(remarks.join()) ? "upper" : "";
    if (cells.length !== 6 && cells.length !== 4)
      table.tally.add("Dropped # without the 6 numbers of an SSDC row", index + 1);
    else table.add(index + 1, { axis, flux, errorLow: error, errorHigh: error, limit, dataset, start, stop });
  });
  const meta = readStatements(lines.slice(0, first));
  // The service writes 0 when it knows no redshift.
  if (numberIn(scalarText(meta.get("redshift"))) === 0) meta.delete("redshift");
  return table.finish(meta.set("data_scale", log ? "log-log" : "lin-lin"));
}

function listOf(value: unknown): Map<string, unknown>[] {
  return Array.isArray(value) ? value.map(entriesOf) : [];
}

/** Undefined for other JSON. */
export function readSsdcJson(root: Map<string, unknown>): Source | undefined {
  const datasets = root.get("datasets");
  if (!Array.isArray(datasets)) return undefined;
  const units = entriesOf(entriesOf(root.get("properties")).get("units"));
  const unit = (key: string): string | undefined => scalarText(units.get(key)) || undefined;
  const table = new FixedTable(
    { axis: unit("frequency"), flux: unit("nufnu"), error: unit("nufnuerror") },
    "row",
  );
  for (const entry of listOf(datasets)) {
    const about = entriesOf(entry.get("reference") ?? entry.get("source"));
    const dataset = scalarText(about.get("name"));
    for (const point of listOf(entry.get("data"))) {
      const [axis, flux, error, info, start, stop] = [
        "frequency",
        "nufnu",
        "nufnuerror",
        "info",
        "starttime",
        "stoptime",
      ].map((key) => scalarText(point.get(key)));
      table.add(table.length + 1, {
        axis,
        flux,
        errorLow: error,
        errorHigh: error,
        limit: UPPER_LIMIT.test(info) ? "upper" : "",
        dataset,
        start,
        stop,
      });
    }
  }
  return table.finish();
}
