import { type DataPath, JettsError } from "@jetts/astro";
import { explainLine } from "./text/habits.ts";
import type { Line } from "./text/read.ts";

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
  return line && explainLine(line.text);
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
