import { JettsError } from "./errors.ts";
import { suggestName } from "./suggest.ts";

/** Whether `value` holds its content under its own keys, as a list, a Map or a promise does not. */
export function isMapping(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === "object" && value !== null && !(Symbol.iterator in value) && !(value instanceof Promise)
  );
}

/** A short description of any value, for the end of a message about bad input. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the text "${value.length > 60 ? `${value.slice(0, 57)}…` : value}"`;
  if (value === null || value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object") return isMapping(value) ? "a mapping" : `a ${value.constructor?.name}`;
  return typeof value === "function" ? "a function" : String(value);
}

/**
 * Checks that plain data is a mapping and, when `allowed` is given, that it has no other keys.
 * `what` names it in messages.
 */
export function checkFields(
  value: unknown,
  what: string,
  allowed?: readonly string[],
): Record<string, unknown> {
  if (!isMapping(value)) {
    const remedy = value instanceof Map ? " Convert it with Object.fromEntries." : "";
    const message = `Expected ${what} as "name: value" pairs, but found ${describeValue(value)}.${remedy}`;
    throw new JettsError("bad-type", message);
  }
  const unknown = allowed && Object.keys(value).find((key) => !allowed.includes(key));
  if (allowed && unknown !== undefined) {
    const message = `"${unknown}" is not a key of ${what}. ${suggestName(unknown, allowed)}`;
    throw new JettsError("unknown-name", message, { path: [unknown] });
  }
  return value;
}
