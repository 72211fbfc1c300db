import type { ModelArchive } from "@jetts/io";
import { loadArchiveFile } from "@jetts/io/node";
import type { Plugins } from "@jetts/model";
import type { SourceOptions } from "./options.ts";

/** The model file at `path` as the options adjust it. Each `z_cosm` that is not set and follows nothing becomes `z`. */
export async function openStartModel(
  path: string,
  { set = {}, freeze = [], free = [] }: SourceOptions,
  z: number | null,
  plugins: Plugins,
): Promise<ModelArchive> {
  const archive = await loadArchiveFile(path, { plugins });
  const { model } = archive;
  const values = new Map<string, number>();
  for (const { name, fullName, role } of model.listParameters()) {
    if (z !== null && name === "z_cosm" && role === "independent") values.set(fullName, z);
  }
  for (const [name, value] of Object.entries(set)) values.set(model.parameter(name).fullName, value);
  model.setValues(Object.fromEntries(values));
  for (const [names, frozen] of [
    [freeze, true],
    [free, false],
  ] as const) {
    for (const name of names) model.parameter(name).frozen = frozen;
  }
  return archive;
}
