// The blob's own photons as seeds. The kernel of Jones (1968, Phys. Rev. 167, 1159, eq. 9) is
//   2q ln q + (1 + 2q)(1 − q) + κ (1 − q),  with q = ε_min/ε,
// so A and B follow from four running sums over the seeds above ε_min: of 1, q, q² and q ln q.
// The seeds per unit s, over their energy, are m = J e⁻ˢ × the escaping share, up to a constant.

import { INVERSE_GAMMA, LN_GAMMA, panelCount, SCATTERING_SHARE } from "./electrons";
import { exp, expOf, ln } from "./elementary";
import { EMISSION, gridCount, gridStart, LEAD, MARGIN, MOST_STEPS } from "./emission";
import { throughSix } from "./interpolation";
import {
  add,
  both,
  bothAt,
  div,
  first,
  firsts,
  mul,
  mulAdd,
  numberAt,
  ONE,
  PAIR,
  pair,
  pairAt,
  second,
  seconds,
  setPair,
  sub,
  total,
} from "./pairs";
import { fillTable, OWN_SEEDS, SEED_NODES } from "./seed-table";
import { STEP } from "./single-electron";
import { escaping } from "./synchrotron";

const MOST_CELLS = MARGIN + MOST_STEPS;
/** The three-point Gauss-Legendre rule of each cell. */
const POINTS = memory.data<f64>([0.1127016653792583, 0.5, 0.8872983346207417]);
const WEIGHTS = memory.data<f64>([(5 * STEP) / 18, (8 * STEP) / 18, (5 * STEP) / 18]);
/** For each point: its six interpolation weights, and its weights in the sums of (1, q) and (q², q ln q). */
const STENCILS = memory.data(3 * 6 * 16, 16);
const MOMENTS = memory.data(3 * 2 * 16, 16);

/** At each point of each cell: ln m without absorption and later m itself, and ln τ. */
const SEEDS = memory.data((3 * MOST_CELLS + 1) * 8, 16);
const LN_DEPTHS = memory.data((3 * MOST_CELLS + 1) * 8, 16);
/** At each node, with Σ the sum of 1: (ln Σ, Σq/Σ) and (Σq²/Σ, Σ q ln q/Σ). */
const LOW_SUMS = memory.data(MOST_CELLS * 16, 16);
const HIGH_SUMS = memory.data(MOST_CELLS * 16, 16);

/** The table reaches this far in s below the turn-over, where all but e⁻⁹ of the seeds have been counted. */
const REACH = 9.0;

let cellCount = 0;
let start = 0.0;
/** The lowest s that the table resolves. */
export let lowestSeed = 0.0;

export function tabulateCellRule(): void {
  for (let point = 0; point < 3; point++) {
    const t = numberAt(POINTS, point);
    for (let node = 0; node < 6; node++) {
      let weight = 1.0;
      for (let other = 0; other < 6; other++) if (other !== node) weight *= (t + 2 - other) / (node - other);
      setPair(STENCILS, 6 * point + node, both(weight));
    }
    const q = expOf(-STEP * t);
    setPair(MOMENTS, 2 * point, mul(pair(1, q), bothAt(WEIGHTS, point)));
    setPair(MOMENTS, 2 * point + 1, mul(pair(q * q, -STEP * t * q), bothAt(WEIGHTS, point)));
  }
}

function samplePoint(nodes: usize, point: i32, trend: v128, out: usize): void {
  const stencil = STENCILS + <usize>point * 6 * PAIR;
  const a = mulAdd(pairAt(nodes, 0), pairAt(stencil, 0), mul(pairAt(nodes, 1), pairAt(stencil, 1)));
  const b = mulAdd(pairAt(nodes, 2), pairAt(stencil, 2), mul(pairAt(nodes, 3), pairAt(stencil, 3)));
  const c = mulAdd(pairAt(nodes, 4), pairAt(stencil, 4), mul(pairAt(nodes, 5), pairAt(stencil, 5)));
  const value = add(add(a, b), add(c, trend));
  v128.store64_lane(SEEDS + out + <usize>point * ONE, value, 0);
  v128.store64_lane(LN_DEPTHS + out + <usize>point * ONE, value, 1);
}

/** Fills `SEEDS`, from the node `firstNode` of the emission grid on. */
function sampleSeeds(firstNode: i32, lnDepth: f64): void {
  const slopes = pair(-2.0 / 3, -5.0 / 3);
  const perCell = mul(slopes, both(STEP));
  const aside = mul(perCell, both(0.5 - numberAt(POINTS, 0)));
  let trend = mulAdd(slopes, both(start + 0.5 * STEP), pair(0, lnDepth));
  for (let cell = 0; cell < cellCount; cell++) {
    const nodes = EMISSION + <usize>(firstNode + cell - 2) * PAIR;
    const out = <usize>cell * 3 * ONE;
    samplePoint(nodes, 0, sub(trend, aside), out);
    samplePoint(nodes, 1, trend, out);
    samplePoint(nodes, 2, add(trend, aside), out);
    trend = add(trend, perCell);
  }
  const pairs = (3 * cellCount + 1) >> 1;
  for (let i = 0; i < pairs; i++) setPair(LN_DEPTHS, i, exp(pairAt(LN_DEPTHS, i)));
  for (let i = 0; i < pairs; i++) setPair(SEEDS, i, exp(pairAt(SEEDS, i)));
  for (let i = 0; i < pairs; i++) setPair(SEEDS, i, mul(pairAt(SEEDS, i), escaping(pairAt(LN_DEPTHS, i))));
}

