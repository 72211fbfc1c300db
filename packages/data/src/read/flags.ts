import { JettsError } from "@jetts/astro";
import { option, quote } from "../messages.ts";
import type { SedPoint } from "../point.ts";
import { isEmptyCell } from "../table/numbers.ts";
import { cellText, placeOf, type Table } from "../table/table.ts";
import { cached } from "./cached.ts";
import type { Column } from "./columns.ts";

// Spreadsheets write true and false in the language of their user.
const YES =
  /^(?:1(?:[.,]0+)?|t|true|y|yes|x|wahr|vrai|vero|verdadero|verdadeiro|waar|prawda|истина|ja|oui|s[iíì])$/i;
const DETECTED = /^(?:=|ok|d|det|detection|detected)$/i;
const NO = /^(?:0(?:[.,]0+)?|f|false|n|no|falsch|faux|falso|onwaar|fałsz|ложь|nein|non)$/i;
const UPPER = /^(?:<=?|≤|u|u\.?l\.?|upper(?:[ _-]?lim(?:it)?)?|uplim|limit|non[ _-]?det(?:ection)?)$/i;
const LOWER = /^(?:>=?|≥|l\.?l\.?|lower(?:[ _-]?lim(?:it)?)?|lolim)$/i;

export function isYes(text: string): boolean {
  return YES.test(text);
}

/** The limit that a word such as UL names; null for a detection or a blank, and undefined for other text. */
export function namedLimit(text: string): SedPoint["limit"] | undefined {
  if (NO.test(text) || DETECTED.test(text) || isEmptyCell(text)) return null;
  return UPPER.test(text) ? "upper" : LOWER.test(text) ? "lower" : undefined;
}

/** The same for a column that says whether the source was detected, where "no" stands for an upper limit. */
export function limitOfDetection(text: string): SedPoint["limit"] | undefined {
  return isYes(text) ? null : NO.test(text) ? "upper" : namedLimit(text);
}

/** The limit that a flag states, in a column where a plain "yes" stands for the one or the other side. */
export const flagReaders = {
  upper: /* @__PURE__ */ cached((text) => (isYes(text) ? "upper" : namedLimit(text))),
  lower: /* @__PURE__ */ cached((text) => (isYes(text) ? "lower" : namedLimit(text))),
};

/** Reads a cell of a column of limit flags, in which a plain "yes" stands for a limit on the given side. */
export function readLimit(
  table: Table,
  column: Column | undefined,
  row: number,
  side: "upper" | "lower",
): SedPoint["limit"] {
  if (!column) return null;
  const text = cellText(column, row);
  const limit = text === "" ? null : flagReaders[side](text);
  if (limit !== undefined) return limit;
  throw new JettsError(
    "bad-limit",
    `The column ${quote(column.name)} holds ${quote(text)} in ${placeOf(table, row)}. Write true, false, upper or lower there, or set ${option("limitColumn")} to another column.`,
  );
}
