import { existsSync, statSync } from "node:fs";
import { extname } from "node:path";
import { JettsError } from "@jetts/astro";
import { InvalidArgumentError } from "commander";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function parseNumber(text: string): number {
  const value = Number(text);
  if (NUMBER.test(text.trim()) && Number.isFinite(value)) return value;
  throw new InvalidArgumentError(`"${text}" is not a number. Write one such as 0.2 or 1e16, with no unit.`);
}

function parseWhole(text: string, least: number): number {
  const value = parseNumber(text);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new InvalidArgumentError(`Give a whole number of ${least} or more.`);
}

export function parseCount(text: string): number {
  return parseWhole(text, 1);
}

export function parseSeed(text: string): number {
  return parseWhole(text, 0);
}

/** A share such as `0.1` or `10%`. A bare 10 is refused, since it is far more often a percentage than 1000%. */
export function parseShare(text: string): number {
  if (text.endsWith("%")) return parseNumber(text.slice(0, -1)) / 100;
  const share = parseNumber(text);
  if (share <= 1) return share;
  throw new InvalidArgumentError(`Give a share of the flux, such as ${share / 100}, or write ${text}%.`);
}

export function isRange(text: string): boolean {
  const ends = text.split(":");
  return ends.length === 2 && ends.every((end) => NUMBER.test(end.trim()));
}

export function parseRange(text: string): [number, number] {
  const ends = text.split(":");
  if (ends.length !== 2)
    throw new InvalidArgumentError("Give the two ends with a colon between them, as LO:HI.");
  const [low, high] = ends.map(parseNumber);
  if (low < high) return [low, high];
  throw new InvalidArgumentError("The first end must be below the second.");
}

/** A range in Hz. One that ends below 100 Hz was surely given as logarithms. */
export function parseFrequencyRange(text: string): [number, number] {
  const [low, high] = parseRange(text);
  if (low >= 0 && high > 100) return [low, high];
  throw new InvalidArgumentError("Give frequencies in Hz, not their logarithms, as in 1e11:1e29.");
}

/** An output folder, checked before the work rather than after it. */
export function parseFolder(path: string): string {
  if (path !== "" && (!existsSync(path) || statSync(path).isDirectory())) return path;
  throw new InvalidArgumentError("The results are several files. Name a folder for them, new or existing.");
}

/** Splits `NAME=VALUE` at its first equals sign. */
export function parseAssignment(text: string): [name: string, value: string] {
  const match = /^([^=]+)=(.+)$/s.exec(text);
  if (match) return [match[1].trim(), match[2].trim()];
  throw new InvalidArgumentError("Give a name, an equals sign and a value, with no spaces.");
}

/** Values by name. The last value of a name wins, and comes last, since two names can mean one parameter. */
export function lastOfEach<Value>(entries?: readonly [string, Value][]): Record<string, Value> | undefined {
  const last = entries?.filter(([name], i) => entries.findLastIndex(([other]) => other === name) === i);
  return last && Object.fromEntries(last);
}

/** Shares by data set or band. That for all points has the empty name. */
export type Shares = Map<string, number>;

/** Adds `SHARE` or `TARGET=SHARE`. The name of a data set may hold an equals sign itself. */
export function addShare(text: string, shares: Shares = new Map()): Shares {
  const cut = text.lastIndexOf("=");
  const target = text.slice(0, Math.max(cut, 0)).trim();
  if (cut >= 0 && target === "") throw new InvalidArgumentError("Name the data set first, as in XRT=5%.");
  if (isRange(target)) parseFrequencyRange(target);
  return shares.set(target, parseShare(text.slice(cut + 1).trim()));
}

/** Makes an option repeatable: each use adds one parsed item to a list. */
export function repeatable<T = string>(parse?: (text: string) => T): (text: string, items?: T[]) => T[] {
  return (text, items = []) => [...items, parse ? parse(text) : (text as T)];
}

/** The extension of an output file, which must be one of `allowed`. */
export function extensionOf<const Extension extends string>(
  path: string,
  allowed: readonly Extension[],
): Extension {
  const found = allowed.find((extension) => `.${extension}` === extname(path).toLowerCase());
  if (found) return found;
  const choices = allowed.map((extension) => `.${extension}`).join(" or ");
  throw new JettsError(
    "bad-extension",
    `The name "${path}" does not say what to write. End it in ${choices}.`,
  );
}
