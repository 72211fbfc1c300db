import { type DataPath, JettsError } from "@jetts/astro";
import { type ParsedYaml, parseNumber } from "@jetts/data/tables";
import { quote } from "@jetts/data/text";
import { chooseName, findKey, namesData, readHeadings } from "./manifest-headings.ts";
import { type Column, withDecimalPoints } from "./manifest-numbers.ts";
import { type Row, readManifestRows } from "./manifest-rows.ts";

/** The content of a manifest, with what was passed over or assumed. */
export interface ParsedManifest extends Pick<ParsedYaml, "value" | "lineOf"> {
  warnings?: readonly string[];
}

function toEntry(columns: readonly Column[], row: number): object {
  const entry: Record<string, unknown> = {};
  const put = (key: string, name: string, value: unknown): void => {
    entry[key] = { ...(entry[key] as object), [name]: value };
  };
  const instruments = new Map<string, object>();
  for (const { key, cells } of columns) {
    const cell = cells[row];
    const [word, name] = key.split(/ (.*)/s);
    if (cell === undefined) continue;
    if (word === "prior" || word === "tie") put(`${word}s`, name, cell);
    else if (name) instruments.set(name, { ...instruments.get(name), [word]: cell });
    else if (key.includes(".")) put("set", key, cell);
    else entry[key] = cell;
  }
  return instruments.size > 0 ? { ...entry, instruments: Object.fromEntries(instruments) } : entry;
}

/** Whether two rows are of one source: they have the same name, or none and the same data. */
function sharesNames(headings: readonly string[], rows: readonly Row[]): boolean {
  const [name, data] = [chooseName(headings), headings.map(findKey).findIndex(namesData)];
  return new Set(rows.map(({ cells }) => cells[name] || `\0${cells[data]}`)).size < rows.length;
}

/** A manifest that is a table, in the shape of a YAML one. A column such as `jet.B` sets that parameter. */
export function parseManifestTable(text: string): ParsedManifest {
  const { headings, rows, delimiter, warnings } = readManifestRows(text);
  if (rows.length > 0 && !headings.map(findKey).some(namesData)) {
    const found = headings.length > 0 ? ` Its headings are ${quote(headings.join(", "))}.` : "";
    throw new JettsError(
      "bad-manifest",
      `No column names the data.${found} Head the column of SED files "file".`,
    );
  }
  const filled = headings
    .map((heading, i) => ({
      heading: heading || `column ${i + 1}`,
      cells: rows.map(({ cells }) => (Number.isNaN(parseNumber(cells[i] ?? "")) ? undefined : cells[i])),
    }))
    .filter(({ cells }) => cells.some((cell) => cell !== undefined));
  const { keys, warnings: unused } = readHeadings(
    filled.map(({ heading }) => heading),
    sharesNames(headings, rows),
  );
  const used = keys.flatMap((key, i) => (key === undefined ? [] : { key, cells: filled[i].cells }));
  const lines = rows.map(({ line }) => line);
  const columns = withDecimalPoints(used, lines, delimiter === ";");
  return {
    value: { sources: rows.map((_, row) => toEntry(columns, row)) },
    lineOf: (path: DataPath) => lines[path[1] as number],
    warnings: [...unused, ...warnings],
  };
}
