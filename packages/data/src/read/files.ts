import { basename } from "node:path";
import { JettsError } from "@jetts/astro";
import { readFileBytes } from "../files.ts";
import { openSources } from "../formats/open.ts";
import { mergeSeds } from "../merge.ts";
import { Sed } from "../sed.ts";
import { checkReadOptions, type ReadSedOptions } from "./options.ts";
import { sedFromSources } from "./read.ts";

async function readOne(path: string, options: ReadSedOptions, several: boolean): Promise<Sed> {
  const bytes = await readFileBytes(path);
  try {
    const sources = openSources(bytes, options);
    if (!several) return sedFromSources(sources, options);
    const {
      z,
      photonIndex,
      decimal,
      defaultDataset = basename(path).replace(/(?<=.)\.\w+(?:\.gz)?$/i, ""),
    } = options;
    const sed = sedFromSources(sources, {
      ...(sources.every((source) => source.standard) ? {} : options),
      z,
      photonIndex,
      decimal,
      defaultDataset,
    });
    return new Sed({ ...sed, warnings: sed.warnings.map((warning) => `${path}: ${warning}`) });
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    throw new JettsError(error.code, `${path}: ${error.message}`, { cause: error });
  }
}

/**
 * Reads one or more files as `readSed` does, and merges them. Among several files, warnings name their file, points
 * without a data set are named after it, and the options for columns, units, scales and frame skip standard formats.
 */
export async function readSedFiles(
  paths: string | readonly string[],
  options: ReadSedOptions = {},
): Promise<Sed> {
  const checked = checkReadOptions(options);
  const list = [paths].flat();
  const seds: Sed[] = [];
  for (const path of list) seds.push(await readOne(path, checked, list.length > 1));
  return seds.length === 1 ? seds[0] : mergeSeds(seds, { z: checked.z });
}
