// Finding the headings and the rows of a manifest that someone typed or a spreadsheet saved.
import { JettsError } from "@jetts/astro";
import { isEcsv, readEcsv } from "@jetts/data/tables";
import {
  BLANKS,
  forEachRow,
  isFiller,
  splitCells,
  splitLines,
  Tally,
  unguardText,
  withoutTrailingBlanks,
} from "@jetts/data/text";
import { findKey, namesData } from "./manifest-headings.ts";

export interface Row {
  cells: string[];
  line: number;
}

/** The cells of a manifest, as text. A row may be shorter than the headings. */
export interface ManifestRows {
  headings: string[];
  rows: Row[];
  delimiter?: string;
  warnings: string[];
}

interface Header {
  headings: string[];
  index: number;
  delimiter: string;
}

/** Stricter than in an SED table, since a path may start with `//`, `%` or `!`, and a quoted name with `#`. */
const COMMENT = /^\s*(?:#+|```|"?(?:#+|%+|!|\/\/)(?=\s|$))/;
const DELIMITERS = [",", "\t", ";", "|", BLANKS];
const MOST_LINES_ABOVE = 1000;
const LONGEST_HEADER = 20_000;
/** The score of a line that names the data, which no number of other keys reaches. */
const NAMES_DATA = 1e7;

/** How much a line looks like the headings. Words between blanks count for little, since titles and notes have them. */
function scoreHeader({ headings, delimiter }: Header): number {
  const keys = headings.map(findKey).filter((key) => key !== undefined);
  // File names look like parameters.
  const known = keys.filter((key) => !key.includes("."));
  const isProse = (known.length < 2 && keys.length < headings.length) || /[,;|]/.test(headings.join(""));
  if (delimiter === BLANKS && isProse) return 0;
  const weight = delimiter !== BLANKS && headings.length > 1 ? 100 : 1;
  return weight * known.length + (known.some(namesData) ? NAMES_DATA : 0);
}

/** Titles and comments may stand above the headings, which may be a comment themselves, as numpy writes them. */
function findHeader(lines: readonly string[]): Header | undefined {
  const stated = /^"?sep=(.)/i.exec(lines[0])?.[1];
  const delimiters = stated ? [stated, ...DELIMITERS] : DELIMITERS;
  const top = [...lines.slice(0, MOST_LINES_ABOVE).entries()].filter(
    ([, { length }]) => length < LONGEST_HEADER,
  );
  let [best, most]: [Header | undefined, number] = [undefined, 0];
  for (const amongComments of [false, true]) {
    for (const [index, line] of top.filter(([, line]) => COMMENT.test(line) === amongComments)) {
      for (const delimiter of delimiters) {
        const headings = withoutTrailingBlanks(splitCells(line.replace(COMMENT, ""), delimiter) ?? []);
        const score = scoreHeader({ headings, index, delimiter });
        if (score > most) [best, most] = [{ headings, index, delimiter }, score];
      }
    }
    if (most > NAMES_DATA) break;
  }
  return best;
}

/** Runs of tabs that line up the columns are no empty cells. */
function closeGaps(cells: string[], { headings, delimiter }: Header): string[] {
  const filled = cells.filter((cell) => cell !== "");
  if (delimiter !== "\t" || headings[0] === "" || filled.length !== headings.filter(Boolean).length)
    return cells;
  return headings.map((heading) => (heading && filled.shift()) ?? "");
}

function readTextRows(text: string): ManifestRows {
  const lines = splitLines(text);
  const header = findHeader(lines);
  const tally = new Tally();
  if (!header) {
    const rows = lines.flatMap((line, i) =>
      isFiller(line) || COMMENT.test(line) ? [] : { cells: [], line: i + 1 },
    );
    return { headings: [], rows, warnings: [] };
  }
  const { headings, index, delimiter } = header;
  const rows: Row[] = [];
  forEachRow(lines, { from: index + 1, delimiter, comment: COMMENT }, tally, (all, line) => {
    const cells = withoutTrailingBlanks(closeGaps([...all], header));
    // Joined files repeat their headings.
    if (isFiller(lines[line - 1]) || cells.join() === headings.join()) return;
    const isShort = all.length < headings.length && cells.length < headings.length;
    if (cells.length > headings.length || (isShort && delimiter === BLANKS)) {
      throw new JettsError(
        "bad-table",
        `The row on line ${line} has ${cells.length} cells under ${headings.length} headings. Give each row one cell for each column, and put a cell that holds "${delimiter}" in quotes.`,
      );
    }
    if (isShort) tally.add("Took the last cells to be empty in # with too few", line);
    rows.push({ cells: cells.map(unguardText), line });
  });
  return { headings, rows, delimiter, warnings: tally.warnings() };
}

function readEcsvRows(text: string): ManifestRows {
  const { columns, lines = [], warnings } = readEcsv(text);
  // A dropped row would be a source that is silently never fitted.
  if (warnings.length > 0) throw new JettsError("bad-table", `${warnings[0]} Mend the table.`);
  const rows = lines.map((line, row) => ({ cells: columns.map(({ values }) => String(values[row])), line }));
  return { headings: columns.map(({ name }) => name), rows, warnings };
}

/** Unlike the reader of SEDs, this drops no row: one that does not fit the headings is refused. */
export function readManifestRows(text: string): ManifestRows {
  return isEcsv(text) ? readEcsvRows(text) : readTextRows(text);
}
