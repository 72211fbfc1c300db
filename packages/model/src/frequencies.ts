import { describeValue, JettsError } from "@jetts/astro";

/** `nu` as a `Float64Array` (itself, where it is one), once each entry is known to be a positive, finite number. */
export function checkFrequencies(nu: ArrayLike<number>): Float64Array {
  if (typeof nu !== "object" || typeof nu?.length !== "number") {
    const message = `Frequencies are a list in Hz, such as [1e9, 1e12], not ${describeValue(nu)}.`;
    throw new JettsError("bad-frequency", message);
  }
  for (let i = 0; i < nu.length; i++) {
    if (Number.isFinite(nu[i]) && nu[i] > 0) continue;
    const message = `Frequency number ${i + 1} is ${describeValue(nu[i])}. Give positive, finite numbers in Hz.`;
    throw new JettsError("bad-frequency", message);
  }
  return nu instanceof Float64Array ? nu : Float64Array.from(nu);
}

/** `count` frequencies from `low` to `high` Hz, both included, evenly spaced in the logarithm. */
export function frequencyGrid(low: number, high: number, count: number): Float64Array {
  checkFrequencies([low, high]);
  if (!Number.isInteger(count) || count < 2) {
    throw new JettsError(
      "bad-value",
      `A grid needs a whole number of 2 or more points, not ${describeValue(count)}.`,
    );
  }
  const [first, last] = [Math.log10(low), Math.log10(high)];
  const grid = Float64Array.from(
    { length: count },
    (_, i) => 10 ** (first + ((last - first) * i) / (count - 1)),
  );
  grid[0] = low;
  grid[count - 1] = high;
  return grid;
}
