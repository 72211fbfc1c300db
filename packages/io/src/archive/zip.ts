import { JettsError } from "@jetts/astro";
import { FILE_LIMITS } from "@jetts/data";
import { Unzip, UnzipInflate, unzipSync, type Zippable, zipSync } from "fflate";

/** The most files in one archive. */
export const MOST_ENTRIES = 10_000;
/** Bytes unpacked at a time. Deflate expands by 1032 at most, so an overrun is caught within 34 MB. */
const CHUNK = 32_768;
/** Chunks in a row that may give nothing: a stored block and a header each span up to two. */
const MOST_IDLE_CHUNKS = 8;

/** The error for an archive that is not as it was saved. `cause` finishes the first sentence. */
export function corruptArchive(cause: string): JettsError {
  return new JettsError("corrupt-archive", `The archive is damaged: ${cause}. Copy or save it again.`);
}

function checkTotals(entries: number, bytes: number): void {
  if (entries <= MOST_ENTRIES && bytes <= FILE_LIMITS.unpackedBytes) return;
  const limit =
    entries > MOST_ENTRIES ? `${MOST_ENTRIES} entries` : `${FILE_LIMITS.unpackedBytes / 1e6} MB unpacked`;
  throw new JettsError(
    "too-large",
    `The archive is past the limit of ${limit}. Save less in it, such as a thinner chain.`,
  );
}

/** A zip of `entries`, in their order. Its bytes depend on nothing else. */
export function writeZip(entries: ReadonlyMap<string, Uint8Array>): Uint8Array {
  checkTotals(
    entries.size,
    [...entries.values()].reduce((sum, bytes) => sum + bytes.length, 0),
  );
  const files: Zippable = {};
  // Doubles hardly shrink, so they get the quickest level.
  for (const [name, bytes] of entries) files[name] = [bytes, { level: name.endsWith(".json") ? 6 : 1 }];
  // A zip holds local time. Noon on its first day, in local time, is the same entry in every zone.
  return zipSync(files, { mtime: new Date(1980, 0, 1, 12) });
}

/** Whether a zip closes with the 22-byte record that locates its directory. */
function hasEnd(zip: Uint8Array): boolean {
  return String.fromCharCode(...zip.subarray(-22, -18)) === "PK\x05\x06";
}

/** The size that the zip's directory gives each entry. Nothing is unpacked. */
function readDirectory(zip: Uint8Array): Map<string, number> {
  const sizes = new Map<string, number>();
  let total = 0;
  try {
    unzipSync(zip, {
      filter: ({ name, originalSize }) => {
        if (sizes.has(name)) throw corruptArchive("its directory lists an entry twice");
        sizes.set(name, originalSize);
        total += originalSize;
        checkTotals(sizes.size, total);
        return false;
      },
    });
  } catch (error) {
    if (error instanceof JettsError) throw error;
    if (hasEnd(zip)) throw corruptArchive("its directory cannot be read");
    throw new JettsError(
      "cut-archive",
      "The archive is cut short: its end is missing, as after a broken download or a full disk. Copy or save it again.",
      { cause: error },
    );
  }
  return sizes;
}

/** The entries of a zip. None is allowed to grow past the size that the directory gives it. */
export function readZip(zip: Uint8Array): Map<string, Uint8Array> {
  const sizes = readDirectory(zip);
  const entries = new Map<string, Uint8Array>();
  let finished = 0;
  let idleChunks = 0;
  const unzip = new Unzip((file) => {
    const size = sizes.get(file.name);
    if (size === undefined || entries.has(file.name))
      throw corruptArchive("its directory and content disagree");
    const bytes = new Uint8Array(size);
    entries.set(file.name, bytes);
    let filled = 0;
    file.ondata = (error, chunk, isLast): void => {
      if (error) throw error;
      if (filled + chunk.length > size) throw corruptArchive("an entry is larger than its directory says");
      bytes.set(chunk, filled);
      filled += chunk.length;
      if (chunk.length > 0) idleChunks = 0;
      if (isLast) finished++;
    };
    file.start();
  });
  unzip.register(UnzipInflate);
  try {
    for (
      let at = 0;
      at < zip.length && finished < sizes.size && idleChunks++ < MOST_IDLE_CHUNKS;
      at += CHUNK
    ) {
      unzip.push(zip.subarray(at, at + CHUNK), at + CHUNK >= zip.length);
    }
  } catch (error) {
    throw error instanceof JettsError ? error : corruptArchive("an entry cannot be unpacked");
  }
  if (finished < sizes.size) throw corruptArchive("an entry cannot be unpacked");
  return entries;
}
