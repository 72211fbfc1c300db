// From rows to points, with a count of every row that is dropped or repaired.
import { option } from "../messages.ts";
import { DEFAULT_DATASET, DEFAULT_ERROR, isPositive, type SedPoint } from "../point.ts";
import { cellText, type Table } from "../table/table.ts";
import { Tally } from "../table/tally.ts";

import type { Cell, CellReader } from "./cells.ts";
import type { Column, Roles } from "./columns.ts";
import type { RowScale } from "./conversion.ts";
import { readDate } from "./dates.ts";
import { limitOfDetection, namedLimit, readLimit } from "./flags.ts";
import { metaText } from "./labels.ts";
import type { Reading } from "./quantities.ts";

interface Row {
  table: Table;
  roles: Roles;
  cells: CellReader;
  index: number;
  scale: RowScale;
  note(event: string): void;
}

interface Measure {
  value: Cell;
  column: Column;
  limit: SedPoint["limit"];
  /** From a cell such as 1.2±0.1. */
  error?: Cell;
}

const DEFAULT_SHARE = `an error of ${100 * DEFAULT_ERROR}%`;

/** Flags say whether a row is a limit. Where there are none, a value in a column of limits does. */
function readMeasure({ table, roles, cells, index, note }: Row): Measure {
  const cell = cells.flux(roles.flux, index);
  const readFlag = roles.detection ? limitOfDetection : namedLimit;
  const flag = roles.limit ? null : readFlag(cellText(roles.detection ?? roles.flag, index));
  if (flag === undefined) note("Took # with a flag that names no limit for detections");
  const upper = roles.upperValue && cells.flux(roles.upperValue, index).value;
  const lower = roles.lowerValue && cells.flux(roles.lowerValue, index).value;
  const limit =
    cell.limit ??
    flag ??
    readLimit(table, roles.limit, index, "upper") ??
    readLimit(table, roles.lowerLimit, index, "lower") ??
    (Number.isFinite(upper) && upper !== 0 && (!roles.limit || Number.isNaN(cell.value)) ? "upper" : null) ??
    (Number.isFinite(lower) && lower !== 0 ? "lower" : null);
  const column = limit && roles[`${limit}Value`];
  if (column && !cell.limit) return { value: limit === "upper" ? upper : lower, column, limit };
  return { value: cell.value, error: cell.error, column: roles.flux, limit };
}

function readErrors(
  { roles, cells, index, scale, note }: Row,
  measure: Measure,
  nuFnu: number,
): [low: number, high: number] {
  let garbled = false;
  const read = (column: Column | undefined, signed = false): number | undefined => {
    const value = cells.error(column, index);
    garbled ||= value === undefined;
    if (!column || !value) return undefined;
    const error = scale.error(signed ? Math.abs(value) : value, column, nuFnu);
    return isPositive(error) ? error : undefined;
  };
  const inline = measure.error ? scale.error(measure.error, roles.flux, nuFnu) : undefined;
  const both = read(roles.error) ?? (isPositive(inline) ? inline : undefined);
  const high = read(roles.errorHigh) ?? both;
  // A lower error may carry its minus sign, but beside a missing upper one it is a placeholder such as -99.
  // In Gammapy's errn, a negative value always means that there is none.
  const low = read(roles.errorLow, high !== undefined && !roles.errorLow?.key.endsWith("errn")) ?? both;
  if (!measure.limit && (low === undefined || high === undefined)) {
    if (low ?? high) note("Used the one error on both sides in #");
    else if (garbled) note(`Gave ${DEFAULT_SHARE} to # whose error is not a number`);
    else if (roles.error ?? roles.errorLow ?? roles.errorHigh)
      note(`Gave ${DEFAULT_SHARE} to # without a positive error`);
    else
      note(
        `Found no column of errors, which ${option("errorColumn")} can name, and gave ${DEFAULT_SHARE} to #`,
      );
  }
  const fallback = DEFAULT_ERROR * nuFnu;
  return [low ?? high ?? fallback, high ?? low ?? fallback];
}

function readTimes({ roles, cells, index, note }: Row): [start: number | null, stop: number | null] {
  const start = readDate(cells, roles.start, index);
  const stop = roles.stop ? readDate(cells, roles.stop, index) : start;
  if (start === undefined || stop === undefined) {
    note("Ignored the time of # where it is no MJD, JD or date such as 2009-03-21");
    return [null, null];
  }
  if (start === null || stop === null || start <= stop) return [start, stop];
  note("Swapped start and stop in # where the stop came first");
  return [stop, start];
}

function faultOf(what: string, raw: Cell, converted: number): string | undefined {
  if (raw === undefined) return `whose ${what} is not a number`;
  if (Number.isNaN(raw)) return `with no ${what}`;
  // The bounds leave room to square and to take shares of a value.
  if (converted > 1e-150 && converted < 1e150) return undefined;
  return converted <= 0 ? `whose ${what} is zero or negative` : `whose ${what} is out of range`;
}

function readPoint(row: Row, fallback: string): SedPoint | undefined {
  const { nu = NaN } = row.scale;
  const axisFault = faultOf("frequency", row.scale.nu, nu);
  if (axisFault) return void row.note(`Dropped # ${axisFault}`);
  const measure = readMeasure(row);
  const nuFnu =
    measure.value === undefined || Number.isNaN(measure.value)
      ? NaN
      : row.scale.flux(measure.value, measure.column);
  const fluxFault = faultOf(measure.limit ? "limit" : "flux", measure.value, nuFnu);
  if (fluxFault) return void row.note(`Dropped # ${fluxFault}`);
  const [errorLow, errorHigh] = readErrors(row, measure, nuFnu);
  const [start, stop] = readTimes(row);
  const dataset = cellText(row.roles.dataset, row.index) || fallback;
  return { nu, nuFnu, errorLow, errorHigh, limit: measure.limit, dataset, start, stop };
}

export function readPoints(reading: Reading, roles: Roles, scaleOf: (row: number) => RowScale): SedPoint[] {
  const { source: table, cells, options } = reading;
  const tally = new Tally(table.lines ? table.places : "row");
  const fallback =
    metaText(table, "data_set", "instrument", "telescope", "instrume", "telescop") ||
    (options.defaultDataset ?? DEFAULT_DATASET);
  const points: SedPoint[] = [];
  for (let index = 0; index < table.length; index++) {
    const note = (event: string): void => tally.add(event, table.lines?.[index] ?? index + 1);
    const point = readPoint({ table, roles, cells, index, scale: scaleOf(index), note }, fallback);
    if (point) points.push(point);
  }
  reading.warnings.push(...tally.warnings());
  return points;
}
