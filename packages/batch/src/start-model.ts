import { adjustModel } from "@jetts/analysis/steps";
import type { ModelArchive } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import type { Plugins } from "@jetts/model";
import type { SourceOptions } from "./options.ts";

/** The model file at `path` as the options adjust it, for data at redshift `z`. */
export async function openStartModel(
  path: string,
  options: SourceOptions,
  z: number | null,
  plugins: Plugins,
): Promise<ModelArchive> {
  const archive = await loadArchiveFile(path, { plugins });
  adjustModel(archive.model, options, z);
  return archive;
}
