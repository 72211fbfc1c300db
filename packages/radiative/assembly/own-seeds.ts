// The blob's own photons as seeds. The kernel of Jones (1968, Phys. Rev. 167, 1159, eq. 9) is
//   2q ln q + (1 + 2q)(1 − q) + κ (1 − q),  with q = ε_min/ε,
// so A and B follow from four running sums over the seeds above ε_min: of 1, q, q² and q ln q.

import { WIDEST_PANEL } from "../src/kernel/sizes";
import { EDGE_GAMMA, INVERSE_GAMMA, LN_GAMMA, panelCount, SCATTERING_SHARE } from "./electrons";
import { expOf } from "./elementary";
import { emissionTop } from "./emission";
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
  pair,
  pairAt,
  second,
  seconds,
  setNumber,
  setPair,
  sub,
  total,
} from "./pairs";
import {
  lowestSeed,
  SAMPLE_STEP,
  SAMPLES,
  sampleCount,
  sampleSeeds,
  sampleStart,
  turnOverWidth,
} from "./seed-spectrum";
import { BENDS, fillCells, Head, MOST_SEED_NODES, OWN_SEEDS, SLOPES, VALUES } from "./seed-table";
import { OF_SLOPE, OF_VALUE, simpsonError } from "./simpson-error";

/** A cell spans three samples, for Simpson's rule. */
const CELL = 2 * SAMPLE_STEP;
/** At each node: the sums of (1, q) and of (q², q ln q). */
const LOW_SUMS = memory.data(MOST_SEED_NODES * 16, 16);
const HIGH_SUMS = memory.data(MOST_SEED_NODES * 16, 16);

/** Four nodes integrate across this many widths of the self-absorbed turn-over. */
const TURN_OVERS = 2.4;

let nodeCount = 0;

/** The pairs that carry the sums down one cell. */
enum Factor {
  LowFall = 0,
  HighFall = 1,
  LogShift = 2,
  LowMiddle = 3,
  HighMiddle = 4,
  HighNear = 5,
}
const FACTORS = memory.data(6 * 16, 16);

export function tabulateSumFactors(): void {
  const half = expOf(-SAMPLE_STEP);
  const fall = half * half;
  setPair(FACTORS, Factor.LowFall, pair(1, fall));
  setPair(FACTORS, Factor.HighFall, pair(fall * fall, fall));
  setPair(FACTORS, Factor.LogShift, pair(0, -CELL * fall));
  setPair(FACTORS, Factor.LowMiddle, pair(4, 4 * half));
  setPair(FACTORS, Factor.HighMiddle, pair(4 * fall, -2 * CELL * half));
  setPair(FACTORS, Factor.HighNear, pair(1, 0));
}

/** The sums run in units of Simpson's weight, CELL/6. A node is the foot of one cell and then the top of the next. */
function runSums(): void {
  let low = both(0);
  let high = both(0);
  for (let node = nodeCount - 1; node >= 0; node--) {
    const lowNear = bothAt(SAMPLES, 2 * node);
    const highNear = mul(lowNear, pairAt(FACTORS, Factor.HighNear));
    const middle = bothAt(SAMPLES, 2 * node + 1);
    const highGain = mulAdd(middle, pairAt(FACTORS, Factor.HighMiddle), highNear);
    const lowGain = mulAdd(middle, pairAt(FACTORS, Factor.LowMiddle), lowNear);
    high = mulAdd(
      high,
      pairAt(FACTORS, Factor.HighFall),
      mulAdd(low, pairAt(FACTORS, Factor.LogShift), highGain),
    );
    low = mulAdd(low, pairAt(FACTORS, Factor.LowFall), lowGain);
    setPair(LOW_SUMS, node, low);
    setPair(HIGH_SUMS, node, high);
    high = add(high, highNear);
    low = add(low, lowNear);
  }
}

