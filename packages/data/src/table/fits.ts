// Binary tables, ASCII tables and images of the FITS standard, version 4.0.
import { JettsError } from "@jetts/astro";
import { checkLimit } from "../limits.ts";
import { BINARY_TYPES, type BinaryType, readBit, readField, viewOf } from "./binary.ts";
import { declaredColumns, entriesOf, scalarText } from "./ecsv.ts";
import { BLOCK, badFits, countOf, type FitsHeader, numberOf, readFitsHeader } from "./fits-header.ts";
import { parseNumber } from "./numbers.ts";
import type { Table, TableColumn } from "./table.ts";
import { parseYaml } from "./yaml.ts";

/** One header and data unit of a FITS file. */
export interface FitsUnit {
  /** EXTNAME in upper case; empty if there is none. */
  name: string;
  /** Keywords in lower case, with their values. */
  header: Map<string, unknown>;
  /** Columns of complex numbers are left out. Arrays of varying length are padded with NaN. */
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

/** Where the values of a cell start in the data, and how many they are. */
type Locate = (row: number) => [at: number, count: number];

/** The cells of a P or Q column hold a count and an offset into the heap. */
function inHeap(view: DataView, heap: number, descriptor: Locate, long: boolean, size: number): Locate {
  const word = (at: number): number => (long ? Number(view.getBigUint64(at)) : view.getUint32(at));
  return (row) => {
    const [at] = descriptor(row);
    const [count, start] = [word(at), heap + word(at + (long ? 8 : 4))];
    if (count > 0 && start + count * size > view.byteLength) throw badFits("an array lies outside its table");
    return [start, count];
  };
}

function sizeOf(code: string): number {
  return BINARY_TYPES[code]?.size ?? OTHER_SIZES[code];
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
    const keyword = (key: string): string => scalarText(header.get(key + n));
    const parts = (
      ascii
        ? /^(?<code>[AIFED])(?<repeat>\d+)(?:\.(?<decimals>\d+))?/
        : /^(?<repeat>\d*)(?<pointer>[PQ])?(?<code>[LXBIJKAEDCM])/
    ).exec(keyword("tform").toUpperCase())?.groups;
    if (!parts) throw badFits(`TFORM${n} is not a column format`);
    const { code, pointer } = parts;
    const repeat = Number(parts.repeat || 1);
    const size = ascii ? repeat : Math.ceil(repeat * sizeOf(pointer ?? code));
    const offset = ascii ? countOf(header, `tbcol${n}`) - 1 : next;
    next = offset + size;
    if (offset < 0 || next > stride) throw badFits(`column ${n} does not fit in its row`);
    if (size === 0 || "CM".includes(code)) continue;

    const inRow: Locate = (row) => [row * stride + offset, repeat];
    const locate = pointer
      ? inHeap(view, countOf(header, "theap", stride * length), inRow, pointer === "Q", sizeOf(code))
      : inRow;
    let longest = pointer ? 1 : repeat;
    for (let row = 0; pointer && row < length; row++) longest = Math.max(longest, locate(row)[1]);
    // A vector of texts gives the length of each as its first dimension.
    const letters = (code === "A" && !pointer && Number(/^\((\d+),/.exec(keyword("tdim"))?.[1])) || longest;
    const width = ascii ? 1 : code === "A" ? Math.max(1, Math.floor(longest / letters)) : longest;
    // Cells in the heap may overlap, so there the letters count as well.
    reserve(length * (pointer ? longest : width));
    const physical = scaling(
      header,
      `tscal${n}`,
      `tzero${n}`,
      !ascii && "BIJK".includes(code) ? `tnull${n}` : "",
    );
    const text = (i: number): string => {
      const [at, count] = locate(Math.floor(i / width));
      return readField(decoder, data, at + (i % width) * letters, Math.min(count, letters));
    };
    const type = BINARY_TYPES[code];
    const blank = keyword("tnull");
    const number = (i: number): number => {
      if (ascii) return text(i) === blank ? NaN : asciiNumber(text(i), Number(parts.decimals ?? 0));
      const [at, count] = locate(Math.floor(i / width));
      const k = i % width;
      return k >= count ? NaN : type ? type.read(view, at + k * type.size) : readBit(data, at, k);
    };
    const [ucd, description] = [keyword("tucd"), keyword("tcomm")];
    columns.push({
      name: keyword("ttype") || String(n),
      unit: keyword("tunit") || keyword("tcuni"),
      width,
      values:
        code === "A"
          ? Array.from({ length: length * width }, (_, i) => text(i))
          : new Float64Array(length * width).map((_, i) => physical(number(i))),
      ...(ucd && { ucd }),
      ...(description && { description }),
      ...(n !== columns.length + 1 && { number: n }),
    });
  }
  return { columns, length, meta: header, warnings: [] };
}

/** astropy keeps the descriptions and UCDs of columns in comments, as YAML. The table does without them if that is damaged. */
function withAstropyNotes(table: Table, comments: readonly string[]): Table {
  const [from, to] = ["BEGIN", "END"].map((word) =>
    comments.indexOf(`--${word}-ASTROPY-SERIALIZED-COLUMNS--`),
  );
  if (from < 0 || to < 0) return table;
  try {
    const yaml = comments
      .slice(from + 1, to)
      .map((line) => (line.length > 70 ? line.slice(0, 70) : `${line}\n`));
    const declared = new Map(
      declaredColumns(entriesOf(parseYaml(yaml.join("")).value)).map((each) => [each.name, each]),
    );
    const columns = table.columns.map((column) => {
      const { ucd, description } = declared.get(column.name) ?? {};
      return { ...(ucd && { ucd }), ...(description && { description }), ...column };
    });
    return { ...table, columns };
  } catch (error) {
    if (error instanceof JettsError) return table;
    throw error;
  }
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
    const { header, comments, end } = readFitsHeader(bytes, at);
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
      unit.table = withAstropyNotes(readTable(header, data, kind === "TABLE", reserve), comments);
    if (kind === "IMAGE" && pixels > 0) {
      reserve(pixels);
      unit.image = { shape, values: readImage(header, data, type, pixels) };
    }
    units.push(unit);
    at = end + Math.ceil(size / BLOCK) * BLOCK;
  }
  return units;
}

/** The tables of a file, each with the keywords of the primary header that it does not set itself. */
export function readFitsTables(bytes: Uint8Array): Table[] {
  const units = readFits(bytes);
  const shared = [...units[0].header].filter(([key]) => key !== "extname");
  checkLimit("cells", shared.length * units.length);
  return units.flatMap(({ table }) => {
    if (!table) return [];
    const meta = new Map([...shared, ...table.meta]);
    // In FITS, DATE is the day on which the file was written.
    meta.delete("date");
    return { ...table, meta };
  });
}
