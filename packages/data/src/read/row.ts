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
