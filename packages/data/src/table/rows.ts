// Splitting text into rows of cells. The CSV libraries know neither runs of blanks as a delimiter nor padding around
// quoted cells, both of which ECSV and typed tables have, and each row must keep its line for warnings.
import { JettsError } from "@jetts/astro";
import { checkLimit, FILE_LIMITS } from "../limits.ts";
import type { Tally } from "./tally.ts";

/** Stands for any run of white space. */
export const BLANKS = " ";

const MOST_CELLS = FILE_LIMITS.columns + 1;
const MOST_LINES_IN_A_CELL = 50;
const MOST_LINES_IN_A_ROW = 10_000;

/** The lines of a text, within the limit on rows. */
export function splitLines(text: string): string[] {
  const lines = text.split("\n", FILE_LIMITS.rows + 1);
  checkLimit("rows", lines.length);
  return lines;
}

function closingQuote(line: string, from: number): number {
  let at = line.indexOf('"', from);
  while (at >= 0 && line[at + 1] === '"') at = line.indexOf('"', at + 2);
  return at;
}

function splitQuoted(line: string, delimiter: string): string[] | undefined {
  const blanks = delimiter === BLANKS;
  const text = blanks ? line.trim() : line;
  const padding = delimiter === "\t" ? /[^\S\t]*/y : /\s*/y;
  const cells: string[] = [];
  for (let at = 0; at <= text.length && cells.length < MOST_CELLS; ) {
    padding.lastIndex = at;
    padding.test(text);
    at = padding.lastIndex;
    let quoted = "";
    if (text[at] === '"') {
      const close = closingQuote(text, at + 1);
      if (close < 0) return undefined;
      quoted = text.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
    }
    const length = blanks ? text.slice(at).search(/\s/) : text.indexOf(delimiter, at) - at;
    const end = length < 0 ? text.length : at + length;
    cells.push((quoted + text.slice(at, end)).trim());
    at = end + 1;
  }
  return cells;
}

/** The trimmed cells of a line; undefined if a quote is left open. */
export function splitCells(line: string, delimiter: string): string[] | undefined {
  if (line.includes('"')) return splitQuoted(line, delimiter);
  if (delimiter === BLANKS) return line.trim().split(/\s+/, MOST_CELLS);
  return line.split(delimiter, MOST_CELLS).map((cell) => cell.trim());
}

function hasOddQuotes(line: string): boolean {
  let odd = false;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) odd = !odd;
  return odd;
}

/**
 * Moves each row whose quoted cells hold line breaks into its first line, and leaves its other lines empty. A stray
 * quote, which neither opens a cell nor is closed at the end of one, joins nothing.
 */
export function joinQuotedLines(lines: readonly string[], comment: RegExp): string[] {
  const joined = [...lines];
  for (let first = 0, last = 0; first < lines.length; first = Math.max(first + 1, last)) {
    if (!hasOddQuotes(lines[first]) || comment.test(lines[first])) continue;
    for (last = first + 1; last < lines.length && !hasOddQuotes(lines[last]); ) last++;
    if (last === lines.length || last - first > MOST_LINES_IN_A_ROW) continue;
    const row = lines.slice(first, last + 1).join("\n");
    const pieces = row.split('"');
    const fits = (outside: string, i: number): boolean =>
      (i === 0 || /^(?:$|[\s,;|])/.test(outside)) && (i === pieces.length - 1 || /^$|[\s,;|]$/.test(outside));
    if (!pieces.every((piece, i) => i % 2 === 1 || fits(piece, i))) continue;
    joined.fill("", first, ++last)[first] = row;
  }
  return joined;
}

/** Calls `visit` with the cells and the line number of each row from the index `from` on, but for empty rows and comments. */
export function forEachRow(
  lines: readonly string[],
  layout: { from: number; delimiter: string; comment: RegExp },
  tally: Tally,
  visit: (cells: string[], line: number) => void,
): void {
  for (let index = layout.from; index < lines.length; index++) {
    let text = lines[index];
    if (layout.comment.test(text)) continue;
    const first = index;
    let cells = splitCells(text, layout.delimiter);
    while (!cells) {
      if (++index === lines.length || index - first > MOST_LINES_IN_A_CELL) {
        throw new JettsError(
          "bad-table",
          `Line ${first + 1} opens a quote that is never closed. Close it or remove it.`,
        );
      }
      text += `\n${lines[index]}`;
      cells = splitCells(text, layout.delimiter);
    }
    if (index > first) tally.add("Read # in which a quoted cell runs over several lines", first + 1);
    if (cells.some((cell) => cell !== "")) visit(cells, first + 1);
  }
}
