import { readFileBytes } from "../files.ts";
import { mergeSeds } from "../merge.ts";
import type { Sed } from "../sed.ts";
import type { TableReading } from "./inspection.ts";
import { readAccounted } from "./named.ts";
import { checkReadOptions, type ReadSedOptions } from "./options.ts";

/**
 * Reads one or more files as `readSed` does, and merges them. Among several files, warnings name their file, points
 * without a data set are named after it, and the options for columns, units, scales and frame skip standard formats.
 */
export async function readSedFiles(
  paths: string | readonly string[],
  options: ReadSedOptions = {},
): Promise<Sed> {
  return (await inspectSedFiles(paths, options)).sed;
}

/** Reads files as `readSedFiles` does, and tells how the columns of each were understood. */
export async function inspectSedFiles(
  paths: string | readonly string[],
  options: ReadSedOptions = {},
): Promise<{ sed: Sed; files: { file: string; tables: readonly TableReading[] }[] }> {
  const checked = checkReadOptions(options);
  const files = [paths].flat().map((file) => ({ file, tables: [] as TableReading[] }));
  const seds: Sed[] = [];
  for (const { file, tables } of files)
    seds.push(readAccounted(await readFileBytes(file), file, checked, files.length > 1, tables));
  return { sed: seds.length === 1 ? seds[0] : mergeSeds(seds, { z: checked.z }), files };
}
