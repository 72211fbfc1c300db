// When a row was observed: from its columns of times, or else from the header of its table.

import { DAY } from "@jetts/astro";
import { entriesOf, scalarText } from "../table/ecsv.ts";
import { MJD_ZERO_AS_JD } from "../table/mjd.ts";
import { parseNumber } from "../table/numbers.ts";
import { cellText, type Table } from "../table/table.ts";
import type { Column } from "./columns.ts";
import { parseDate } from "./dates.ts";
import { metaText } from "./labels.ts";
import type { Reading } from "./quantities.ts";
import type { Roles } from "./roles/casting.ts";
import { mostly } from "./roles/values.ts";
import { tryFactor } from "./units.ts";

/** An MJD; null where there is none, and undefined where it is unclear. */
type Time = number | null | undefined;
export type Span = readonly [start: number | null, stop: number | null];

/** The Markarian Multiwavelength Data Center writes this MJD where it knows none. */
const MMDC_NO_DATE = 50000;
const UNDATED: Span = [null, null];

const HEADER_SPANS = [
  ["mjdbeg mjdstart mjdmin startmjd", "mjdend mjdstop mjdmax stopmjd endmjd"],
  ["tstart timemin", "tstop timemax"],
  ["mjd", ""],
  ["mjdobs mjdavg", "mjdend"],
  ["datebeg datestart dateobs obsdate", "dateend datestop"],
  ["epoch time", ""],
].map((ends) => ends.map((keys) => keys.split(" ")));

function isMjd(value: number): boolean {
  return value >= 10_000 && value < 1e5;
}

function fromJulian(value: number): number {
  return value > MJD_ZERO_AS_JD ? value - MJD_ZERO_AS_JD : value;
}

/** Turns times since the header's reference into MJD, as in section 9 of the FITS standard. Undefined if it has none. */
function sinceReference(table: Table, unit: string): ((value: number) => number) | undefined {
  const number = (...keys: string[]): number => parseNumber(metaText(table, ...keys)) || 0;
  const [mjd, jd] = ["mjdref", "jdref"].map((key) => number(`${key}i`) + number(`${key}f`) || number(key));
  const zero = mjd || (jd && jd - MJD_ZERO_AS_JD) || parseDate(metaText(table, "dateref"));
  const days = (text: string): number => (tryFactor(text || "s", "s") ?? NaN) / DAY;
  const stated = metaText(table, "timeunit");
  if (!zero) return undefined;
  const [start, step] = [zero + number("timeoffs", "timezero") * days(stated), days(unit || stated)];
  return (value) => start + value * step;
}

/** What a heading such as "MJD - 50000" or "JD-2450000" has taken off its values. */
function offsetIn({ name }: Column): number {
  const [, julian, offset = 0] = /^\W*(?:(m)|[hb]?)jd\W*?[-−–] ?(\d{5,7}(?:\.\d+)?)/i.exec(name) ?? [];
  return Number(offset) - (offset && !julian ? MJD_ZERO_AS_JD : 0);
}

function numberReader({ source }: Reading, column: Column): (value: number) => Time {
  const offset = offsetIn(column);
  const isStated = /mjd/i.test(column.name + column.unit);
  const isDays = /^(?:|m?jd|d|days?)$/i.test(column.unit);
  const counted = /jd/i.test(column.name + column.unit) ? undefined : sinceReference(source, column.unit);
  // Gammapy states a reference beside times that are whole MJDs, which then lie in no plausible distance from it.
  const isWhole =
    isDays && (column.unit !== "" || !/^s/.test(metaText(source, "timeunit")) || source.standard);
  if (source.exact) return (value) => value;
  if (offset) return (value) => value + offset;
  if (
    counted &&
    !(isWhole && mostly([column], (value) => fromJulian(value) > 40_000 && fromJulian(value) < 70_000))
  )
    return (value) => (isMjd(counted(value)) ? counted(value) : undefined);
  return (value) => {
    if (!(value > 0)) return null;
    const mjd = fromJulian(value);
    // A number under "date" may be a spreadsheet's own count of days, which looks like an MJD of the 1980s.
    if (!isDays || (column.key === "date" && column.unit === "" && mjd === value)) return undefined;
    return isMjd(mjd) || (isStated && mjd < 1e5) ? mjd : undefined;
  };
}

