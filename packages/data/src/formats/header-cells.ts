// Splitting one line into the headings of a plain table, and telling names from units.
import { isAxisHeading, isFluxHeading } from "../read/columns.ts";
import { parseHeading, splitLogUnit, withoutBrackets } from "../read/headings.ts";
import { axisKind, fluxKind } from "../read/units.ts";
import { isEmptyCell, looksNumeric } from "../table/numbers.ts";
import { BLANKS, splitCells } from "../table/rows.ts";
import { COMMENT, type Layout, withoutTrailingBlanks } from "./layout.ts";

const LONGEST_HEADER = 5000;
export const COLUMNS_PREFIX = /^\s*(?:col(?:umn)?s|column names|fields|format)(?: are)?\s*[:=] */i;

/** A line without its comment mark; empty if it is too long for a header. */
export function uncomment(line: string): string {
  return line.length > LONGEST_HEADER ? "" : line.replace(/^\s*(?:[#%!]+|\/\/) */, "");
}

/** Joins pieces that were split inside brackets, or that `belongs` gives to the one before. */
function rejoin(
  pieces: readonly string[],
  glue: string,
  belongs?: (piece: string, last: string) => boolean,
): string[] {
  const whole: string[] = [];
  let depth = 0;
  for (const piece of pieces) {
    const last = whole.length - 1;
    if (last >= 0 && (depth > 0 || belongs?.(piece, whole[last]))) whole[last] += glue + piece;
    else whole.push(piece);
    depth += piece.split(/[[(]/).length - piece.split(/[\])]/).length;
  }
  return whole;
}

/** True if there is a name for each cell of a row, or for all but the text at its end. */
export function coversRow(names: readonly string[], { typical }: Layout): boolean {
  const next = typical[names.length] ?? "";
  return names.length === typical.length || (names.length > 1 && !looksNumeric(next) && !isEmptyCell(next));
}

/** R turns "Freq (GHz)" into `Freq..GHz.`, with a dot for every slash, minus sign and blank of the unit too. */
export function unmangle(name: string): { unit: string; description: string } | undefined {
  const [, description, dotted] =
    (name.length < 100 &&
      (/^(\w+(?:\.[a-z]\w*)*)\.\.([\wµμÅ].*?)\.+$/i.exec(name) ?? /^(\w+)\.(\w.*?)\.+$/.exec(name))) ||
    [];
  if (!dotted) return undefined;
  const unit = [
    dotted.replace(/\.+(?=\d)/g, "-").replace(/\.+/g, " "),
    dotted.replace(/\.+(?=\d)/g, "").replace(/\.+/g, "/"),
  ].find((text) => !/\d[de]|10/i.test(text) && (axisKind(text) ?? fluxKind(text)));
  return unit ? { unit, description } : undefined;
}

export function namesQuantity(name: string, unit?: string): boolean {
  const heading = parseHeading(name, unit || unmangle(name)?.unit);
  return isAxisHeading(heading) || isFluxHeading(heading);
}

/** The header may be separated otherwise than the rows. With `attach`, "Freq [Hz]" stays in one piece between blanks. */
export function splitHeader(line: string, layout: Layout, attach = true): string[] {
  const text = uncomment(line).replace(COLUMNS_PREFIX, "");
  const by = (mark: string): string[] => withoutTrailingBlanks(splitCells(text, mark) ?? []);
  const cells = layout.delimiter === BLANKS ? [] : by(layout.delimiter);
  // A unit may hold the delimiter, as LaTeX's do.
  const closed = cells.length > layout.typical.length ? rejoin(cells, layout.delimiter) : cells;
  if (cells.length > 1) return closed.length === layout.typical.length ? closed : cells;
  const words = rejoin(
    by(BLANKS),
    " ",
    (word, last) => (attach && /^[[(]/.test(word)) || /^(?:log(?:_?10)?|lg)$/i.test(last),
  );
  const listed = [",", ";", "|"]
    .map((mark) => rejoin(by(mark), mark))
    .filter((names) => names.length > 1 && (!attach || names.some((name) => namesQuantity(name))));
  const ways = [...listed, words, text.trim().split(/\s{2,}|\t/)];
  return (
    ways.find((names) =>
      listed.includes(names) ? coversRow(names, layout) : names.length === layout.typical.length,
    ) ??
    ways.find(
      (names) =>
        names !== words &&
        names.length > 1 &&
        words.length > layout.typical.length &&
        coversRow(names, layout),
    ) ??
    words
  );
}

export function namesAxisAndFlux(names: readonly string[]): boolean {
  const headings = names.map((name) => parseHeading(name, unmangle(name)?.unit));
  const axis = headings.find(isAxisHeading);
  return axis !== undefined && headings.some((heading) => heading !== axis && isFluxHeading(heading));
}

/** The names in a line that names an axis and a flux. A comment must also fit the rows, since it may be prose. */
export function knownNames(line: string, layout: Layout): string[] | undefined {
  const names = splitHeader(line, layout);
  const prose = COMMENT.test(line) && (layout.delimiter === BLANKS || !line.includes(layout.delimiter));
  if (names.some(looksNumeric) || (prose && !coversRow(names, layout))) return undefined;
  return namesAxisAndFlux(names) ? names : undefined;
}

/** The cells of a row of units, without their brackets. Undefined for any other row. */
export function asUnits(cells: readonly string[]): string[] | undefined {
  const units = cells.map((cell) => (isEmptyCell(cell) ? "" : withoutBrackets(cell)));
  const bare = units.map((unit) => splitLogUnit(unit).unit);
  const known = bare.some((unit) => unit.length > 1 && (axisKind(unit) ?? fluxKind(unit)));
  return known && !units.some(looksNumeric) ? units : undefined;
}

export function unitsIn(line: string, layout: Layout): string[] | undefined {
  const units = asUnits(splitHeader(line, layout, false));
  if (!units || layout.delimiter !== BLANKS || units.length === layout.typical.length) return units;
  // Between blanks, a column of text leaves no trace in the line of units.
  if (units.length > layout.typical.length) return undefined;
  return layout.typical.map((cell) => (looksNumeric(cell) && units.shift()) || "");
}
