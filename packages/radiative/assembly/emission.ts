// The emission J = Σ share G and the absorption K = Σ share 2H/γ of all the electrons, on a grid in
// s = ln(ν/3ν_B). In that variable neither depends on B, N or R.

import { EDGES, INVERSE_GAMMA, LN_GAMMA, nodeCount, SHARE } from "./electrons";
import { exp, expOf, ln } from "./elementary";
import { throughSix } from "./interpolation";
import { add, both, first, mul, mulAdd, numberAt, PAIR, pair, pairAt, second, setPair, sub } from "./pairs";
import { BAND, BAND_TABLE, LN_BAND_START, PHASES, SERIES, SERIES_POWERS, STEP } from "./single-electron";

/** Steps of the grid below t = 1 for the slowest electron. Further down, J and K go as ν^⅓ to 1e-4. */
export const LEAD = 42;
/** The grid may be read this many steps before its start, where it repeats its first node. */
export const MARGIN = 54;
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

/** Where the band of the electron at this node starts, in steps of the grid. */
function bandStart(node: i32): f64 {
  return (2 * numberAt(LN_GAMMA, node) + LN_BAND_START - gridStart) * (1 / STEP);
}

/** Adds one electron node: a sweep of the table over its band, and its terms of the series below. */
function addElectron(node: i32): void {
  const start = bandStart(node);
  const index = <i32>start + 1;
  const offset = <f64>index - start;
  const phase = <i32>(offset * PHASES);
  const t = offset * PHASES - phase;
  const u = 1 - t;
  const share = numberAt(SHARE, node);
  const weight = pair(share, 2 * share * numberAt(INVERSE_GAMMA, node));
  const w0 = mul(weight, both(u * u * u * (1.0 / 6)));
  const w1 = mul(weight, both(2.0 / 3 - t * t * (1 - 0.5 * t)));
  const w2 = mul(weight, both(2.0 / 3 - u * u * (1 - 0.5 * u)));
  const w3 = mul(weight, both(t * t * t * (1.0 / 6)));

  let entry = BAND_TABLE + <usize>phase * PAIR;
  const begin = EMISSION + <usize>index * PAIR;
  for (let at = begin; at < begin + <usize>BAND * PAIR; at += PAIR) {
    const near = mulAdd(w0, v128.load(entry), mul(w1, v128.load(entry, 16)));
    const far = mulAdd(w2, v128.load(entry, 32), mul(w3, v128.load(entry, 48)));
    v128.store(at, add(v128.load(at), add(near, far)));
    entry += <usize>PHASES * PAIR;
  }

  const root = both(expOf((LN_BAND_START + (offset - 1) * STEP) * (1.0 / 3)));
  const linear = mul(mul(root, root), root);
  const terms = SERIES_TERMS + <usize>(index - 1) * 3 * PAIR;
  setPair(terms, 0, mulAdd(weight, root, pairAt(terms, 0)));
  setPair(terms, 1, mulAdd(weight, linear, pairAt(terms, 1)));
  setPair(terms, 2, mulAdd(weight, mul(mul(linear, linear), root), pairAt(terms, 2)));
}

/** Fills `EMISSION` for the loaded electrons. */
export function sumEmission(): void {
  gridStart = 2 * numberAt(EDGES, 0) - LEAD * STEP;
  gridCount = <i32>bandStart(nodeCount - 1) + 1 + BAND;
  memory.fill(EMISSION, 0, <usize>gridCount * PAIR);
  memory.fill(SERIES_TERMS, 0, <usize>gridCount * 3 * PAIR);
  for (let node = 0; node < nodeCount; node++) addElectron(node);

  // Each power of t falls by a fixed factor at each step down, so the series is three running sums.
  const fall0 = both(expOf(-STEP * numberAt(SERIES_POWERS, 0)));
  const fall1 = both(expOf(-STEP * numberAt(SERIES_POWERS, 1)));
  const fall2 = both(expOf(-STEP * numberAt(SERIES_POWERS, 2)));
  let sum0 = both(0);
  let sum1 = both(0);
  let sum2 = both(0);
  for (let k = gridCount - 1; k >= 0; k--) {
    sum0 = mulAdd(sum0, fall0, pairAt(SERIES_TERMS, 3 * k));
    sum1 = mulAdd(sum1, fall1, pairAt(SERIES_TERMS, 3 * k + 1));
    sum2 = mulAdd(sum2, fall2, pairAt(SERIES_TERMS, 3 * k + 2));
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
  for (let k = -MARGIN; k < 0; k++) setPair(EMISSION, k, pairAt(EMISSION, 0));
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
