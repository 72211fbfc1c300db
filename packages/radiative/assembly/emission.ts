// The emission J = Σ share G and the absorption K = Σ share 2H/γ of all the electrons, on a grid in
// s = ln(ν/3ν_B). In that variable neither depends on B, N or R.

import { MOST_PANELS } from "../src/kernel/sizes";
import { EDGES, INVERSE_GAMMA, LN_GAMMA, lnFastest, nodeCount, SHARE } from "./electrons";
import { exp, ln } from "./elementary";
import { throughSix } from "./interpolation";
import {
  add,
  both,
  bothAt,
  first,
  firsts,
  mul,
  mulAdd,
  numberAt,
  PAIR,
  pairAt,
  second,
  seconds,
  setPair,
  sub,
  wholeAt,
} from "./pairs";
import { BAND, BAND_TABLE, LN_BAND_START, PHASES, SERIES, SERIES_FALLS, STEP } from "./single-electron";

/** Steps of the grid below t = 1 for the slowest electron. Further down, J and K go as ν^⅓ to 1e-4. */
export const LEAD = 42;
/** The grid may be read this many steps before its start, where it repeats its first node. */
export const MARGIN = 120;
/** Enough for γ from 1 to 1e15. */
export const MOST_STEPS = 280;

const STORE = memory.data((MARGIN + MOST_STEPS) * 16, 16);
/** (ln J, ln K) − s/3 at each node. */
export const EMISSION = STORE + MARGIN * 16;
/** The three terms of the series, from the electrons whose band starts just above each node. */
const SERIES_TERMS = memory.data(MOST_STEPS * 48, 16);

/** s at the first node, and the number of nodes. */
export let gridStart = 0.0;
export let gridCount = 0;
/** Light above this s is negligible. It moves smoothly with the electrons, and is over four steps inside the grid. */
export let emissionTop = 0.0;

/** For each electron node: the first grid node in its band, its place in the table, and t^⅓ one step below. */
const FIRST_NODES = memory.data(MOST_PANELS * 32, 16);
const TABLE_PLACES = memory.data(MOST_PANELS * 32, 16);
const ROOTS = memory.data(MOST_PANELS * 32, 16);
/** Its four B-spline weights, each times (share, 2 share/γ). */
const TAPS = memory.data(MOST_PANELS * 256, 16);

function placeElectrons(): void {
  for (let i = 0; 2 * i < nodeCount; i++) {
    const start = mulAdd(pairAt(LN_GAMMA, i), both(2 / STEP), both((LN_BAND_START - gridStart) / STEP));
    const below = f64x2.floor(start);
    const fall = sub(below, start);
    setPair(FIRST_NODES, i, add(below, both(1)));
    setPair(TABLE_PLACES, i, mulAdd(fall, both(PHASES), both(PHASES)));
    setPair(ROOTS, i, mulAdd(fall, both(STEP / 3), both(LN_BAND_START / 3)));
  }
  for (let i = 0; 2 * i < nodeCount; i++) setPair(ROOTS, i, exp(pairAt(ROOTS, i)));

  for (let node = 0; node < nodeCount; node++) {
    const place = bothAt(TABLE_PLACES, node);
    const t = sub(place, f64x2.floor(place));
    const sides = firsts(sub(both(1), t), t);
    const squares = mul(sides, sides);
    const outer = mul(squares, mul(sides, both(1.0 / 6)));
    const inner = mulAdd(outer, both(3), sub(both(2.0 / 3), squares));
    const share = bothAt(SHARE, node);
    const weight = firsts(share, mul(add(share, share), bothAt(INVERSE_GAMMA, node)));
    setPair(TAPS, 4 * node, mul(weight, firsts(outer, outer)));
    setPair(TAPS, 4 * node + 1, mul(weight, seconds(inner, inner)));
    setPair(TAPS, 4 * node + 2, mul(weight, firsts(inner, inner)));
    setPair(TAPS, 4 * node + 3, mul(weight, seconds(outer, outer)));

    const root = bothAt(ROOTS, node);
    const linear = mul(mul(root, root), root);
    const terms = SERIES_TERMS + <usize>(wholeAt(FIRST_NODES, node) - 1) * 3 * PAIR;
    setPair(terms, 0, mulAdd(weight, root, pairAt(terms, 0)));
    setPair(terms, 1, mulAdd(weight, linear, pairAt(terms, 1)));
    setPair(terms, 2, mulAdd(weight, mul(mul(linear, linear), root), pairAt(terms, 2)));
  }
}

