import { dot } from "../minimise/problem.ts";

/**
 * Shortens 1σ `axes` where a bound holds the fit back. `gradient` is that of χ², `pinned` are the coordinates
 * on bounds, and `groups` the degenerate ones.
 *
 * Away from such a bound χ² rises as γt + t², with t in σ, where about a free minimum it rises as t². So that one
 * direction shrinks to the t at which the rise is 1. A bound that barely matters changes nothing, and one that
 * holds firmly acts as if its coordinate were fixed.
 */
export function shortenAtBounds(
  axes: number[][],
  gradient: Float64Array,
  pinned: number[],
  groups: number[][],
): number[][] {
  // The bounds of a degenerate group hold only together, since the group can slide along any one of them.
  const held = new Set(pinned.map((i) => groups.find((group) => group.includes(i)) ?? [i]));
  return [...held].reduce((current, members) => {
    const slope = gradient.map((value, i) => (members.includes(i) ? value : 0));
    const rises = current.map((axis) => dot(slope, axis));
    const gamma = Math.hypot(...rises);
    if (!(gamma > 0)) return current;
    const t = 1 / (gamma / 2 + Math.hypot(1, gamma / 2));
    const steepest = slope.map((_, i) =>
      current.reduce((sum, axis, k) => sum + (axis[i] * rises[k]) / gamma, 0),
    );
    return current.map((axis, k) =>
      axis.map((value, i) => value - ((1 - t) * rises[k] * steepest[i]) / gamma),
    );
  }, axes);
}