function runSums(): void {
  const fall = expOf(-STEP);
  const lowFall = pair(1, fall);
  const highFall = pair(fall * fall, fall);
  const logShift = pair(0, -STEP * fall);
  // The start keeps every logarithm finite, however opaque the blob.
  let low = pair(1e-280, 0);
  let high = both(0);
  for (let cell = cellCount - 1; cell >= 0; cell--) {
    const a = bothAt(SEEDS, 3 * cell);
    const b = bothAt(SEEDS, 3 * cell + 1);
    const c = bothAt(SEEDS, 3 * cell + 2);
    const lowGain = mulAdd(a, pairAt(MOMENTS, 0), mulAdd(b, pairAt(MOMENTS, 2), mul(c, pairAt(MOMENTS, 4))));
    const highGain = mulAdd(a, pairAt(MOMENTS, 1), mulAdd(b, pairAt(MOMENTS, 3), mul(c, pairAt(MOMENTS, 5))));
    high = mulAdd(high, highFall, mulAdd(low, logShift, highGain));
    low = mulAdd(low, lowFall, lowGain);
    setPair(LOW_SUMS, cell, low);
    setPair(HIGH_SUMS, cell, high);
  }
}

/** Builds `OWN_SEEDS` for the optical depth τ = exp(`lnDepth` − 2s) K. */
export function sumOwnSeeds(lnDepth: f64): void {
  const turnOver = min(0.6 * (lnDepth + second(pairAt(EMISSION, 0))), gridStart + LEAD * STEP + 1);
  lowestSeed = max(turnOver - REACH, gridStart - (MARGIN - 5) * STEP);
  const firstNode = <i32>floor((lowestSeed - gridStart) * (1 / STEP)) - 2;
  start = gridStart + STEP * firstNode;
  cellCount = gridCount - 3 - firstNode;
  sampleSeeds(firstNode, lnDepth);
  runSums();

  for (let cell = 0; cell < cellCount; cell++) {
    const low = pairAt(LOW_SUMS, cell);
    const high = pairAt(HIGH_SUMS, cell);
    const A = total(low) + 2 * (second(high) - first(high));
    const bases = pair(A, first(low));
    const inverses = div(both(1), bases);
    const ratios = mul(pair(first(low) - second(low), second(low)), inverses);
    const logs = ln(bases);
    setPair(SEED_NODES, cell, firsts(logs, ratios));
    setPair(LOW_SUMS, cell, seconds(logs, ratios));
    setPair(HIGH_SUMS, cell, mul(high, seconds(inverses, inverses)));
  }
  fillTable(OWN_SEEDS, cellCount, start, STEP, (lowestSeed - start) * (1 / STEP), false);
}

/**
 * The part of the scattering sum that the bound q ≥ 1/(4γ²) excludes, for the scattered energy ε₁ at `s`.
 * It comes from seeds above ε₁/(1 − ε₁/γ); the sums are read at ε₁, and (1 − ε₁/γ)² stands for the rest.
 */
export function excludedSeeds(s: f64, energy: f64): f64 {
  const position = (s - start) * (1 / STEP);
  if (position >= cellCount - 3) return 0;
  const cell = <i32>position;
  const low = throughSix(LOW_SUMS + <usize>(cell - 2) * PAIR, position - cell);
  const high = throughSix(HIGH_SUMS + <usize>(cell - 2) * PAIR, position - cell);
  // With r = 1/(4γ²), the kernel summed over those seeds is Σ + r ((1 + 2 ln r) Σq + 2 Σ q ln q) − 2r² Σq².
  const constant = both(0.25 * ((1 - 4 * Math.LN2) * second(low) + 2 * second(high)));
  const logarithmic = both(-second(low));
  const quadratic = both(-0.125 * first(high));
  const one = both(1);
  const zero = both(0);
  let sum = zero;
  for (let i = 0; i < 2 * panelCount; i++) {
    const inverse = pairAt(INVERSE_GAMMA, i);
    const square = mul(inverse, inverse);
    const kept = f64x2.pmax(sub(one, mul(both(energy), inverse)), zero);
    const bracket = mulAdd(quadratic, square, mulAdd(logarithmic, pairAt(LN_GAMMA, i), constant));
    sum = mulAdd(mul(pairAt(SCATTERING_SHARE, i), mul(kept, kept)), mulAdd(bracket, square, one), sum);
  }
  return total(sum) * expOf(first(low));
}

/** ∫ m e²ˢ ds, which gives the energy density of the seeds. */
export function ownSeedEnergy(): f64 {
  let sum = 0.0;
  for (let i = 0; i < 3 * cellCount; i++) {
    const s = start + STEP * (<f64>(i / 3) + numberAt(POINTS, i % 3));
    sum += numberAt(SEEDS, i) * numberAt(WEIGHTS, i % 3) * expOf(2 * s);
  }
  return sum;
}
