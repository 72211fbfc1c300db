// Headers of several rows whose cells are already told apart: names, and perhaps units, types and numbers below them.
import type { ColumnHeading } from "../table/table.ts";
import { asUnits } from "./header-cells.ts";

const TYPE_OR_NUMBER = /^(?:(?:float|u?int|str|bytes)\d+|bool|object|Time|\(?\d+\)?|)$/;

/** True for a row that only gives the types of the columns, or numbers them. */
export function isTypeRow(cells: readonly string[]): boolean {
  return cells.every((cell) => TYPE_OR_NUMBER.test(cell));
}

/** A name may run over several rows. */
export function stackHeadings(rows: readonly string[][], width: number): ColumnHeading[] {
  const filled = rows.filter((cells) => !isTypeRow(cells));
  const unitRow = filled.slice(1).find(asUnits);
  const units = unitRow && asUnits(unitRow);
  return Array.from({ length: width }, (_, i) => {
    const words = filled.map((cells) => (cells === unitRow ? "" : cells[i])).filter(Boolean);
    return { name: words.join(" ") || `column ${i + 1}`, unit: units?.[i] };
  });
}
