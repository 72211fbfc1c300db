import { atPath } from "@jetts/astro";
import { Sed, type SedData } from "@jetts/data";
import type { Model } from "@jetts/model";
import { type BuildModelOptions, buildModel } from "./build.ts";
import { checkLoadOptions } from "./check.ts";
import { located } from "./locate.ts";
import { type OpenedFile, openModelFile } from "./open.ts";

/** What `loadModel` and `loadArchive` take. */
export interface LoadModelOptions extends BuildModelOptions {
  /** The file's name, with which each message starts. */
  readonly file?: string;
}

/** All that a model file holds. YAML and JSON files hold only the model. */
export interface ModelArchive {
  model: Model;
  /** The observed SED that was saved with it. */
  data: Sed | undefined;
  /** Further plain data by name, such as `fit` and `posterior`. Give it to `saveModel` to keep all else that the file held. */
  attachments: Record<string, unknown>;
  /** What had to be assumed to read the file. It never concerns a number. */
  warnings: string[];
}

/** Builds the model and the data of a parsed file. */
export function restoreArchive(opened: OpenedFile, { plugins }: BuildModelOptions): ModelArchive {
  const { spec, data, attachments, origin, warnings } = opened;
  return located(origin, () => ({
    model: buildModel(spec, { plugins }),
    data: data === undefined ? undefined : atPath(["data"], () => new Sed(data as SedData)),
    attachments,
    warnings,
  }));
}

/** Reads the content of a model file, with any data and attachments. It runs no code from the file. */
export function loadArchive(
  content: string | Uint8Array | ArrayBuffer,
  options: LoadModelOptions = {},
): ModelArchive {
  checkLoadOptions(options);
  return restoreArchive(openModelFile(content, options.file), options);
}

/** Reads the model in YAML, JSON or a .jetts archive, told apart by content. It runs no code from the file. */
export function loadModel(content: string | Uint8Array | ArrayBuffer, options: LoadModelOptions = {}): Model {
  return loadArchive(content, options).model;
}
