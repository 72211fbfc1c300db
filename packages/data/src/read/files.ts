import { readFileBytes } from "../files.ts";
import { mergeSeds } from "../merge.ts";
import type { Sed } from "../sed.ts";
import { readNamedSed } from "./named.ts";
import { checkReadOptions, type ReadSedOptions } from "./options.ts";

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
  for (const path of list) seds.push(readNamedSed(await readFileBytes(path), path, checked, list.length > 1));
  return seds.length === 1 ? seds[0] : mergeSeds(seds, { z: checked.z });
}
