import { atPath, checkFields, describeValue, JettsError } from "@jetts/astro";
import { Sed, type SedData } from "@jetts/data";
import { parseNumber } from "@jetts/data/tables";
import type { PriorInput } from "@jetts/fit";
import { readPrior } from "@jetts/fit/unstable";
import type { ModelSpec } from "@jetts/model";
import * as v from "valibot";

// The kinds of value in a request. Each may also be written as text, as a cell of a manifest has to be.

/** A kind of value: how it is read, and what it is called in messages and in the manual. */
export interface Kind<Value> {
  readonly wanted: string;
  /** The value in its one plain form. It throws if there is none. */
  read(value: unknown): Value;
}

/** A data file that has been read. */
export interface DataAsRead {
  /** The name of the file. Nothing is looked up by it. */
  readonly file: string;
  readonly sed: SedData;
}

type Range = readonly [low: number, high: number];
type Mapping = Readonly<Record<string, unknown>>;
type Schema<Value> = v.GenericSchema<unknown, Value>;

/** The schema is built at its first use, so that a bundle which checks no request holds none. */
function kind<Value>(wanted: string, build: () => Schema<Value>): Kind<Value> {
  let schema: Schema<Value> | undefined;
  return {
    wanted,
    read(value) {
      schema ??= build();
      const parsed = v.safeParse(schema, value);
      if (parsed.success) return parsed.output;
      const isShortList = Array.isArray(value) && value.length <= 3 && value.length > 0;
      const found = isShortList ? value.map(describeValue).join(", ") : describeValue(value);
      throw new JettsError("bad-value", `Expected ${wanted}, but found ${found}.`);
    },
  };
}

/** `schema`, after `convert` has turned any text into what it stands for. */
function fromText<Value>(convert: (text: string) => unknown, schema: Schema<Value>): Schema<Value> {
  const converted = v.transform((value: unknown) => (typeof value === "string" ? convert(value) : value));
  return v.pipe(v.unknown(), converted, schema);
}

function splitAt(mark: string): (text: string) => string[] {
  return (text) => text.split(mark).map((item) => item.trim());
}

const finite = (): Schema<number> => fromText(parseNumber, v.pipe(v.number(), v.finite()));
const anyText = (): Schema<string> => v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const someText = (): Schema<string> => v.pipe(anyText(), v.nonEmpty());
const twoEnds = (): Schema<Range> => fromText(splitAt(":"), v.strictTuple([finite(), finite()]));
const mapping = <Value>(): Schema<Value> =>
  v.custom<Value>((value) => typeof value === "object" && value !== null && !Array.isArray(value));

/** A list, one item alone, or text with semicolons between its items. */
function listOf<Item>(item: Schema<Item>): Schema<readonly Item[]> {
  const listed = v.transform((value: unknown) => (Array.isArray(value) ? value : [value]));
  return fromText(splitAt(";"), v.pipe(v.unknown(), listed, v.array(item)));
}

/** Values by name. A name with no value is dropped, or has the value `blank`. An error's path leads to the name. */
export function byName<Value>(
  wanted: string,
  read: (item: unknown, name: string) => Value,
  blank?: object,
): Kind<Readonly<Record<string, Value>>> {
  return {
    wanted,
    read: (value) =>
      Object.fromEntries(
        Object.entries(checkFields(value, wanted))
          .filter(([, item]) => (item ?? blank) !== undefined)
          .map(([name, item]) => [name, atPath([name], () => read(item ?? blank, name))]),
      ),
  };
}

/** The given keys of a mapping in their plain forms, and in the order of `kinds`. An error's path leads to the key. */
export function readMapping(plain: unknown, what: string, kinds: [string, Kind<unknown>][]): object {
  const keys = kinds.map(([key]) => key);
  const fields = checkFields(plain, what, keys);
  const given = kinds.filter(([key]) => (fields[key] ?? undefined) !== undefined);
  return Object.fromEntries(given.map(([key, { read }]) => [key, atPath([key], () => read(fields[key]))]));
}

/** A number from `least` to `most`. */
export function numberIn(least: number, most: number, wanted: string): Kind<number> {
  return kind(wanted, () => v.pipe(finite(), v.minValue(least), v.maxValue(most)));
}

export function choice<const Word extends string>(...words: Word[]): Kind<Word> {
  return kind(words.map((word) => `"${word}"`).join(" or "), () => v.picklist(words));
}

export const NUMBER: Kind<number> = /* @__PURE__ */ kind("a number", finite);

export const COUNT: Kind<number> = /* @__PURE__ */ kind("a whole number from 1", () =>
  v.pipe(finite(), v.safeInteger(), v.minValue(1)),
);

/** Text that is not empty. A number counts as its digits. */
export const TEXT: Kind<string> = /* @__PURE__ */ kind("text", someText);

