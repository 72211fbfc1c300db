import { NAMES, readFields, SWITCH, TEXT } from "@jetts/analysis/steps";
import { atPath, checkFields } from "@jetts/astro";
import { type SourceOptions, sourceKeys } from "../options.ts";

/** The keys that a request lacks, or for which it allows more than a batch does. */
const OWN_KINDS = { sample: SWITCH, keepStrays: SWITCH, model: TEXT, emitters: TEXT, ebl: TEXT };

export function readText(value: unknown): string {
  return TEXT.read(value);
}

/** A list, or text with semicolons between its items. */
export function readList(value: unknown): string[] {
  return NAMES.read(value).map(readText);
}

/** Options from plain data, in which any value may be written as text. An error's `path` leads to the mistake. */
export function readOptions(plain: unknown): SourceOptions {
  const what = "the options of a source";
  const given = checkFields(plain, what, sourceKeys());
  const own = Object.entries(OWN_KINDS)
    .filter(([key]) => (given[key] ?? undefined) !== undefined)
    .map(([key, kind]) => [key, atPath([key], () => kind.read(given[key]))]);
  const { sample: _, keepStrays: __, ...ofRequest } = given;
  return { ...readFields(ofRequest, what), ...Object.fromEntries(own) };
}
