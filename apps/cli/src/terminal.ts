import { fstatSync, writeFileSync } from "node:fs";
import { fileError } from "@jetts/data/files";
import { Option } from "commander";

export const EXIT = { unfinished: 1, badInput: 2, bug: 70, interrupted: 130 } as const;

const PROGRESS_INTERVAL_MS = { terminal: 100, log: 5000 };
const CLEAR_LINE = "\r\x1b[K";

export interface OutputFlags {
  json?: boolean;
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON object; all else goes to standard error");
}

/** Names from users' files must not carry control codes to the terminal. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
}

/** Writes a line to standard error. */
export function note(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}${printable(text)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) note(`warning: ${warning}`);
}

/** JSON in which typed arrays are ordinary lists. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, (_, item) => (item instanceof Float64Array ? Array.from(item) : item), indent);
}

/** Makes a failure of standard output end in one message and exit code 2. The work goes on, so its files are written. */
export function watchStreams(): void {
  let hasFailed = false;
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe early, which is no failure.
    if (error.code === "EPIPE" || hasFailed) return;
    hasFailed = true;
    note(`error: ${fileError("write", "to standard output", error).message}`);
    process.once("exit", (code) => {
      process.exitCode = Math.max(code, EXIT.badInput);
    });
  });
  // Notes that cannot be shown are no reason to give up the work.
  process.stderr.on("error", () => {});
}

function print(text: string): void {
  try {
    // Node's stream takes no notice when a file on a full disk accepts only a part.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    process.stdout.emit("error", error);
  }
}

/** Writes a command's result to standard output: `json` with `--json`, and otherwise the text. */
export function printResult(flags: OutputFlags, json: object, text: () => string): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  print(`${flags.json ? toJson(json) : printable(text())}\n`);
}

/** Prints the result of a command whose work is a file. */
export function printWritten(flags: OutputFlags, path: string, json: object = {}): void {
  printResult(flags, { file: path, ...json }, () => `Wrote ${path}`);
}

/** A progress display on standard error: one line that is redrawn in a terminal, and an occasional line in a log. */
export function createProgress(): (describe: () => string) => void {
  const { isTTY, columns } = process.stderr;
  const interval = isTTY ? PROGRESS_INTERVAL_MS.terminal : PROGRESS_INTERVAL_MS.log;
  let shownAt = performance.now() - interval + Math.min(interval, 1000);
  return (describe) => {
    if (performance.now() - shownAt < interval) return;
    shownAt = performance.now();
    if (isTTY) process.stderr.write(CLEAR_LINE + printable(describe()).slice(0, (columns || 80) - 1));
    else note(describe());
  };
}

/** A bar for a `fraction` from 0 to 1. */
export function progressBar(fraction: number): string {
  return `[${"#".repeat(Math.round(20 * Math.min(Math.max(fraction, 0), 1))).padEnd(20, "-")}]`;
}

/** Rows of cells as left-aligned columns. */
export function formatColumns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, i) => rows.reduce((width, row) => Math.max(width, row[i].length), 0));
  return rows
    .map((row) =>
      row
        .map((cell, i) => cell.padEnd(widths[i]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}
