import { leastGain, type Stopping } from "./problem.ts";
import { type Box, nelderMead, type Vertex } from "./simplex.ts";

/** The steps of the compass search, in sizes. */
const COMPASS_STEPS = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6];
const MOST_REPEATS = 10;

/** Steps along each coordinate in turn, by ever shorter steps, for as long as that leads down. */
function compassSearch(
  valueAt: (x: Float64Array) => number,
  { lower, upper, sizes }: Box,
  from: Vertex,
): Vertex {
  let lowest = from;
  const gainsBy = (i: number, step: number): boolean => {
    const x = lowest.x.with(i, Math.min(Math.max(lowest.x[i] + step * sizes[i], lower[i]), upper[i]));
    const value = x[i] === lowest.x[i] ? lowest.value : valueAt(x);
    if (!(value < lowest.value)) return false;
    lowest = { x, value };
    return true;
  };
  for (const length of COMPASS_STEPS) {
    for (let i = 0; i < sizes.length; i++) {
      const step = gainsBy(i, length) ? length : -length;
      for (let repeats = 0; repeats < MOST_REPEATS && gainsBy(i, step); ) repeats++;
    }
  }
  return lowest;
}

/**
 * A minimum without derivatives. One simplex can collapse against a bound, or lie level across a valley, so a compass
 * search follows it, and both repeat until they gain nothing. `valueAt` is infinite at a position that it rejects.
 */
export function directSearch(
  valueAt: (x: Float64Array) => number,
  box: Box,
  start: Float64Array,
  stopping: Stopping,
): Vertex & { converged: boolean } {
  let lowest = { x: start, value: Infinity };
  for (let left = stopping.maxIterations; ; ) {
    const { x, value, converged, iterations } = nelderMead(valueAt, box, lowest.x, {
      ...stopping,
      maxIterations: left,
    });
    if (!converged) return { x, value, converged };
    const before = lowest.value;
    lowest = compassSearch(valueAt, box, { x, value });
    if (!(before - lowest.value >= leastGain(box, stopping, lowest.value))) return { ...lowest, converged };
    left -= iterations + 1;
    if (left < 0) return { ...lowest, converged: false };
  }
}
