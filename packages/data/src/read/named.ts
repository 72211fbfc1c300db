import { JettsError } from "@jetts/astro";
import { openSources } from "../formats/open.ts";
import { Sed } from "../sed.ts";
import type { TableReading } from "./inspection.ts";
import { checkReadOptions, type ReadSedOptions } from "./options.ts";
import { sedFromSources } from "./read.ts";

/** `readNamedSed`, which also puts the account of the columns into `tables`. */
export function readAccounted(
  bytes: Uint8Array,
  path: string,
  given: ReadSedOptions,
  several: boolean,
  tables?: TableReading[],
): Sed {
  const options = checkReadOptions(given);
  try {
    const sources = openSources(bytes, options);
    if (!several) return sedFromSources(sources, options, tables);
    const stem = path.replace(/^.*[\\/]/s, "").replace(/(?<=.)\.\w+(?:\.gz)?$/i, "");
    const { z, photonIndex, minTs, eblCorrected, decimal, defaultDataset = stem } = options;
    const own = sources.every((source) => source.standard) ? {} : options;
    const sed = sedFromSources(
      sources,
      { ...own, z, photonIndex, minTs, eblCorrected, decimal, defaultDataset },
      tables,
    );
    return new Sed({ ...sed, warnings: sed.warnings.map((warning) => `${path}: ${warning}`) });
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    throw new JettsError(error.code, `${path}: ${error.message}`, { cause: error });
  }
}

/**
 * Reads the bytes of the file at `path`, which starts any error. If it is one of `several`, its warnings name it,
 * points without a data set are named after it, and options for columns, units, scales and frame skip standard formats.
 */
export function readNamedSed(bytes: Uint8Array, path: string, given: ReadSedOptions, several: boolean): Sed {
  return readAccounted(bytes, path, given, several);
}
