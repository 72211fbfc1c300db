// Binary tables, ASCII tables and images of the FITS standard, version 4.0.
import { checkLimit } from "../limits.ts";
import { BINARY_TYPES, type BinaryType, readField, viewOf } from "./binary.ts";
import { scalarText } from "./ecsv.ts";
import { BLOCK, badFits, countOf, type FitsHeader, numberOf, readFitsHeader } from "./fits-header.ts";
import { parseNumber } from "./numbers.ts";
import type { Table, TableColumn } from "./table.ts";

/** One header and data unit of a FITS file. */
export interface FitsUnit {
  /** EXTNAME in upper case; empty if there is none. */
  name: string;
  /** Keywords in lower case, with their values. */
  header: Map<string, unknown>;
  /** Columns of bits, complex numbers or arrays of varying length are left out. */
  table?: Table;
  /** The first axis of `shape` is NAXIS1, which varies fastest. */
  image?: { shape: number[]; values: Float64Array };
}

const PIXEL_TYPES = new Map([
  [8, "B"],
  [16, "I"],
  [32, "J"],
  [64, "K"],
  [-32, "E"],
  [-64, "D"],
]);
const OTHER_SIZES: Record<string, number> = { A: 1, X: 1 / 8, C: 8, M: 16, P: 8, Q: 16 };

/** Counts values against the limit for the whole file, before room is made for them. */
type Reserve = (values: number) => void;

function startsWith(bytes: Uint8Array, at: number, text: string): boolean {
  return String.fromCharCode(...bytes.subarray(at, at + text.length)) === text;
}

/** True if the bytes, already unpacked, start as a FITS file does. */
export function isFits(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0, "SIMPLE  =");
}

/** From stored values to physical ones, by the keywords for scale, zero and null. */
function scaling(
  header: FitsHeader,
  scaleKey: string,
  zeroKey: string,
  nullKey: string,
): (raw: number) => number {
  const scale = numberOf(header, scaleKey, 1);
  const zero = numberOf(header, zeroKey, 0);
  const blank = numberOf(header, nullKey, NaN);
  return (raw) => (raw === blank ? NaN : zero + scale * raw);
}

/** In an ASCII table a number without a point has one implied, and an exponent needs no letter. */
function asciiNumber(text: string, decimals: number): number {
  const value = parseNumber(text.replace(/(?<=[\d.])(?=[+-]\d+$)/, "e")) ?? NaN;
  return text.includes(".") ? value : value / 10 ** decimals;
}

function readTable(header: FitsHeader, data: Uint8Array, ascii: boolean, reserve: Reserve): Table {
  const [stride, length, fields] = ["naxis1", "naxis2", "tfields"].map((key) => countOf(header, key));
  checkLimit("rows", length);
  checkLimit("columns", fields);
  if (stride * length > data.length) throw badFits("a table is larger than its data");
  const view = viewOf(data);
  const decoder = new TextDecoder();
  const columns: TableColumn[] = [];
  let next = 0;
  for (let n = 1; n <= fields; n++) {
    const form = scalarText(header.get(`tform${n}`)).toUpperCase();
    const parts = (
      ascii
        ? /^(?<code>[AIFED])(?<repeat>\d+)(?:\.(?<decimals>\d+))?/
        : /^(?<repeat>\d*)(?<code>[LXBIJKAEDCMPQ])/
    ).exec(form)?.groups;
    if (!parts) throw badFits(`TFORM${n} is not a column format`);
    const repeat = Number(parts.repeat || 1);
    const type = ascii ? undefined : BINARY_TYPES[parts.code];
    const size = ascii ? repeat : Math.ceil(repeat * (type?.size ?? OTHER_SIZES[parts.code]));
    const offset = ascii ? countOf(header, `tbcol${n}`) - 1 : next;
    next = offset + size;
    if (offset < 0 || next > stride) throw badFits(`column ${n} does not fit in its row`);
    if (size === 0 || !(ascii || type || parts.code === "A")) continue;

    const width = type ? repeat : 1;
    reserve(length * width);
    const physical = scaling(
      header,
      `tscal${n}`,
      `tzero${n}`,
      type && "BIJK".includes(parts.code) ? `tnull${n}` : "",
    );
    const text = (row: number): string => readField(decoder, data, row * stride + offset, size);
    const blank = scalarText(header.get(`tnull${n}`));
    const number = type
      ? (i: number): number =>
          type.read(view, Math.floor(i / width) * stride + offset + (i % width) * type.size)
      : (row: number): number =>
          text(row) === blank ? NaN : asciiNumber(text(row), Number(parts.decimals ?? 0));
    columns.push({
      name: scalarText(header.get(`ttype${n}`)) || String(n),
      unit: scalarText(header.get(`tunit${n}`)),
      width,
      values:
        parts.code === "A"
          ? Array.from({ length }, (_, row) => text(row))
          : new Float64Array(length * width).map((_, i) => physical(number(i))),
    });
  }
  return { columns, length, meta: header, warnings: [] };
}

function readImage(header: FitsHeader, data: Uint8Array, type: BinaryType, length: number): Float64Array {
  if (length * type.size > data.length) throw badFits("an image is larger than its data");
  const view = viewOf(data);
  const physical = scaling(header, "bscale", "bzero", "blank");
  return new Float64Array(length).map((_, i) => physical(type.read(view, i * type.size)));
}

/** Reads every unit of a FITS file whose bytes are already unpacked. Scales and null values are applied. */
export function readFits(bytes: Uint8Array): FitsUnit[] {
  if (!isFits(bytes)) throw badFits("it does not start with SIMPLE");
  const units: FitsUnit[] = [];
  let cells = 0;
  const reserve: Reserve = (values) => {
    cells += values;
    checkLimit("cells", cells);
  };
  for (let at = 0; at === 0 || startsWith(bytes, at, "XTENSION"); ) {
    const { header, end } = readFitsHeader(bytes, at);
    const type = BINARY_TYPES[PIXEL_TYPES.get(numberOf(header, "bitpix", 0)) ?? ""];
    const axes = countOf(header, "naxis");
    if (!type || axes > 999) throw badFits("BITPIX or NAXIS has a value that the standard does not allow");
    const shape = Array.from({ length: axes }, (_, i) => countOf(header, `naxis${i + 1}`));
    const pixels = axes === 0 || shape.includes(0) ? 0 : shape.reduce((a, b) => a * b);
    const size = type.size * countOf(header, "gcount", 1) * (countOf(header, "pcount", 0) + pixels);
    if (!(size === 0 || end + size <= bytes.length)) throw badFits("its data end early");

    const data = bytes.subarray(end, end + size);
    const kind = at === 0 ? "IMAGE" : scalarText(header.get("xtension"));
    const unit: FitsUnit = { name: scalarText(header.get("extname")).toUpperCase(), header };
    if (kind === "BINTABLE" || kind === "TABLE")
      unit.table = readTable(header, data, kind === "TABLE", reserve);
    if (kind === "IMAGE" && pixels > 0) {
      reserve(pixels);
      unit.image = { shape, values: readImage(header, data, type, pixels) };
    }
    units.push(unit);
    at = end + Math.ceil(size / BLOCK) * BLOCK;
  }
  return units;
}
