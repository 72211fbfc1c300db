import { JettsError } from "../errors.ts";
import { describeValue, isMapping } from "../fields.ts";
import { suggestName } from "../suggest.ts";
import { findSlip } from "./slips.ts";

/** What the value of an option must be: a kind, or one of some words. `any` is checked where it is read. */
export type OptionKind =
  "any" | "number" | "text" | "switch" | "list" | "range" | "mapping" | readonly string[];

/** The options of one call. */
export interface OptionRules {
  readonly keys: Readonly<Record<string, OptionKind>>;
  /** Keys of related calls, with which this one may share an object. */
  readonly beside?: readonly string[];
  /** Keys that people try, each with the option that they mean. */
  readonly misnomers?: Readonly<Record<string, string>>;
}

/** An end that is missing is left to the call, which may take it as open. */
function isRange(value: unknown): boolean {
  const ends = value as ArrayLike<unknown>;
  return ends.length === 2 && [ends[0], ends[1]].every((end) => typeof (end ?? 0) === "number");
}

/** What `value` should have been, if it is not of that kind. */
function findWanted(kind: OptionKind, value: unknown): string | false {
  if (typeof kind !== "string")
    return !kind.includes(value as string) && kind.map((word) => `"${word}"`).join(" or ");
  if (kind === "number") return typeof value !== "number" && "a number";
  if (kind === "text") return typeof value !== "string" && "text";
  if (kind === "switch") return typeof value !== "boolean" && "true or false";
  if (kind === "list") return !Array.isArray(value) && "a list, even of one";
  if (kind === "range") return !isRange(value) && "two numbers, as in [1, 10]";
  return kind === "mapping" && !isMapping(value) && 'a plain object of "name: value" pairs';
}

/**
 * Refuses options that would be ignored by mistake: anything but an object, a value of the wrong kind, a slip or a
 * misnomer for an option that is absent, and an object in which no key means anything. Other keys pass, since the
 * types let a program give a wider object. `what` names the options in messages.
 */
export function checkOptions(options: unknown, what: string, rules: OptionRules): void {
  const { keys, beside = [], misnomers = {} } = rules;
  const names = Object.keys(keys);
  if (!isMapping(options)) {
    const fitting = names.find((name) => keys[name] !== "any" && !findWanted(keys[name], options ?? []));
    const shown = fitting && typeof options === "string" ? JSON.stringify(options) : "…";
    const message = `Expected ${what} as "name: value" pairs, but found ${describeValue(options)}. Write them as in { ${fitting ?? names[0]}: ${shown} }.`;
    throw new JettsError("bad-type", message);
  }
  for (const name of names) {
    const value = options[name];
    const wanted = value !== undefined && value !== null && findWanted(keys[name], value);
    if (!wanted) continue;
    const message = `In ${what}, ${name} must be ${wanted}, not ${describeValue(value)}.`;
    throw new JettsError("bad-option", message, { path: [name] });
  }
  const given = Object.keys(options);
  const unknown = given.filter((key) => !names.includes(key) && !beside.includes(key));
  const absent = names.filter((name) => options[name] === undefined);
  const isMeaningless = unknown.length === given.length && !names.some((name) => name in options);
  for (const key of unknown.filter((each) => options[each] !== undefined)) {
    const misnomer = findSlip(key, Object.keys(misnomers));
    const meant = findSlip(key, absent) ?? absent.find((name) => misnomer && name === misnomers[misnomer]);
    if (!meant && !isMeaningless) continue;
    const remedy = meant ? `Did you mean "${meant}"?` : suggestName(key, names);
    throw new JettsError("unknown-name", `"${key}" is not a key of ${what}. ${remedy}`, { path: [key] });
  }
}
