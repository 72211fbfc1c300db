import { lstat, realpath, writeFile } from "node:fs/promises";
import { basename, dirname, join, sep } from "node:path";
import { JettsError } from "@jetts/astro";
import { statusOf, straighten, writing } from "./disk.ts";
import { EarlierFolder } from "./earlier.ts";
import { protectInputs } from "./inputs.ts";
import { checkPlaces, probeFolder } from "./places.ts";
import { replaceFiles } from "./replace.ts";
import { sweepFolder } from "./writers.ts";

/** Options of `checkOutputFile` and `writeOutputFile`. */
export interface OutputFileOptions {
  /** The files that the work reads, which are never written over. */
  inputs?: readonly string[];
  /** Is told, in a sentence for the user, when a file is set aside. */
  onNotice?(notice: string): void;
}

/** The file that `path` leads to, once it is known to be writable; undefined for a pipe or a device. */
async function findTarget(path: string, inputs: readonly string[]): Promise<string | undefined> {
  const status = await statusOf(path);
  if (path === "" || path.endsWith("/") || path.endsWith(sep) || status?.isDirectory())
    throw new JettsError("cannot-write", `Cannot write ${path || '""'}: it is a folder. Name a file.`);
  if (status && !status.isFile()) return undefined;
  const straight = await straighten(path);
  protectInputs([straight], inputs);
  const isLink = (await statusOf(straight)) && (await lstat(straight)).isSymbolicLink();
  const target = isLink ? await realpath(straight) : straight;
  await probeFolder(dirname(target));
  await checkPlaces(dirname(target), [basename(target)]);
  return target;
}

/** Refuses, before any work, a file that cannot be written or that is one of the inputs. It leaves no trace. */
export async function checkOutputFile(path: string, { inputs = [] }: OutputFileOptions = {}): Promise<void> {
  await writing(path, () => findTarget(path, inputs));
}

/**
 * Writes a file whole or not at all, and never over an input. A file with other content is first set aside, under
 * `earlier/` beside it. Missing folders are made, a symbolic link is followed, and pipes and devices are written to.
 */
export function writeOutputFile(
  path: string,
  content: string | Uint8Array,
  { inputs = [], onNotice }: OutputFileOptions = {},
): Promise<void> {
  return writing(path, async () => {
    const target = await findTarget(path, inputs);
    if (target === undefined) return writeFile(path, content);
    const [folder, name] = [dirname(target), basename(target)];
    await sweepFolder(folder);
    const kept = await replaceFiles(folder, { [name]: content }, { earlier: new EarlierFolder(folder) });
    if (kept) onNotice?.(`Set the earlier ${name} aside as ${join(kept, name)}`);
  });
}
