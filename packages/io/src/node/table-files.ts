import { readFileBytes } from "@jetts/data/node";
import type { EblTable } from "@jetts/templates";
import { type ReadEblTableOptions, readEblTable } from "../tables/ebl.ts";

export async function readEblTableFile(path: string, options: ReadEblTableOptions = {}): Promise<EblTable> {
  return readEblTable(await readFileBytes(path), { file: path, ...options });
}
export async function readReferencedTables(_spec: unknown, _folder: string): Promise<void> {}
