// Columns that the header of a plain table does not name: R's row names, pandas' index, and text at the end of the rows.
import { isYes, namedLimit } from "../read/flags.ts";
import { looksNumeric } from "../table/numbers.ts";
import { splitCells } from "../table/rows.ts";
import { type ColumnHeading, type TableColumn, withNumbers } from "../table/table.ts";
import { coversRow, namesQuantity } from "./header-cells.ts";
import type { Layout } from "./layout.ts";

const ROWS_SAMPLED = 20;

function countsRows(cells: readonly string[]): boolean {
  const first = Number(cells[0] || NaN);
  return (first === 0 || first === 1) && cells.every((cell, i) => cell === String(first + i));
}

/** Adds the heading that the header lacks, before the others or after them, with a warning if that is a guess. */
export function completeHeadings(
  headings: readonly ColumnHeading[],
  lines: readonly string[],
  layout: Layout,
): { columns: ColumnHeading[]; warnings: string[] } {
  const { delimiter, typical, first } = layout;
  const names = headings.map(({ name }) => name);
  const last = names.length - 1;
  if (names.length >= typical.length) return { columns: [...headings], warnings: [] };
  const rows = lines
    .slice(first, first + ROWS_SAMPLED)
    .map((line) => splitCells(line, delimiter) ?? [])
    .filter((cells) => cells.some(looksNumeric));
  const endsInText = coversRow(names, layout);
  const endsInNumbers = namesQuantity(names[last]) || /err|unc|sig/i.test(names[last]);

  // R quotes the names of the rows, but not the numbers.
  const quoted = lines[first].startsWith('"') && lines[first].split('"').length < 2 * typical.length;
  const named = !looksNumeric(typical[0]) && namesQuantity(names[0]);
  const counted = rows.length > 1 && countsRows(rows.map(([cell]) => cell));
  if (names.length === typical.length - 1 && (quoted || named || counted) && !(endsInText && endsInNumbers)) {
    return {
      columns: [{ name: "" }, ...headings],
      warnings: quoted
        ? []
        : ["The header has one name too few, so the first column was taken to name the rows."],
    };
  }

  const isFlag = (cell: string): boolean => isYes(cell) || namedLimit(cell) !== undefined;
  // After a column of text, further words belong to that.
  if (!endsInText || !(looksNumeric(typical[last]) || isFlag(typical[last])))
    return { columns: [...headings], warnings: [] };
  const flags =
    rows.some((cells) => namedLimit(cells[last + 1] ?? "")) ||
    rows.every((cells) => isFlag(cells[last + 1] ?? ""));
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
