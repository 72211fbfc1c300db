// The SED Builder of the Space Science Data Center: its text export, and the JSON of its REST service.
import { JettsError } from "@jetts/astro";
import type { Role } from "../read/roles/casting.ts";
import type { Source } from "../read/source.ts";
import { entriesOf, scalarText } from "../table/ecsv.ts";
import { FixedTable, numberIn } from "./fixed.ts";
import { readStatements } from "./plain.ts";

const COLUMNS =
  /^\s*#\s*(log\s+)?((?:frequency|energy|wavelength|lambda)\b.{0,40}?)\s{1,20}bin\s+(?:log\s+)?(\w+)(?: ?\((.{1,40}?)\)(?=\s|$))?/i;
const CATALOGUE = /^\s*#(.*)\(id\s*=\s*-?\d+\)\s*$/i;
const UPPER_LIMIT = /upper\s+limit/i;

const JSON_KEYS: readonly [string, Role][] = [
  ["Frequency", "axis"],
  ["Nufnu", "flux"],
  ["NufnuError", "error"],
  ["Info", "limit"],
  ["StartTime", "start"],
  ["StopTime", "stop"],
];

/** What the comment above each block says of its columns. Undefined for other lines. */
function readColumns(
  line: string,
): { log: boolean; names: string[]; axis: string; flux?: string } | undefined {
  const [, log, axisName, fluxName, flux] = COLUMNS.exec(line.slice(0, 300)) ?? [];
  if (!axisName) return undefined;
  const axis = /\((.+)\)/.exec(axisName)?.[1];
  const usual = /^frequency/i.test(axisName) && /^nufnu$/i.test(fluxName);
  if (!usual && !(axis && flux && line.includes("_error"))) return undefined;
  return { log: log !== undefined, names: [axisName.split(/\W/, 1)[0], fluxName], axis: axis ?? "Hz", flux };
}

/** Undefined for other text. */
export function readSsdcText(lines: readonly string[]): Source | undefined {
  const first = lines.slice(0, 200).findIndex(readColumns);
  const columns = readColumns(lines[first] ?? "");
  if (!columns) return undefined;
  const { log, names } = columns;
  const table = new FixedTable(columns);
  let dataset = "";
  lines.forEach((line, index) => {
    if (/^\s*#/.test(line)) {
      dataset = CATALOGUE.exec(line)?.[1].trim() ?? dataset;
      const own = readColumns(line) ?? columns;
      if (own.log === log && own.axis === columns.axis && own.flux === columns.flux) return;
      const change = own.log === log ? "to other units" : "between linear and logarithmic values";
      throw new JettsError(
        "bad-table",
        `Line ${index + 1} switches ${change}. Save each kind as a file of its own.`,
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
  return table.finish(
    "SSDC text",
    [
      [names[0], "axis"],
      ["Bin"],
      [names[1], "flux"],
      [`${names[1]}_error`, "error"],
      ["TStart", "start"],
      ["TStop", "stop"],
    ],
    meta.set("data_scale", log ? "log-log" : "lin-lin"),
  );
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
      const [axis, flux, error, info, start, stop] = JSON_KEYS.map(([key]) =>
        scalarText(point.get(key.toLowerCase())),
      );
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
  return table.finish("SSDC JSON", JSON_KEYS);
}
