import { checkFields, JettsError, suggestName } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { quote } from "../messages.ts";

type Value = number | string | boolean | null;

/** One column of a table to write. */
export interface OutputColumn {
  name: string;
  /** A unit that astropy can read, such as `erg / (cm2 s)`. */
  unit?: string;
  /** Kept in ECSV only. */
  description?: string;
  /** Null is an empty cell. */
  values: ArrayLike<Value>;
}

/** A table to write: columns of equal length. */
export interface OutputTable {
  columns: readonly OutputColumn[];
  /** Plain data about the whole table. Kept in ECSV only. */
  meta?: Record<string, unknown>;
}

/** CSV for spreadsheets, or ECSV for astropy. */
export type TableFormat = "csv" | "ecsv";

/** Text that a spreadsheet would run as a formula, or such a text with apostrophes in front. */
const FORMULA_LIKE = /^'*(?![+-]?\d+(?:\.\d+)?$)(?:\s*[=+\-@]|[\t\r])/;

/** Takes off the apostrophes that keep a text cell from being run as a formula. */
export function unguardText(text: string): string {
  if (!text.includes("'")) return text;
  const bare = text.replace(/([;\t]'*)'(?=[=+\-@])/g, "$1");
  return bare.startsWith("'") && FORMULA_LIKE.test(bare) ? bare.slice(1) : bare;
}

function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  // Long runs of digits would be read as integers, which overflow.
  return Math.abs(value) >= 1e9 ? value.toExponential() : String(value);
}

function enclose(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function formatValue(value: Value | undefined): string {
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  return value ?? "";
}

function csvCell(value: Value): string {
  if (typeof value !== "string") return formatValue(value);
  // Semicolons and tabs separate cells in some spreadsheets, so what follows one is guarded too.
  const safe = (FORMULA_LIKE.test(value) ? `'${value}` : value).replace(/([;\t]'*)(?=[=+\-@])/g, "$1'");
  return /[",;\t\r\n]|^[\s#]|\s$/.test(safe) ? enclose(safe) : safe;
}

function ecsvCell(value: Value): string {
  if (typeof value !== "string") return formatValue(value) || '""';
  // astropy drops blank lines and comment lines even inside quotes, so a cell stays on one line.
  const line = value.replace(/[\n\v\f\r\u0085\u2028\u2029]+/g, " ");
  return /[\s"]|^#|^$/.test(line) ? enclose(line) : line;
}

function datatype(values: ArrayLike<Value>): string {
  const kinds = new Set<string>();
  for (let i = 0; i < values.length; i++) if ((values[i] ?? null) !== null) kinds.add(typeof values[i]);
  if (kinds.has("string") || kinds.size > 1) return "string";
  return kinds.has("boolean") ? "bool" : "float64";
}

/** JSON in which no character is one that a reader would take for a line end, a blank or a byte-order mark. */
export function oneLineJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\u007f-\u00a0\u2028\u2029\ufeff\ufffe\uffff]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** One line of YAML 1.1, which astropy reads: there a float needs a point, and bare words can be booleans. */
function flowYaml(value: unknown): string {
  const json = oneLineJson(value).replace(
    /"(?:[^"\\]|\\.)*"|(-?\d+)(\.\d+)?(e[+-]\d+)/g,
    (all, whole, fraction = ".0", exponent) => (whole === undefined ? all : whole + fraction + exponent),
  );
  return json.replace(/"(?:[^"\\]|\\.)*"(:)?|,/g, (all, colon) => {
    if (all === ",") return ", ";
    const text = colon ? all.slice(1, -2) : all.slice(1, -1);
    const bare = /^[A-Za-z][\w.-]*$/.test(text) && !/^(?:yes|no|on|off|true|false|null)$/i.test(text);
    return (bare ? text : `"${text}"`) + (colon ? ": " : "");
  });
}

function ecsvHeader({ columns, meta = {} }: OutputTable): string[] {
  const entries = Object.entries(meta).filter(([, value]) => value !== undefined);
  return [
    "%ECSV 1.0",
    "---",
    "datatype:",
    ...columns.map(({ name, unit, description, values }) => {
      return `- ${flowYaml({ name, unit: unit || undefined, datatype: datatype(values), description })}`;
    }),
    ...(entries.length > 0 ? ["meta: !!omap"] : []),
    ...entries.map(([key, value]) => `- ${flowYaml({ [key]: value })}`),
    "schema: astropy-2.0",
  ].map((line) => `# ${line}`);
}

function checkTable(table: OutputTable, format: string): void {
  checkOptions(table, "a table", {
    keys: { columns: "list", meta: "mapping" },
    misnomers: { metadata: "meta" },
  });
  const { columns = [] } = table;
  for (const column of columns)
    checkOptions(column, "a column", {
      keys: { name: "any", unit: "any", description: "any", values: "any" },
    });
  if (format !== "csv" && format !== "ecsv") {
    throw new JettsError(
      "unknown-format",
      `There is no table format "${format}". ${suggestName(String(format), ["csv", "ecsv"])}`,
    );
  }
  if (columns.length === 0) throw new JettsError("bad-table", "A table needs at least one column.");
  const names = new Set<string>();
  for (const { name, values } of columns) {
    if (names.has(name))
      throw new JettsError("bad-table", `Two columns are named ${quote(name)}. Rename one.`);
    names.add(name);
    if (values.length === columns[0].values.length) continue;
    throw new JettsError(
      "bad-table",
      `The column ${quote(name)} has ${values.length} values, but the first has ${columns[0].values.length}.`,
    );
  }
}

/**
 * Writes a table with every digit of its numbers. CSV puts units in the header as `name [unit]`, and an apostrophe
 * before text that a spreadsheet would run as a formula. ECSV, the default, keeps units, descriptions and `meta` for astropy.
 */
export function writeTable(table: OutputTable, options: { format?: TableFormat } = {}): string {
  checkFields(options, "the options of a writer", ["format"]);
  const { format = "ecsv" } = options;
  checkTable(table, format);
  const { columns } = table;
  const [cell, separator] = format === "csv" ? [csvCell, ","] : [ecsvCell, " "];
  const lines = format === "csv" ? [] : ecsvHeader(table);
  lines.push(
    columns
      .map(({ name, unit }) => cell(unit && format === "csv" ? `${name} [${unit}]` : name))
      .join(separator),
  );
  for (let row = 0; row < columns[0].values.length; row++) {
    lines.push(columns.map(({ values }) => cell(values[row])).join(separator));
  }
  return `${lines.join("\n")}\n`;
}
