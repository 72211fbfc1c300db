// What the values of a column show of its part, judged from a sample of the rows.
import { isEmptyCell, looksNumeric, parseLocalNumber } from "../../table/numbers.ts";
import { cellText } from "../../table/table.ts";
import type { Column } from "../columns.ts";
import { isYes, namedLimit } from "../flags.ts";
import { tryFactor } from "../units.ts";

const SAMPLE = 200;
/** Published tables have misprints, so a pattern counts if this share of the rows shows it. */
const MOST = 0.8;

function filledCells(column: Column, most: number): string[] {
  const cells: string[] = [];
  for (let row = 0; row < column.values.length && cells.length < most; row++) {
    const cell = cellText(column, row);
    if (!isEmptyCell(cell)) cells.push(cell);
  }
  return cells;
}

export function holdsNumbers(column: Column): boolean {
  return filledCells(column, 20).some((cell) => looksNumeric(cell) || /^\(.*\d/.test(cell));
}

/** Words for yes and no, 0 and 1, or the marks of limits. */
export function holdsFlags(column: Column): boolean {
  const cells = filledCells(column, SAMPLE);
  return cells.length > 0 && cells.every((cell) => isYes(cell) || namedLimit(cell) !== undefined);
}

/** Flags that explain themselves, such as `<` or `UL`. */
export function holdsLimitMarks(column: Column): boolean {
  const isMark = (cell: string): boolean => !/^[a-z]$/i.test(cell) && Boolean(namedLimit(cell));
  return Array.isArray(column.values) && holdsFlags(column) && filledCells(column, SAMPLE).some(isMark);
}

/** Numbers that no flag would be, such as 3.1e-12. */
export function holdsMeasurements(column: Column): boolean {
  const cells = filledCells(column, SAMPLE);
  return cells.every(looksNumeric) && cells.some((cell) => !/^[+-]?\d(?:[.,]0*)?$/.test(cell));
}

/** The sampled rows of some columns, in the unit of the first where they can be converted. NaN marks no number. */
export function sampleRows(columns: readonly Column[]): number[][] {
  const [{ values, unit }] = columns;
  const factors = columns.map((column) => (column.unit !== unit && tryFactor(column.unit, unit)) || 1);
  const length = Math.min(values.length, SAMPLE);
  return Array.from({ length }, (_, i) =>
    columns.map((column, n) => {
      const cell = cellText(column, Math.floor((i * values.length) / length));
      return factors[n] * (parseLocalNumber(cell, "point") ?? parseLocalNumber(cell, "comma") ?? NaN);
    }),
  );
}

/** Whether most of the rows in which all of these columns have a number other than 0 pass a test, and `least` do. */
export function mostly(columns: readonly Column[], test: (...row: number[]) => boolean, least = 1): boolean {
  const rows = sampleRows(columns).filter((row) =>
    row.every((value) => Number.isFinite(value) && value !== 0),
  );
  const passing = rows.filter((row) => test(...row)).length;
  return passing >= Math.max(least, MOST * rows.length);
}

/** Whether `middle` lies between the other two. */
export function enclose(middle: Column, low: Column, high: Column): boolean {
  return mostly([middle, low, high], (value, from, to) => from <= value && value <= to);
}
