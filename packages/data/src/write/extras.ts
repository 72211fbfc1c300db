// What jetts adds to a file, where other programs do not look, so that it can read back what their formats cannot hold.
import { ELECTRON_VOLT, PLANCK } from "@jetts/astro";
import { DEFAULT_DATASET, type SedPoint } from "../point.ts";

/** The sentences that describe the first column of an ECSV file. The signature comes first, and a number follows the count. */
export const SIGNATURE = "Written by jetts.";
export const SIMULATED = "The points are simulated.";
export const LOWER_LIMIT_COUNT = "Lower limits in comment lines: ";
/** Starts the comment line that holds the row of a lower limit. */
export const LOWER_LIMIT_ROW = "# lower limit: ";
/** The column with the place of each row in the SED, from 1. */
export const ORDER_COLUMN = "jetts_order";
/** The column with each frequency in Hz, which an energy does not give to the last digit. */
export const NU_COLUMN = "jetts_nu";
/** The column with the state of each point. A column named just "state" may mean anything, and tags no point. */
export const STATE_COLUMN = "jetts_state";
/** The column with the `Exact` values of each row, as JSON. */
export const EXACT_COLUMN = "jetts_exact";

/** The names and times that a reader would change, if it found them in their own cells. */
export type Exact = Partial<Pick<SedPoint, "dataset" | "start" | "stop" | "state"> & { name: string }>;

export function toElectronVolts(nu: number): number {
  return (nu * PLANCK) / ELECTRON_VOLT;
}

/** Text on one line, without control characters or outer blanks. */
export function shownText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufeff]+/gu, " ").trim();
}

/** astropy masks an empty name, and JetSeT splits a name at its commas when it selects or draws a data set. */
export function shownDataset(name: string, forJetset: boolean): string {
  return shownText(forJetset ? name.replaceAll(",", ";") : name) || DEFAULT_DATASET;
}

/** A name of blanks alone would leave its cell empty, which means no state. */
export function shownState(name: string): string {
  return shownText(name) || "state";
}

/** True for times that a reader would take for a placeholder, a Julian date or a slip. */
export function hasOddTimes({ start, stop }: Pick<SedPoint, "start" | "stop">): boolean {
  const isOdd = (mjd: number | null): boolean => mjd !== null && !(mjd >= 1e4 && mjd < 1e5);
  return isOdd(start) || isOdd(stop) || (start ?? 0) > (stop ?? Infinity);
}
