// The electrons as a quadrature rule: panels in ln γ with four Gauss-Legendre nodes each, for one electron in all.

import { INNER_NODE as INNER, MOST_PANELS, OUTER_NODE as OUTER } from "../src/kernel/sizes";
import { exp, expOf, lnOf } from "./elementary";
import {
  add,
  both,
  bothAt,
  div,
  first,
  mul,
  mulAdd,
  numberAt,
  PAIR,
  pairAt,
  second,
  setNumber,
  setPair,
  sub,
  total,
} from "./pairs";

/** The rule on the interval from 0 to 1. */
export const GAUSS_NODES = memory.data<f64>(
  [0.5 - OUTER / 2, 0.5 - INNER / 2, 0.5 + INNER / 2, 0.5 + OUTER / 2],
  16,
);
export const GAUSS_WEIGHTS = memory.data<f64>(
  [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269],
  16,
);

/** Input: ln γ at the edges of the panels, and ln f at their nodes. */
export const EDGES = memory.data((MOST_PANELS + 2) * 8, 16);
export const LN_SHAPE = memory.data(MOST_PANELS * 32, 16);

/** γ at each edge. */
export const EDGE_GAMMA = memory.data((MOST_PANELS + 2) * 8, 16);
/** At each node: ln γ, 1/γ, its share of the electrons, and that share over γ². */
export const LN_GAMMA = memory.data(MOST_PANELS * 32, 16);
export const INVERSE_GAMMA = memory.data(MOST_PANELS * 32, 16);
export const SHARE = memory.data(MOST_PANELS * 32, 16);
export const SCATTERING_SHARE = memory.data(MOST_PANELS * 32, 16);
/** For each panel, ln(n/γ²) as a cubic: its centre, 1/half-width, four coefficients, and a ceiling. */
const CUBICS = memory.data(MOST_PANELS * 64, 16);

/** Nodes at the top whose γ³f is this many e-folds below its peak are left out. */
const DEEPEST = 60.0;
/** ln f is raised to this far below its peak, and a panel's cubic to this far below its highest node. */
const FLOOR = 400.0;
const PANEL_FLOOR = 30.0;

export let nodeCount = 0;
export let panelCount = 0;
/** ln γ at which that depth is reached, or else at the last node. */
export let lnFastest = 0.0;

/** Takes in `EDGES` and `LN_SHAPE`. Returns ln ∫f dγ, which is −∞ if f is 0 at every node. */
export function loadElectrons(panels: i32): f64 {
  let peaks = both(-Infinity);
  for (let i = 0; i < 2 * panels; i++) {
    const start = bothAt(EDGES, i >> 1);
    setPair(LN_GAMMA, i, mulAdd(sub(bothAt(EDGES, (i >> 1) + 1), start), pairAt(GAUSS_NODES, i & 1), start));
    peaks = f64x2.pmax(peaks, pairAt(LN_SHAPE, i));
  }
  const peak = max(first(peaks), second(peaks));
  if (peak === -Infinity) return peak;

  let sums = both(0);
  let brightest = both(-Infinity);
  for (let i = 0; i < 2 * panels; i++) {
    const x = pairAt(LN_GAMMA, i);
    const lnShape = f64x2.pmax(sub(pairAt(LN_SHAPE, i), both(peak)), both(-FLOOR));
    const width = sub(bothAt(EDGES, (i >> 1) + 1), bothAt(EDGES, i >> 1));
    const share = mul(exp(add(lnShape, x)), mul(width, pairAt(GAUSS_WEIGHTS, i & 1)));
    setPair(LN_SHAPE, i, lnShape);
    setPair(SHARE, i, share);
    setPair(INVERSE_GAMMA, i, exp(f64x2.neg(x)));
    sums = add(sums, share);
    brightest = f64x2.pmax(brightest, mulAdd(x, both(3), lnShape));
  }

  trim(panels, max(first(brightest), second(brightest)) - DEEPEST);
  const scale = div(both(1), both(total(sums)));
  for (let i = 0; i < 2 * panelCount; i++) {
    const share = mul(pairAt(SHARE, i), scale);
    const inverse = pairAt(INVERSE_GAMMA, i);
    setPair(SHARE, i, share);
    setPair(SCATTERING_SHARE, i, mul(share, mul(inverse, inverse)));
  }
  const lnSum = lnOf(total(sums));
  for (let i = 0; 2 * i <= panelCount; i++) setPair(EDGE_GAMMA, i, exp(pairAt(EDGES, i)));
  for (let panel = 0; panel < panelCount; panel++) fitCubic(panel, lnSum);
  return peak + lnSum;
}

