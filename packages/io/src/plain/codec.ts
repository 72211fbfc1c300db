import { atPath, describeValue, JettsError } from "@jetts/astro";
import { FILE_LIMITS } from "@jetts/data";
import { isMapping } from "./mapping.ts";
import { packList, packTypedArray, unpack } from "./packed.ts";

// Plain data, as a tree that JSON holds exactly:
//   { "$number": "NaN" }            NaN, Infinity, -Infinity or -0
//   { "$array": type, rows?, … }    packed numbers; the other keys say where the bytes are
// A key of the data's own that starts with "$" gets a second "$".

const SPECIAL_NUMBERS = ["NaN", "Infinity", "-Infinity", "-0"];
/** Once a tree spells out this many numbers, short lists are packed too, so that its text stays small. */
const MOST_SPELT_OUT = 20_000;
const LEAST_PACKED_WHEN_FULL = 100;

/** Puts bytes away, and returns the keys that find them again. */
export type StoreBytes = (bytes: Uint8Array) => Record<string, string>;
/** Finds the bytes of an `$array` mapping. */
export type FetchBytes = (marker: Record<string, unknown>) => Uint8Array;

function checkDepth(depth: number): void {
  if (depth < FILE_LIMITS.nesting) return;
  const message = `The data nest past the limit of ${FILE_LIMITS.nesting} levels, or contain themselves. Flatten them.`;
  throw new JettsError("too-large", message);
}

/** `convert(value)`, with `key` added to the path of its errors. Leaves cannot fail, and go the quick way. */
function descend(key: string | number, value: unknown, convert: (value: unknown) => unknown): unknown {
  const isLeaf = value === null || ["string", "number", "boolean"].includes(typeof value);
  return isLeaf ? convert(value) : atPath([key], () => convert(value));
}

/** The tree for plain data. As in JSON, a property that is undefined is left out. */
export function encodePlain(data: unknown, store: StoreBytes): unknown {
  let speltOut = 0;
  const encode = (value: unknown, depth: number): unknown => {
    if (value === null || typeof value === "string" || typeof value === "boolean") return value;
    if (typeof value === "number") {
      speltOut++;
      if (Object.is(value, -0)) return { $number: "-0" };
      return Number.isFinite(value) ? value : { $number: String(value) };
    }
    checkDepth(depth + 1);
    const least = speltOut > MOST_SPELT_OUT ? LEAST_PACKED_WHEN_FULL : undefined;
    const packed = Array.isArray(value) ? packList(value, least) : packTypedArray(value);
    if (packed)
      return { $array: packed.type, ...(packed.rows && { rows: packed.rows }), ...store(packed.bytes) };
    const inner = (item: unknown): unknown => encode(item, depth + 1);
    if (Array.isArray(value)) return Array.from(value, (item, i) => descend(i, item ?? null, inner));
    if (!isMapping(value)) {
      const found = typeof value === "object" ? `a ${value.constructor?.name}` : `a ${typeof value}`;
      throw new JettsError(
        "cannot-save",
        `A file holds only plain data (mappings, lists, text, numbers and typed arrays), not ${found}. Convert it or leave it out.`,
      );
    }
    return Object.fromEntries(
      Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => [key.startsWith("$") ? `$${key}` : key, descend(key, item, inner)]),
    );
  };
  return encode(data, 0);
}

function decodeNumber(text: unknown): number {
  if (typeof text === "string" && SPECIAL_NUMBERS.includes(text)) return Number(text);
  const message = `"$number" is one of ${SPECIAL_NUMBERS.join(", ")} in quotes, not ${describeValue(text)}.`;
  throw new JettsError("bad-value", message);
}

/** Reverses `encodePlain`. The result shares nothing with `tree`. */
export function decodePlain(tree: unknown, fetch: FetchBytes, depth = 0): unknown {
  if (typeof tree !== "object" || tree === null) return tree;
  checkDepth(depth);
  const inner = (item: unknown): unknown => decodePlain(item, fetch, depth + 1);
  if (Array.isArray(tree)) return tree.map((item, i) => descend(i, item, inner));
  const mapping = tree as Record<string, unknown>;
  if ("$number" in mapping) return decodeNumber(mapping.$number);
  if ("$array" in mapping) return unpack(mapping.$array, mapping.rows, fetch(mapping));
  return Object.fromEntries(
    Object.entries(mapping).map(([key, item]) => [
      key.startsWith("$$") ? key.slice(1) : key,
      descend(key, item, inner),
    ]),
  );
}