export const COLUMN: Kind<string | number> = /* @__PURE__ */ kind("a name, or a number from 1", someText);

/** Names of data sets or of parameters. */
export const NAMES: Kind<readonly string[]> = /* @__PURE__ */ kind("a list of names", () =>
  listOf(anyText()),
);

export const PAIRS: Kind<readonly (readonly [string, string])[]> = /* @__PURE__ */ kind(
  "a list of pairs such as [[jet.s, jet.r]]",
  () => listOf(fromText(splitAt(","), v.strictTuple([someText(), someText()]))),
);

export const RANGE: Kind<Range> = /* @__PURE__ */ kind("a range as LO:HI or [LO, HI]", twoEnds);

export const NUMBER_OR_RANGE: Kind<number | Range> = /* @__PURE__ */ kind(
  "a number, or a range as LO:HI",
  () => v.union([twoEnds(), finite()]),
);

/** As text, a bare 10 is far more often a percentage than ten times the flux, and so is refused. */
function parseShare(text: string): number | undefined {
  const number = parseNumber(text.replace(/%$/, "")) ?? Number.NaN;
  if (text.endsWith("%")) return number / 100;
  return number > 1 ? undefined : number;
}

export const SHARE: Kind<number> = /* @__PURE__ */ kind("a share such as 0.1 or 10%", () =>
  fromText(parseShare, finite()),
);

/** On or off, also as yes, no, 1 or 0 in any letter case. */
const onOrOff = (): Schema<boolean> =>
  v.pipe(
    v.unknown(),
    v.transform((value) => String(value).toLowerCase()),
    v.picklist(["true", "yes", "1", "false", "no", "0"]),
    v.transform((word) => ["true", "yes", "1"].includes(word)),
  );

/** On or off. */
export const SWITCH: Kind<boolean> = /* @__PURE__ */ kind("true or false", onOrOff);

export const SWITCH_OR_NAMES: Kind<boolean | readonly string[]> = /* @__PURE__ */ kind(
  "true, false or a list of names",
  () =>
    v.union([
      v.pipe(
        v.unknown(),
        v.check((value) => !Array.isArray(value)),
        onOrOff(),
      ),
      listOf(anyText()),
    ]),
);

export const BAND: Kind<Range> = /* @__PURE__ */ kind("a band as LO:HI or [LO, HI]", () =>
  v.pipe(
    twoEnds(),
    v.check(([low, high]) => low >= 0 && low < high),
  ),
);

export const LIKELIHOOD: Kind<"gaussian" | "log-gaussian" | "student-t"> = /* @__PURE__ */ choice(
  "gaussian",
  "log-gaussian",
  "student-t",
);

export const DOF: Kind<number> = /* @__PURE__ */ kind("a whole number from 1 to 100", () =>
  v.pipe(finite(), v.integer(), v.minValue(1), v.maxValue(100)),
);

export const SCATTER: Kind<number | "fit"> = /* @__PURE__ */ kind('"fit", or from 0 to 2 dex', () =>
  v.union([v.literal("fit"), v.pipe(finite(), v.minValue(0), v.maxValue(2))]),
);

export const CALIBRATION: Kind<number> = /* @__PURE__ */ kind(
  "a share above 0 and up to 100%, such as 10%",
  () => fromText(parseShare, v.pipe(finite(), v.gtValue(0), v.maxValue(1))),
);

export const FORMULAS: Kind<Readonly<Record<string, string>>> = /* @__PURE__ */ byName(
  "parameters and their formulas",
  (item) => TEXT.read(item),
);

export const VALUES: Kind<Readonly<Record<string, number>>> = /* @__PURE__ */ byName(
  "parameters and their values",
  (item) => NUMBER.read(item),
);

export const PRIORS: Kind<Readonly<Record<string, PriorInput>>> = /* @__PURE__ */ byName(
  "names and their priors",
  (item, name) => readPrior(item as PriorInput, `The prior of ${name}`),
);

export const DEFINITION: Kind<string | Mapping> = /* @__PURE__ */ kind(
  "a name, or a mapping as in a model file",
  () => v.union([someText(), mapping<Mapping>()]),
);

export const MODEL: Kind<string | ModelSpec> = /* @__PURE__ */ kind("a path, or a model written out", () =>
  v.union([someText(), mapping<ModelSpec>()]),
);

export const DATA: Kind<readonly (string | DataAsRead)[]> = /* @__PURE__ */ kind("a list of paths", () => {
  const sed = v.pipe(
    mapping<SedData>(),
    v.transform((data): SedData => (data instanceof Sed ? data : new Sed(data))),
  );
  const entry = v.union([someText(), v.strictObject({ file: v.string(), sed })]);
  return fromText((path) => [path], v.pipe(v.array(entry), v.nonEmpty()));
});
