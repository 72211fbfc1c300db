import { copyFile, link, lstat, open, rename } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { allEnded, discard, hasCode, makeFolder } from "./disk.ts";
import { ownPath } from "./writers.ts";

/** The subfolder that holds what was set aside. */
export const EARLIER = "earlier";

const STAMP = /^\d{4}-\d\d-\d\dT\d\d-\d\d-\d\d(-\d+)?$/;

/** Whether `path` is a folder of results that were set aside. */
export function isSetAside(path: string): boolean {
  return basename(dirname(path)) === EARLIER && STAMP.test(basename(path));
}

/** A hard link costs no space. Where there can be none, or the name is a symbolic link, the content is copied. */
async function duplicate(from: string, to: string): Promise<void> {
  const isLinked =
    (await lstat(from)).isFile() &&
    (await link(from, to).then(
      () => true,
      () => false,
    ));
  if (isLinked) return;
  await copyFile(from, to);
  const copy = await open(to);
  // Windows flushes no file that is open only for reading.
  await copy
    .sync()
    .catch((error) => (hasCode(error, "EPERM") ? undefined : Promise.reject(error)))
    .finally(() => copy.close());
}

async function makeFoldersOf(root: string, names: readonly string[]): Promise<void> {
  for (const folder of new Set(names.map((name) => dirname(join(root, name))))) await makeFolder(folder);
}

/** One place under `earlier/` in a folder. It is made when it is first needed, and named after that moment in UTC. */
export class EarlierFolder {
  /** Where it lies; undefined while nothing has been set aside. */
  path: string | undefined;
  private founding: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  /** Puts copies of the folder's files `names` here, and leaves the files themselves to the caller. */
  async keep(names: readonly string[]): Promise<string> {
    const stage = ownPath(this.folder, "tmp");
    try {
      await makeFoldersOf(stage, names);
      await allEnded(names.map((name) => duplicate(join(this.folder, name), join(stage, name))));
      const founded = this.founding.then(() => this.path === undefined && this.found(stage));
      this.founding = founded.catch(() => {});
      const isFirst = await founded;
      const path = this.path as string;
      if (isFirst) return path;
      await makeFoldersOf(path, names);
      for (const name of names) await rename(join(stage, name), join(path, name));
      return path;
    } finally {
      await discard(stage);
    }
  }

  /** One rename makes the place appear whole. It fails where the name is taken, so no two writers share one. */
  private async found(stage: string): Promise<true> {
    const first = join(this.folder, EARLIER, new Date().toISOString().slice(0, 19).replaceAll(":", "-"));
    await makeFolder(dirname(first));
    for (let count = 1; this.path === undefined; count++) {
      const path = count === 1 ? first : `${first}-${count}`;
      try {
        await rename(stage, path);
        this.path = path;
      } catch (error) {
        if (!(await lstat(path).catch(() => undefined))) throw error;
      }
    }
    return true;
  }
}
