// Finding the line that names the columns of a plain table, among titles and comments, and a line of units below it.
import { isAxisHeading, isFluxHeading } from "../read/columns.ts";
import { parseHeading, splitLogUnit, withoutBrackets } from "../read/headings.ts";
import { axisKind, fluxKind } from "../read/units.ts";
import { isEmptyCell, looksNumeric } from "../table/numbers.ts";
import { BLANKS, splitCells } from "../table/rows.ts";
import { COMMENT, isFiller, type Layout, withoutTrailingBlanks } from "./layout.ts";

export interface Header {
  /** The index of its last line. */
  index: number;
  names: string[];
  units: string[];
}

const MOST_LINES_SEARCHED = 30;
const LONGEST_HEADER = 5000;

/** Keeps "Freq [Hz]", "Flux (erg / s)" and "log nu" in one piece. */
function splitWords(text: string, attach: boolean): string[] {
  const words: string[] = [];
  let depth = 0;
  for (const word of splitCells(text, BLANKS) ?? []) {
    const last = words.length - 1;
    const joins =
      depth > 0 || (attach && /^[[(]/.test(word)) || /^(?:log(?:_?10)?|lg)$/i.test(words[last] ?? "");
    if (joins && last >= 0) words[last] += ` ${word}`;
    else words.push(word);
    depth += word.split(/[[(]/).length - word.split(/[\])]/).length;
  }
  return words;
}

function splitHeader(line: string, { delimiter, typical }: Layout, attach = true): string[] {
  const text = line.replace(/^\s*(?:[#%!]+|\/\/) */, "");
  const cells = delimiter === BLANKS ? [] : withoutTrailingBlanks(splitCells(text, delimiter) ?? []);
  if (cells.length > 1) return cells;
  const words = splitWords(text, attach);
  const spaced = text.trim().split(/\s{2,}|\t/);
  return words.length !== typical.length && spaced.length === typical.length ? spaced : words;
}

/** The names in a line that names an axis and a flux. A comment must also fit the rows, since it may be prose. */
export function knownNames(line: string, layout: Layout): string[] | undefined {
  if (line.length > LONGEST_HEADER) return undefined;
  const names = splitHeader(line, layout);
  const prose = COMMENT.test(line) && (layout.delimiter === BLANKS || !line.includes(layout.delimiter));
  if (names.some(looksNumeric) || (prose && names.length !== layout.typical.length)) return undefined;
  const headings = names.map((name) => parseHeading(name));
  const axis = headings.find(isAxisHeading);
  return axis && headings.some((heading) => heading !== axis && isFluxHeading(heading)) ? names : undefined;
}

function unitsIn(line: string, layout: Layout): string[] | undefined {
  if (line.length > LONGEST_HEADER) return undefined;
  const units = splitHeader(line, layout, false).map((cell) =>
    isEmptyCell(cell) ? "" : withoutBrackets(cell),
  );
  const bare = units.map((unit) => splitLogUnit(unit).unit);
  if (units.some(looksNumeric) || !bare.some((unit) => unit.length > 1 && (axisKind(unit) ?? fluxKind(unit))))
    return undefined;
  if (layout.delimiter !== BLANKS || units.length === layout.typical.length) return units;
  // Between blanks, a column of text leaves no trace in the line of units.
  if (units.length > layout.typical.length) return undefined;
  return layout.typical.map((cell) => (looksNumeric(cell) && units.shift()) || "");
}

function filledLines(lines: readonly string[], from: number, step: 1 | -1, most: number): number[] {
  const indices: number[] = [];
  for (let i = from; i >= 0 && i < lines.length && indices.length < most; i += step) {
    if (!isFiller(lines[i])) indices.push(i);
  }
  return indices;
}

/** Undefined for a table without one. A title that starts with numbers looks like a row, so it may also lie below that. */
export function findHeader(lines: readonly string[], layout: Layout): Header | undefined {
  const above = filledLines(lines, layout.first - 1, -1, MOST_LINES_SEARCHED);
  const fits = (index: number): boolean => {
    const names = lines[index].length > LONGEST_HEADER ? [] : splitHeader(lines[index], layout);
    const width =
      layout.delimiter === BLANKS || !lines[index].includes(layout.delimiter)
        ? names.length
        : Math.min(names.length, layout.typical.length);
    return width === layout.typical.length && !names.some(looksNumeric) && !unitsIn(lines[index], layout);
  };
  const index =
    [...above, ...filledLines(lines, layout.first + 1, 1, 2)].find((i) => knownNames(lines[i], layout)) ??
    above.filter((i, n) => n < 2 || (layout.delimiter !== BLANKS && !COMMENT.test(lines[i]))).find(fits);
  if (index === undefined) return undefined;
  const [next] = filledLines(lines, index + 1, 1, 1);
  const units = next === undefined ? undefined : unitsIn(lines[next], layout);
  return { index: units ? next : index, names: splitHeader(lines[index], layout), units: units ?? [] };
}
