// Decimal commas in a manifest, which may stand in a number, a percentage or a range.
import { JettsError } from "@jetts/astro";
import { parseLocalNumber, quote } from "@jetts/data/text";
import type { SourceOptions } from "../options.ts";
import { readOptions } from "./values.ts";

/** A column of a manifest that is in use. */
export interface Column {
  key: string;
  /** Undefined where a cell is empty. */
  cells: (string | undefined)[];
}

/** What stands between the colon of a range and a percent sign. */
const NUMBER = /[^:%\s](?:[^:%]*[^:%\s])?/g;

/** Whether the key is a parameter, or an option that turns its text into a number or a range. */
function holdsNumbers({ key }: Column): boolean {
  const givesNumber = (text: string): boolean => {
    try {
      return typeof [readOptions({ [key]: text })[key as keyof SourceOptions]].flat()[0] === "number";
    } catch (error) {
      if (error instanceof JettsError) return false;
      throw error;
    }
  };
  if (key.includes(" ")) return !key.startsWith("tie ");
  return key.includes(".") || ["1", "1:2"].some(givesNumber);
}

/**
 * The columns with their numbers in the plain form. 1,234 can be read in two ways, and follows the other numbers of
 * the table, or else its semicolons. `lines` are those of the rows.
 */
export function withDecimalPoints(
  columns: Column[],
  lines: readonly number[],
  hasSemicolons: boolean,
): Column[] {
  const numeric = columns.filter(holdsNumbers);
  const readings = (text: string): (number | undefined)[] =>
    (["point", "comma"] as const).map((mark) => parseLocalNumber(text, mark));
  const all = numeric
    .flatMap(({ cells }) => cells.flatMap((cell) => cell?.match(NUMBER) ?? []))
    .map(readings);
  const [hasPoints, hasCommas] = [0, 1].map((own) =>
    all.some((pair) => pair[own] !== undefined && pair[1 - own] === undefined),
  );
  const convert = (text: string, key: string, line: number): string => {
    const [point, comma] = readings(text);
    if (point === undefined || comma === undefined || point === comma) return String(point ?? comma ?? text);
    // No redshift is in the thousands.
    const isDecimal =
      key === "z" || (text.includes(",") ? !hasPoints && (hasCommas || hasSemicolons) : !hasCommas);
    if (isDecimal) return String(Math.abs(point) < Math.abs(comma) ? point : comma);
    throw new JettsError(
      "bad-value",
      `On line ${line}, ${quote(text)} under "${key}" could be ${point} or ${comma}. Write it without a mark between thousands, or with a fourth decimal.`,
    );
  };
  return columns.map((column) => {
    if (!numeric.includes(column)) return column;
    const { key, cells } = column;
    return {
      key,
      cells: cells.map((cell, row) => cell?.replace(NUMBER, (text) => convert(text, key, lines[row]))),
    };
  });
}
