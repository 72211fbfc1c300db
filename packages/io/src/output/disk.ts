import type { Stats } from "node:fs";
import { mkdir, open, realpath, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { JettsError } from "@jetts/astro";
import { fileError } from "@jetts/data/files";

export type Content = string | Uint8Array;

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** For `catch`: a file that is not there gives undefined, and any other failure stays one. */
export function unlessMissing(error: unknown): undefined {
  if (hasCode(error, "ENOENT")) return undefined;
  throw error;
}

export function statusOf(path: string): Promise<Stats | undefined> {
  return stat(path).catch(unlessMissing);
}

/** Runs `action`, and words any failure of the system as one to write `path`. */
export async function writing<T>(path: string, action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    const isOfSystem = !(error instanceof JettsError) && (error as NodeJS.ErrnoException)?.syscall;
    throw isOfSystem ? fileError("write", path, error) : error;
  }
}

/** As `Promise.all`, but nothing is still under way when it fails. */
export async function allEnded<T>(tasks: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(tasks);
  return Promise.all(tasks);
}

/** `path` without any `..`, which after a symbolic link leads elsewhere than it seems to. It need not exist. */
export async function straighten(path: string): Promise<string> {
  if (!/(^|[\\/])\.\.([\\/]|$)/.test(path)) return path;
  const parent = await straighten(dirname(path));
  if (basename(path) !== "..") return join(parent, basename(path));
  const [seeming, real] = [join(parent, ".."), await realpath(parent).then(dirname, () => undefined)];
  return real === undefined || real === (await realpath(seeming).catch(() => "")) ? seeming : real;
}

/** Makes a folder with any that lead to it, and gives those that it made, the innermost first. */
export async function makeFolder(path: string): Promise<string[]> {
  const make = (): Promise<string[]> =>
    mkdir(path).then(
      () => [path],
      (error) => (hasCode(error, "EEXIST") ? [] : Promise.reject(error)),
    );
  try {
    return await make();
  } catch (error) {
    if (!hasCode(error, "ENOENT") || dirname(path) === path) throw error;
    const outer = await makeFolder(dirname(path));
    return [...(await make()), ...outer];
  }
}

/** Writes a file that does not exist yet, through to the disk. */
export async function writeNewFile(path: string, content: Content, mode?: number): Promise<void> {
  const file = await open(path, "wx");
  try {
    // Some file systems have no permissions to set.
    if (mode !== undefined) await file.chmod(mode).catch(() => {});
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Removes a temporary file or folder. One that stays is swept up by a later writer. */
export function discard(path: string): Promise<void> {
  return rm(path, { recursive: true, force: true }).catch(() => {});
}
