import { NAMES, readFields, SWITCH, TEXT } from "@jetts/analysis/steps";
import { atPath, checkFields, JettsError } from "@jetts/astro";
import { type SourceOptions, sourceKeys } from "../options.ts";

/** A path or a name, where a request may also have the thing itself. */
const REFERENCE = {
  read(value: unknown): string {
    if (typeof value !== "object" || Array.isArray(value)) return TEXT.read(value);
    throw new JettsError(
      "bad-value",
      "A batch takes no model, distribution or table that is written out. Put it in a model file, and give that file as the model.",
    );
  },
};

/** The keys that a request lacks, or for which it allows more than a batch does. */
const OWN_KINDS = {
  sample: SWITCH,
  keepStrays: SWITCH,
  model: REFERENCE,
  emitters: REFERENCE,
  ebl: REFERENCE,
};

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
