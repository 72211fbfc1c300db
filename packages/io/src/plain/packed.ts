import { describeValue, JettsError } from "@jetts/astro";

const TYPED_ARRAYS = {
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};

type TypedArrayName = keyof typeof TYPED_ARRAYS;

/** A list of numbers that is shorter than this stays readable. */
const LEAST_PACKED = 2000;

/** Numbers as little-endian bytes. `list` is an ordinary list of doubles, or a list of `rows` such lists. */
export interface Packed {
  type: TypedArrayName | "list";
  rows?: number;
  bytes: Uint8Array;
}

function toBytes(type: TypedArrayName, values: ArrayLike<number>): Uint8Array {
  const copy = new TYPED_ARRAYS[type](values);
  // NaNs differ in their spare bits from one processor to the next, which would change the file.
  for (let i = 0; i < copy.length; i++) if (Number.isNaN(copy[i])) copy[i] = Number.NaN;
  return new Uint8Array(copy.buffer);
}

/** The bytes of a typed array, or undefined for any other value. */
export function packTypedArray(value: unknown): Packed | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  const array = value as Float64Array;
  const type = array[Symbol.toStringTag];
  return Object.hasOwn(TYPED_ARRAYS, type) ? { type, bytes: toBytes(type, array) } : undefined;
}

function isNumbers(list: unknown): list is number[] {
  return Array.isArray(list) && list.length > 0 && list.findIndex((item) => typeof item !== "number") < 0;
}

/** The bytes of a long list of numbers, or of equally long rows of them; undefined for any other list. */
export function packList(list: readonly unknown[], least = LEAST_PACKED): Packed | undefined {
  if (isNumbers(list)) {
    return list.length < least ? undefined : { type: "list", bytes: toBytes("Float64Array", list) };
  }
  const width = Array.isArray(list[0]) ? list[0].length : 0;
  if (width === 0 || list.length * width < least) return undefined;
  if (list.findIndex((row) => !isNumbers(row) || row.length !== width) >= 0) return undefined;
  const flat = new Float64Array(list.length * width);
  for (const [i, row] of list.entries()) flat.set(row as number[], i * width);
  return { type: "list", rows: list.length, bytes: toBytes("Float64Array", flat) };
}

/** The error for packed numbers that jetts cannot have written. */
export function damagedArray(cause: string): JettsError {
  return new JettsError("bad-value", `These packed numbers are damaged: ${cause}. Save the model again.`);
}

/** Reverses `packTypedArray` and `packList`. `type` and `rows` come from a file, and are checked. */
export function unpack(type: unknown, rows: unknown, bytes: Uint8Array): unknown {
  const name = type === "list" ? "Float64Array" : type;
  if (typeof name !== "string" || !Object.hasOwn(TYPED_ARRAYS, name)) {
    throw damagedArray(`their type is ${describeValue(type)}`);
  }
  const TypedArray = TYPED_ARRAYS[name as TypedArrayName];
  if (bytes.length % TypedArray.BYTES_PER_ELEMENT !== 0) throw damagedArray("some bytes are missing");
  const values = new TypedArray(new Uint8Array(bytes).buffer);
  if (type !== "list") return values;
  if (rows === undefined) return Array.from(values);
  const width = Number.isInteger(rows) ? values.length / (rows as number) : 0;
  if (!Number.isInteger(width) || width < 1) throw damagedArray("they do not fill their rows");
  return Array.from({ length: rows as number }, (_, i) =>
    Array.from(values.subarray(i * width, (i + 1) * width)),
  );
}
