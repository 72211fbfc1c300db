// What astropy spreads over several columns or keys: masks, times and quantities.

import { DAY } from "@jetts/astro";
import { MJD_ZERO_AS_JD, UNIX_ZERO_AS_MJD } from "./mjd.ts";
import { parseNumber } from "./numbers.ts";
import { cellText, type Table, type TableColumn, withNumbers } from "./table.ts";

/** The MJD of a value in each of the numeric formats of astropy's `Time`. Leap seconds are ignored. */
const TIME_FORMATS = new Map<unknown, (value: number) => number>(
  Object.entries({
    mjd: (value: number) => value,
    jd: (value: number) => value - MJD_ZERO_AS_JD,
    unix: (value: number) => UNIX_ZERO_AS_MJD + value / DAY,
    gps: (value: number) => 44244 + value / DAY,
    cxcsec: (value: number) => 50814 + value / DAY,
    unix_tai: (value: number) => UNIX_ZERO_AS_MJD + value / DAY,
    // Matplotlib once counted from the year 1.
    plot_date: (value: number) => value + (value > 500_000 ? -678576 : UNIX_ZERO_AS_MJD),
    byear: (value: number) => 15019.81352 + (value - 1900) * 365.242198781,
    jyear: (value: number) => 51544.5 + (value - 2000) * 365.25,
    decimalyear: (value: number) => {
      const [start, end] = [0, 1].map((next) => Date.UTC(Math.floor(value) + next, 0) / (1000 * DAY));
      return UNIX_ZERO_AS_MJD + start + (value % 1) * (end - start);
    },
  }),
);

/** The MJD of a day of the year, such as 2009:169:12:00:00.000. */
function fromDayOfYear(text: string): number {
  const [year, day = NaN, hours = 0, minutes = 0, seconds = 0] = text.split(":", 5).map(Number);
  return UNIX_ZERO_AS_MJD + (Date.UTC(year, 0, day, hours, minutes) / 1000 + seconds) / DAY;
}

/** A `Quantity` in a header becomes its value, followed by its unit if it has one, and a `Time` its MJD. */
export function plainValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const { jd1, jd2, unit, value: amount } = value as Record<string, unknown>;
  if (typeof jd1 === "number" && typeof jd2 === "number") return jd1 - MJD_ZERO_AS_JD + jd2;
  const symbol = (unit as { unit?: unknown } | null | undefined)?.unit;
  if (typeof amount === "number" && typeof symbol === "string")
    return /^(?:d|redshift)?$/.test(symbol) ? amount : `${amount} ${symbol}`;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, plainValue(entry)]));
}

/** Empties the cells that a column such as `flux.mask` marks, and leaves that column out. */
export function applyMasks(columns: readonly TableColumn[]): TableColumn[] {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const isMask = ({ name }: TableColumn): boolean => name.endsWith(".mask") && byName.has(name.slice(0, -5));
  if (!columns.some(isMask)) return [...columns];
  return withNumbers(columns).flatMap((column) => {
    const mask = byName.get(`${column.name}.mask`);
    if (!mask) return isMask(column) ? [] : column;
    const masked = (i: number): boolean => /^[t1]/i.test(cellText(mask, i));
    const { values } = column;
    return {
      ...column,
      values: Array.isArray(values)
        ? values.map((value, i) => (masked(i) ? "" : value))
        : values.map((value, i) => (masked(i) ? NaN : value)),
    };
  });
}

function numberAt({ values }: TableColumn, i: number): number {
  const value = values[i];
  return typeof value === "string" ? (parseNumber(value) ?? NaN) : value;
}

function timeColumn(column: TableColumn, length: number, mjd: (i: number) => number): TableColumn {
  const values = new Float64Array(length).map((_, i) => mjd(i));
  return { ...column, unit: "MJD", ucd: column.ucd ?? "time.epoch", values };
}

/** True for cells that pair a whole Julian date with a fraction of a day. */
function holdsJulianPairs(column: TableColumn): boolean {
  if (column.width % 2 !== 0 || column.unit !== "d") return false;
  return column.values.every((_, i) => {
    const value = numberAt(column, i);
    return i % 2 === 0 ? !(value < MJD_ZERO_AS_JD) : !(Math.abs(value) > 1);
  });
}

/** Makes a column of MJD of each `Time`: a pair in FITS, and in ECSV two columns or one in a declared format. */
export function joinTimes({ columns, meta }: Table): TableColumn[] {
  const declared = Object(meta.get("__serialized_columns__"));
  const byName = new Map(columns.map((column) => [column.name, column]));
  return columns.flatMap((column) => {
    const { name, width, values } = column;
    const stem = name.slice(0, -4);
    const [whole, fraction] = [".jd1", ".jd2"].map((part) => byName.get(stem + part));
    const sum = (first: number, second: number): number => first - MJD_ZERO_AS_JD + second;
    if (whole && fraction && /\.jd[12]$/.test(name)) {
      if (name.endsWith("2")) return [];
      return timeColumn({ ...column, name: stem }, values.length, (i) =>
        sum(numberAt(whole, i), numberAt(fraction, i)),
      );
    }
    if (holdsJulianPairs(column)) {
      return timeColumn({ ...column, width: width / 2 }, values.length / 2, (i) =>
        sum(numberAt(column, 2 * i), numberAt(column, 2 * i + 1)),
      );
    }
    const stated: unknown = declared[name]?.format;
    const format = typeof stated === "string" ? stated : "";
    if (format === "yday")
      return timeColumn(column, values.length, (i) => fromDayOfYear(cellText(column, i)));
    // Epochs are also written as J2009.5 and B2009.5.
    const epoch = /^[jb]year_str$/.test(format) && TIME_FORMATS.get(format.slice(0, 5));
    if (epoch)
      return timeColumn(column, values.length, (i) => epoch(Number(cellText(column, i).slice(1) || NaN)));
    const convert = TIME_FORMATS.get(format);
    return convert ? timeColumn(column, values.length, (i) => convert(numberAt(column, i))) : column;
  });
}
