// Files that jetts wrote. What their formats cannot hold comes back from the extras, wherever the cells still agree.
import { JettsError } from "@jetts/astro";
import { count } from "../messages.ts";
import type { SedPoint } from "../point.ts";
import { saysCorrected } from "../read/roles/names.ts";
import type { Source } from "../read/source.ts";
import { Sed } from "../sed.ts";
import { readEcsv } from "../table/ecsv.ts";
import { parseNumber } from "../table/numbers.ts";
import { forEachRow, splitCells } from "../table/rows.ts";
import { addRow, cellText, createTable, findColumn, type Table, type TableColumn } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import {
  EXACT_COLUMN,
  type Exact,
  hasOddTimes,
  LOWER_LIMIT_COUNT,
  LOWER_LIMIT_ROW,
  NU_COLUMN,
  ORDER_COLUMN,
  SIGNATURE,
  SIMULATED,
  STATE_COLUMN,
  shownDataset,
  shownState,
  shownText,
  toElectronVolts,
} from "../write/extras.ts";
import { csvTable } from "../write/layouts.ts";
import { unguardText } from "../write/table.ts";
import { COMMENT } from "./layout.ts";

const CSV_HEADER =
  /^nu \[Hz\],nuFnu (\[erg \/ \(cm2 s\)\]),errorLow \1,errorHigh \1,limit,dataset,start \[MJD\],stop \[MJD\](?:,\w+)*$/;
const LABEL_AND_TIMES = ["dataset data_set instrument", "start T_start mjd_start", "stop T_stop mjd_stop"];
const LINEAR = { axisScale: "linear", fluxScale: "linear" } as const;
/** More than the writer moves an energy, even in the longest table. A larger change is the user's. */
const MOST_SHIFT = 1e-6;

/** Each column goes by one of the names in its list. */
function findColumns(table: Table, ...lists: string[]): (TableColumn | undefined)[] {
  return lists.map((names) => findColumn(table, ...names.split(" ")));
}

function numberAt(column: TableColumn | undefined, row: number): number {
  const cell = column?.values[row] ?? "";
  return cell === "" ? NaN : Number(cell);
}

function clear(row: number, ...columns: (TableColumn | undefined)[]): void {
  for (const column of columns) if (column) column.values[row] = Array.isArray(column.values) ? "" : NaN;
}

function agree(a: number, b: number): boolean {
  return Math.abs(a / b - 1) < MOST_SHIFT;
}

/** Cells are parsed before they move, since text that lies scattered in memory takes twice as long to read. */
function rearranged({ values, unit }: TableColumn, rows: readonly number[]): TableColumn["values"] {
  const numbers = Array.isArray(values) && unit ? values.map(parseNumber) : undefined;
  const cells = !numbers || numbers.includes(undefined) ? values : numbers;
  const moved = rows.map((row) => cells[row]);
  return typeof moved[0] === "string" ? (moved as string[]) : Float64Array.from(moved as number[]);
}

/** Rows that have no place were added since, and come last. */
function inFirstOrder(table: Table): Table {
  const order = findColumn(table, ORDER_COLUMN);
  if (!order || table.columns.some(({ width }) => width > 1)) return table;
  const places = Float64Array.from(
    { length: table.length },
    (_, row) => numberAt(order, row) || Number.MAX_VALUE,
  );
  const rows = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const columns = table.columns.map((column) => ({ ...column, values: rearranged(column, rows) }));
  return {
    ...table,
    columns,
    lines: rows.map((row) => table.lines?.[row] ?? row + 1),
    places: table.lines ? table.places : "row",
  };
}

/** JetSeT and Gammapy fit with the mean error, so that is the one which their users edit. */
function dropStaleErrors(table: Table): void {
  const [mean, low, high] = findColumns(table, "dy e2dnde_err", "dy_low e2dnde_errn", "dy_high e2dnde_errp");
  if (!mean || !low || !high) return;
  const tally = new Tally(table.lines ? table.places : "row");
  const event = `Used ${mean.name} on both sides in # where it is no longer the mean of ${low.name} and ${high.name}`;
  for (let row = 0; row < table.length; row++) {
    const both = numberAt(mean, row);
    const first = (numberAt(low, row) + numberAt(high, row)) / 2;
    if (!(both > 0 && first > 0) || agree(both, first)) continue;
    clear(row, low, high);
    tally.add(event, table.lines?.[row] ?? row + 1);
  }
  table.warnings.push(...tally.warnings());
}

function parseExact(cell: string): Exact {
  try {
    return Object(JSON.parse(cell));
  } catch {
    return {};
  }
}

/** True where times or names remain that the writer would have explained in the extras, so that someone else put them there. */
function needsJudgement(table: Table): boolean {
  const [label, start, stop] = findColumns(table, ...LABEL_AND_TIMES);
  for (let row = 0; row < table.length; row++) {
    if (hasOddTimes({ start: numberAt(start, row) || null, stop: numberAt(stop, row) || null })) return true;
  }
  const names = findColumn(table, "ebl_corrected")
    ? []
    : [...new Set<unknown>(label?.values), ...table.meta.keys()];
  return names.some((name) => saysCorrected(String(name), Infinity));
}

