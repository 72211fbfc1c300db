// Finding the delimiter and the first row of a table that someone typed or a spreadsheet saved.
import { looksNumeric } from "../table/numbers.ts";
import { BLANKS, splitCells } from "../table/rows.ts";

export const COMMENT = /^\s*(?:"?#(?!N\/A)|%|!|\/\/)/;
const SAMPLE = 200;
/** No row of an SED is this long, and it bounds the work on a file that is no table. */
const LONGEST_SAMPLED = 20_000;

export interface Layout {
  delimiter: string;
  /** The index of the first line that looks like a row of numbers. */
  first: number;
  /** The cells of a row of the commonest width. */
  typical: string[];
}

type Sample = { index: number; cells: string[] };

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

export function withoutTrailingBlanks(cells: string[]): string[] {
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

function commonest(rows: readonly Sample[], trait: (cells: string[]) => string | number): Sample {
  const traits = rows.map(({ cells }) => trait(cells));
  const counts = traits.map((own) => traits.filter((other) => other === own).length);
  // Of traits that tie, the later one is the less likely to be a title's.
  return rows[traits.indexOf(traits[counts.lastIndexOf(Math.max(...counts))])];
}

/** True for a cell that starts with two numbers, which shows that the delimiter is the wrong one. */
function isGlued(cell: string): boolean {
  const parts = cell.split(/[\s;]+/, 2);
  return parts.length === 2 && parts.every(looksNumeric) && !looksNumeric(cell);
}

function numericRows(lines: readonly string[], indices: readonly number[], delimiter: string): Sample[] {
  const rows = indices
    .map((index) => ({
      index,
      cells: splitCells(delimiter === BLANKS ? closeUp(lines[index]) : lines[index], delimiter) ?? [],
    }))
    .filter(({ cells }) => cells.filter(looksNumeric).length >= 2);
  const clean = rows.filter(({ cells }) => !cells.some(isGlued));
  // Tabs may be mere padding, among spaces or around commas.
  const padding =
    delimiter === "\t" && (clean.length < rows.length || rows.some(({ cells }) => cells.includes(",")));
  return padding ? [] : clean;
}

/** Undefined if no line holds two numbers. */
export function findLayout(lines: readonly string[]): Layout | undefined {
  const indices: number[] = [];
  for (let i = 0; i < lines.length && indices.length < SAMPLE; i++) {
    if (lines[i].length < LONGEST_SAMPLED && !COMMENT.test(lines[i]) && !isFiller(lines[i])) indices.push(i);
  }
  const trials = [";", "|", "\t", ",", BLANKS].map((delimiter) => ({
    delimiter,
    rows: numericRows(lines, indices, delimiter),
  }));
  const best = Math.max(...trials.map(({ rows }) => rows.length));
  const trial = trials.find(({ rows }) => rows.length > 0 && rows.length >= best / 2);
  if (!trial) return undefined;
  const { delimiter, rows } = trial;
  const first = commonest(rows, (cells) => cells.findIndex(looksNumeric)).index;
  const typical = commonest(
    rows.filter(({ index }) => index >= first),
    (cells) => withoutTrailingBlanks(cells).length,
  ).cells;
  return { delimiter, first, typical };
}
