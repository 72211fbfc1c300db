// Flux points of the gamma-astro-data-formats, as Gammapy writes them.
import { JettsError } from "@jetts/astro";
import { checkLimit } from "../limits.ts";
import { quote } from "../messages.ts";
import type { Source } from "../read/source.ts";
import { isEmptyCell } from "../table/numbers.ts";
import { columnNumbers, findColumn, type TableColumn } from "../table/table.ts";

const REPRESENTATIONS = ["e2dnde", "dnde", "eflux", "flux"];

/** ECSV writes the cells of a vector column as JSON lists. */
function withListsOpened(column: TableColumn): TableColumn {
  const { values } = column;
  if (!Array.isArray(values) || !values.every((cell) => cell.startsWith("[") && cell.endsWith("]")))
    return column;
  const lists = values.map((cell) =>
    cell
      .slice(1, -1)
      .split(",")
      .map((item) => (isEmptyCell(item.trim()) ? "" : item.trim())),
  );
  const width = lists[0]?.length ?? 1;
  return lists.every((list) => list.length === width) ? { ...column, width, values: lists.flat() } : column;
}

/** A light curve has one row for each time, with a vector over energy in each cell. Here each element becomes a row. */
function flatten(source: Source, energy: string): Source {
  const opened = source.columns.map(withListsOpened);
  const width = opened.find(({ name }) => name === energy)?.width ?? 1;
  if (width === 1) return { ...source, columns: opened.filter((column) => column.width === 1) };
  const length = source.length * width;
  checkLimit("rows", length);
  checkLimit("cells", length * opened.length);
  const repeat = <T>(values: ArrayLike<T>): T[] =>
    Array.from({ length }, (_, i) => values[Math.floor(i / width)]);
  const columns = opened.flatMap((column): TableColumn[] => {
    const { values } = column;
    if (column.width !== 1) return column.width === width ? [{ ...column, width: 1 }] : [];
    return [
      { ...column, values: Array.isArray(values) ? repeat(values) : Float64Array.from(repeat(values)) },
    ];
  });
  const rows = source.lines ?? Array.from({ length: source.length }, (_, row) => row + 1);
  return { ...source, columns, length, lines: repeat(rows), places: source.lines ? "line" : "row" };
}

/** The likelihood type gives `norm` and its errors as multiples of a reference model. */
function applyNorm(source: Source): Source {
  if (!findColumn(source, "norm") || findColumn(source, ...REPRESENTATIONS)) return source;
  const reference = findColumn(source, ...REPRESENTATIONS.map((name) => `ref_${name}`));
  if (!reference) {
    throw new JettsError(
      "bad-table",
      `The column ${quote("norm")} needs a reference model beside it, in a column such as ref_dnde.`,
    );
  }
  const model = columnNumbers(source, reference);
  const columns = source.columns.map((column) => {
    if (!/^norm(?:_err[np]?|_ul)?$/i.test(column.name)) return column;
    const values = columnNumbers(source, column).map((norm, row) => norm * model[row]);
    return { ...column, name: reference.name.slice(4) + column.name.slice(4), unit: reference.unit, values };
  });
  return { ...source, columns };
}

/** Undefined for other tables. */
export function fromGadf(source: Source): Source | undefined {
  const energy = findColumn(source, "e_ref", "e_min");
  if (!energy?.unit) return undefined;
  return { ...applyNorm(flatten(source, energy.name)), standard: true };
}
