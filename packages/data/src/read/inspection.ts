// An account of how a file was read.
import type { JettsError } from "@jetts/astro";
import type { Sed } from "../sed.ts";

/** How one column of a file was understood. */
export interface ColumnReading {
  /** From 1, as the options for columns count. */
  readonly number: number;
  readonly name: string;
  /** What it was read as, in words such as `frequency`, `flux` or `lower error`. Null if it was not used. */
  readonly meaning: string | null;
  /** The unit that it was read in, such as `mJy` or `log(Hz)`; empty if it has none. */
  readonly unit: string;
  /** What its meaning rests on, in words such as `name`, `unit`, `UCD`, `values`, `position`, `format` or `option`. */
  readonly evidence: readonly string[];
}

/** How one table of a file was understood. */
export interface TableReading {
  /** Empty unless the file holds several tables of fluxes. */
  readonly name: string;
  /** Such as `ECSV`, `FITS` or `SSDC text`. */
  readonly format: string;
  readonly columns: readonly ColumnReading[];
}

/** The SED of a file or the reason for its refusal, with the tables as far as they were understood. */
export type SedInspection = { readonly tables: readonly TableReading[] } & (
  | { readonly sed: Sed; readonly error?: undefined }
  | { readonly sed?: undefined; readonly error: JettsError }
);
