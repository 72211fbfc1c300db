import type { Column } from "./columns.ts";
import type { RowScale } from "./conversion.ts";
import type { Reading } from "./quantities.ts";
import type { Roles } from "./roles/casting.ts";

/** One row of a table, on its way to becoming a point. */
export interface Row {
  reading: Reading;
  roles: Roles;
  index: number;
  scale: RowScale;
  /** Counts the row under a sentence in which `#` stands for the count. */
  note(event: string): void;
}

/** The cell of a column of limits or of ends. NaN for the marks of an empty one, such as -1, -99 and 9.99e99. */
export function readBound({ reading, index, scale }: Row, column: Column | undefined): number | undefined {
  if (!column) return NaN;
  const { value } = reading.cells.flux(column, index);
  if (value === undefined || (reading.source.exact && value > 0)) return value;
  const isEmpty =
    scale.log || column.log ? value === 0 || Math.abs(value) >= 90 : !(value > 1e-90 && value < 1e90);
  return isEmpty ? NaN : value;
}
