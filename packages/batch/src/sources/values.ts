import { atPath, checkFields, describeValue, JettsError } from "@jetts/astro";
import { parseNumber } from "@jetts/data/tables";
import { parsePrior } from "@jetts/fit";
import { KINDS, type SourceOptions } from "../options.ts";

type Kind = (typeof KINDS)[keyof typeof KINDS];

function refuse(wanted: string, value: unknown): never {
  throw new JettsError("bad-value", `Expected ${wanted}, but found ${describeValue(value)}.`);
}

function readNumber(value: unknown): number {
  const number = typeof value === "string" ? parseNumber(value) : value;
  return Number.isFinite(number) ? (number as number) : refuse("a number such as 0.2 or 1e16", value);
}

export function readText(value: unknown): string {
  return (typeof value === "string" && value !== "") || typeof value === "number"
    ? String(value)
    : refuse("text", value);
}

/** A list, or text with semicolons between its items. */
export function readList(value: unknown): string[] {
  const items = typeof value === "string" ? value.split(";").map((item) => item.trim()) : [value].flat();
  return items.map(readText);
}

function readRange(value: unknown): number[] {
  const ends = typeof value === "string" ? value.split(":") : value;
  return Array.isArray(ends) && ends.length === 2 ? ends.map(readNumber) : refuse("a range as LO:HI", value);
}

function readShare(value: unknown): number {
  if (typeof value === "string" && value.endsWith("%")) return readNumber(value.slice(0, -1)) / 100;
  const share = readNumber(value);
  // In a table, a bare 10 is far more often a percentage than ten times the flux.
  return typeof value === "string" && share > 1 ? refuse("a share such as 0.1 or 10%", value) : share;
}

function readSwitch(value: unknown): boolean {
  const text = String(value).toLowerCase();
  if (["true", "yes", "1"].includes(text)) return true;
  return ["false", "no", "0"].includes(text) ? false : refuse("true or false", value);
}

function readEach(value: unknown, what: string, read: (item: unknown, key: string) => unknown): object {
  const given = Object.entries(checkFields(value, what)).filter(
    ([, item]) => item !== null && item !== undefined,
  );
  return Object.fromEntries(given.map(([key, item]) => [key, atPath([key], () => read(item, key))]));
}

const READERS: Record<Kind, (value: unknown) => unknown> = {
  number: readNumber,
  text: readText,
  list: readList,
  range: readRange,
  share: readShare,
  switch: readSwitch,
  "number or range": (value) => (/[:,]/.test(String(value)) ? readRange(value) : readNumber(value)),
  values: (value) => readEach(value, "parameters and their values", readNumber),
  priors: (value) =>
    readEach(value, "parameters and their priors", (item) =>
      typeof item === "string" ? parsePrior(item) : item,
    ),
};

/** Options from plain data, in which any value may be written as text. An error's `path` leads to the mistake. */
export function readOptions(plain: unknown): SourceOptions {
  const what = "the options of a source";
  checkFields(plain, what, Object.keys(KINDS));
  return readEach(plain, what, (value, key) => READERS[KINDS[key as keyof typeof KINDS]](value));
}
