// Finding the delimiter and the first row of a table that someone typed or a spreadsheet saved.
import { isEmptyCell, looksNumeric } from "../table/numbers.ts";
import { BLANKS, splitCells } from "../table/rows.ts";
import { splitRemark } from "./marks.ts";

/** A spreadsheet's errors, such as #DIV/0!, are cells. */
export const COMMENT = /^\s*(?:"?#(?!N\/A|(?:DIV\/0|VALUE|NUM|REF|NAME)[!?])|%|!|\/\/)/;
const SAMPLE = 200;
/** These bound the work on a file that is no table. */
const LONGEST_SAMPLED = 20_000;
const SAMPLED_CHARACTERS = 100_000;

export interface Layout {
  delimiter: string;
  /** The index of the first line that looks like a row of numbers. */
  first: number;
  /** The cells of a row of the commonest width. */
  typical: string[];
}

type Sample = { index: number; cells: string[] };
type Trial = { delimiter: string; rows: Sample[]; score: number };

/** Blank lines, and rules such as `-----` or `|---|---|`. */
export function isFiller(line: string): boolean {
  return !/[^\s\-=+|:;,_"#]/.test(line);
}

/** Closes up "< 3" and "1.2 ± 0.1", which blanks would split. */
export function closeUp(line: string): string {
  return /[<>≤≥±]|\+\/-/.test(line)
    ? line.replace(/(?<=\d)[ \t]{1,9}(±|\+\/-)[ \t]{0,9}(?=\d)/g, "$1").replace(/([<>≤≥]) (?=\d)/g, "$1")
    : line;
}

/** Takes the empty cells off the end of a row, in place. */
export function withoutTrailingBlanks(cells: string[]): string[] {
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The first row of the commonest width. Of widths that tie, the later one is the less likely to be a title's. */
function typicalRow(rows: readonly Sample[]): string[] {
  const widths = rows.map(({ cells }) => withoutTrailingBlanks(cells).length);
  const counts = widths.map((own) => widths.filter((other) => other === own).length);
  return rows[widths.indexOf(widths[counts.lastIndexOf(Math.max(...counts))])].cells;
}

/**
 * True for a cell that starts with two numbers, which shows that the delimiter is the wrong one. Coordinates are
 * several numbers by right, so cells further right, and those with an epoch in brackets, do not count.
 */
function isGlued(cell: string, position: number): boolean {
  if (position > 3 || (position > 0 && cell.endsWith(")"))) return false;
  const parts = cell.split(/[\s;]+/, 2);
  return parts.length === 2 && parts.every(looksNumeric) && !looksNumeric(cell);
}

/** The rows of numbers that a delimiter gives, and how many of them speak for it. */
function tryDelimiter(lines: readonly string[], indices: readonly number[], delimiter: string): Trial {
  const all = indices.map((index) => {
    const [row] = splitRemark(lines[index], delimiter);
    return { index, cells: splitCells(delimiter === BLANKS ? closeUp(row) : row, delimiter) ?? [] };
  });
  const rows = all.filter(({ cells }) => cells.filter(looksNumeric).length >= 2);

  const misfits = ({ cells }: Sample): boolean => cells.some(isGlued);
  // Tabs may be mere padding, among spaces or around commas.
  const padding =
    delimiter === "\t" &&
    all.some((row) => row.index >= rows[0]?.index && (misfits(row) || row.cells.includes(",")));
  return { delimiter, rows, score: padding ? 0 : rows.filter((row) => !misfits(row)).length };
}

/** Undefined if no line holds two numbers. A delimiter that the file has `stated` wins, if it gives any rows. */
export function findLayout(lines: readonly string[], stated?: string): Layout | undefined {
  const indices: number[] = [];
  for (let i = 0, size = 0; i < lines.length && indices.length < SAMPLE && size < SAMPLED_CHARACTERS; i++) {
    if (lines[i].length > LONGEST_SAMPLED || COMMENT.test(lines[i]) || isFiller(lines[i])) continue;
    indices.push(i);
    size += lines[i].length;
  }
  const trials = [";", "|", "\t", ",", BLANKS].map((delimiter) => tryDelimiter(lines, indices, delimiter));
  const best = Math.max(...trials.map(({ score }) => score));
  const own = stated ? tryDelimiter(lines, indices, stated) : undefined;
  const trial = own?.rows.length ? own : trials.find(({ score }) => score > 0 && score >= best / 2);
  if (!trial) return undefined;
  const { delimiter, rows } = trial;
  const typical = typicalRow(rows);
  // A title may hold numbers too, but hardly where the rows have their first ones.
  const numeric = typical.flatMap((cell, i) => (looksNumeric(cell) ? i : [])).slice(0, 2);
  const { index: first } =
    rows.find(({ cells }) =>
      numeric.every((i) => looksNumeric(cells[i] ?? "") || isEmptyCell(cells[i] ?? "")),
    ) ?? rows[0];
  return { delimiter, first, typical };
}
