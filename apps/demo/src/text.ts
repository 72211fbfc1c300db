import { JettsError } from "@jetts/astro";

export { splitState } from "@jetts/fit/unstable";
export { forPage, labelOf } from "./for-page.ts";

/** A number to `digits` significant digits, as one would type it: `0.0505`, `25`, `3.46e16`. */
export function formatNumber(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size === 0 || (size >= 1e-3 && size < 1e5) ? String(short) : short.toExponential().replace("+", "");
}

/** The number in a typed text, which the field's `unit` may follow. Nothing is guessed: a comma could mark decimals or thousands. */
export function parseNumber(text: string, unit = ""): number {
  const typed = text.trim().replaceAll("−", "-");
  const hasUnit = unit !== "" && typed.toLowerCase().endsWith(unit.toLowerCase());
  const plain = hasUnit ? typed.slice(0, -unit.length).trim() : typed;
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))) {
    return Number(plain);
  }
  const found = plain === "" ? "This needs a number." : `"${typed.slice(0, 40)}" is not a number.`;
  throw new JettsError("bad-value", `${found} Write it ${unit && `in ${unit}, `}like 0.25 or 3e16.`);
}

/** A count with its noun, such as `1 point` or `3,550 points`. */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The component and the name in a full name such as `jet.B` or `flare.jet.B`. */
export function splitName(fullName: string): [component: string, name: string] {
  const [name, component = ""] = fullName.split(".").reverse();
  return [component, name];
}

/** What to tell the user about anything that was thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof JettsError) return error.message;
  return `That did not work: ${error instanceof Error ? error.message : String(error)}`;
}

/** The result of `action`, or else the message of its failure. */
export type Outcome<T> = { value: T; problem?: undefined } | { value?: undefined; problem: string };

export function outcomeOf<T>(action: () => T): Outcome<T> {
  try {
    return { value: action() };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}
