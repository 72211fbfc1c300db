// External photons as seeds. In the head-on approximation (Dermer et al. 2009, ApJ 692, 32) a ray of energy ε at an
// angle ψ to the line of sight scatters with the kernel 2 (1 − 2q + 2q² + κ), where q = ε_min/(ε (1 − cos ψ)/2) ≤ 1.
// Rays arrive already binned in s = ln(ε (1 − cos ψ)/2), from the highest bin down.

import { LINE_BIN, MOST_BINS, THERMAL_BIN } from "../src/kernel/sizes";
import { exp, expOf, ln } from "./elementary";
import { toSpline } from "./interpolation";
import {
  add,
  both,
  bothAt,
  first,
  mul,
  mulAdd,
  numberAt,
  pair,
  pairAt,
  second,
  setNumber,
  setPair,
  sub,
} from "./pairs";
import { BENDS, EXTERNAL_SEEDS, fillCells, Head, MOST_SEED_NODES, SLOPES, VALUES } from "./seed-table";

export const BINS = memory.data(MOST_BINS * 8, 16);

/** Bins below the last ray of a line, by which q is e⁻⁸ and the sums have settled. */
const LINE_TAIL = 512;

/** The integral over the electrons starts with steps this narrow in s at the edge of a line, and widens at this rate. */
const EDGE_WIDTH = 0.05;
const EDGE_WIDENING = 0.15;

/** (q, q²) across half a bin of a line. */
const HALF_FALLS = memory.data(16, 16);

/** (A, B) from the sum of the seeds and their sums of (q, q²). */
function headOn(sum: f64, moments: v128): v128 {
  return pair(sum + 2 * (second(moments) - first(moments)), sum);
}

/** Builds `EXTERNAL_SEEDS` from `count` bins of one line. The first is centred on s = `top`. */
export function sumLine(count: i32, top: f64): void {
  setPair(HALF_FALLS, 0, exp(pair(-0.5 * LINE_BIN, -LINE_BIN)));
  const nodes = count + LINE_TAIL + 1;
  let sum = 0.0;
  let moments = both(0);
  setPair(VALUES, nodes - 1, moments);
  for (let bin = 0; bin < nodes - 1; bin++) {
    const halfFalls = pairAt(HALF_FALLS, 0);
    const weight = bin < count ? numberAt(BINS, bin) : 0;
    sum += weight;
    moments = mul(mulAdd(moments, halfFalls, both(weight)), halfFalls);
    setPair(VALUES, nodes - 2 - bin, headOn(sum, moments));
  }
  for (let node = 0; node < nodes; node++) {
    const rise = sub(pairAt(VALUES, min(node + 1, nodes - 1)), pairAt(VALUES, node));
    const previous = sub(pairAt(VALUES, node), pairAt(VALUES, max(node - 1, 0)));
    setPair(SLOPES, node, mul(add(rise, previous), both(0.5)));
    setPair(BENDS, node, mul(sub(rise, previous), both(0.5)));
  }
  fillCells(EXTERNAL_SEEDS, nodes, top - (<f64>(nodes - 1) - 0.5) * LINE_BIN, LINE_BIN);
  setNumber(EXTERNAL_SEEDS, Head.TopWidth, EDGE_WIDTH);
  setNumber(EXTERNAL_SEEDS, Head.Widening, EDGE_WIDENING);
}

/** B-spline coefficients of (A, B) for one black body, at ln(ε_min/kT) falling from `WIEN_BINS` bins above 0. */
const PLANCK_BINS = 200;
const WIEN_BINS = 52;
const PLANCK_TABLE = memory.data((PLANCK_BINS + 4) * 16, 16);
const BINS_PER_NODE = 3;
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
      moments = mul(mulAdd(moments, halfFalls, both(weight)), halfFalls);
    }
    if (bin >= 0) setPair(PLANCK_TABLE, bin, headOn(sum, moments));
  }
  toSpline(PLANCK_TABLE, PLANCK_BINS + 4);
}

const LOGARITHMS = memory.data(MOST_SEED_NODES * 16, 16);

/** Builds `EXTERNAL_SEEDS` from `count` bins of black bodies, binned by kT with cubic B-spline weights. */
export function sumBlackBodies(count: i32, top: f64): void {
  const nodes = (count + PLANCK_BINS) / BINS_PER_NODE + 1;
  let settled = 0.0;
  let firstBin = 0;
  for (let node = nodes - 1; node >= 0; node--) {
    // The entry of the Planck table that the first bin reads. Bins beyond its end have settled to its last.
    const reach = (nodes - node) * BINS_PER_NODE;
    for (; firstBin < count && reach - firstBin >= PLANCK_BINS; firstBin++)
      settled += numberAt(BINS, firstBin);
    let sums = mul(both(settled), pairAt(PLANCK_TABLE, PLANCK_BINS - 1));
    const end = min(count, reach + 1);
    for (let bin = firstBin; bin < end; bin++)
      sums = mulAdd(bothAt(BINS, bin), pairAt(PLANCK_TABLE, reach - bin), sums);
    setPair(VALUES, node, sums);
    setPair(LOGARITHMS, node, ln(sums));
  }
  for (let node = 0; node < nodes - 2; node++) differentiate(node);
  const start = top + <f64>(WIEN_BINS - nodes * BINS_PER_NODE) * THERMAL_BIN;
  fillCells(EXTERNAL_SEEDS, nodes - 2, start, BINS_PER_NODE * THERMAL_BIN);
  setNumber(EXTERNAL_SEEDS, Head.TopWidth, Infinity);
  setNumber(EXTERNAL_SEEDS, Head.Widening, 0);
}

/** The slope and bend at a node, from five-point differences of the logarithm, which is smooth in the Wien tail too. */
function differentiate(node: i32): void {
  const here = pairAt(LOGARITHMS, node);
  const up = sub(pairAt(LOGARITHMS, node + 1), here);
  const farUp = sub(pairAt(LOGARITHMS, node + 2), here);
  const down = sub(pairAt(LOGARITHMS, max(node - 1, 0)), here);
  const farDown = sub(pairAt(LOGARITHMS, max(node - 2, 0)), here);
  const slope = mulAdd(sub(up, down), both(2.0 / 3), mul(sub(farDown, farUp), both(1.0 / 12)));
  const curvature = mulAdd(add(up, down), both(4.0 / 3), mul(add(farUp, farDown), both(-1.0 / 12)));
  const value = pairAt(VALUES, node);
  setPair(SLOPES, node, mul(value, slope));
  setPair(BENDS, node, mul(mul(value, both(0.5)), mulAdd(slope, slope, curvature)));
}
