import { mkdir, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { JettsError } from "@jetts/astro";
import { FILE_LIMITS, limitError } from "./limits.ts";

const REASONS = new Map([
  ["ENOENT", "there is no such file. Check the name and the folder"],
  ["EISDIR", "it is a folder. Name a file"],
  ["ENOTDIR", "a part of the path is a file, not a folder"],
  ["EEXIST", "a part of the path is a file, not a folder"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "the disk is read-only. Choose another folder"],
  ["ENOSPC", "the disk is full"],
  ["EDQUOT", "the disk quota is used up"],
  ["EFBIG", "the file would be larger than the system allows"],
  ["ELOOP", "its symbolic links lead in a circle"],
  ["ENAMETOOLONG", "the name is too long"],
]);

/** The `JettsError` that tells a user why the system could not read or write `path`. */
export function fileError(verb: "read" | "write", path: string, error: unknown): JettsError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  const reason = REASONS.get(code) ?? message.replace(/\.$/, "");
  return new JettsError(
    error instanceof JettsError ? code : `cannot-${verb}`,
    `Cannot ${verb} ${path}: ${reason}.`,
    { cause: error },
  );
}

/** The bytes of a file or a pipe, within `FILE_LIMITS`. Each failure is a `JettsError` that names the path. */
export async function readFileBytes(path: string): Promise<Uint8Array> {
  try {
    const file = await open(path);
    try {
      const status = await file.stat();
      if (status.size > FILE_LIMITS.bytes) throw limitError("bytes");
      if (status.isFile()) return await file.readFile();
      // A pipe has no size to check beforehand.
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of file.createReadStream({ autoClose: false })) {
        size += chunk.length;
        if (size > FILE_LIMITS.bytes) throw limitError("bytes");
        chunks.push(chunk);
      }
      return Buffer.concat(chunks);
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
}

async function replaceFile(
  target: string,
  content: string | Uint8Array,
  mode: number | undefined,
): Promise<void> {
  const temporary = join(dirname(target), `.jetts-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const file = await open(temporary, "wx");
  try {
    try {
      if (mode !== undefined) await file.chmod(mode);
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}

/**
 * Writes a file so that it holds either its old content or all of the new, whatever happens meanwhile.
 * Missing folders are made, a symbolic link is followed, and an existing file keeps its permissions.
 */
export async function writeFileAtomic(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    const existing = await stat(path).catch(() => undefined);
    // A pipe or a device cannot be replaced, only written to.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replaceFile(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
