// Values that no telescope gives. They come from fillers, wrong units and misread columns.
import type { SedPoint } from "../point.ts";
import type { Row } from "./row.ts";

/** In erg/(cm² s): a thousandth of 1 µJy at 100 MHz, and some fifty times the brightest flare of a blazar. */
const [FAINTEST, BRIGHTEST] = [1e-24, 1e-5];
/** In Hz: below the cut-off of the ionosphere, and 40 PeV. */
const [LOWEST, HIGHEST] = [1e6, 1e31];
const LARGEST_SHARE = 1000;

/** Whether the flux only stands for "no value", as 9.99e-99 does. `raw` is the number in its cell. */
export function isFiller(row: Row, raw: number, nuFnu: number): boolean {
  const { reading, scale } = row;
  if (reading.source.exact || (nuFnu >= FAINTEST && nuFnu <= BRIGHTEST)) return false;
  const size = Math.abs(scale.log ? raw : Math.log10(raw));
  const dwarfed = nuFnu < FAINTEST && errorAsFlux(row) > 1e9 * nuFnu;
  if (reading.source.standard) return dwarfed && size > 97 && size < 101;
  const isPowerOfTen = Math.abs(size - Math.round(size)) < 0.005;
  return dwarfed || size > 90 || (isPowerOfTen && nuFnu < 1e-30);
}

/** The cell of the error as νFν; NaN if it is empty, or in dex. */
export function errorAsFlux({ reading, roles, index, scale }: Row): number {
  const column = roles.error ?? roles.errorHigh;
  return column ? scale.error(reading.cells.error(column, index) ?? NaN, column, NaN) : NaN;
}

/** Counts a point under each thing about it that is hard to believe. */
export function noteDoubts({ note }: Row, { nu, nuFnu, errorLow, errorHigh }: SedPoint): void {
  if (nu < LOWEST || nu > HIGHEST) note("Check the unit of the axis: it puts # outside 1e6 to 1e31 Hz");
  else if (nuFnu < FAINTEST || nuFnu > BRIGHTEST)
    note("Check the unit of the flux: it puts # outside 1e-24 to 1e-5 erg/(cm² s)");
  if (Math.max(errorLow, errorHigh) > LARGEST_SHARE * nuFnu)
    note(`Check the column and the unit of the errors: they are over ${LARGEST_SHARE} times the flux in #`);
}
