import { DAY } from "@jetts/astro";
import { cellText } from "../table/table.ts";
import type { CellReader } from "./cells.ts";
import type { Column } from "./columns.ts";

const MJD_ZERO_AS_JD = 2400000.5;
const UNIX_ZERO_AS_MJD = 40587;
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

/** The MJD of a cell that holds an MJD, a JD or a calendar date. Null if it is blank or 0, and undefined if it is unclear. */
export function readDate(
  cells: CellReader,
  column: Column | undefined,
  row: number,
): number | null | undefined {
  if (!column) return null;
  const value = cells.number(column, row);
  if (value === undefined) return parseDate(cellText(column, row));
  if (!(value > 0)) return null;
  if (!/^(?:|m?jd|d|days?)$/i.test(column.unit)) return undefined;
  const mjd = value > MJD_ZERO_AS_JD ? value - MJD_ZERO_AS_JD : value;
  // A number under "date" may be a spreadsheet's own count of days, which looks like an MJD of the 1980s.
  if (column.key === "date" && column.unit === "" && mjd === value) return undefined;
  return (mjd >= 10_000 || /mjd/i.test(column.name + column.unit)) && mjd < 1e5 ? mjd : undefined;
}