function columnReader(reading: Reading, column: Column): (row: number) => Time {
  const fromNumber = numberReader(reading, column);
  return (row) => {
    const value = reading.cells.number(column, row);
    if (value === undefined) return parseDate(cellText(column, row));
    return Number.isNaN(value) ? null : fromNumber(value);
  };
}

/** Every time in an entry such as `55000`, `{min: 55000, max: 55010}`, `"55000-55010"` or a list of these. */
function timesIn(entry: unknown, fromNumber: (value: number) => number, depth = 0): number[] {
  if (typeof entry === "object" && entry !== null && depth < 3) {
    const ends = entriesOf(entry);
    const isSpan = !Array.isArray(entry) && (ends.has("min") || ends.has("max"));
    const parts = isSpan ? [ends.get("min"), ends.get("max")] : Object.values(entry).slice(0, 1000);
    return parts.flatMap((part) => timesIn(part, fromNumber, depth + 1));
  }
  const text = scalarText(entry).slice(0, 100);
  const date = parseDate(text);
  if (date !== undefined) return [date];
  return text
    .split(/ ?(?:to|–|\.\.|,|(?<=\d{5}(?:\.\d*)? ?)-| - ) ?/)
    .map((part) => parseDate(part) ?? fromNumber(parseNumber(part) ?? NaN));
}

/** The span that the header gives for the whole table. One that cannot be read gets a warning. */
function headerSpan({ source, warnings }: Reading): Span {
  const entries = new Map([...source.meta].map(([key, value]) => [key.replace(/[\W_]/g, ""), value]));
  // VTSCat dates some tables in nothing but their description.
  const described = [source.meta.get("description"), source.meta.get("comments")]
    .flat()
    .map((line) => /^\(?MJD:? ([\d. -]+)\)?$/.exec(scalarText(line))?.[1])
    .find(Boolean);
  if (described && !entries.has("mjd")) entries.set("mjd", described);
  const counted = sinceReference(source, "");
  let unclear: string | undefined;
  for (const ends of HEADER_SPANS) {
    const keys = ends.flatMap((names) => names.find((name) => (entries.get(name) ?? "") !== "") ?? []);
    if (!ends[0].includes(keys[0])) continue;
    const isCounted = keys[0].startsWith("t") && counted;
    const times = keys.flatMap((key) => timesIn(entries.get(key), isCounted || fromJulian));
    if (times.length > 0 && times.every(isMjd)) return [Math.min(...times), Math.max(...times)];
    // An epoch may as well be that of the coordinates, and a time the length of the observation.
    if (!/^(?:epoch|time)$/.test(keys[0])) unclear ??= keys[0];
  }
  if (unclear)
    warnings.push(
      `Left the points undated, since "${unclear}" in the header is no date, MJD or span of these.`,
    );
  return UNDATED;
}

/** Gives the function that dates a row, and that reports through `note` what it repairs. */
export function planTimes(
  reading: Reading,
  roles: Roles,
): (row: number, note: (event: string) => void) => Span {
  const [readStart, readStop] = [roles.start, roles.stop].map(
    (column) => column && columnReader(reading, column),
  );
  if (!readStart && !readStop) {
    const span = headerSpan(reading);
    return () => span;
  }
  const placeholders = reading.source.exact ? [] : [MMDC_NO_DATE, reading.source.noDate];
  return (row, note) => {
    const start = readStart ? readStart(row) : null;
    const stop = readStop ? readStop(row) : start;
    if (start === undefined || stop === undefined) {
      note("Ignored the time of # where it is no MJD, JD or date such as 2009-03-21");
      return UNDATED;
    }
    if (start !== null && start === stop && placeholders.includes(start)) {
      note(`Left # undated whose MJD is the placeholder ${start}`);
      return UNDATED;
    }
    if (start === null || stop === null || start <= stop || reading.source.exact) return [start, stop];
    note("Swapped start and stop in # where the stop came first");
    return [stop, start];
  };
}
