/** A big-endian number type of FITS and VOTable. */
export interface BinaryType {
  /** In bytes. */
  size: number;
  read(view: DataView, at: number): number;
}

/** Logical values become 1, 0 or NaN. */
function readLogical(view: DataView, at: number): number {
  const character = String.fromCharCode(view.getUint8(at));
  return "Tt1".includes(character) ? 1 : "Ff0".includes(character) ? 0 : NaN;
}

/** The number types, by their letter in FITS. */
export const BINARY_TYPES: Readonly<Record<string, BinaryType | undefined>> = {
  L: { size: 1, read: readLogical },
  B: { size: 1, read: (view, at) => view.getUint8(at) },
  I: { size: 2, read: (view, at) => view.getInt16(at) },
  J: { size: 4, read: (view, at) => view.getInt32(at) },
  K: { size: 8, read: (view, at) => Number(view.getBigInt64(at)) },
  E: { size: 4, read: (view, at) => view.getFloat32(at) },
  D: { size: 8, read: (view, at) => view.getFloat64(at) },
};

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Bit `index` of the bits that start at the byte `at`, counted from the highest. */
export function readBit(bytes: Uint8Array, at: number, index: number): number {
  return (bytes[at + (index >> 3)] >> (7 - (index & 7))) & 1;
}

/** A text field, which ends at its first zero and may be padded. */
export function readField(decoder: TextDecoder, bytes: Uint8Array, at: number, length: number): string {
  return decoder
    .decode(bytes.subarray(at, at + length))
    .split("\0", 1)[0]
    .trim();
}
