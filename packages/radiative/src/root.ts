const TOLERANCE = 1e-12;
const MOST_STEPS = 200;

/** The root of `f` between `low`, where it is negative (or −∞), and `high`, where it is not. Illinois method. */
function refine(f: (x: number) => number, low: number, atLow: number, high: number, atHigh: number): number {
  let x = high;
  let lastSign = 0;
  for (let step = 0; step < MOST_STEPS && high - low > TOLERANCE; step++) {
    x = Number.isFinite(atLow) ? (low * atHigh - high * atLow) / (atHigh - atLow) : (low + high) / 2;
    const value = f(x);
    if (Math.abs(value) < TOLERANCE) break;
    if (value < 0) [low, atLow, atHigh] = [x, value, lastSign < 0 ? atHigh / 2 : atHigh];
    else [high, atHigh, atLow] = [x, value, lastSign > 0 ? atLow / 2 : atLow];
    lastSign = Math.sign(value);
  }
  return x;
}

/**
 * Walks from `start` to the nearest place where `f` rises through 0, or gives undefined if `range` holds none.
 * `f` is a logarithmic mismatch with a slope near 1; no step is longer than `longestStep`.
 */
export function findRisingRoot(
  f: (x: number) => number,
  start: number,
  [least, most]: readonly [number, number],
  longestStep: number,
): number | undefined {
  let x = Math.min(most, Math.max(least, start));
  let value = f(x);
  for (let reach = 1; Math.abs(value) >= TOLERANCE; reach *= 2) {
    const step = Math.min(longestStep, reach * Math.abs(value));
    const next = value < 0 ? Math.min(most, x + step) : Math.max(least, x - step);
    if (next === x) return undefined;
    const atNext = f(next);
    if (Math.abs(atNext) >= TOLERANCE && atNext < 0 !== value < 0) {
      return value < 0 ? refine(f, x, value, next, atNext) : refine(f, next, atNext, x, value);
    }
    [x, value] = [next, atNext];
  }
  return x;
}
