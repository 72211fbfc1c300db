// The BINARY and BINARY2 streams of VOTable 1.4.
import { JettsError } from "@jetts/astro";
import { checkLimit } from "../limits.ts";
import { quote } from "../messages.ts";
import { BINARY_TYPES, readBit, readField, viewOf } from "./binary.ts";
import type { ColumnHeading } from "./table.ts";

/** The attributes of a FIELD that shape its cells. */
export interface VoField extends ColumnHeading {
  datatype: string;
  arraysize: string;
  /** The value that stands for a missing one. */
  blank?: string;
}

const LETTERS = new Map(
  Object.entries({
    boolean: "L",
    unsignedByte: "B",
    short: "I",
    int: "J",
    long: "K",
    float: "E",
    double: "D",
  }),
);
const OTHER_SIZES = new Map(
  Object.entries({ char: 1, unicodeChar: 2, bit: 1 / 8, floatComplex: 8, doubleComplex: 16 }),
);

export function badVotable(reason: string): JettsError {
  return new JettsError(
    "bad-votable",
    `The VOTable is cut short or corrupt: ${reason}. Download or write it again.`,
  );
}

export function decodeBase64(text: string): Uint8Array {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  } catch {
    throw badVotable("its stream is not base64");
  }
}

/** Reads the cell at a byte of the stream as text, and finds its end. Blanks separate the numbers of an array. */
function cellReader(
  { name, datatype, arraysize }: VoField,
  bytes: Uint8Array,
): (at: number) => [text: string, end: number] {
  const view = viewOf(bytes);
  const type = BINARY_TYPES[LETTERS.get(datatype) ?? ""];
  const size = type?.size ?? OTHER_SIZES.get(datatype);
  if (!size || !/^(?:\d+x)*\d*\*?$/.test(arraysize))
    throw badVotable(`the field ${quote(name)} has no valid type and size`);
  const varying = arraysize.endsWith("*");
  const fixed = arraysize
    .split("x")
    .slice(0, varying ? -1 : undefined)
    .reduce((total, axis) => total * Number(axis || 1), 1);
  const decoder = new TextDecoder(datatype === "unicodeChar" ? "utf-16be" : "utf-8");
  return (from) => {
    const at = varying ? from + 4 : from;
    const count = varying && at <= bytes.length ? fixed * view.getUint32(from) : fixed;
    const end = at + Math.ceil(count * size);
    if (!(end <= bytes.length)) throw badVotable("its stream ends inside a row");
    if (/char/i.test(datatype)) return [readField(decoder, bytes, at, end - at), end];
    // Writers disagree on which bit of the byte holds a lone one.
    if (datatype === "bit" && count === 1) return [String(Math.sign(bytes[at])), end];
    if (!type && datatype !== "bit") return ["", end];
    checkLimit("cells", count);
    const item = (i: number): number => (type ? type.read(view, at + i * size) : readBit(bytes, at, i));
    return [count === 1 ? String(item(0)) : Array.from({ length: count }, (_, i) => item(i)).join(" "), end];
  };
}

/** In BINARY2, which is `flagged`, each row starts with one bit for each cell that is null. */
export function forEachBinaryRow(
  fields: readonly VoField[],
  bytes: Uint8Array,
  flagged: boolean,
  visit: (cells: string[]) => void,
): void {
  checkLimit("columns", fields.length);
  const readers = fields.map((field) => cellReader(field, bytes));
  for (let at = 0; at < bytes.length; ) {
    const start = at;
    at += flagged ? Math.ceil(fields.length / 8) : 0;
    const cells = readers.map((read, i) => {
      const [text, end] = read(at);
      at = end;
      return flagged && readBit(bytes, start, i) ? "" : text;
    });
    if (at === start) throw badVotable("its rows have no size");
    visit(cells);
  }
}
