// The tables of a paper: tabular, longtable and deluxetable.

import { checkLimit } from "../limits.ts";
import { parseHeading } from "../read/headings.ts";
import { looksNumeric } from "../table/numbers.ts";
import { addRow, type ColumnHeading, createTable, type Table } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import { type LatexValue, latexValue, plainText, withoutCommands } from "./latex-cells.ts";
import { readStatements } from "./plain.ts";
import { stackHeadings } from "./stacked.ts";

type Row = { line: number; cells: string[]; spans: boolean };

const START = /\\begin\{(?:tabular|longtable|deluxetable|supertabular)/;
const END = /\\end\{(?:tabular|longtable|deluxetable|supertabular)|\\enddata/;
const LONGEST_ROW = 20_000;
const MOST_TABLES = 100;
const MOST_HEADER_ROWS = 10;

/** Also true for rows that were copied without their environment. */
export function isLatex(text: string): boolean {
  const lines = text.slice(0, 100_000).split("\n", 1000);
  return lines.some(
    (line, i) =>
      !/^\s*#/.test(line) &&
      (START.test(line) || (i < 20 && line.trimEnd().endsWith("\\\\") && line.includes("&"))),
  );
}

function splitRow(text: string, line: number): Row {
  const cells = withoutCommands(text)
    .split(/(?<!\\)&/)
    .flatMap((cell) => {
      const [all = "", span = 1] =
        /\\multicolumn\s*\{(\d{1,2})\}\s*\{(?:[^{}]|\{[^{}]*\})*\}/.exec(cell) ?? [];
      return [plainText(cell.replace(all, "")), ...Array(Math.max(0, Number(span) - 1)).fill("")];
    });
  return { line, cells, spans: /\\multicolumn\s*\{(?!1\})/.test(text) };
}

/** The rows of each table. A row ends at two backslashes, whatever the lines. */
function findRows(lines: readonly string[]): Row[][] {
  let rows: Row[] | undefined = lines.some((line) => START.test(line)) ? undefined : [];
  const tables = rows ? [rows] : [];
  let [text, start] = ["", 0];
  lines.forEach((whole, index) => {
    const line = whole.replace(/(?<!\\)%.*/, "");
    if (!rows && START.test(line) && tables.length < MOST_TABLES) {
      rows = [];
      tables.push(rows);
    }
    if (!rows) return;
    const closes = END.test(line) || index === lines.length - 1;
    const pieces = line
      .split(END, 1)[0]
      .split(/\\\\(?:\[[^\]]{0,20}\])?|\\(?:startdata|tabularnewline|cr)\b/);
    pieces.forEach((piece, i) => {
      if (!text.includes("&")) start = index + 1;
      text = text.length > LONGEST_ROW ? text : `${text} ${piece}`;
      if (i === pieces.length - 1 && !closes) return;
      // Titles and notes have no cells.
      if (text.includes("&"))
        rows?.push(
          text.length > LONGEST_ROW ? { line: start, cells: [], spans: false } : splitRow(text, start),
        );
      text = "";
    });
    if (closes) rows = undefined;
  });
  return tables;
}

function toTable(rows: readonly Row[]): Table | undefined {
  const isData = ({ cells }: Row): boolean =>
    !cells.every((cell, i) => cell.replace(/[()]/g, "") === String(i + 1)) &&
    cells.filter((cell) => looksNumeric(latexValue(cell).value)).length >= 2;
  const first = rows.findIndex(isData);
  if (first < 0) return undefined;
  const above = rows.slice(Math.max(0, first - MOST_HEADER_ROWS), first);
  const own = above.filter(({ spans }) => !spans);
  // A title over several columns names none of them, but the cells beside it do.
  const header = above
    .filter(({ spans }, i) => !spans || (i === 0 && own.length === 0))
    .map(({ cells }) => cells);
  for (const { cells } of above.slice(0, 1).filter(({ spans }) => spans && own.length > 0))
    header.unshift(cells.map((cell, i) => (cells[i + 1] === "" ? "" : cell)));
  const width = Math.max(rows[first].cells.length, ...header.map(({ length }) => length));
  checkLimit("cells", width * rows.length);
  const headings = stackHeadings(header, width);
  const repeated = new Set(header.map((cells) => cells.join("&")));
  const tally = new Tally();
  const body = rows.slice(first).flatMap(({ line, cells, spans }) => {
    if (repeated.has(cells.join("&")) || (cells.every((cell) => cell === "") && cells.length > 0)) return [];
    if (cells.length === width && !spans) return { line, values: cells.map(latexValue) };
    tally.add(`Dropped # whose cells do not match the ${width} columns`, line);
    return [];
  });

  // Errors in a cell become columns of their own.
  const parts = headings.flatMap((heading, i) => {
    const { key, unit, log } = parseHeading(heading.name, heading.unit);
    const part = (
      column: ColumnHeading,
      field: keyof LatexValue,
    ): [ColumnHeading, number, keyof LatexValue] => [{ ...column, number: i + 1 }, i, field];
    const error = (suffix: string): ColumnHeading => ({ name: `${key}_err${suffix}`, unit: log ? "" : unit });
    const errors = body.some(({ values }) => values[i].low !== values[i].high)
      ? [part(error("_lo"), "low"), part(error("_hi"), "high")]
      : body.some(({ values }) => values[i].low)
        ? [part(error(""), "low")]
        : [];
    return [part(heading, "value"), ...errors];
  });
  const table = createTable(parts.map(([heading]) => heading));
  for (const { line, values } of body)
    addRow(
      table,
      line,
      parts.map(([, i, field]) => values[i][field] ?? ""),
    );
  return { ...table, warnings: tally.warnings() };
}

/** Every table that has rows of numbers. */
export function readLatex(lines: readonly string[]): Table[] {
  const meta = readStatements(lines.slice(0, 100).filter((line) => line.startsWith("%")));
  return findRows(lines)
    .flatMap((rows) => toTable(rows) ?? [])
    .map((table) => ({ ...table, meta }));
}
