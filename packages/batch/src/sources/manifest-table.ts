import { type DataPath, JettsError } from "@jetts/astro";
import { type ParsedYaml, parseNumber } from "@jetts/data/tables";
import { quote } from "@jetts/data/text";
import { findKey, namesData, readHeadings } from "./manifest-headings.ts";
import { type Column, withDecimalPoints } from "./manifest-numbers.ts";
import { readManifestRows } from "./manifest-rows.ts";

/** The content of a manifest, with what was passed over or assumed. */
export interface ParsedManifest extends Pick<ParsedYaml, "value" | "lineOf"> {
  warnings?: readonly string[];
}

function toEntry(columns: readonly Column[], row: number): object {
  const given = columns.flatMap(({ key, cells }) => (cells[row] === undefined ? [] : [[key, cells[row]]]));
  const values = given.filter(([key]) => key.includes("."));
  const options = given.filter(([key]) => !key.includes("."));
  return { ...Object.fromEntries(options), ...(values.length > 0 && { set: Object.fromEntries(values) }) };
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
  const { keys, warnings: unused } = readHeadings(filled.map(({ heading }) => heading));
  const used = keys.flatMap((key, i) => (key === undefined ? [] : { key, cells: filled[i].cells }));
  const lines = rows.map(({ line }) => line);
  const columns = withDecimalPoints(used, lines, delimiter === ";");
  return {
    value: { sources: rows.map((_, row) => toEntry(columns, row)) },
    lineOf: (path: DataPath) => lines[path[1] as number],
    warnings: [...unused, ...warnings],
  };
}
