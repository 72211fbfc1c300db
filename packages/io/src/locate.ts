import { type DataPath, JettsError } from "@jetts/astro";
import type { Line } from "./text/read.ts";

/** Habits of word processors and keyboards that turn a line into something else, and what to say of each. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/\d,\d/, "If a comma on this line is a decimal comma, write a point: 0.5, not 0,5."],
  [/[\u00a0\u2007\u202f\u200b]/, "This line has a no-break or zero-width space; type an ordinary one."],
  [/[\u2018\u2019\u201c\u201d\u201e]/, "This line has curly quotes; type straight ones."],
  [/[\u2212\u2013]\d/, "This line has a typographic minus; type a hyphen."],
  [/[A-Za-z]:[\w.+-]/, 'A colon needs a space after it, as in "B: 0.1".'],
];

/** Where a spec came from. */
export interface Origin {
  file?: string;
  findLine?: (path: DataPath) => Line | undefined;
}

function pathText(path: DataPath): string {
  const steps = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key.slice(0, 100)}`));
  return steps
    .join("")
    .replace(/^\./, "")
    .replace(/\p{Cc}/gu, " ");
}

/** A sentence on the likely cause of a mistake, where the line or the suggested name shows one. */
function likelyCause({ message }: JettsError, line: Line | undefined): string | undefined {
  const [, typed, meant] = /"([^"]{1,100})"[^"]*Did you mean "([^"]+)"/.exec(message) ?? [];
  if (meant && typed.toLowerCase() === meant.toLowerCase()) return "Letter case matters.";
  // A line too long to have been typed is a whole file of compact JSON, whose commas mean nothing.
  if (!line || line.text.length > 200) return undefined;
  const code = line.text.replace(/(^|\s)#.*/, "");
  return HABITS.find(([pattern]) => pattern.test(code))?.[1];
}

/** The error with its file, line and path in front of its message. Anything but a `JettsError` is left alone. */
export function locate(error: unknown, { file, findLine }: Origin): unknown {
  if (!(error instanceof JettsError)) return error;
  const line = error.path.length > 0 ? findLine?.(error.path) : undefined;
  const place = [file, line && `${file ? "line" : "Line"} ${line.number}`].filter(Boolean).join(", ");
  const path = pathText(error.path);
  const prefix = place && path ? `${place} (${path})` : place || path;
  const message = [prefix && `${prefix}:`, error.message, likelyCause(error, line)].filter(Boolean).join(" ");
  return new JettsError(error.code, message, { path: error.path, cause: error });
}

/** Runs `action`, and locates what it throws. */
export function located<T>(origin: Origin, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw locate(error, origin);
  }
}
