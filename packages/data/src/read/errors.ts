// The lower and the upper error of a row, with 20% in place of those that it lacks.
import { option } from "../messages.ts";
import { DEFAULT_ERROR, isPositive } from "../point.ts";
import type { Column } from "./columns.ts";
import type { Measure } from "./measure.ts";
import type { Row } from "./row.ts";

const DEFAULT_SHARE = `an error of ${100 * DEFAULT_ERROR}%`;
export const NO_POSITIVE_ERROR = `Gave ${DEFAULT_SHARE} to # without a positive error`;
export const GARBLED_ERROR = `Gave ${DEFAULT_SHARE} to # whose error is not a number`;

/** How far the end of an error bar lies from the flux. Undefined if it is missing, or on the wrong side. */
function distanceTo(
  { reading, index, scale }: Row,
  end: Column | undefined,
  nuFnu: number,
  side: 1 | -1,
): number | undefined {
  if (!end) return undefined;
  const at = scale.flux(reading.cells.number(end, index) ?? NaN, end);
  // A bar may reach below zero, but not as far as a placeholder such as -99 does.
  return isPositive(side * (at - nuFnu)) && at > -100 * nuFnu ? side * (at - nuFnu) : undefined;
}

export function readErrors(row: Row, measure: Measure, nuFnu: number): [low: number, high: number] {
  const { reading, roles, index, scale, note } = row;
  let garbled = false;
  const read = (column: Column | undefined, signed = false): number | undefined => {
    const value = reading.cells.error(column, index);
    garbled ||= value === undefined;
    if (!column || !value) return undefined;
    const error = scale.error(signed ? Math.abs(value) : value, column, nuFnu);
    return isPositive(error) ? error : undefined;
  };
  const inline = measure.error ? scale.error(measure.error, roles.flux, nuFnu) : undefined;
  const both = read(roles.error) ?? (isPositive(inline) ? inline : undefined);
  const hasBar = !measure.limit;
  const high =
    read(roles.errorHigh) ?? (hasBar ? distanceTo(row, roles.fluxHigh, nuFnu, 1) : undefined) ?? both;
  // A lower error may carry its minus sign, but beside a missing upper one it is a placeholder such as -99.
  // In Gammapy's errn, a negative value always means that there is none.
  const low =
    read(roles.errorLow, high !== undefined && !roles.errorLow?.key.endsWith("errn")) ??
    (hasBar ? distanceTo(row, roles.fluxLow, nuFnu, -1) : undefined) ??
    both;
  if (hasBar && (low === undefined || high === undefined)) {
    if (low ?? high) note("Used the one error on both sides in #");
    else if (garbled) note(GARBLED_ERROR);
    else if (roles.error ?? roles.errorLow ?? roles.errorHigh) note(NO_POSITIVE_ERROR);
    else if (roles.fluxLow ?? roles.fluxHigh)
      note(`Gave ${DEFAULT_SHARE} to # whose flux is not between the ends of its bar`);
    else
      note(
        `Found no column of errors, which ${option("errorColumn")} can name, and gave ${DEFAULT_SHARE} to #`,
      );
  }
  const fallback = DEFAULT_ERROR * nuFnu;
  return [low ?? high ?? fallback, high ?? low ?? fallback];
}
