// The files that release 0.1.0 saved. They are read here with no code of jetts, so that a reader's loss shows.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "../resources.ts";

const { unzipSync } = createRequire(join(root, "packages/io/package.json"))("fflate");

/** The folder of the released files: the first release's, or that named by JETTS_RELEASE. Tests that write work on a copy. */
export const RELEASED: string = join(root, "testing/released", process.env.JETTS_RELEASE ?? "1");

/** The archives that are now in that folder, by their paths in it. */
export function listArchives(): string[] {
  const paths = readdirSync(RELEASED, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => path.endsWith(".jetts")).sort();
}

/** Every released archive. */
export const ARCHIVES: readonly string[] = listArchives();

/** Where the spectrum of each archive is on record, in Hz. */
export const FREQUENCIES: readonly number[] = [1e10, 1e12, 1e15, 1e18, 1e22, 1e25, 1e27];

/** The entries of a zip file, by name. */
export function entriesOf(path: string): Record<string, Uint8Array> {
  return unzipSync(readFileSync(path));
}

/** JSON with the `$` mappings of format version 1, whose packed numbers lie in `entries`. */
function unpack(json: Uint8Array, entries: Record<string, Uint8Array>) {
  return JSON.parse(Buffer.from(json).toString(), (_, item) => {
    if (item?.$number) return Number(item.$number);
    if (item?.$undefined) return undefined;
    if (!item?.$array) return item;
    const { buffer } = Uint8Array.from(item.entry ? entries[item.entry] : Buffer.from(item.base64, "base64"));
    if (item.$array !== "list") return new globalThis[item.$array as "Float64Array"](buffer);
    const list = Array.from(new Float64Array(buffer));
    const width = list.length / item.rows;
    return item.rows
      ? Array.from({ length: item.rows }, (_, i) => list.slice(i * width, (i + 1) * width))
      : list;
  });
}

/** All that a released archive holds, as plain data. */
export function unpackArchive(path: string) {
  const entries = entriesOf(path);
  const attachments = Object.keys(entries).flatMap((entry) => {
    const name = /^attachments\/([^/]+)\.json$/.exec(entry)?.[1];
    return name ? [[name, unpack(entries[entry], entries)]] : [];
  });
  return {
    model: unpack(entries["model.json"], entries),
    data: unpack(entries["data.json"], entries),
    attachments: Object.fromEntries(attachments),
  };
}

/** The IndexedDB databases of the released page: the version and the stores of each. */
export function releasedStorage() {
  const entries = entriesOf(join(RELEASED, "demo/model.jetts"));
  return unpack(readFileSync(join(RELEASED, "demo/storage.json")), entries);
}

/** One of the JSON records of the release. */
export function releasedRecord(name: string) {
  return JSON.parse(readFileSync(join(RELEASED, name), "utf8"));
}

/** The χ² that the release found for an archive's model and data; undefined if it holds only a checkpoint. */
export function releasedChi2(archive: string): number | undefined {
  const { fit, posterior } = unpackArchive(join(RELEASED, archive)).attachments;
  return (fit ?? posterior)?.chi2;
}
