// The tables of a paper: tabular, longtable and deluxetable.

import { checkLimit } from "../limits.ts";
import { parseHeading } from "../read/headings.ts";
import { looksNumeric } from "../table/numbers.ts";
import { addRow, type ColumnHeading, createTable, type Table } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import { asUnits } from "./header-cells.ts";
import { type LatexValue, latexValue, plainText, withoutCommands } from "./latex-cells.ts";
import { readStatements } from "./plain.ts";
import { stackHeadings } from "./stacked.ts";
import { ucdOfEnd } from "./vectors.ts";

/** A cell that spans several columns is repeated in each, and `spanned` marks these. */
type Row = { line: number; cells: string[]; spanned: boolean[] };
/** A column of the table, and how a cell of the file's column `place` fills it. */
type Part = { heading: ColumnHeading; place: number; read(cell: LatexValue): string | undefined };

const START = /\\begin\{(?:tabular|longtable|deluxetable|supertabular)/;
const END = /\\end\{(?:tabular|longtable|deluxetable|supertabular)|\\enddata/;
const RANGE = /^(\d[\d.]{0,20}) ?(?:--?|–) ?(\d[\d.]{0,20})$/;
const LONGEST_ROW = 20_000;
const MOST_CELLS = 100;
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
  const row: Row = { line, cells: [], spanned: [] };
  for (const cell of text.length > LONGEST_ROW ? [] : withoutCommands(text).split(/(?<!\\)&/, MOST_CELLS)) {
    const [all = "", span = 1] = /\\multicolumn\s*\{(\d{1,2})\}\s*\{(?:[^{}]|\{[^{}]*\})*\}/.exec(cell) ?? [];
    row.cells.push(...Array(Number(span)).fill(plainText(cell.replace(all, ""))));
    row.spanned.push(...Array(Number(span)).fill(Number(span) > 1));
  }
  return row;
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
      if (text.includes("&")) rows?.push(splitRow(text, start));
      text = "";
    });
    if (closes) rows = undefined;
  });
  return tables;
}

/** The errors in the cells of a column become columns of their own, and so do the ends of ranges such as 0.1--0.3. */
function partsOf(own: ColumnHeading, place: number, cells: readonly LatexValue[]): Part[] {
  const { key, unit, log } = parseHeading(own.name, own.unit);
  const part = (heading: ColumnHeading, read: Part["read"]): Part => ({
    heading: { ...heading, number: place + 1 },
    place,
    read,
  });
  const ends = ({ value }: LatexValue): string[] => RANGE.exec(value)?.slice(1) ?? [value, value];
  const ucd = (side: number): string | undefined => ucdOfEnd({ name: key, unit }, side);
  if (!log && ucd(0) && cells.some(({ value }) => RANGE.test(value)))
    return ["_lo", "_hi"].map((suffix, side) =>
      part({ name: key + suffix, unit, ucd: ucd(side) }, (cell) => ends(cell)[side]),
    );
  const error = (suffix: string, side: "low" | "high"): Part =>
    part({ name: `${key}_err${suffix}`, unit: log ? "" : unit }, (cell) => cell[side]);
  const value = part(own, (cell) => cell.value);
  if (cells.some(({ low, high }) => low !== high)) return [value, error("_lo", "low"), error("_hi", "high")];
  return cells.some(({ low }) => low) ? [value, error("", "low")] : [value];
}

function countNumbers({ cells }: Row): number {
  const numbersColumns = cells.every(
    (cell, i) => cell === `(${i + 1})` || (cells.length > 3 && cell === `${i + 1}`),
  );
  return numbersColumns
    ? 0
    : cells.filter((cell) => RANGE.test(cell) || looksNumeric(latexValue(cell).value)).length;
}

function toTable(rows: readonly Row[]): Table | undefined {
  let first = rows.findIndex((row) => countNumbers(row) >= 2 && !row.spanned.includes(true));
  if (first < 0) return undefined;
  while (first > 1 && countNumbers(rows[first - 1]) > 0) first--;
  const above = rows.slice(Math.max(0, first - MOST_HEADER_ROWS), first);
  // A title over several columns names none of them, but a unit holds for each.
  const header = above.map(({ cells, spanned }, n) =>
    n > 0 && asUnits(cells) ? cells : cells.map((cell, i) => (spanned[i] ? "" : cell)),
  );
  const width = Math.max(rows[first].cells.length, ...header.map(({ length }) => length));
  checkLimit("cells", width * rows.length);
  const repeated = new Set(above.map(({ cells }) => cells.join("&")));
  const tally = new Tally();
  const body = rows.slice(first).flatMap(({ line, cells, spanned }) => {
    if (repeated.has(cells.join("&")) || (cells.length > 0 && cells.every((cell) => cell === ""))) return [];
    if (cells.length === width && !spanned.includes(true)) return { line, values: cells.map(latexValue) };
    tally.add(`Dropped # whose cells do not match the ${width} columns`, line);
    return [];
  });
  const parts = stackHeadings(header, width).flatMap((heading, i) =>
    partsOf(
      heading,
      i,
      body.map(({ values }) => values[i]),
    ),
  );
  const table = createTable(parts.map(({ heading }) => heading));
  for (const { line, values } of body)
    addRow(
      table,
      line,
      parts.map(({ place, read }) => read(values[place]) ?? ""),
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
