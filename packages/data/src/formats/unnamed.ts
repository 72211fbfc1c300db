// Columns that the header of a plain table does not name: R's row names, pandas' index, and text at the end of the rows.
import { JettsError } from "@jetts/astro";
import { parseHeading } from "../read/headings.ts";
import { OTHER_NAMES } from "../read/roles/names.ts";
import { isEmptyCell, looksNumeric } from "../table/numbers.ts";
import { BLANKS, splitCells } from "../table/rows.ts";
import { type ColumnHeading, type TableColumn, withNumbers } from "../table/table.ts";
import type { Header } from "./header.ts";
import { coversRow, namesQuantity } from "./header-cells.ts";
import { COMMENT, closeUp, type Layout, withoutTrailingBlanks } from "./layout.ts";
import { flagRole, isFlag, markOf, splitRemark } from "./marks.ts";

const ROWS_SAMPLED = 20;

function countsRows(cells: readonly string[]): boolean {
  const first = Number(cells[0] || NaN);
  return (first === 0 || first === 1) && cells.every((cell, i) => cell === String(first + i));
}

/** How badly a cell suits a heading: 0 if it does or may, 1 if that is unusual, and 2 if it cannot. */
function misfit({ name, unit }: ColumnHeading, cell: string): number {
  const { key } = parseHeading(name);
  const isNumber = looksNumeric(cell);
  if (isEmptyCell(cell)) return 0;
  if (/^(?:limit|lowerLimit|detection)$/.test(flagRole(name) ?? ""))
    return isFlag(cell) ? 0 : isNumber ? 1 : 2;
  if (namesQuantity(name, unit) || /err|unc|sig|^m?jd/.test(key)) return isNumber ? 0 : 2;
  // Bands and groups are often numbered.
  const isLabel = `${OTHER_NAMES.dataset} ${OTHER_NAMES.name} source name ref reference note notes comment`
    .split(" ")
    .includes(key);
  return Number(isLabel && isNumber && !(/^(?:band|filter|group)$/.test(key) && /^\d$/.test(cell)));
}

/** Whether the header lacks the name of the first column. Undefined where it may as well lack another. */
function hasRowNames(
  { columns, index }: Header,
  lines: readonly string[],
  rows: readonly string[][],
  { typical, first, delimiter }: Layout,
): boolean | undefined {
  const [inPlace, shifted] = [0, 1].map((shift) =>
    columns.reduce((sum, column, i) => sum + misfit(column, typical[i + shift]), 0),
  );
  const firsts = rows.map(([cell]) => cell);
  const isComplete = rows.filter(({ length }) => length > columns.length).length > 0.8 * rows.length;
  const isWider = delimiter !== BLANKS && typical.length > columns.length + 1;
  if (shifted > inPlace || isWider) return false;
  // R quotes the names of the rows, but not the numbers.
  if (lines[first].startsWith('"') && lines[first].split('"').length < 2 * typical.length) return true;
  if (!looksNumeric(typical[0])) return shifted < inPlace;
  if (!isComplete) return false;
  const isIndex = firsts.every((cell) => /^\d+$/.test(cell));
  // A printed table leaves the header blank above the names of the rows.
  const isIndented = lines[index].search(/\S/) > typical[0].length && /^\d/.test(lines[first]);
  const isWritten = isIndex && !COMMENT.test(lines[index]);
  if ((rows.length > 1 && countsRows(firsts)) || (isWritten && (isIndented || shifted < inPlace)))
    return true;
  return isWritten || shifted < inPlace || looksNumeric(typical[columns.length]) ? undefined : false;
}

/** Adds the heading that the header lacks, before the others or after them, and warns of it. */
export function completeHeadings(
  header: Header,
  lines: readonly string[],
  layout: Layout,
): { columns: ColumnHeading[]; warnings: string[] } {
  const { delimiter, typical, first } = layout;
  const headings = header.columns;
  const names = headings.map(({ name }) => name);
  const last = names.length - 1;
  if (names.length >= typical.length) return { columns: [...headings], warnings: [] };
  const rows = lines
    .slice(first, first + ROWS_SAMPLED)
    .filter((line) => !COMMENT.test(line))
    .map((line) =>
      withoutTrailingBlanks(splitCells(closeUp(splitRemark(line, delimiter)[0]), delimiter) ?? []),
    )
    .filter((cells) => cells.filter(looksNumeric).length > 1);
  const endsInText = coversRow(names, layout);
  const rowNames = hasRowNames(header, lines, rows, layout);
  if (rowNames === undefined) {
    throw new JettsError(
      "bad-table",
      `Line ${header.index + 1} names ${names.length} columns, but the rows have ${typical.length}. Add what is missing to the header: a name such as "row" at its start, if the first column numbers the rows.`,
    );
  }
  if (rowNames) {
    return {
      columns: [{ name: "" }, ...headings],
      warnings: lines[first].startsWith('"')
        ? []
        : ["The header has one name too few, so the first column was taken to name the rows."],
    };
  }

  // After a column of text, further words belong to that.
  if (!endsInText || !(looksNumeric(typical[last]) || isFlag(typical[last])))
    return { columns: [...headings], warnings: [] };
  const tails = rows.map((cells) => cells[last + 1] ?? "");
  const flags = tails.some(markOf) || tails.every(isFlag);
  const name = flags ? "flag" : "label";
  return {
    columns: [...headings, { name }],
    warnings: [
      `The header does not name the text at the end of the rows, which was read as a column "${name}".`,
    ],
  };
}

/** Leaves out a first column that has no name and only counts the rows. */
export function withoutRowNumbers(columns: TableColumn[], name: string): TableColumn[] {
  const { values } = columns[0];
  const unnamed = /^(?:Unnamed: 0)?$/.test(name);
  return unnamed && Array.isArray(values) && countsRows(values) ? withNumbers(columns).slice(1) : columns;
}
