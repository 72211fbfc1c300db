import { DAY } from "@jetts/astro";
import { cellText } from "../table/table.ts";
import type { CellReader } from "./cells.ts";
import type { Column } from "./columns.ts";

const MJD_ZERO_AS_JD = 2400000.5;
const UNIX_ZERO_AS_MJD = 40587;
const ISO = /^(\d{4})[-/](\d\d)[-/](\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/;

function fromIso(text: string): number | undefined {
  const [, year, month, day, time = "00:00", zone = "Z"] = ISO.exec(text) ?? [];
  const date = `${year}-${month}-${day}`;
  const milliseconds = Date.parse(`${date}T${time}${zone}`);
  // Date.parse turns 31 April into 1 May.
  if (Number.isNaN(milliseconds) || !new Date(date).toISOString().startsWith(date)) return undefined;
  return milliseconds / (1000 * DAY) + UNIX_ZERO_AS_MJD;
}

/** The MJD of a cell that holds an MJD, a JD or an ISO date. Null if it is blank or 0, and undefined if it is unclear. */
export function readDate(
  cells: CellReader,
  column: Column | undefined,
  row: number,
): number | null | undefined {
  if (!column) return null;
  const value = cells.number(column, row);
  if (value === undefined) return fromIso(cellText(column, row));
  if (!(value > 0)) return null;
  if (!/^(?:|m?jd|d|days?)$/i.test(column.unit)) return undefined;
  const mjd = value > MJD_ZERO_AS_JD ? value - MJD_ZERO_AS_JD : value;
  // A number under "date" may be a spreadsheet's own count of days, which looks like an MJD of the 1980s.
  if (column.key === "date" && column.unit === "" && mjd === value) return undefined;
  return (mjd >= 10_000 || /mjd/i.test(column.name + column.unit)) && mjd < 1e5 ? mjd : undefined;
}
