import { DAY, JettsError } from "@jetts/astro";
import { parseDate } from "@jetts/data/tables";

const UNIX_ZERO_AS_MJD = 40587;
const MJD_ZERO_AS_JD = 2400000.5;
const LATEST_MJD = 100_000;
/** A bare number in this range is a year: as an MJD it would lie in the 1860s. */
const YEARS = [1859, 2132] as const;
/** The last MJD of a day that five decimals can show, as a share of that day. */
const END_OF_DAY = 0.99999;

/** An MJD as `2009-03-21 14:30`, in UTC. */
export function formatMoment(mjd: number): string {
  const date = new Date(Math.round((mjd - UNIX_ZERO_AS_MJD) * DAY) * 1000);
  return mjd >= 0 && mjd <= LATEST_MJD
    ? date.toISOString().slice(0, 16).replace("T", " ")
    : `MJD ${formatMjd(mjd)}`;
}

/** An MJD as `2009-03-21`. */
export function formatDay(mjd: number): string {
  return formatMoment(mjd).replace(/ \d\d:\d\d$/, "");
}

export function formatMjd(mjd: number, decimals = 5): string {
  return String(Number(mjd.toFixed(decimals)));
}

/** Two ends as one text, or just one if they read the same. */
export function formatPeriod([from, to]: readonly [number, number], format: (mjd: number) => string): string {
  return [...new Set([format(from), format(to)])].join(" to ");
}

function startOfMonth(year: number, month: number): number {
  return Date.UTC(year, month - 1) / (1000 * DAY) + UNIX_ZERO_AS_MJD;
}

/** The first and the last MJD of what a text names: a moment, a day, a month or a year. */
function periodOf(text: string): readonly [number, number] | undefined {
  const upTo = (from: number, next: number): [number, number] => [from, next - 1 + END_OF_DAY];
  const [, before, digits, after] = /^(m?jd)? ?(\d+\.?\d*(?:e\+?\d+)?) ?(m?jd)?$/i.exec(text) ?? [];
  if (digits) {
    const [number, unit] = [Number(digits), (before ?? after)?.toLowerCase()];
    if (!unit && number >= YEARS[0] && number < YEARS[1]) {
      const [from, next] = [0, 1].map((step) => startOfMonth(Math.floor(number) + step, 1));
      const moment = from + (number % 1) * (next - from);
      return digits.includes(".") ? [moment, moment] : upTo(from, next);
    }
    const mjd = unit === "jd" || (!unit && number > MJD_ZERO_AS_JD) ? number - MJD_ZERO_AS_JD : number;
    return [mjd, mjd];
  }
  const [, year, month] = /^(\d{4})[-/](0?[1-9]|1[0-2])$/.exec(text)?.map(Number) ?? [];
  if (year) return upTo(startOfMonth(year, month), startOfMonth(year, month + 1));
  const mjd = parseDate(text.replace(/(?<=^\d{4}[-/](?:\d\d?[-/])?)\d(?!\d)/g, "0$&").replace(/ UTC?$/i, ""));
  return mjd === undefined ? undefined : text.includes(":") ? [mjd, mjd] : upTo(mjd, mjd + 1);
}

/** The MJD of a typed MJD, JD or date. As the end of a span, a day, month or year is taken in whole. */
export function parseTime(text: string, end: "from" | "to"): number {
  const plain = text.trim().slice(0, 40);
  const mjd = periodOf(plain)?.[end === "from" ? 0 : 1];
  if (mjd !== undefined && mjd >= 0 && mjd <= LATEST_MJD) return Number(mjd.toFixed(5));
  const fault =
    mjd === undefined
      ? "is not an MJD or a date"
      : `is outside MJD 0 to ${LATEST_MJD}, the years 1858 to 2132`;
  throw new JettsError("bad-value", `"${plain}" ${fault}. Write it like 54911.5, 2009-03-21 or 2009.`);
}
