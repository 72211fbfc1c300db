// External photons as seeds. In the head-on approximation (Dermer et al. 2009, ApJ 692, 32) a ray of energy ε at an
// angle ψ to the line of sight scatters with the kernel 2 (1 − 2q + 2q² + κ), where q = ε_min/(ε (1 − cos ψ)/2) ≤ 1.
// Rays arrive already binned in s = ln(ε (1 − cos ψ)/2), from the highest bin down.

import { LINE_BIN, MOST_BINS, THERMAL_BIN } from "../src/kernel/sizes";
import { exp, expOf, lnOf } from "./elementary";
import { toSpline } from "./interpolation";
import { both, bothAt, first, mulAdd, numberAt, pair, pairAt, second, setPair } from "./pairs";
import { EXTERNAL_SEEDS, fillTable, SEED_NODES } from "./seed-table";

export const BINS = memory.data(MOST_BINS * 8, 16);

/** Bins below the last ray of a line, by which q is e⁻⁸ and the sums have settled. */
const LINE_TAIL = 256;

/** Builds `EXTERNAL_SEEDS` from `count` bins of one line. The first is centred on s = `top`. */
export function sumLine(count: i32, top: f64): void {
  const fall = expOf(-LINE_BIN);
  const falls = pair(fall, fall * fall);
  const halfFalls = f64x2.sqrt(falls);
  const nodes = count + LINE_TAIL + 3;
  let sum = 0.0;
  let moments = both(0);
  for (let k = 1; k <= 3; k++) setPair(SEED_NODES, nodes - k, moments);
  for (let bin = 0; bin < count + LINE_TAIL; bin++) {
    const weight = bin < count ? numberAt(BINS, bin) : 0;
    sum += weight;
    moments = mulAdd(moments, falls, f64x2.mul(both(weight), halfFalls));
    setPair(SEED_NODES, nodes - 4 - bin, pair(sum + 2 * (second(moments) - first(moments)), sum));
  }
  fillTable(EXTERNAL_SEEDS, nodes, top - (<f64>(nodes - 3) - 0.5) * LINE_BIN, LINE_BIN, 0, true);
}

/** B-spline coefficients of (A, B) for one black body, at ln(ε_min/kT) falling from `WIEN_BINS` bins above 0. */
const PLANCK_BINS = 200;
const WIEN_BINS = 52;
const PLANCK_TABLE = memory.data((PLANCK_BINS + 4) * 16, 16);
const BINS_PER_NODE = 4;
const PLANCK_POINTS = 16;

/** Fills `PLANCK_TABLE` by running sums over 15/π⁴ x²/(eˣ − 1) per unit ln x. */
export function tabulatePlanck(): void {
  const step = THERMAL_BIN / PLANCK_POINTS;
  const halfFalls = exp(pair(-0.5 * step, -step));
  let sum = 0.0;
  let moments = both(0);
  for (let bin = -6; bin < PLANCK_BINS + 4; bin++) {
    for (let point = 0; point < PLANCK_POINTS; point++) {
      const x = expOf(<f64>(WIEN_BINS + 3 - bin) * THERMAL_BIN - (0.5 + point) * step);
      const weight = (0.15398973382026504 * step * x * x) / (expOf(x) - 1);
      sum += weight;
      moments = f64x2.mul(mulAdd(moments, halfFalls, both(weight)), halfFalls);
    }
    if (bin >= 0) setPair(PLANCK_TABLE, bin, pair(sum + 2 * (second(moments) - first(moments)), sum));
  }
  toSpline(PLANCK_TABLE, PLANCK_BINS + 4);
}

/** Builds `EXTERNAL_SEEDS` from `count` bins of black bodies, binned by kT with cubic B-spline weights. */
export function sumBlackBodies(count: i32, top: f64): void {
  const nodes = (count + PLANCK_BINS) / BINS_PER_NODE + 1;
  let settled = 0.0;
  let firstBin = 0;
  // The highest node is one step inside the table, so that it is reached by the highest ray.
  for (let node = 1; node <= nodes; node++) {
    const reach = node * BINS_PER_NODE;
    for (; firstBin < count && reach - firstBin >= PLANCK_BINS; firstBin++)
      settled += numberAt(BINS, firstBin);
    let sums = f64x2.mul(both(settled), pairAt(PLANCK_TABLE, PLANCK_BINS - 1));
    const end = min(count, reach + 1);
    for (let bin = firstBin; bin < end; bin++)
      sums = mulAdd(bothAt(BINS, bin), pairAt(PLANCK_TABLE, reach - bin), sums);
    const A = first(sums) + 1e-280;
    setPair(SEED_NODES, nodes - node, pair(lnOf(A), second(sums) / A));
  }
  const start = top + <f64>(WIEN_BINS - nodes * BINS_PER_NODE) * THERMAL_BIN;
  fillTable(EXTERNAL_SEEDS, nodes, start, BINS_PER_NODE * THERMAL_BIN, 0, false);
}
