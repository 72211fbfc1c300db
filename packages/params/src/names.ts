import { describeValue, JettsError } from "@jetts/astro";

const MAX_NAME_LENGTH = 100;

/** Words that formulas read as an operator, a constant or a module. */
const RESERVED =
  /^(and|or|xor|not|mod|to|in|end|true|false|null|undefined|NaN|Infinity|pi|np|numpy|math|__.*)$/;

/** Refuses a name that a formula could not refer to. `what` is the kind of thing that it names. */
export function checkName(name: unknown, what: string): void {
  if (typeof name !== "string" || !/^[A-Za-z_]\w*$/.test(name) || name.length > MAX_NAME_LENGTH) {
    throw new JettsError(
      "bad-name",
      `${/^[aeiou]/.test(what) ? "An" : "A"} ${what} cannot be named with ${describeValue(name)}. Use up to ${MAX_NAME_LENGTH} letters, digits and underscores, starting with a letter.`,
    );
  }
  if (RESERVED.test(name)) {
    throw new JettsError(
      "bad-name",
      `"${name}" is a reserved word in formulas. Give the ${what} another name.`,
    );
  }
}
