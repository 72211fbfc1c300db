import { readFile, realpath, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { JettsError } from "@jetts/astro";
import {
  allEnded,
  type Content,
  discard,
  hasCode,
  makeFolder,
  statusOf,
  writeNewFile,
  writing,
} from "./disk.ts";
import type { EarlierFolder } from "./earlier.ts";
import { ownPath } from "./writers.ts";

/** Options of `replaceFiles`. */
export interface ReplaceOptions {
  /** Where the present files go, all together, if any would change. Without it they are given up. */
  earlier?: EarlierFolder;
  /** A file that vouches for the others. It is put in place last, and is never itself a reason to set aside. */
  record?: { name: string; content: string };
}

interface Change {
  name: string;
  /** Where the file really lies, past any symbolic link. */
  target: string;
  content: Content | undefined;
  /** Those of the present file, if there is one. */
  mode?: number;
  size?: number;
  differs: boolean;
  staged?: string;
}

async function compare(folder: string, name: string, content: Content | undefined): Promise<Change> {
  const path = join(folder, name);
  const status = await statusOf(path);
  if (!status) return { name, target: path, content, differs: content !== undefined };
  if (!status.isFile()) {
    throw new JettsError(
      "cannot-write",
      `Cannot write ${path}: something that is not a file has that name. Rename it.`,
    );
  }
  const { mode, size } = status;
  if (content === undefined) return { name, target: path, content, mode, size, differs: true };
  const isSame =
    size === Buffer.byteLength(content) &&
    (await readFile(path).then(
      (bytes) => bytes.equals(Buffer.from(content)),
      () => false,
    ));
  return { name, target: await realpath(path), content, mode, size, differs: !isSame };
}

async function stage(change: Change): Promise<void> {
  const { target, content, mode } = change;
  if (content === undefined) return;
  const staged = ownPath(dirname(target), "tmp");
  change.staged = staged;
  await writeNewFile(staged, content, mode).catch(async (error) => {
    if (!hasCode(error, "ENOENT")) throw error;
    await makeFolder(dirname(target));
    await writeNewFile(staged, content, mode);
  });
}

/**
 * Gives files of `folder` that belong together their new content, or removes those whose content is undefined. Equal
 * content is left alone. Nothing changes until all the new is on disk and all the old is set aside, and old and new
 * never stand together. Gives the folder to which files were set aside, if any were.
 */
export async function replaceFiles(
  folder: string,
  files: Readonly<Record<string, string | Uint8Array | undefined>>,
  { earlier, record }: ReplaceOptions = {},
): Promise<string | undefined> {
  const at = <T>(name: string, action: () => Promise<T>): Promise<T> => writing(join(folder, name), action);
  const entries = Object.entries({ ...files, ...(record && { [record.name]: record.content }) });
  const all = await allEnded(
    entries.map(([name, content]) => at(name, () => compare(folder, name, content))),
  );
  const changes = all.filter(({ differs }) => differs);
  const displaced = changes.filter(({ name, size }) => size !== undefined && name !== record?.name);
  try {
    await allEnded(changes.map((change) => at(change.name, () => stage(change))));
    const present = all.filter(({ size }) => size !== undefined).map(({ name }) => name);
    const valued = displaced.find(({ size }) => size !== 0);
    const kept = earlier && valued && (await at(valued.name, () => earlier.keep(present)));
    // The first file is replaced in one step, so that it is never missing.
    for (const change of displaced)
      if (change !== changes[0] || !change.staged) await at(change.name, () => rm(change.target));
    for (const change of changes) {
      const { name, staged, target } = change;
      if (staged) await at(name, () => rename(staged, target));
      change.staged = undefined;
    }
    return kept;
  } finally {
    for (const { staged } of changes) if (staged) await discard(staged);
  }
}
