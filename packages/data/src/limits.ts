import { JettsError } from "@jetts/astro";

/** The most that a file may hold. Each limit is far above real use, and a file past one is refused at once. */
export const FILE_LIMITS = {
  /** Size of a file, in bytes. */
  bytes: 200_000_000,
  /** Size of a compressed file once unpacked, in bytes. */
  unpackedBytes: 200_000_000,
  /** Rows of a table, or lines of a text file. */
  rows: 2_000_000,
  /** Columns of a table. */
  columns: 10_000,
  /** Cells of a table, or numbers in a FITS file. */
  cells: 25_000_000,
  /** Keys and values in a YAML document or an ECSV header. */
  yamlItems: 1_000_000,
  /** Aliases that a YAML document may expand. */
  yamlAliases: 100,
  /** Levels of nesting in YAML or XML. */
  nesting: 64,
} as const;

const MEANINGS: Record<keyof typeof FILE_LIMITS, string> = {
  bytes: "bytes",
  unpackedBytes: "bytes once unpacked",
  rows: "rows",
  columns: "columns",
  cells: "cells",
  yamlItems: "YAML keys and values",
  yamlAliases: "YAML aliases once expanded",
  nesting: "levels of nesting",
};

export function limitError(limit: keyof typeof FILE_LIMITS): JettsError {
  const most = String(FILE_LIMITS[limit]).replace(/\B(?=(\d{3})+$)/g, ",");
  return new JettsError(
    "too-large",
    `The file is past the limit of ${most} ${MEANINGS[limit]}. Check that it is the right file, or cut it down.`,
  );
}

export function checkLimit(limit: keyof typeof FILE_LIMITS, amount: number): void {
  if (amount > FILE_LIMITS[limit]) throw limitError(limit);
}
