// The Enhanced Character Separated Values format of astropy (APE 6), versions 0.9 and 1.0.
import { JettsError } from "@jetts/astro";
import { quote } from "../messages.ts";
import { BLANKS, forEachRow, splitCells, splitLines } from "./rows.ts";
import { addRow, createTable, type Table, type TextTable } from "./table.ts";
import { Tally } from "./tally.ts";
import { parseYaml } from "./yaml.ts";

const SIGNATURE = /^[ \t]*#[ \t]*%ECSV/im;
const COMMENT = /^\s*#/;

/** True if the text starts as an ECSV file does. */
export function isEcsv(text: string): boolean {
  return SIGNATURE.test(text.slice(0, 2000));
}

/** The entries of a mapping, or of a list of mappings as `!!omap` writes it, with keys in lower case. */
export function entriesOf(value: unknown): Map<string, unknown> {
  const mappings = [value].flat().filter((item) => typeof item === "object" && item !== null);
  return new Map(
    mappings.flatMap((item) => Object.entries(item)).map(([key, entry]) => [key.toLowerCase(), entry]),
  );
}

/** A scalar as text; empty for anything else. */
export function scalarText(value: unknown): string {
  return ["string", "number", "boolean"].includes(typeof value) ? String(value).trim() : "";
}

/** Other lines stay in the YAML as blanks, so that its line numbers are those of the file. */
function readHeader(lines: readonly string[], first: number, end: number): Map<string, unknown> {
  const yaml = lines.slice(0, end).map((line, i) =>
    i > first
      ? line
          .replaceAll("\u00a0", " ")
          .replace(/^\s*# ?/, "")
          .trimEnd()
      : "",
  );
  try {
    return entriesOf(parseYaml(yaml.join("\n")).value);
  } catch (error) {
    if (!(error instanceof JettsError) || error.code !== "bad-yaml") throw error;
    throw new JettsError("bad-ecsv", `The ECSV header is not valid YAML. ${error.message}`, { cause: error });
  }
}

/** astropy can write the mask of a column as a second one. */
function applyMasks({ columns }: TextTable): void {
  const byName = new Map(columns.map((column) => [column.name, column]));
  for (const column of columns) {
    const mask = byName.get(`${column.name}.mask`);
    if (mask) column.values = column.values.map((value, row) => (mask.values[row] === "True" ? "" : value));
  }
}

/** Reads an ECSV table. Cells stay text. A row with the wrong number of cells is dropped with a warning. */
export function readEcsv(text: string): Table {
  const lines = splitLines(text);
  const first = lines.findIndex((line) => SIGNATURE.test(line));
  if (first < 0) throw new JettsError("bad-ecsv", 'An ECSV file starts with the line "# %ECSV 1.0".');
  const end = lines.findIndex((line, i) => i > first && line.trim() !== "" && !COMMENT.test(line));
  if (end < 0) throw new JettsError("bad-ecsv", "The ECSV file ends after its header. It may be cut short.");

  const header = readHeader(lines, first, end);
  const declared = [header.get("datatype") ?? []].flat().map(entriesOf);
  const units = new Map(
    declared.map((entry) => [scalarText(entry.get("name")), scalarText(entry.get("unit"))]),
  );
  const folded = new Map([...units].map(([name, unit]) => [name.toLowerCase(), unit]));
  // The line of names shows the delimiter, even where a spreadsheet has changed it.
  const split = (delimiter: string): string[] => splitCells(lines[end], delimiter) ?? [];
  const delimiter = [header.get("delimiter") === "," ? "," : BLANKS, ",", ";", "\t", BLANKS].find(
    (candidate) => {
      const names = split(candidate);
      return names.length === declared.length && names.every((name) => folded.has(name.toLowerCase()));
    },
  );
  if (delimiter === undefined) {
    throw new JettsError(
      "bad-ecsv",
      `Line ${end + 1} must name the columns that the ECSV header declares under "datatype", ${quote([...units.keys()].join(" "))}, but reads ${quote(lines[end])}.`,
    );
  }

  const table = createTable(
    split(delimiter).map((name) => ({ name, unit: units.get(name) ?? folded.get(name.toLowerCase()) })),
  );
  const tally = new Tally();
  forEachRow(lines, { from: end + 1, delimiter, comment: COMMENT }, tally, (cells, line) => {
    if (cells.length === declared.length) addRow(table, line, cells);
    else tally.add(`Dropped # without the ${declared.length} cells that the header declares`, line);
  });
  applyMasks(table);
  return { ...table, meta: entriesOf(header.get("meta")), warnings: tally.warnings() };
}
