import { type RoundedMeasurement, roundMeasurement } from "@jetts/plot";

/** A number in a table: rounded to its errors if it has any, and otherwise to `digits` (default 4). */
export interface Quantity {
  value: number;
  low?: number | null;
  high?: number | null;
  digits?: number;
}

/** Prose, a number, a name or formula to set as code, a unit, or the label of a row that adds to the one above. */
export type Cell = string | Quantity | { code: string } | { unit: string } | { aside: string };

/** An interval that reaches further than this factor from its value is written by its ends. */
export const WIDE = 10;

/** A table before it is set for a terminal, a page or LaTeX. */
export interface CellTable {
  header: string[];
  rows: Cell[][];
}

/** A value that was given, not measured. */
export function exact(value: number): Quantity {
  return { value, digits: 6 };
}

export function roundQuantity({ value, low, high = low, digits }: Quantity): RoundedMeasurement {
  if (digits === undefined || !Number.isFinite(value)) {
    return roundMeasurement(value, low ?? undefined, high ?? undefined);
  }
  const short = Number(value.toPrecision(digits));
  const { power } = roundMeasurement(short);
  const scaled = power === 0 ? short : Number((short / 10 ** power).toPrecision(digits));
  return { value: String(scaled), power };
}

/** The value and the two ends of a positive interval that spans decades, whose errors would not read well. */
export function wideInterval({ value, low, high }: Quantity): Quantity[] | undefined {
  if (typeof low !== "number" || typeof high !== "number" || low === high) return undefined;
  if (!(value > 0 && low <= value && high >= 0 && high < Infinity)) return undefined;
  const numbers = [value, value - low, value + high];
  const isWide = numbers[1] < value / WIDE || numbers[2] > value * WIDE;
  return isWide ? numbers.map((each) => ({ value: each, digits: 2 })) : undefined;
}

/** A quantity in plain text, such as `(3.10 ± 0.42)e16` or `6e17 (1.5e16 to 2.4e19)`. */
export function formatQuantity(quantity: Quantity): string {
  const [best, from, to] = wideInterval(quantity)?.map(formatQuantity) ?? [];
  if (best) return `${best} (${from} to ${to})`;
  const { value, errors, power } = roundQuantity(quantity);
  const exponent = power === 0 ? "" : `e${power}`;
  if (!errors) return value + exponent;
  const text =
    errors.low === errors.high ? `${value} ± ${errors.low}` : `${value} +${errors.high} -${errors.low}`;
  return exponent ? `(${text})${exponent}` : text;
}

/**
 * A value rounded to two digits of its error, such as `2.183 ± 0.071` or `(3.10 +0.42 -0.35)e16`.
 * Without an error it keeps four digits. An interval that spans decades is written as `6e17 (1.5e16 to 2.4e19)`.
 */
export function formatMeasurement(value: number, error?: number | null, errorHigh = error): string {
  return formatQuantity({ value, low: error, high: errorHigh });
}

/** A unit with its powers raised: `erg/cm3` gives `erg/cm³`, and `1/cm3` gives `cm⁻³`. */
export function typesetUnit(unit: string): string {
  return unit
    .replace(/^1 ?\/ ?([A-Za-z]+)\^?(\d*)$/, (_, base, power) => `${base}-${power || 1}`)
    .replace(/(?<=[A-Za-z])(?:\^|\*\*)?([+-]?\d+)(?![\d.])/g, (_, power: string) =>
      power.replace("+", "").replace(/./g, (sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)])),
    );
}

/** The label of an axis, such as `jet.N (cm⁻³)`. */
export function withUnit(name: string, unit: string): string {
  return unit ? `${name} (${typesetUnit(unit)})` : name;
}

/** A count with its noun, such as `1 point` or `3,550 points`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? singular : plural}`;
}

/** Leaves out the columns in which no row has anything. */
export function dropEmptyColumns({ header, rows }: CellTable): CellTable {
  const isEmpty = (cell: Cell): boolean =>
    cell === "" || (typeof cell === "object" && "unit" in cell && !cell.unit);
  const kept = header.map((_, column) => rows.some((row) => !isEmpty(row[column])));
  const keep = <T>(row: T[]): T[] => row.filter((_, column) => kept[column]);
  return { header: keep(header), rows: rows.map(keep) };
}
