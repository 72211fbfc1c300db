import { JettsError } from "@jetts/astro";
import { parseNumber } from "./numbers.ts";

export const BLOCK = 2880;
const CARD = 80;

/** Keywords in lower case, with their values. */
export type FitsHeader = Map<string, unknown>;

export function badFits(reason: string): JettsError {
  return new JettsError(
    "bad-fits",
    `The FITS file is cut short or corrupt: ${reason}. Download or write it again.`,
  );
}

function parseValue(field: string): unknown {
  const text = /^\s*'((?:[^']|'')*)'/.exec(field);
  if (text) return text[1].replaceAll("''", "'").trimEnd();
  const word = field.split("/", 1)[0].trim();
  return word === "T" || word === "F" ? word === "T" : (parseNumber(word) ?? word);
}

/** Reads the header that starts at the byte `from`, and finds where its data start. */
export function readFitsHeader(
  bytes: Uint8Array,
  from: number,
): { header: FitsHeader; comments: string[]; end: number } {
  const header: FitsHeader = new Map();
  const comments: string[] = [];
  let last = "";
  for (let at = from; at + CARD <= bytes.length; at += CARD) {
    const card = String.fromCharCode(...bytes.subarray(at, at + CARD));
    if (card.startsWith("END     ")) return { header, comments, end: Math.ceil((at + CARD) / BLOCK) * BLOCK };
    if (card.includes("\0")) break;
    if (card.startsWith("COMMENT ")) comments.push(card.slice(8).trimEnd());
    const previous = header.get(last);
    if (card.startsWith("CONTINUE") && typeof previous === "string" && previous.endsWith("&")) {
      header.set(last, previous.slice(0, -1) + String(parseValue(card.slice(8))));
      continue;
    }
    const long = card.startsWith("HIERARCH ");
    const equals = long ? card.indexOf("=") : 8;
    if (card[equals] !== "=") continue;
    last = card
      .slice(long ? 9 : 0, equals)
      .trim()
      .toLowerCase();
    header.set(last, parseValue(card.slice(equals + 1)));
  }
  throw badFits("a header has no END");
}

/** A keyword that must hold a count. */
export function countOf(header: FitsHeader, key: string, fallback?: number): number {
  const value = header.get(key) ?? fallback;
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  throw badFits(`${key.toUpperCase()} is not a count`);
}

/** A keyword that may hold a number. */
export function numberOf(header: FitsHeader, key: string, fallback: number): number {
  const value = header.get(key);
  return typeof value === "number" && !Number.isNaN(value) ? value : fallback;
}
