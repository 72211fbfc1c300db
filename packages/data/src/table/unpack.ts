import { JettsError } from "@jetts/astro";
import { Gunzip } from "fflate";
import { checkLimit } from "../limits.ts";

/** What a file holds: its bytes, or text that is already decoded. */
export type FileContent = string | Uint8Array | ArrayBuffer;

/** Deflate expands at most a thousandfold, so a step overshoots the limit by 16 MB at worst. */
const STEP = 16_384;

function crc32(bytes: Uint8Array): number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function corrupt(cause?: unknown): JettsError {
  return new JettsError("bad-gzip", "The gzip file is cut short or corrupt. Download or copy it again.", {
    cause,
  });
}

function gunzip(bytes: Uint8Array): Uint8Array {
  if (bytes.length < 18) throw corrupt();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    checkLimit("unpackedBytes", size);
    chunks.push(chunk);
  });
  try {
    for (let at = 0; at < bytes.length; at += STEP)
      stream.push(bytes.subarray(at, at + STEP), at + STEP >= bytes.length);
  } catch (error) {
    throw error instanceof JettsError ? error : corrupt(error);
  }
  const unpacked = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    unpacked.set(chunk, at);
    at += chunk.length;
  }
  // fflate checks neither length nor checksum. The trailer describes the last member of the file.
  const trailer = new DataView(bytes.buffer, bytes.byteOffset + bytes.length - 8, 8);
  const last = trailer.getUint32(4, true);
  if (last > size || crc32(unpacked.subarray(size - last)) !== trailer.getUint32(0, true)) throw corrupt();
  return unpacked;
}

function toBytes(content: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(content))
    return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
  if (Object.prototype.toString.call(content) === "[object ArrayBuffer]") return new Uint8Array(content);
  throw new JettsError(
    "bad-content",
    "The content of a file must be a string, a Uint8Array or an ArrayBuffer.",
  );
}

/** Checks the size of a file and undoes gzip, if any. Text passes through. */
export function unpackContent(content: FileContent): string | Uint8Array {
  const plain = typeof content === "string" ? content : toBytes(content);
  checkLimit("bytes", plain.length);
  return typeof plain !== "string" && plain[0] === 0x1f && plain[1] === 0x8b ? gunzip(plain) : plain;
}
