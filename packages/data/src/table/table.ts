import { JettsError } from "@jetts/astro";
import { checkLimit } from "../limits.ts";
import { quote } from "../messages.ts";
import { parseNumber } from "./numbers.ts";

/** One column of a table that was read. */
export interface TableColumn {
  name: string;
  /** Empty if the file gives none. */
  unit: string;
  /** Values in each row: more than 1 for the vector cells of FITS. */
  width: number;
  /** Row after row. Text formats keep their cells as text; `columnNumbers` converts them. */
  values: Float64Array | string[];
  /** The Unified Content Descriptor of the Virtual Observatory, such as `em.freq`, if the file gives one. */
  ucd?: string;
  /** What the file says of the column in words, if anything. */
  description?: string;
  /** The number of the column in the file, from 1, where that is not its place in the table. */
  number?: number;
}

/** A table as a file holds it, with no meaning attached. */
export interface Table {
  columns: TableColumn[];
  /** The number of rows. */
  length: number;
  /** Header entries, with keys in lower case. */
  meta: Map<string, unknown>;
  /** The line of the file, from 1, of each row. Binary formats have none. */
  lines?: number[];
  /** Set to `row` where `lines` counts the rows of a file that has no lines. */
  places?: "line" | "row";
  /** Rows that were dropped or repaired. */
  warnings: string[];
}

/** A table of text cells, to which rows can be added. */
export interface TextTable extends Table {
  columns: (TableColumn & { values: string[] })[];
  lines: number[];
}

/** What a file says of a column. */
export type ColumnHeading = Pick<TableColumn, "name"> & Partial<Omit<TableColumn, "width" | "values">>;

export function createTable(headings: readonly ColumnHeading[]): TextTable {
  checkLimit("columns", headings.length);
  const columns = headings.map(({ name, unit = "", ucd, description, number }) => ({
    name,
    unit,
    width: 1,
    values: [],
    ...(ucd && { ucd }),
    ...(description && { description }),
    ...(number && { number }),
  }));
  return { columns, length: 0, meta: new Map(), lines: [], warnings: [] };
}

/** Adds a row. Cells that it lacks at the end are empty. */
export function addRow(table: TextTable, line: number, cells: readonly string[]): void {
  checkLimit("rows", ++table.length);
  checkLimit("cells", table.length * table.columns.length);
  table.lines.push(line);
  for (let i = 0; i < table.columns.length; i++) table.columns[i].values.push(cells[i] ?? "");
}

/** The columns, each with its number in the file, which it keeps when others are left out or split. */
export function withNumbers(columns: readonly TableColumn[]): TableColumn[] {
  return columns.map((column, i) => ({ ...column, number: column.number ?? i + 1 }));
}

/** Splits each text cell into a vector. Shorter ones are padded with empty cells. */
export function withLists(column: TableColumn, split: (cell: string) => string[]): TableColumn {
  const lists = Array.from(column.values as string[], split);
  const width = lists.reduce((most, list) => Math.max(most, list.length), 1);
  checkLimit("cells", width * lists.length);
  return {
    ...column,
    width,
    values: lists.flatMap((list) => Array.from({ length: width }, (_, i) => list[i] ?? "")),
  };
}

/** The column with the first of these names that the table has, in any letter case. */
export function findColumn(table: Table, ...names: string[]): TableColumn | undefined {
  for (const name of names) {
    const found = table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase());
    if (found) return found;
  }
  return undefined;
}

/** A cell as text; empty for a missing number or column. */
export function cellText(column: TableColumn | undefined, row: number): string {
  const value = column?.values[row] ?? "";
  return typeof value === "string" ? value : Number.isNaN(value) ? "" : String(value);
}

/** "line 12", or "row 3" in a binary format. */
export function placeOf(table: Table, row: number): string {
  return table.lines ? `${table.places ?? "line"} ${table.lines[row]}` : `row ${row + 1}`;
}

/** The values of a column as numbers, with NaN for empty cells. Other text is refused with its line. */
export function columnNumbers(table: Table, column: TableColumn): Float64Array {
  if (!Array.isArray(column.values)) return column.values;
  return Float64Array.from(column.values, (text, row) => {
    const value = parseNumber(text);
    if (value !== undefined) return value;
    throw new JettsError(
      "bad-number",
      `The column ${quote(column.name)} holds ${quote(text)} in ${placeOf(table, row)}. Write a number such as 1.5e-3.`,
    );
  });
}
