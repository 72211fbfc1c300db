import { createHash } from "node:crypto";
import { readdir, readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { writeFileAtomic } from "@jetts/data/node";
import { filesOf, LAYOUT } from "./layout.ts";
import type { Outcome, Product } from "./outcome.ts";

/** Written after a source's other files, so it vouches for them. */
interface SourceRecord {
  /** The checksum of all that the result depends on. */
  key: string;
  /** The checksum of the archive; null for a failed source. */
  archive: string | null;
  report: boolean;
  outcome: Outcome;
}

/** An outcome whose files are in place. */
export type Stored = Pick<SourceRecord, "outcome" | "report">;

export function checksum(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}

/** What the folder `out` holds for a source, unless that is of other input than `key`, missing or damaged. */
export async function readStored(out: string, name: string, key: string): Promise<Stored | undefined> {
  const files = filesOf(name);
  try {
    const record: SourceRecord = JSON.parse(await readFile(join(out, files.record), "utf8"));
    if (record.key !== key || !record.outcome.parameters) return undefined;
    const archive = record.archive && checksum(await readFile(join(out, files.archive)));
    if (archive !== record.archive) return undefined;
    const report = record.report && (await stat(join(out, files.report)).then(Boolean, () => false));
    return { outcome: record.outcome, report };
  } catch {
    // Whatever is wrong with the files, the remedy is to make them again.
    return undefined;
  }
}

/** Puts a source's files in place of any earlier ones. Cut off at any point, it leaves no record that is untrue. */
export async function store(out: string, name: string, key: string, product: Product): Promise<void> {
  const files = filesOf(name);
  const { outcome, archive, report } = product;
  const put = (file: string, content?: string | Uint8Array): Promise<void> =>
    content === undefined
      ? rm(join(out, file), { force: true }).catch(() => {})
      : writeFileAtomic(join(out, file), content);
  await put(files.record);
  await Promise.all([put(files.archive, archive), put(files.report, report)]);
  const record: SourceRecord = {
    key,
    archive: archive ? checksum(archive) : null,
    report: !!report,
    outcome,
  };
  await put(files.record, `${JSON.stringify(record)}\n`);
}

/** The temporary files of atomic writes: those of a run that was killed, or of one that is writing just now. */
export async function listTemporaryFiles(out: string): Promise<string[]> {
  const folders = ["", LAYOUT.archives, LAYOUT.reports, LAYOUT.records].map((folder) => join(out, folder));
  const lists = folders.map(async (folder) => {
    const names = await readdir(folder).catch(() => []);
    return names.filter((name) => /^\.jetts-.*\.tmp$/.test(name)).map((name) => join(folder, name));
  });
  return (await Promise.all(lists)).flat();
}