/** Takes out the extra columns, and hands on each of their values from which the writer would make the cell beside it. */
function withExactValues(table: Table): Source {
  const [extra, frequency, energy, states] = findColumns(
    table,
    EXACT_COLUMN,
    NU_COLUMN,
    "e_ref",
    STATE_COLUMN,
  );
  const [object, label, ...times] = findColumns(table, "object", ...LABEL_AND_TIMES);
  const forJetset = label?.name === "data_set";
  const names = new Set<string>();
  const restored = Array.from({ length: extra || frequency || states ? table.length : 0 }, (_, row) => {
    const values: { -readonly [Key in keyof SedPoint]?: SedPoint[Key] } = {};
    const nu = numberAt(frequency, row);
    if (energy?.unit === "eV" && agree(numberAt(energy, row), toElectronVolts(nu))) values.nu = nu;
    const cell = cellText(extra, row);
    const { name, dataset, start, stop, state } = cell ? parseExact(cell) : ({} as Exact);
    const shown = cellText(object, row);
    names.add(typeof name === "string" && shownText(name) === shown ? name : shown);
    if (typeof dataset === "string" && shownDataset(dataset, forJetset) === cellText(label, row))
      values.dataset = dataset;
    const tag = cellText(states, row);
    if (tag) values.state = typeof state === "string" && shownState(state) === tag ? state : tag;
    if (
      start !== undefined &&
      [start, stop].every((mjd, i) => (mjd === null ? 0 : mjd) === (numberAt(times[i], row) || 0))
    ) {
      Object.assign(values, { start, stop });
      clear(row, ...times);
    }
    return values;
  });
  // Any 0 that is left means no date.
  for (const column of times)
    for (let row = 0; row < table.length; row++) if (numberAt(column, row) === 0) clear(row, column);
  const columns = table.columns.filter(
    ({ name }) => ![EXACT_COLUMN, NU_COLUMN, ORDER_COLUMN, STATE_COLUMN].includes(name),
  );
  return {
    ...table,
    columns,
    exact: !needsJudgement(table),
    defaults: table.meta.has("data_scale") ? undefined : LINEAR,
    restored,
    restoredName: object && names.size === 1 ? [...names][0] : undefined,
  };
}

/** Restores a table that bears the signature, as astropy's copies in FITS and VOTable do too. `found` counts its commented rows. */
function restoreSigned(table: Table, found: number): Source {
  const signed = table.columns.find(({ description }) => description?.startsWith(SIGNATURE));
  const description = signed?.description;
  if (!description) return table;
  signed.description = "";
  if (description.includes(SIMULATED) && !table.meta.has("simulated")) table.meta.set("simulated", true);
  const missing = Number.parseInt(description.split(LOWER_LIMIT_COUNT)[1], 10) - found;
  if (missing > 0) {
    table.warnings.push(
      `The file has lost ${count(missing, "lower limit")} that jetts wrote in comment lines, which astropy drops when it saves a table. Read the original file instead.`,
    );
  }
  dropStaleErrors(table);
  const name = table.meta.get("obj_name") ?? table.meta.get("source");
  return {
    ...withExactValues(inFirstOrder(table)),
    restoredName: typeof name === "string" ? name : undefined,
  };
}

export function restoreWritten(table: Table): Source {
  return restoreSigned(table, 0);
}

/** Reads any ECSV table. In one that jetts wrote, the lower limits in comment lines are rows. */
export function readWrittenEcsv(text: string): Source {
  const pieces = text.includes(LOWER_LIMIT_COUNT) ? text.split(`\n${LOWER_LIMIT_ROW}`) : [text];
  return restoreSigned(readEcsv(pieces.join("\n")), pieces.length - 1);
}

/** Undefined for other text, and for a file that was edited into another shape. No name can make the delimiter doubtful here. */
export function readWrittenCsv(lines: readonly string[]): Source | undefined {
  if (!CSV_HEADER.test(lines[0])) return undefined;
  const table = createTable(
    (splitCells(lines[0], ",") ?? []).map((heading) => {
      const [name, unit] = heading.split(/ \[|\]/);
      return { name, unit };
    }),
  );
  const tally = new Tally();
  let fits = true;
  forEachRow(lines, { from: 1, delimiter: ",", comment: COMMENT }, tally, (cells, line) => {
    fits &&= cells.length === table.columns.length;
    if (fits) addRow(table, line, lines[line - 1].includes("'") ? cells.map(unguardText) : cells);
  });
  return fits ? { ...withExactValues(table), format: "CSV", warnings: tally.warnings() } : undefined;
}

/** The whole of `Sed.toData`. Undefined for other JSON, and where a point needs repair. */
export function readWrittenJson(text: string): Source | undefined {
  if (!/^\s*\{\s*"name":/.test(text)) return undefined;
  try {
    const data = JSON.parse(text);
    const isWhole = (point: SedPoint): boolean =>
      "errorLow" in point && "errorHigh" in point && "dataset" in point;
    if (!data.points.every(isWhole)) return undefined;
    const sed = new Sed(data);
    const columns = csvTable(sed).columns.map(({ name, unit = "", values }) => ({
      name,
      unit,
      width: 1,
      values: Array.from(values, (value) => String(value ?? "")),
    }));
    const source = withExactValues({ columns, length: sed.length, meta: new Map(), warnings: [] });
    return { ...source, format: "JSON", standard: true };
  } catch (error) {
    if (error instanceof JettsError || error instanceof SyntaxError || error instanceof TypeError)
      return undefined;
    throw error;
  }
}
