// The Enhanced Character Separated Values format of astropy (APE 6), versions 0.9 and 1.0.
import { JettsError } from "@jetts/astro";
import { quote } from "../messages.ts";
import { applyMasks, plainValue } from "./astropy.ts";
import { BLANKS, forEachRow, splitCells, splitLines } from "./rows.ts";
import { addRow, type ColumnHeading, createTable, type Table } from "./table.ts";
import { Tally } from "./tally.ts";
import { composeYaml } from "./yaml.ts";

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
function readHeader(
  lines: readonly string[],
  first: number,
  end: number,
  repeated: Set<string>,
): Map<string, unknown> {
  const yaml = lines.slice(0, end).map((line, i) =>
    i > first
      ? line
          .replaceAll("\u00a0", " ")
          .replace(/^\s*# ?/, "")
          .trimEnd()
      : "",
  );
  try {
    return entriesOf(composeYaml(yaml.join("\n"), (key) => repeated.add(key)).value);
  } catch (error) {
    if (!(error instanceof JettsError) || error.code !== "bad-yaml") throw error;
    throw new JettsError("bad-ecsv", `The ECSV header is not valid YAML. ${error.message}`, { cause: error });
  }
}

/** In an `!!omap` each key has a mapping of its own, so YAML sees no repeat. Equal values leave no doubt. */
function readMeta(value: unknown, repeated: Set<string>): Map<string, unknown> {
  const meta = entriesOf(value);
  const seen = new Map<string, string>();
  for (const [key, entry] of [value].flat().flatMap((item) => Object.entries(item ?? {}))) {
    const text = JSON.stringify(entry);
    if ((seen.get(key) ?? text) !== text) {
      repeated.add(key);
      meta.delete(key.toLowerCase());
    }
    seen.set(key, text);
  }
  return new Map([...meta].map(([key, entry]) => [key, plainValue(entry)]));
}

/** The columns that a header of astropy lists under `datatype`. */
export function declaredColumns(header: Map<string, unknown>): ColumnHeading[] {
  return [header.get("datatype") ?? []]
    .flat()
    .map(entriesOf)
    .map((entry) => {
      const [name, unit, description] = ["name", "unit", "description"].map((key) =>
        scalarText(entry.get(key)),
      );
      return { name, unit, description, ucd: scalarText(entriesOf(entry.get("meta")).get("ucd")) };
    });
}

/** Reads an ECSV table. Cells stay text. A row with the wrong number of cells is dropped with a warning. */
export function readEcsv(text: string): Table {
  const lines = splitLines(text);
  const first = lines.findIndex((line) => SIGNATURE.test(line));
  if (first < 0) throw new JettsError("bad-ecsv", 'An ECSV file starts with the line "# %ECSV 1.0".');
  const end = lines.findIndex((line, i) => i > first && line.trim() !== "" && !COMMENT.test(line));
  if (end < 0) throw new JettsError("bad-ecsv", "The ECSV file ends after its header. It may be cut short.");

  const repeated = new Set<string>();
  const header = readHeader(lines, first, end, repeated);
  const declared = declaredColumns(header);
  const entries = new Map(declared.map((entry) => [entry.name, entry]));
  const folded = new Map([...entries].map(([name, entry]) => [name.toLowerCase(), entry]));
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
      `Line ${end + 1} must name the columns that the ECSV header declares under "datatype", ${quote([...entries.keys()].join(" "))}, but reads ${quote(lines[end])}.`,
    );
  }

  const table = createTable(
    split(delimiter).map((name) => ({ ...(entries.get(name) ?? folded.get(name.toLowerCase())), name })),
  );
  const tally = new Tally();
  forEachRow(lines, { from: end + 1, delimiter, comment: COMMENT }, tally, (cells, line) => {
    if (cells.length === declared.length) addRow(table, line, cells);
    else tally.add(`Dropped # without the ${declared.length} cells that the header declares`, line);
  });
  const meta = readMeta(header.get("meta"), repeated);
  const repeats = [...repeated]
    .slice(0, 10)
    .map((key) => `The header gives ${quote(key)} twice, so neither value is used. Remove or rename one.`);
  return { ...table, columns: applyMasks(table.columns), meta, warnings: [...repeats, ...tally.warnings()] };
}
