import type { SedPoint } from "../point.ts";
import type { Table, TableColumn } from "../table/table.ts";
import type { ColumnReading } from "./inspection.ts";
import type { ReadSedOptions } from "./options.ts";

/** A table on its way to becoming an SED. Each format rewrites its own habits into common headings and `meta`. */
export interface Source extends Table {
  /** The name of the format, as a user would say it. */
  format?: string;
  /** The file's own columns, where a format has rewritten them into others. */
  published?: readonly ColumnReading[];
  /** The columns as the file names them, where a dialect has renamed some or left them out. */
  original?: readonly TableColumn[];
  /** The MJD that the format writes where it knows no date. */
  noDate?: number;
  /** Set for what jetts wrote itself, whose values need no second thought. */
  exact?: boolean;
  /** By row, the values that a file of jetts' own holds more exactly than its cells do. */
  restored?: readonly (Partial<SedPoint> | undefined)[];
  /** The name of the source, blanks and all, where a file of jetts' own gives it. */
  restoredName?: string;
  /** Set for the formats whose columns have a fixed meaning. */
  standard?: boolean;
  /** Set where semicolons separate the cells, so that 1.234 may well be a thousand and more. */
  semicolons?: boolean;
  /** What the format implies, unless the caller says otherwise. */
  defaults?: ReadSedOptions;
}

export const FLUX_UNIT = "erg / (cm2 s)";
