import { join } from "node:path";
import { JettsError } from "@jetts/astro";
import { claimFolder } from "./claim.ts";
import { straighten, writing } from "./disk.ts";
import { protectInputs } from "./inputs.ts";
import { checkPlaces } from "./places.ts";
import { beginPublishing, finishPublishing } from "./publish.ts";
import { ARCHIVE, isResultName, listAttachments, type Marks, markResult, SUMMARIES } from "./result-files.ts";

/** Options of `openResultFolder`. */
export interface ResultFolderOptions {
  /** The files that the work reads. They are never written over, moved or removed. */
  inputs?: readonly string[];
  /** The model or archive that the work starts from: an input too, unless it is part of the result in the folder. */
  startsFrom?: string;
  /** Whether the work goes on from the folder's checkpoint, which then is replaced rather than set aside. */
  continues?: boolean;
  /** Is told, in a sentence for the user, when something is set aside or recovered. */
  onNotice?(notice: string): void;
}

/** The folder of one fit or posterior, locked against other writers. */
export interface ResultFolder {
  /**
   * Makes `files`, by name and with `model.jetts` among them, the folder's result. An earlier result is set aside
   * whole, and one that this holder published is replaced. Calls take effect in the order in which they are made.
   */
  publish(files: Readonly<Record<string, string | Uint8Array>>): Promise<void>;
  /** Waits for what is being published, and gives up the lock. A folder that was made for nothing is removed. */
  close(): Promise<void>;
}

/** Refuses a folder that cannot take a result, and gives the marks of the files that need not be set aside. */
async function inspect(folder: string, options: ResultFolderOptions): Promise<Marks> {
  const { inputs = [], startsFrom, continues, onNotice = () => {} } = options;
  const pathsOf = (names: string[]): string[] => names.map((name) => join(folder, name));
  const check = async (): Promise<Marks> => {
    const marks = await markResult(folder);
    protectInputs(pathsOf(Object.keys(marks)), inputs);
    await checkPlaces(folder, Object.keys(marks));
    return marks;
  };
  let marks = await check();
  if (await finishPublishing(folder, onNotice)) {
    onNotice(`Finished writing the result that an interrupted run left in ${folder}`);
    marks = await check();
  }
  const names = Object.keys(marks);
  if (SUMMARIES.some((name) => name in marks)) return {};
  const attached = continues || startsFrom !== undefined ? await listAttachments(folder) : [];
  if (startsFrom !== undefined) {
    const hasResult = ["fit", "posterior", "checkpoint"].some((name) => attached.includes(name));
    protectInputs(pathsOf(names.filter((name) => name !== ARCHIVE || !hasResult)), [startsFrom]);
  }
  const isCheckpoint = attached.includes("checkpoint") && !attached.includes("posterior");
  return continues && isCheckpoint ? { [ARCHIVE]: marks[ARCHIVE] } : {};
}

/**
 * Takes the folder for the result of a fit or a posterior, before the work starts. It refuses a folder that cannot be
 * written, that another writer holds, or in which a result would replace an input. It finishes what a killed writer
 * left. Files with other names than those of a result are never touched.
 */
export async function openResultFolder(
  path: string,
  options: ResultFolderOptions = {},
): Promise<ResultFolder> {
  if (path === "")
    throw new JettsError("cannot-write", "The folder for the results has no name. Give it one.");
  const { onNotice = () => {} } = options;
  const folder = await straighten(path);
  const claim = await claimFolder(folder);
  let spare = await writing(folder, () => inspect(folder, options)).catch(async (error) => {
    await claim.release();
    throw error;
  });
  const publish: ResultFolder["publish"] = async (files) => {
    await claim.confirm();
    await writing(folder, async () => {
      await finishPublishing(folder, onNotice);
      spare = await beginPublishing(folder, files, spare, onNotice);
    });
    await writing(folder, () => finishPublishing(folder, onNotice)).catch((cause) => {
      const message = `${cause.message} The new result is saved, and the next fit or posterior into this folder puts it in place.`;
      throw new JettsError("cannot-write", message, { cause });
    });
  };
  let last: Promise<unknown> = Promise.resolve();
  let isClosed = false;
  return {
    async publish(files) {
      const unlisted = Object.keys(files).find((name) => !isResultName(name));
      if (unlisted !== undefined)
        throw new Error(`${unlisted} is not listed among the names of a result's files.`);
      if (!(ARCHIVE in files)) throw new Error(`Every result has a ${ARCHIVE}.`);
      if (isClosed) throw new Error(`The folder ${folder} is closed.`);
      const published = last.then(() => publish(files));
      last = published.catch(() => {});
      return published;
    },
    async close() {
      isClosed = true;
      await last;
      await claim.release();
    },
  };
}
