import { DAY } from "@jetts/astro";
import { UNIX_ZERO_AS_MJD } from "../table/mjd.ts";

const ISO = /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/;

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** Rewrites 21.03.2009, 21 Mar 2009 and March 21, 2009. Dates such as 03/04/2009 are read differently by country. */
function toIso(text: string): string {
  const { day, month, year } =
    [
      /^(?<day>\d\d?)\.(?<month>\d\d?)\.(?<year>\d{4})$/,
      /^(?<day>\d\d?)[ -](?<month>[a-z]{3,9})\.?[ -](?<year>\d{4})$/i,
      /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})$/i,
      /^(?<year>\d{4})[ -](?<month>[a-z]{3,9})\.?[ -](?<day>\d\d?)$/i,
    ]
      .map((pattern) => pattern.exec(text)?.groups)
      .find(Boolean) ?? {};
  if (!year) return text;
  const number = Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1;
  return `${year}-${String(number).padStart(2, "0")}-${day.padStart(2, "0")}`;
}

function fromIso(text: string): number | undefined {
  const [, year, month, day, time = "00:00", zone = "Z"] = ISO.exec(text) ?? [];
  if (!year) return undefined;
  const date = `${year}-${month}-${day}`;
  const milliseconds = Date.parse(`${date}T${time}${zone}`);
  // Date.parse turns 31 April into 1 May.
  if (Number.isNaN(milliseconds) || !new Date(date).toISOString().startsWith(date)) return undefined;
  return milliseconds / (1000 * DAY) + UNIX_ZERO_AS_MJD;
}

/** The MJD of a calendar date, in UTC unless it names a zone. Undefined if the text is none, or is unclear. */
export function parseDate(text: string): number | undefined {
  return fromIso(toIso(text));
}