/** Builds `OWN_SEEDS` for the optical depth τ = exp(`lnDepth` − 2s) K. */
export function sumOwnSeeds(lnDepth: f64): void {
  sampleSeeds(lnDepth);
  nodeCount = sampleCount >> 1;
  runSums();
  sumMoments(MOMENTS, 0);

  // d/ds takes the sums of (1, q, q², q ln q) to (−m, Σq − m, 2Σq² − m, Σ q ln q + Σq), for the seeds m at the node.
  const unit = CELL / 6;
  const ofLinear = pair(unit, -unit);
  const ofRest = pair(2 * unit, 0);
  // The first and last nodes lack neighbours, and lie outside the part in use.
  for (let node = 1; node < nodeCount - 1; node++) {
    const low = pairAt(LOW_SUMS, node);
    const high = pairAt(HIGH_SUMS, node);
    const linear = seconds(low, low);
    const square = firsts(high, high);
    const gain = mul(sub(linear, square), ofRest);
    const rest = mulAdd(sub(seconds(high, high), square), ofRest, mul(linear, ofLinear));
    const slope = add(rest, gain);
    const bend = add(add(slope, gain), bothAt(SAMPLES, 2 * node));
    setPair(VALUES, node, add(mulAdd(firsts(low, low), both(unit), rest), simpsonError(OF_VALUE, node)));
    setPair(SLOPES, node, mul(add(slope, simpsonError(OF_SLOPE, node)), both(CELL)));
    setPair(BENDS, node, mul(sub(bend, mul(square, ofRest)), both(0.5 * CELL * CELL)));
  }
  fillCells(OWN_SEEDS, nodeCount, sampleStart, CELL);
  setNumber(OWN_SEEDS, Head.Lowest, (lowestSeed - sampleStart) * (1 / CELL));
  setNumber(OWN_SEEDS, Head.Highest, (emissionTop - sampleStart) * (1 / CELL));
  setNumber(OWN_SEEDS, Head.TopWidth, max(TURN_OVERS * turnOverWidth, 0.25 * WIDEST_PANEL));
  setNumber(OWN_SEEDS, Head.Widening, 0);
}

/** Below this ε₁/γ the bound on the seeds is the same for all electrons. */
const NO_RECOIL = 1e-7;
const MOMENTS = memory.data(32, 16);
const RECOIL_MOMENTS = memory.data(32, 16);

/** Writes ∫ dγ (n/γ²) (1 − ε₁/γ) times 1, 1/γ², ln γ/γ² and 1/γ⁴, over γ > ε₁. */
function sumMoments(out: usize, energy: f64): void {
  let plain = both(0);
  let square = both(0);
  let logarithmic = both(0);
  let fourth = both(0);
  for (let i = 0; i < 2 * panelCount; i++) {
    const inverse = pairAt(INVERSE_GAMMA, i);
    const kept = f64x2.pmax(sub(both(1), mul(both(energy), inverse)), both(0));
    const share = mul(pairAt(SCATTERING_SHARE, i), kept);
    const overSquare = mul(share, mul(inverse, inverse));
    plain = add(plain, share);
    square = add(square, overSquare);
    logarithmic = mulAdd(overSquare, pairAt(LN_GAMMA, i), logarithmic);
    fourth = mulAdd(overSquare, mul(inverse, inverse), fourth);
  }
  setPair(out, 0, pair(total(plain), total(square)));
  setPair(out, 1, pair(total(logarithmic), total(fourth)));
}

/**
 * The part of the scattering sum that the bound q ≥ 1/(4γ²) excludes, for the scattered energy ε₁ at `s`.
 * It comes from seeds above ε₁/(1 − ε₁/γ). The sums are read at ε₁, and the factor (1 − ε₁/γ) stands for the rest.
 */
export function excludedSeeds(s: f64, energy: f64): f64 {
  const position = (s - sampleStart) * (1 / CELL);
  if (position >= nodeCount - 3) return 0;
  const node = <i32>position;
  const low = throughSix(LOW_SUMS + <usize>(node - 2) * PAIR, position - node);
  const high = throughSix(HIGH_SUMS + <usize>(node - 2) * PAIR, position - node);
  // With r = 1/(4γ²), the kernel summed over those seeds is Σ1 + r ((1 + 2 ln r) Σq + 2 Σ q ln q) − 2r² Σq².
  // These are its coefficients of 1, 1/γ², ln γ/γ² and 1/γ⁴.
  const plain = first(low);
  const square = 0.25 * ((1 - 4 * Math.LN2) * second(low) + 2 * second(high));
  const logarithmic = -second(low);
  const fourth = -0.125 * first(high);
  let moments = MOMENTS;
  if (energy > NO_RECOIL * numberAt(EDGE_GAMMA, 0)) {
    moments = RECOIL_MOMENTS;
    sumMoments(moments, energy);
  }
  const sum = mulAdd(
    pair(plain, square),
    pairAt(moments, 0),
    mul(pair(logarithmic, fourth), pairAt(moments, 1)),
  );
  return total(sum) * (CELL / 6);
}