/** ln(γ³f) at a node. */
function lnPower(node: i32): f64 {
  return numberAt(LN_SHAPE, node) + 3 * numberAt(LN_GAMMA, node);
}

function trim(panels: i32, faintest: f64): void {
  let last = 4 * panels - 1;
  while (lnPower(last) < faintest) last--;
  lnFastest = numberAt(LN_GAMMA, last);
  if (last < 4 * panels - 1) {
    const fraction = (lnPower(last) - faintest) / (lnPower(last) - lnPower(last + 1));
    last++;
    lnFastest += fraction * (numberAt(LN_GAMMA, last) - lnFastest);
  }
  nodeCount = last + 1;
  panelCount = (nodeCount + 3) >> 2;
}

function fitCubic(panel: i32, lnSum: f64): void {
  let low = sub(pairAt(LN_SHAPE, 2 * panel), mulAdd(pairAt(LN_GAMMA, 2 * panel), both(2), both(lnSum)));
  let high = sub(
    pairAt(LN_SHAPE, 2 * panel + 1),
    mulAdd(pairAt(LN_GAMMA, 2 * panel + 1), both(2), both(lnSum)),
  );
  high = v128.shuffle<f64>(high, high, 1, 0);
  const highs = f64x2.pmax(low, high);
  const highest = max(first(highs), second(highs));
  low = f64x2.pmax(low, both(highest - PANEL_FLOOR));
  high = f64x2.pmax(high, both(highest - PANEL_FLOOR));

  // The even and odd parts are each linear in the square of the coordinate. The lanes are the outer and inner nodes.
  const even = mul(add(high, low), both(0.5));
  const odd = mul(sub(high, low), f64x2(0.5 / OUTER, 0.5 / INNER));
  const quadratic = (first(even) - second(even)) * (1 / (OUTER * OUTER - INNER * INNER));
  const cubic = (first(odd) - second(odd)) * (1 / (OUTER * OUTER - INNER * INNER));
  const start = numberAt(EDGES, panel);
  const end = numberAt(EDGES, panel + 1);
  const row = cubicOf(panel);
  setNumber(row, 0, 0.5 * (start + end));
  setNumber(row, 1, 2 / (end - start));
  setNumber(row, 2, second(even) - quadratic * INNER * INNER);
  setNumber(row, 3, second(odd) - cubic * INNER * INNER);
  setNumber(row, 4, quadratic);
  setNumber(row, 5, cubic);
  setNumber(row, 6, highest + 1);
}

export function cubicOf(panel: i32): usize {
  return CUBICS + <usize>panel * 4 * PAIR;
}

/** ln(n/γ²) between the nodes of one panel. */
export function lnScatterers(cubic: usize, lnGamma: v128): v128 {
  const t = mul(sub(lnGamma, bothAt(cubic, 0)), bothAt(cubic, 1));
  const upper = mulAdd(bothAt(cubic, 5), t, bothAt(cubic, 4));
  const lower = mulAdd(bothAt(cubic, 3), t, bothAt(cubic, 2));
  return f64x2.pmin(mulAdd(upper, mul(t, t), lower), bothAt(cubic, 6));
}

/** The mean of γ to this power. */
export function meanPower(power: f64): f64 {
  let sum = 0.0;
  for (let i = 0; i < nodeCount; i++) sum += numberAt(SHARE, i) * expOf(power * numberAt(LN_GAMMA, i));
  return sum;
}
