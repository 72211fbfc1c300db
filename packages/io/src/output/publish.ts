// A new result is written to a hidden folder, and the earlier one is copied aside. One rename then decides for the new
// result. From there on the work is only removing and moving, and whoever opens the folder next can finish it.
import { mkdir, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { allEnded, type Content, discard, statusOf, unlessMissing, writeNewFile } from "./disk.ts";
import { EarlierFolder } from "./earlier.ts";
import { ARCHIVE, isResultName, type Marks, markResult, SUMMARIES } from "./result-files.ts";
import { ownPath } from "./writers.ts";

/** Holds a whole new result that is not yet in place. */
const INCOMING = ".jetts-incoming";
/** In it, the marks of the files that may be removed. */
const OUTGOING = "outgoing.json";

type Notify = (notice: string) => void;

/** Sets the files `present` aside, unless all of them are among the `spare` ones. */
async function secure(folder: string, present: Marks, spare: Marks, notify: Notify): Promise<void> {
  const names = Object.keys(present);
  if (names.every((name) => present[name] === spare[name])) return;
  const path = await new EarlierFolder(folder).keep(names);
  const isResult = [ARCHIVE, ...SUMMARIES].some((name) => name in present);
  notify(`Set the earlier ${isResult ? "result" : names.join(", ")} aside in ${path}`);
}

/** Puts a result that was decided for in place, if there is one, and says whether there was. */
export async function finishPublishing(folder: string, notify: Notify): Promise<boolean> {
  const incoming = join(folder, INCOMING);
  const listed = await readdir(incoming).catch(unlessMissing);
  if (!listed) return false;
  const names = listed.filter(isResultName);
  if (names.length > 0) {
    // The archive moves first, once all else that is old has gone. So it is never missing, nor beside another's files.
    const isBegun = !names.includes(ARCHIVE);
    const marks = Object.entries(await markResult(folder));
    const present = Object.fromEntries(marks.filter(([name]) => !isBegun || names.includes(name)));
    const outgoing = await readFile(join(incoming, OUTGOING), "utf8").catch(unlessMissing);
    await secure(folder, present, JSON.parse(outgoing ?? "{}"), notify);
    const others = (list: string[]): string[] => list.filter((name) => name !== ARCHIVE);
    const move = (name: string): Promise<void> => rename(join(incoming, name), join(folder, name));
    await allEnded(others(Object.keys(present)).map((name) => rm(join(folder, name))));
    if (!isBegun) await move(ARCHIVE);
    await allEnded(others(names).map(move));
  }
  await rm(incoming, { recursive: true });
  return names.length > 0;
}

/** Makes `files` the result that is to be in `folder`, and gives their marks. Only `spare` files are not set aside. */
export async function beginPublishing(
  folder: string,
  files: Readonly<Record<string, Content>>,
  spare: Marks,
  notify: Notify,
): Promise<Marks> {
  const stage = ownPath(folder, "tmp");
  try {
    await mkdir(stage);
    const present = await markResult(folder);
    await allEnded(
      Object.entries({ ...files, [OUTGOING]: JSON.stringify(present) }).map(async ([name, content]) => {
        const replaced = name in present ? await statusOf(join(folder, name)) : undefined;
        await writeNewFile(join(stage, name), content, replaced?.mode);
      }),
    );
    const marks = await markResult(stage);
    await secure(folder, present, spare, notify);
    await rename(stage, join(folder, INCOMING));
    return marks;
  } catch (error) {
    await discard(stage);
    throw error;
  }
}
