import { prepareSed, type Sed } from "@jetts/data";
import { readSedFiles } from "@jetts/data/node";
import { type DataFlags, readOptionsOf, selectionOf } from "./options/data.ts";

/** The points of `files` that the flags select, not yet binned. */
export async function readSelected(files: string[], flags: DataFlags): Promise<Sed> {
  return prepareSed(await readSedFiles(files, readOptionsOf(flags)), selectionOf(flags));
}
