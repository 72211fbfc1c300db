import { dot, type Problem } from "./problem.ts";

/** The least relative noise allowed for, which covers double precision and the tiny jumps of a quadrature. */
const LEAST_NOISE = 1e-9;
/** Anything rougher is a kink or a cliff that happens to be near, and longer steps would not help. */
const MOST_NOISE = 1e-5;
/** The guess where no measurement is possible: that of a sum in single precision. */
const USUAL_NOISE = 1e-6;
/** The spacing of the probes, in sizes: long enough to change what single precision rounds to. */
const SPACING = 5e-5;
const PROBES = 5;
/** The variance of a third difference of independent errors, over that of one. */
const THIRD_DIFFERENCE_VARIANCE = 20;
/** A few probes give a rough figure, and one that is too low does more harm than one that is too high. */
const MARGIN = 2;

/**
 * The relative rounding noise of a function that has `values` at `x`. Over a few tiny steps a smooth function has
 * no third differences, so those that remain are noise (Moré & Wild 2011, SIAM J. Sci. Comput. 33, 1292).
 */
export function measureNoise(
  { evaluate, lower, upper, sizes }: Omit<Problem, "count" | "noise">,
  x: Float64Array,
  values: Float64Array,
): number {
  // Unequal shares keep the steps of degenerate coordinates from cancelling.
  const step = x.map((at, i) => {
    const inward = upper[i] - at >= at - lower[i] ? 1 : -1;
    return (inward * SPACING * sizes[i]) / Math.sqrt(1 + i);
  });
  const probes = [values];
  for (let k = 1; k <= PROBES; k++) {
    const position = x.map((at, i) => at + k * step[i]);
    probes.push(new Float64Array(values.length));
    if (!evaluate(position, probes[k])) return USUAL_NOISE;
  }
  let sum = 0;
  for (let k = 3; k <= PROBES; k++) {
    const [a, b, c, d] = probes.slice(k - 3);
    for (let i = 0; i < values.length; i++) sum += (d[i] - 3 * (c[i] - b[i]) - a[i]) ** 2;
  }
  const noise = MARGIN * Math.sqrt(sum / ((PROBES - 2) * THIRD_DIFFERENCE_VARIANCE * dot(values, values)));
  return Number.isFinite(noise) ? Math.min(Math.max(noise, LEAST_NOISE), MOST_NOISE) : USUAL_NOISE;
}
