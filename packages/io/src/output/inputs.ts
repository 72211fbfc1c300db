import { realpathSync, statSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { JettsError } from "@jetts/astro";
import { FILE_LIMITS } from "@jetts/data";
import { resolvePlugin } from "@jetts/model/node";
import { findFileReferences } from "../file-references.ts";
import { isZip, openModelFile } from "../open.ts";

/** The same for every name of one ordinary file, through links of both kinds. Anything else has none. */
function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (!status?.isFile()) return undefined;
    // Some network drives give every file the number 0.
    return status.ino === 0n ? realpathSync.native(path) : `${status.dev}:${status.ino}`;
  } catch {
    return undefined;
  }
}

/** Throws with the code `output-is-input` if one of `outputs` is the same file as one of `inputs`, by any name. */
export function protectInputs(outputs: readonly string[], inputs: readonly string[]): void {
  const existing = new Map(outputs.map((output) => [identityOf(output), output]));
  existing.delete(undefined);
  if (existing.size === 0) return;
  for (const input of inputs) {
    const output = existing.get(identityOf(input));
    if (output === undefined) continue;
    const alias = resolve(output) === resolve(input) ? "" : `, which is the same file as ${output}`;
    throw new JettsError(
      "output-is-input",
      `The output would replace the input ${input}${alias}. Write it elsewhere, or rename the input.`,
    );
  }
}

async function listTables(model: string): Promise<string[]> {
  const status = await stat(model);
  // A pipe can be read only once.
  if (!status.isFile() || status.size > FILE_LIMITS.bytes) return [];
  const bytes = await readFile(model);
  // An archive names no files, and may be slow to open.
  if (isZip(bytes)) return [];
  return findFileReferences(openModelFile(bytes, model).spec).flatMap(({ settings: { file } }) =>
    typeof file === "string" ? resolve(dirname(model), file) : [],
  );
}

/**
 * The further files that are read with a model: the tables that the file `model` names, and the modules of `plugins`.
 * What cannot be read or found is left out, for its reader to report.
 */
export async function listModelInputs(
  model: string | undefined,
  plugins: readonly string[] = [],
): Promise<string[]> {
  const modules = plugins.flatMap((plugin) => {
    try {
      return fileURLToPath(resolvePlugin(plugin));
    } catch {
      return [];
    }
  });
  return [...(model === undefined ? [] : await listTables(model).catch(() => [])), ...modules];
}
