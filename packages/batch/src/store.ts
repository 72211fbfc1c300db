import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { readdir, readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { type EarlierFolder, replaceFiles } from "@jetts/io/output";
import { filesOf, LAYOUT } from "./layout.ts";
import type { Outcome, Product } from "./outcome.ts";

/** Written after a source's other files, so it vouches for them. */
interface SourceRecord {
  /** The checksum of all that the result depends on. */
  key: string;
  /** The checksum of the archive. Release 0.1.0 recorded failures here too, with null. */
  archive: string | null;
  report: boolean;
  outcome: Outcome;
}

/** An outcome whose files are in place. */
export type Stored = Pick<SourceRecord, "outcome" | "report">;

/** What has been tried for a source since its last result. It lies beside that result, which it never touches. */
export interface Attempt {
  /** The key of a result that no longer counts, since a forced run has set out to redo it. */
  redo?: string;
  failure?: { key: string; outcome: Outcome };
}

export function checksum(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** One of the batch's own notes. Whatever is wrong with it, the remedy is to make it again. */
export async function readNote<Note>(path: string): Promise<Partial<Note>> {
  try {
    return existsSync(path) ? { ...JSON.parse(await readFile(path, "utf8")) } : {};
  } catch {
    return {};
  }
}

/** The checksum of a file; undefined if it cannot be read. */
export function checksumAt(path: string): Promise<string | undefined> {
  return readFile(path).then(checksum, () => undefined);
}

/** What the folder `out` holds for a source, unless that is of other input than `key`, missing or damaged. */
export async function readStored(out: string, name: string, key: string): Promise<Stored | undefined> {
  const files = filesOf(name);
  const record = await readNote<SourceRecord>(join(out, files.record));
  if (record.key !== key || !record.outcome?.parameters) return undefined;
  if (record.archive !== null && record.archive !== ((await checksumAt(join(out, files.archive))) ?? ""))
    return undefined;
  return { outcome: record.outcome, report: record.report === true && existsSync(join(out, files.report)) };
}

export function readAttempt(out: string, name: string): Promise<Attempt> {
  return readNote<Attempt>(join(out, filesOf(name).attempt));
}

/** An attempt with nothing in it leaves no file. */
export async function writeAttempt(out: string, name: string, attempt: Attempt): Promise<void> {
  const { attempt: file } = filesOf(name);
  const content = attempt.redo || attempt.failure ? `${JSON.stringify(attempt)}\n` : undefined;
  if (content || existsSync(join(out, file))) await replaceFiles(out, { [file]: content });
}

/**
 * Puts a source's result in place, or notes its failure beside any earlier result. An archive or a report that would
 * change goes to `earlier` first. Cut off at any point, it loses nothing and leaves no record that is untrue.
 */
export async function store(
  out: string,
  name: string,
  key: string,
  product: Product,
  earlier: EarlierFolder,
): Promise<void> {
  const files = filesOf(name);
  const { outcome, archive, report } = product;
  if (!archive) {
    const { redo } = await readAttempt(out, name);
    return writeAttempt(out, name, { redo: redo === key ? undefined : redo, failure: { key, outcome } });
  }
  const sum = checksum(archive);
  // A report stays for as long as the archive that it tells of.
  const keepsReport =
    report === undefined &&
    existsSync(join(out, files.report)) &&
    (await checksumAt(join(out, files.archive))) === sum;
  const record: SourceRecord = { key, archive: sum, report: keepsReport || report !== undefined, outcome };
  await replaceFiles(
    out,
    { [files.archive]: archive, ...(!keepsReport && { [files.report]: report }) },
    { earlier, record: { name: files.record, content: `${JSON.stringify(record)}\n` } },
  );
  await writeAttempt(out, name, {});
}

/** Removes the temporary files of a killed run of release 0.1.0, whose names do not tell that it has ended. */
export async function removeOldTemporaryFiles(out: string): Promise<void> {
  for (const folder of ["", LAYOUT.archives, LAYOUT.reports, LAYOUT.records].map((name) => join(out, name))) {
    for (const name of await readdir(folder).catch(() => []))
      if (/^\.jetts-\d+-\w+\.tmp$/.test(name)) await rm(join(folder, name), { force: true }).catch(() => {});
  }
}
