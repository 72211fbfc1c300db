import { writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { JettsError } from "@jetts/astro";
import { discard, statusOf, writing } from "./disk.ts";
import { EARLIER } from "./earlier.ts";
import { ownPath, sweepFolder } from "./writers.ts";

/** Proves that files can be made in `folder`, or in the nearest one that leads to it. It leaves no trace. */
export async function probeFolder(folder: string): Promise<void> {
  if (!(await statusOf(folder)) && dirname(folder) !== folder) return probeFolder(dirname(folder));
  const probe = ownPath(folder, "tmp");
  await writeFile(probe, "\n", { flag: "wx" }).finally(() => discard(probe));
}

function taken(path: string, what: string): JettsError {
  return new JettsError(
    "cannot-write",
    `Cannot write ${path}: ${what}. Rename it, or choose another folder.`,
  );
}

/**
 * Refuses a folder in which one of the names `files` is taken by anything but a file, or in which one of the
 * subfolders `folders` cannot be written. If any of these exists, that goes for `earlier/` too. The subfolders are
 * swept of what killed writers left.
 */
export async function checkPlaces(
  folder: string,
  files: readonly string[],
  folders: readonly string[] = [],
): Promise<void> {
  let isUsed = false;
  for (const path of files.map((name) => join(folder, name))) {
    const status = await writing(path, () => statusOf(path));
    if (status && !status.isFile())
      throw taken(path, status.isDirectory() ? "a folder has that name" : "a pipe or a device has that name");
    isUsed ||= status !== undefined;
  }
  for (const name of [...folders, EARLIER]) {
    const path = join(folder, name);
    const status = await writing(path, () => statusOf(path));
    if (!status || (name === EARLIER && !isUsed)) continue;
    if (!status.isDirectory()) throw taken(path, "jetts needs that name for a folder, but a file has it");
    await writing(path, () => probeFolder(path));
    await sweepFolder(path);
    isUsed = true;
  }
}
