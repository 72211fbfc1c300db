import { JettsError } from "@jetts/astro";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { isMapping } from "../plain/mapping.ts";
import { checkVersion, FORMAT_VERSION } from "../versions.ts";
import { corruptArchive } from "./zip.ts";

export const MANIFEST = "manifest.json";

function checksum(bytes: Uint8Array): string {
  return bytesToHex(sha256(bytes));
}

/** The parsed content of a JSON entry. */
export function parseEntry(name: string, bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw corruptArchive(`${name} is not valid JSON`);
  }
}

/** The manifest for the other entries of an archive. */
export function writeManifest(entries: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const sums = Object.fromEntries([...entries].map(([name, bytes]) => [name, checksum(bytes)]));
  const manifest = { format: "jetts", formatVersion: FORMAT_VERSION, sha256: sums };
  return new TextEncoder().encode(`${JSON.stringify(manifest, null, 2)}\n`);
}

/** The entries that the manifest lists, once each is known to match its checksum. */
export function verifyEntries(entries: ReadonlyMap<string, Uint8Array>): Map<string, Uint8Array> {
  const bytes = entries.get(MANIFEST);
  if (!bytes) {
    throw new JettsError(
      "not-a-model",
      `This zip file has no ${MANIFEST}, so it is not a .jetts archive. If it holds a model file, unpack that first.`,
    );
  }
  const manifest = parseEntry(MANIFEST, bytes);
  if (!isMapping(manifest) || manifest.format !== "jetts" || !Number.isInteger(manifest.formatVersion)) {
    throw corruptArchive("its manifest is not one of jetts");
  }
  // The version comes first: a later one may lay out everything else differently.
  checkVersion(manifest.formatVersion);
  if (!isMapping(manifest.sha256)) throw corruptArchive("its manifest has no checksums");
  return new Map(
    Object.entries(manifest.sha256).map(([name, sum]) => {
      const entry = entries.get(name);
      const label = JSON.stringify(name.slice(0, 100));
      if (!entry) throw corruptArchive(`${label} is missing`);
      if (checksum(entry) !== sum) throw corruptArchive(`${label} does not match its checksum`);
      return [name, entry];
    }),
  );
}
