import { JettsError } from "@jetts/astro";

/** A number to `digits` significant digits, as one would type it: `0.0505`, `25`, `3.46e16`. */
export function formatNumber(value: number, digits = 4): string {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  return size === 0 || (size >= 1e-3 && size < 1e5) ? String(short) : short.toExponential().replace("+", "");
}

/** The number in a typed text. Nothing is guessed: a comma could mark decimals or thousands. */
export function parseNumber(text: string): number {
  const plain = text.trim().replaceAll("−", "-");
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))) {
    return Number(plain);
  }
  const found = plain === "" ? "This needs a number." : `"${plain.slice(0, 40)}" is not a number.`;
  throw new JettsError("bad-value", `${found} Write it like 0.25 or 3e16.`);
}

/** A count with its noun, such as `1 point` or `3,550 points`. */
export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The component and the name in a full name such as `jet.B`. */
export function splitName(fullName: string): [component: string, name: string] {
  const dot = fullName.indexOf(".");
  return [fullName.slice(0, dot), fullName.slice(dot + 1)];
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

/** The label of the field for a reading option: `axisUnit` is "Axis unit". */
export function labelOf(option: string): string {
  if (option === "z") return "Redshift";
  return option[0].toUpperCase() + option.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** The libraries' messages name options of the command line. Here those are fields of the page. */
export function forPage(message: string): string {
  return message
    .replace(/the option (\w+) \(--[\w-]+\)/g, (_, option) => `“${labelOf(option)}”`)
    .replace(/ \(--[a-z][^()]*\)/g, "")
    .replaceAll("with --z", "under Data");
}
