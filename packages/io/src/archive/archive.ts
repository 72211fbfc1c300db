import { atPath, JettsError } from "@jetts/astro";
import { decodePlain, encodePlain } from "../plain/codec.ts";
import { MANIFEST, parseEntry, verifyEntries, writeManifest } from "./manifest.ts";
import { otherEntriesOf, withOtherEntries } from "./other-entries.ts";
import { corruptArchive, readZip, writeZip } from "./zip.ts";

const ATTACHMENT_ENTRY = /^attachments\/([\w-]{1,64})\.json$/;

/** What an archive holds, as plain data. */
export interface ArchiveContent {
  spec: unknown;
  data: unknown;
  attachments: Readonly<Record<string, unknown>>;
}

/** The bytes of a .jetts archive. */
export function writeArchive({ spec, data, attachments }: ArchiveContent): Uint8Array {
  const entries = new Map<string, Uint8Array>();
  const add = (stem: string, value: unknown, indent = 0): void => {
    let arrays = 0;
    const tree = encodePlain(value, (bytes) => {
      const entry = `${stem}/${arrays++}.bin`;
      entries.set(entry, bytes);
      return { entry };
    });
    entries.set(`${stem}.json`, new TextEncoder().encode(`${JSON.stringify(tree, null, indent)}\n`));
  };
  add("model", spec, 2);
  if (data !== undefined) add("data", data);
  for (const name of Object.keys(attachments).sort()) {
    if (!ATTACHMENT_ENTRY.test(`attachments/${name}.json`)) {
      const message = `An attachment cannot be named ${JSON.stringify(name)}. Use up to 64 letters, digits, _ and -.`;
      throw new JettsError("bad-name", message);
    }
    const value = attachments[name];
    if (value !== undefined) atPath(["attachments", name], () => add(`attachments/${name}`, value));
  }
  const { listed = [], unlisted = [] } = otherEntriesOf(attachments) ?? {};
  for (const [name, bytes] of listed) if (!entries.has(name)) entries.set(name, bytes);
  const all = new Map([[MANIFEST, writeManifest(entries)], ...entries]);
  for (const [name, bytes] of unlisted) if (!all.has(name)) all.set(name, bytes);
  return writeZip(all);
}

/** The content of a .jetts archive, with every checksum verified. */
export function readArchive(zip: Uint8Array): ArchiveContent {
  const all = readZip(zip);
  const entries = verifyEntries(all);
  const unlisted = [...all].filter(
    ([name]) => name !== MANIFEST && !name.endsWith("/") && !entries.has(name),
  );
  // Each entry is used once. Otherwise a small file could name one array a million times.
  const take = (name: unknown): Uint8Array => {
    const bytes = entries.get(name as string);
    if (!bytes) throw corruptArchive("an entry that it needs is missing");
    entries.delete(name as string);
    return bytes;
  };
  const read = (name: string): unknown =>
    decodePlain(parseEntry(name, take(name)), ({ entry }) => take(entry));
  const attached = [...entries.keys()].flatMap((name) => ATTACHMENT_ENTRY.exec(name)?.[1] ?? []);
  const spec = read("model.json");
  const data = entries.has("data.json") ? read("data.json") : undefined;
  const attachments = Object.fromEntries(attached.map((name) => [name, read(`attachments/${name}.json`)]));
  const others = { listed: entries, unlisted: new Map(unlisted) };
  return { spec, data, attachments: withOtherEntries(attachments, others) };
}
