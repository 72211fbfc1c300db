import { checkFields, JettsError } from "@jetts/astro";
import { type ReadSedOptions, readSed } from "@jetts/data";
import type { SpectrumTable } from "@jetts/templates";
import { located } from "../locate.ts";

/** The options of `readSed` that bear on a table of two columns. */
export const SPECTRUM_OPTIONS = [
  "axisColumn",
  "axisUnit",
  "axisScale",
  "fluxColumn",
  "fluxUnit",
  "fluxScale",
  "decimal",
  "encoding",
] as const;

/** The warnings of `readSed` about rows that it left out, but for those of a spectrum's dark ends. */
const LOST_ROWS = /^Dropped (?!.*whose flux is (zero|out of range))/;

/** What `readSpectrumTable` takes: what the file leaves out, under the names that `readSed` has for it. */
export interface ReadSpectrumTableOptions extends Pick<ReadSedOptions, (typeof SPECTRUM_OPTIONS)[number]> {
  /** The file's name, with which each message starts. */
  readonly file?: string;
}

/**
 * Reads a spectrum for `TabulatedSpectrum` from any table that `readSed` opens, in any order and units.
 * Rows at one frequency are averaged. Errors, limits and rows without a positive flux play no part.
 */
export function readSpectrumTable(
  content: string | Uint8Array | ArrayBuffer,
  options: ReadSpectrumTableOptions = {},
): SpectrumTable {
  checkFields(options, "the reading options");
  const { file, ...reading } = options;
  return located({ file }, () => {
    const { points, warnings } = readSed(content, reading);
    const loss = warnings.find((warning) => LOST_ROWS.test(warning));
    if (loss) throw new JettsError("bad-table", `A spectrum must be whole. ${loss} Correct or remove them.`);
    const nodes = new Map<number, { sum: number; count: number }>();
    for (const { nu, nuFnu, limit } of points) {
      const { sum, count } = nodes.get(nu) ?? { sum: 0, count: 0 };
      if (!limit) nodes.set(nu, { sum: sum + nuFnu, count: count + 1 });
    }
    if (nodes.size < 2) {
      throw new JettsError("bad-table", "A spectrum needs a flux above 0 at two frequencies or more.");
    }
    const rows = [...nodes].sort(([a], [b]) => a - b);
    return { nu: rows.map(([nu]) => nu), nuFnu: rows.map(([, { sum, count }]) => sum / count) };
  });
}
