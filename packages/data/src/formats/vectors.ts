// From cells that hold several values to a flat table: a spectrum in one row, a light curve, a pair of errors.

import { checkLimit } from "../limits.ts";
import { describeColumns, isAxisHeading, isFluxHeading } from "../read/columns.ts";
import { keyOf } from "../read/headings.ts";
import { OTHER_NAMES } from "../read/roles/names.ts";
import type { Source } from "../read/source.ts";
import { axisKind } from "../read/units.ts";
import { applyMasks, joinTimes } from "../table/astropy.ts";
import { isEmptyCell } from "../table/numbers.ts";
import {
  type ColumnHeading,
  cellText,
  type Table,
  type TableColumn,
  withLists,
  withNumbers,
} from "../table/table.ts";

const ERRORS = /err|unc|sigma|^e_f|^d(?:y|f|flux)$|^delta/i;
const FLAGS = /* @__PURE__ */ `${OTHER_NAMES.limit} ${OTHER_NAMES.lowerLimit}`.split(" ");
const ENDS = /edge|range|bound|interval|span|band|bins?$|^(?:time|mjd|jd)s?$/i;

/** ECSV writes the cells of a vector column as JSON lists, which may differ in length. */
function openLists(column: TableColumn): TableColumn {
  const { values } = column;
  if (!Array.isArray(values) || !values.every((cell) => cell === "" || /^\[.*\]$/.test(cell))) return column;
  if (!values.some((cell) => cell !== "")) return column;
  return withLists(column, (cell) =>
    cell
      .replace(/[[\]]/g, "")
      .split(",")
      .map((item) => (isEmptyCell(item.trim()) ? "" : item.trim().replace(/^"(.*)"$/, "$1"))),
  );
}

/** How many points a row holds: as many as the axis and the flux have values, or else as two columns share. */
function pointsPerRow(table: Table): number {
  const columns = describeColumns(table).filter(({ name }) => !ERRORS.test(name));
  const axes = columns.filter(isAxisHeading);
  const flux = columns.find(
    (column) =>
      isFluxHeading(column) &&
      axes.some((axis) => axis !== column && [column.width, column.width + 1].includes(axis.width)),
  );
  if (flux) return flux.width;
  const widths = table.columns.map(({ width }) => width);
  return widths.find((width, i) => width > 1 && widths.includes(width, i + 1)) ?? 1;
}

/** What the lower (0) or upper (1) half of a pair holds, in the words of the Virtual Observatory. */
export function ucdOfEnd({ name, unit = "", ucd }: ColumnHeading, side: number): string | undefined {
  const end = ["stat.min", "stat.max"][side];
  if (ERRORS.test(name)) return ucd && `${ucd};${end}`;
  if (/time|jd|date/i.test(name + unit)) return ["time.start", "time.end"][side];
  return axisKind(unit) ? `${end};em.freq` : undefined;
}

function pick(column: TableColumn, indices: readonly number[]): TableColumn {
  const { values } = column;
  return {
    ...column,
    width: 1,
    values: Array.isArray(values)
      ? indices.map((i) => values[i])
      : Float64Array.from(indices, (i) => values[i]),
  };
}

/** Gives each point a row and each column one value. `omitted` names the columns whose cells fit no point. */
export function flatten(table: Table): { source: Source; omitted: string[] } {
  const masked = { ...table, columns: applyMasks(withNumbers(table.columns).map(openLists)) };
  const source = { ...table, columns: joinTimes(masked) };
  const omitted: string[] = [];
  if (source.columns.every(({ width }) => width === 1)) return { source, omitted };

  const size = pointsPerRow(source);
  const vectors = source.columns.filter(({ width }) => width === size);
  const points: number[] = [];
  for (let i = 0; i < source.length * size; i++) {
    // Shorter vectors are padded with empty cells.
    if (size === 1 || vectors.some((column) => cellText(column, i) !== ""))
      checkLimit("rows", points.push(i));
  }
  checkLimit("cells", points.length * source.columns.length);
  const rows = points.map((i) => Math.floor(i / size));
  const columns = source.columns.flatMap((column) => {
    const { name, width } = column;
    const pair = (lows: number[]): TableColumn[] =>
      [0, 1].map((side) => ({
        ...pick(
          column,
          lows.map((i) => i + side),
        ),
        name: name + ["_lo", "_hi"][side],
        ucd: ucdOfEnd(column, side),
      }));
    if (width === size || width === 1) return pick(column, width === 1 ? rows : points);
    if (width === size + 1 && (ENDS.test(name) || (size === 1 && ERRORS.test(name))))
      return pair(points.map((i, n) => i + rows[n]));
    if (width === 2 && ENDS.test(name)) return pair(rows.map((row) => 2 * row));
    // A flag may take up a whole byte or word of bits.
    if (width % 8 === 0 && FLAGS.includes(keyOf(name))) {
      const isSet = (row: number): boolean =>
        column.values.slice(row * width, (row + 1) * width).some((bit) => bit === 1);
      return { ...column, width: 1, values: Float64Array.from(rows, (row) => Number(isSet(row))) };
    }
    omitted.push(name);
    return [];
  });
  if (size === 1) return { source: { ...source, columns }, omitted };
  const lines = rows.map((row) => table.lines?.[row] ?? row + 1);
  return {
    source: { ...source, columns, length: points.length, lines, places: table.lines ? "line" : "row" },
    omitted,
  };
}
