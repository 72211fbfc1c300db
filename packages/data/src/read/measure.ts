// Whether a row is a detection or a limit, and which of its cells holds the value.
import { option } from "../messages.ts";
import type { SedPoint } from "../point.ts";
import { cellText } from "../table/table.ts";
import type { Cell, FluxCell } from "./cells.ts";
import type { Column } from "./columns.ts";
import { limitOfDetection, namedLimit, readLimit } from "./flags.ts";
import type { Row } from "./row.ts";

type Limit = SedPoint["limit"];

export interface Measure {
  value: Cell;
  column: Column;
  limit: Limit;
  /** From a cell such as 1.2±0.1. */
  error?: Cell;
}

/** Gammapy's threshold, which is 2σ. */
const DEFAULT_MIN_TS = 4;

/** The cell of a column of limits. NaN for the marks of an empty one, such as -1, -99 and 9.99e99. */
function readBound({ reading, index, scale }: Row, column: Column | undefined): number | undefined {
  if (!column) return NaN;
  const { value } = reading.cells.flux(column, index);
  if (value === undefined || (reading.source.exact && value > 0)) return value;
  const isEmpty =
    scale.log || column.log ? value === 0 || Math.abs(value) >= 90 : !(value > 1e-90 && value < 1e90);
  return isEmpty ? NaN : value;
}

function flaggedLimit({ reading: { source }, roles, index, note }: Row): Limit {
  const readFlag = roles.detection ? limitOfDetection : namedLimit;
  const words = roles.limit ? undefined : (roles.detection ?? roles.flag);
  const flag = words ? readFlag(cellText(words, index)) : null;
  if (flag === undefined) note("Took # with a flag that names no limit for detections");
  return (
    flag ??
    readLimit(source, roles.limit, index, "upper") ??
    readLimit(source, roles.lowerLimit, index, "lower")
  );
}

/** The cell of the error may hold a word such as UL. */
function limitForError({ roles, index }: Row): Limit {
  const text = (roles.error ?? roles.errorHigh)?.values[index];
  return typeof text === "string" && /^\D+$/.test(text) ? (namedLimit(text) ?? null) : null;
}

/** Whether the test statistic of a row makes it a detection. Undefined where it has none. */
function isSignificant({ reading: { cells, options }, roles, index }: Row): boolean | undefined {
  const root = cells.number(roles.significance, index) ?? NaN;
  const ts = roles.ts ? (cells.number(roles.ts, index) ?? NaN) : root * Math.abs(root);
  return Number.isNaN(ts) ? undefined : ts >= (options.minTs ?? DEFAULT_MIN_TS);
}

/** Where a row has both a flux and an upper limit, flags choose between them; then the test statistic; then the limit. */
function prefersLimit(row: Row, flux: number, bound: number): boolean {
  const { reading, roles, index, scale, note } = row;
  if (Number.isNaN(flux)) return true;
  if (roles.limit ?? roles.detection) return false;
  const significant = isSignificant(row);
  const least = reading.options.minTs ?? DEFAULT_MIN_TS;
  if (significant === false)
    note(`Took # with a TS below ${least}, which ${option("minTs")} sets, for upper limits`);
  if (significant !== undefined) return !significant || !(scale.log || flux > 0);
  const error = reading.cells.error(roles.error ?? roles.errorLow, index) ?? NaN;
  const ratio = scale.flux(bound, roles.upperValue as Column) / scale.flux(flux, roles.flux);
  if (flux > error && error > 0 && (ratio < 0.5 || ratio > 1e4)) {
    note("Kept # as detections whose limit is far from the flux, and so cannot be a limit on it");
    return false;
  }
  if (flux > 3 * error && error > 0)
    note(
      "Took the upper limit of # although the flux is above 3σ. Add a column is_ul or ts to mark detections",
    );
  return true;
}

function hasZeroError({ reading: { cells }, roles, index }: Row, cell: FluxCell): boolean {
  const errors = [roles.error, roles.errorLow, roles.errorHigh].map((column) => cells.error(column, index));
  const ends = [roles.fluxLow, roles.fluxHigh].map((column) => cells.number(column, index) ?? NaN);
  const stated = [cell.error, ...errors, ...ends.map((end) => end && end - (cell.value ?? NaN))].filter(
    Number.isFinite,
  );
  return stated.length > 0 && stated.every((error) => error === 0);
}

export function readMeasure(row: Row): Measure {
  const { reading, roles, index, note } = row;
  const cell = reading.cells.flux(roles.flux, index);
  const [upper, lower] = [readBound(row, roles.upperValue), readBound(row, roles.lowerValue)];
  const flagged = cell.limit ?? flaggedLimit(row) ?? limitForError(row);
  const limit =
    flagged ??
    (Number.isFinite(upper) && prefersLimit(row, cell.value ?? NaN, upper as number) ? "upper" : null) ??
    (Number.isFinite(lower) ? "lower" : null);
  const column = limit && roles[`${limit}Value`];
  if (column && !cell.limit) return { value: limit === "upper" ? upper : lower, column, limit };
  const measure = { value: cell.value, error: cell.error, column: roles.flux, limit };
  if (limit) return measure;
  if (reading.options.zeroError === "limit" && hasZeroError(row, cell)) return { ...measure, limit: "upper" };
  if (roles.ts && isSignificant(row) === false)
    note("Kept # as detections whose TS is low, but which have no limit");
  return measure;
}
