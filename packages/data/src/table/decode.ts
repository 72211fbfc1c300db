import { JettsError } from "@jetts/astro";
import { needsOption, option, quote } from "../messages.ts";
import { type FileContent, unpackContent } from "./unpack.ts";

/** Text, with a warning if its encoding had to be assumed. */
export interface DecodedText {
  text: string;
  warnings: string[];
}

const SPREADSHEET = "a spreadsheet or a zip archive. Save the sheet as CSV, or unpack the archive";
const SIGNATURES: readonly [start: string, what: string][] = [
  ["PK\x03\x04", SPREADSHEET],
  ["\xd0\xcf\x11\xe0", SPREADSHEET],
  ["BZh9", "compressed with bzip2. Unpack it, or use gzip"],
  ["\xfd7zXZ", "compressed with xz. Unpack it, or use gzip"],
  ["%PDF-", "a PDF document. Copy the table into a text file"],
  ["\x89HDF", "an HDF5 file. Write the table as ECSV"],
  ...["\x02", "\x03", "\x04", "\x05"].map((version): [string, string] => [
    `\x80${version}`,
    "a Python pickle, which only Python can open. Write its content as text from there",
  ]),
];

/** Bytes 0x80 to 0x9f of Windows-1252, which some versions of Node decode as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function startOf(bytes: Uint8Array, length: number): string {
  return String.fromCharCode(...bytes.subarray(0, length));
}

/** The wide encoding that a byte-order mark declares, or that the zero bytes of mostly ASCII text betray. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  const start = startOf(bytes, 400);
  if (start.startsWith("\xff\xfe\0\0")) return "utf-32le";
  if (start.startsWith("\0\0\xfe\xff")) return "utf-32be";
  if (start.startsWith("\xff\xfe")) return "utf-16le";
  if (start.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 0, 0, 0];
  for (let i = 0; i < start.length; i++) if (bytes[i] === 0) zeros[i % 4]++;
  const pattern = zeros.map((n) => (n > start.length / 8 ? "0" : "x")).join("");
  return { x000: "utf-32le", "000x": "utf-32be", x0x0: "utf-16le", "0x0x": "utf-16be" }[pattern];
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: string[] = [];
  for (let from = 0; from < bytes.length; from += 4096) {
    const length = Math.ceil(Math.min(4096, bytes.length - from) / 4);
    pieces.push(
      String.fromCodePoint(...Array.from({ length }, (_, i) => view.getUint32(from + 4 * i, littleEndian))),
    );
  }
  return pieces.join("");
}

/** The text, or undefined if the encoding is unknown or the bytes break its rules. */
function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (/^utf-32[lb]e$/i.test(encoding)) return decodeUtf32(bytes, /le$/i.test(encoding));
    const decoder = new TextDecoder(encoding, { fatal: true });
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  } catch (error) {
    if (error instanceof TypeError || error instanceof RangeError) return undefined;
    throw error;
  }
}

function notText(what: string): JettsError {
  return new JettsError("not-text", `The file is ${what}.`);
}

function decodeBytes(bytes: Uint8Array, encoding: string | undefined): DecodedText {
  const start = startOf(bytes, 200);
  const signature = SIGNATURES.find(([magic]) => start.startsWith(magic));
  if (signature) throw notText(signature[1]);

  const wide = wideEncoding(bytes);
  const unicode = decodeAs(bytes, wide ?? "utf-8");
  if (unicode !== undefined) return { text: unicode, warnings: [] };
  if (wide)
    throw notText(
      `not text, or is ${wide.toUpperCase()} text that is cut short or corrupt. Save it again as UTF-8`,
    );

  const unmarked = start.startsWith("\xef\xbb\xbf") ? bytes.subarray(3) : bytes;
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(start)?.[1];
  const chosen = declared ?? encoding ?? "windows-1252";
  const text = decodeAs(unmarked, chosen);
  if (text === undefined) {
    const cause = `The file cannot be decoded as ${quote(String(chosen))}.`;
    throw needsOption(
      "encoding",
      cause,
      'to its code page, such as "windows-1250" or "shift_jis", or save it as UTF-8',
    );
  }
  if (declared ?? encoding) return { text, warnings: [] };
  const warning = `The file is not UTF-8, and was read as Windows-1252. If names look wrong, save it as UTF-8 or set ${option("encoding")}.`;
  return { text, warnings: [warning] };
}

/**
 * Turns a file into text with `\n` line ends. It undoes gzip and reads UTF-8, UTF-16 and UTF-32, with or without a
 * byte-order mark. Other text is read in `encoding`, or else as Windows-1252 with a warning.
 */
export function decodeText(content: FileContent, options: { encoding?: string } = {}): DecodedText {
  const plain = unpackContent(content);
  const { text, warnings } =
    typeof plain === "string" ? { text: plain, warnings: [] } : decodeBytes(plain, options.encoding);
  if (text.includes("\0")) throw notText("binary, or text that is corrupt. Check that it is the right file");
  // DOS ends a file with Ctrl-Z, and joined files have a byte-order mark at each seam.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return { text: body.replace(/\r(?:\r?\n)?/g, "\n").replace(/(^|\n)\ufeff+/g, "$1"), warnings };
}