/** Adds one electron node over its band: the table has the grid's own spacing, so its weights never change. */
function sweepBand(node: i32): void {
  const w0 = pairAt(TAPS, 4 * node);
  const w1 = pairAt(TAPS, 4 * node + 1);
  const w2 = pairAt(TAPS, 4 * node + 2);
  const w3 = pairAt(TAPS, 4 * node + 3);
  let entry = BAND_TABLE + <usize>wholeAt(TABLE_PLACES, node) * PAIR;
  const begin = EMISSION + <usize>wholeAt(FIRST_NODES, node) * PAIR;
  for (let at = begin; at < begin + <usize>BAND * PAIR; at += PAIR) {
    const near = mulAdd(w0, v128.load(entry), mul(w1, v128.load(entry, 16)));
    const far = mulAdd(w2, v128.load(entry, 32), mul(w3, v128.load(entry, 48)));
    v128.store(at, add(v128.load(at), add(near, far)));
    entry += <usize>PHASES * PAIR;
  }
}

/** Fills `EMISSION` for the loaded electrons. */
export function sumEmission(): void {
  gridStart = 2 * numberAt(EDGES, 0) - LEAD * STEP;
  gridCount =
    <i32>((2 * numberAt(LN_GAMMA, nodeCount - 1) + LN_BAND_START - gridStart) / STEP + 1e-9) + 1 + BAND;
  emissionTop = 2 * lnFastest + LN_BAND_START + (BAND - 4.5) * STEP;
  memory.fill(EMISSION, 0, <usize>gridCount * PAIR);
  memory.fill(SERIES_TERMS, 0, <usize>gridCount * 3 * PAIR);
  placeElectrons();
  for (let node = 0; node < nodeCount; node++) sweepBand(node);

  // Each power of t falls by a fixed factor at each step down, so the series is three running sums.
  let sum0 = both(0);
  let sum1 = both(0);
  let sum2 = both(0);
  for (let k = gridCount - 1; k >= 0; k--) {
    sum0 = mulAdd(sum0, bothAt(SERIES_FALLS, 0), pairAt(SERIES_TERMS, 3 * k));
    sum1 = mulAdd(sum1, bothAt(SERIES_FALLS, 1), pairAt(SERIES_TERMS, 3 * k + 1));
    sum2 = mulAdd(sum2, bothAt(SERIES_FALLS, 2), pairAt(SERIES_TERMS, 3 * k + 2));
    const below = mulAdd(
      sum0,
      pairAt(SERIES, 0),
      mulAdd(sum1, pairAt(SERIES, 1), mul(sum2, pairAt(SERIES, 2))),
    );
    setPair(EMISSION, k, add(pairAt(EMISSION, k), below));
  }
  for (let k = 0; k < gridCount; k++) {
    setPair(EMISSION, k, sub(ln(pairAt(EMISSION, k)), both((gridStart + STEP * k) * (1.0 / 3))));
  }
  extendEmission(-5);
}

/** Repeats the first node of the grid down to `node`, which is within the margin. */
export function extendEmission(node: i32): void {
  for (let k = node; k < 0; k++) setPair(EMISSION, k, pairAt(EMISSION, 0));
}

/** (ln J, ln K) − s/3 at any s. Past the grid, both go on falling as the exponential of the frequency. */
export function emissionAt(s: f64): v128 {
  const position = max((s - gridStart) * (1 / STEP), -3);
  const last = gridCount - 3;
  if (position < last) {
    const below = floor(position);
    return throughSix(EMISSION + <usize>(<i32>below - 2) * PAIR, position - below);
  }
  const slope = mul(sub(pairAt(EMISSION, last + 1), pairAt(EMISSION, last - 1)), both(0.5 / STEP));
  const stretch = sub(exp(both(min((position - last) * STEP, 20))), both(1));
  return mulAdd(both(min(first(slope), second(slope))), stretch, pairAt(EMISSION, last));
}
