import { resolve } from "node:path";
import { atPath, checkFields, describeValue, JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import type { EblTable, SpectrumTable } from "@jetts/templates";
import { type FileReference, findFileReferences } from "../file-references.ts";
import { checkEblOptions, type ReadEblTableOptions, readEblTable } from "../tables/ebl.ts";
import { type ReadSpectrumTableOptions, readSpectrumTable, SPECTRUM_OPTIONS } from "../tables/spectrum.ts";

/** As `readEblTable`, from the file at `path`. */
export async function readEblTableFile(path: string, options: ReadEblTableOptions = {}): Promise<EblTable> {
  checkEblOptions(options);
  return readEblTable(await readFileBytes(path), { file: path, ...options });
}

/** As `readSpectrumTable`, from the file at `path`. */
export async function readSpectrumTableFile(
  path: string,
  options: ReadSpectrumTableOptions = {},
): Promise<SpectrumTable> {
  checkFields(options, "the reading options");
  return readSpectrumTable(await readFileBytes(path), { file: path, ...options });
}

const READERS = {
  ebl: { read: readEblTableFile, keys: ["name", "energyUnit"] },
  template: { read: readSpectrumTableFile, keys: SPECTRUM_OPTIONS },
};

async function readReference({ type, settings }: FileReference, folder: string): Promise<unknown> {
  const { read, keys } = READERS[type];
  const { file, ...options } = checkFields(settings, "a table in a file", ["file", ...keys]);
  for (const [key, value] of Object.entries(settings)) {
    if (typeof value === "string" || (key.endsWith("Column") && typeof value === "number")) continue;
    throw new JettsError("bad-type", `"${key}" must be text, not ${describeValue(value)}.`, { path: [key] });
  }
  return read(resolve(folder, file as string), options);
}

/** Replaces each `table: { file: PATH }` of a spec with the table itself. Paths start from `folder`. */
export async function readReferencedTables(spec: unknown, folder: string): Promise<void> {
  for (const reference of findFileReferences(spec)) {
    reference.component.table = await readReference(reference, folder).catch((error) =>
      atPath(reference.path, () => {
        throw error;
      }),
    );
  }
}
