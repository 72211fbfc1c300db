import { dirname, extname } from "node:path";
import { JettsError } from "@jetts/astro";
import { readFileBytes, writeFileAtomic } from "@jetts/data/node";
import type { Model } from "@jetts/model";
import type { BuildModelOptions } from "../build.ts";
import { checkLoadOptions, checkSaveOptions } from "../check.ts";
import { type ModelArchive, restoreArchive } from "../load.ts";
import { locate } from "../locate.ts";
import { openModelFile } from "../open.ts";
import { type ModelFormat, type SaveModelOptions, saveModel } from "../save.ts";
import { readReferencedTables } from "./table-files.ts";

const FORMAT_OF_ENDING: ReadonlyMap<string, ModelFormat> = /* @__PURE__ */ new Map([
  [".jetts", "jetts"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
  [".json", "json"],
]);

/** Reads a model file with any data and attachments. Tables that it names by path are found from its folder. */
export async function loadArchiveFile(path: string, options: BuildModelOptions = {}): Promise<ModelArchive> {
  checkLoadOptions(options);
  const opened = openModelFile(await readFileBytes(path), path);
  // An archive is complete in itself, so it has no business with other files.
  if (!opened.isArchive) {
    await readReferencedTables(opened.spec, dirname(path)).catch((error) => {
      throw locate(error, opened.origin);
    });
  }
  return restoreArchive(opened, options);
}

/** Reads the model in a YAML, JSON or .jetts file. Tables that it names by path are found from its folder. */
export async function loadModelFile(path: string, options: BuildModelOptions = {}): Promise<Model> {
  return (await loadArchiveFile(path, options)).model;
}

/**
 * Writes a model file, in the format that the ending of `path` names unless `format` is given.
 * The model is read at once. Whatever happens, the file holds either its old content or all of the new.
 */
export async function saveModelFile(
  path: string,
  model: Model,
  options: SaveModelOptions = {},
): Promise<void> {
  if (typeof path !== "string") {
    throw new JettsError("bad-type", 'The path comes first, as in saveModelFile("model.jetts", model).');
  }
  checkSaveOptions(options);
  const format = options.format ?? FORMAT_OF_ENDING.get(extname(path).toLowerCase());
  if (!format) {
    throw new JettsError(
      "unknown-format",
      `Cannot tell a format from the name ${path}. End it in .jetts, .yaml or .json.`,
    );
  }
  await writeFileAtomic(path, saveModel(model, { ...options, format }));
}
