import { atPath, checkFields, type DataPath, describeValue, JettsError } from "@jetts/astro";

/** The most values that one table may hold. The largest public EBL table has 1.5 million. */
export const MOST_TABLE_VALUES = 10_000_000;

/** The error for a mistake at `path` in a component's `table` option. */
export function badTable(path: DataPath, message: string): JettsError {
  return new JettsError("bad-table", message, { path: ["table", ...path] });
}

/** Checks that `table` is a mapping with no keys but `keys`. */
export function checkTableKeys(table: unknown, keys: readonly string[]): Record<string, unknown> {
  return atPath(["table"], () => checkFields(table, `the table (with ${keys.join(", ")})`, keys));
}

/** A frozen copy of a list of finite numbers, none of them negative. */
export function checkNumbers(list: unknown, path: DataPath): readonly number[] {
  const label = `The table's "${path[0]}"`;
  if (!Array.isArray(list) && !(list instanceof Float64Array) && !(list instanceof Float32Array)) {
    throw badTable(path, `${label} must be a list of numbers.`);
  }
  if (list.length > MOST_TABLE_VALUES) {
    throw badTable(path, `${label} has ${list.length} values; the limit is ${MOST_TABLE_VALUES}.`);
  }
  const values: unknown[] = Array.from(list);
  const bad = values.findIndex((value) => !(typeof value === "number" && value >= 0 && value < Infinity));
  if (bad >= 0) {
    const found = describeValue(values[bad]);
    throw badTable(
      [...path, bad],
      `${label} takes finite numbers from 0 up, but value ${bad + 1} is ${found}.`,
    );
  }
  return Object.freeze(values as number[]);
}

/** As `checkNumbers`, for an axis: the values must also rise. */
export function checkAxis(list: unknown, key: string): readonly number[] {
  const axis = checkNumbers(list, [key]);
  const bad = axis.findIndex((value, i) => i > 0 && value <= axis[i - 1]);
  if (bad >= 0) {
    throw badTable(
      [key, bad],
      `The table's "${key}" must rise, but ${axis[bad]} follows ${axis[bad - 1]}. Sort it and remove repeats.`,
    );
  }
  return axis;
}

/** As `checkAxis`, for the frequencies of a table. */
export function checkFrequencies(list: unknown): readonly number[] {
  const nu = checkAxis(list, "nu");
  if (nu.length < 2 || nu[0] === 0) {
    throw badTable(["nu"], `The table's "nu" needs at least two frequencies, all above 0 Hz.`);
  }
  return nu;
}

/** The index i for which axis[i] ≤ x < axis[i + 1], kept within the intervals that the axis has. */
export function findInterval(axis: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = axis.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (axis[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The value at `x` between two nodes: on a power law, or on a straight line in log x where a node is 0.
 * It is exact at both nodes.
 */
export function betweenNodes(x: number, x0: number, x1: number, y0: number, y1: number): number {
  if (x === x0) return y0;
  if (x === x1) return y1;
  const t = Math.log(x / x0) / Math.log(x1 / x0);
  return y0 > 0 && y1 > 0 ? y0 ** (1 - t) * y1 ** t : y0 + t * (y1 - y0);
}
