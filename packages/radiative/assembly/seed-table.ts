// What scattering needs to know of a photon field. With ε_min = ε₁/(4γ(γ − ε₁)) and κ = ε₁²/(2γ(γ − ε₁)), the
// integral over the seed photons is A(ε_min) + κ B(ε_min). A table holds A and B as quintics, on cells of equal
// width in s = ln ε_min + a constant. A position counts cells from the first node.

import { add, bothAt, clamp, firsts, mul, mulAdd, pairAt, seconds, setNumber, setPair, sub } from "./pairs";

export const MOST_SEED_NODES = 1520;

/** The numbers at the head of a table. */
export enum Head {
  /** s at the first node. */
  Start = 0,
  CellsPerUnit = 1,
  /** Below this position the table is constant, and above the next there are no photons. */
  Lowest = 2,
  Highest = 3,
  /** The widest interval of s that four nodes integrate, at the top of the table and its gain per unit of s below. */
  TopWidth = 4,
  Widening = 5,
}
const HEAD: usize = 64;
/** A cell is three pairs of (even, odd) coefficients for A, and three for B. */
const CELL: usize = 96;
export const OF_A: usize = 0;
export const OF_B: usize = 48;

/** The blob's own photons, and the external field in hand. */
export const OWN_SEEDS = memory.data(64 + MOST_SEED_NODES * 96, 16);
export const EXTERNAL_SEEDS = memory.data(64 + MOST_SEED_NODES * 96, 16);

/** Input to `fillCells`: (A, B) at each node by rising s, its slope, and half its second derivative, per cell. */
export const VALUES = memory.data(MOST_SEED_NODES * 16, 16);
export const SLOPES = memory.data(MOST_SEED_NODES * 16, 16);
export const BENDS = memory.data(MOST_SEED_NODES * 16, 16);

/** Joins `count` nodes, the first at s = `start`, by Hermite quintics. The whole of them is in use. */
export function fillCells(table: usize, count: i32, start: f64, step: f64): void {
  setNumber(table, Head.Start, start);
  setNumber(table, Head.CellsPerUnit, 1 / step);
  setNumber(table, Head.Lowest, 0);
  setNumber(table, Head.Highest, <f64>(count - 1) - 1e-9);
  for (let k = 0; k < count - 1; k++) {
    const c0 = pairAt(VALUES, k);
    const c1 = pairAt(SLOPES, k);
    const c2 = pairAt(BENDS, k);
    // What the parabola of this node misses at the next, in value, slope and bend.
    const value = sub(sub(pairAt(VALUES, k + 1), c0), add(c1, c2));
    const slope = sub(sub(pairAt(SLOPES, k + 1), c1), add(c2, c2));
    const bend = sub(pairAt(BENDS, k + 1), c2);
    const shortfall = sub(slope, add(value, add(value, value)));
    const c5 = sub(sub(bend, slope), add(shortfall, shortfall));
    const c4 = sub(shortfall, add(c5, c5));
    const c3 = sub(value, add(c4, c5));
    const cell = table + HEAD + <usize>k * CELL;
    setPair(cell + OF_A, 0, firsts(c0, c1));
    setPair(cell + OF_A, 1, firsts(c2, c3));
    setPair(cell + OF_A, 2, firsts(c4, c5));
    setPair(cell + OF_B, 0, seconds(c0, c1));
    setPair(cell + OF_B, 1, seconds(c2, c3));
    setPair(cell + OF_B, 2, seconds(c4, c5));
  }
}

/** Adding 2⁵² leaves a whole number in the lowest bits of a double. */
const TO_OFFSET = memory.data<f64>([4503599627370496, 96]);

/** The most nodes that `locate` holds, in pairs. */
export const MOST_PAIRS = 1024;
const OFFSETS = memory.data(MOST_PAIRS * 16, 16);
const FRACTIONS = memory.data(MOST_PAIRS * 16, 16);

/** Finds the cells of two positions, and keeps them at the byte `at` for `lookUp`. */
export function locate(table: usize, at: usize, positions: v128): void {
  const position = clamp(positions, bothAt(table, Head.Lowest), bothAt(table, Head.Highest));
  const below = f64x2.floor(position);
  v128.store(at, sub(position, below), FRACTIONS);
  v128.store(at, mulAdd(below, bothAt(TO_OFFSET, 1), bothAt(TO_OFFSET, 0)), OFFSETS);
}

function evenAndOdd(cell: usize, square: v128): v128 {
  return mulAdd(
    mulAdd(v128.load(cell, HEAD + 32), square, v128.load(cell, HEAD + 16)),
    square,
    v128.load(cell, HEAD),
  );
}

/** A or B at two located positions, as `entry` is `OF_A` or `OF_B`. */
export function lookUp(table: usize, entry: usize, at: usize): v128 {
  const t = v128.load(at, FRACTIONS);
  const square = mul(t, t);
  const a = evenAndOdd(table + entry + <usize>load<u32>(at, OFFSETS), firsts(square, square));
  const b = evenAndOdd(table + entry + <usize>load<u32>(at, OFFSETS + 8), seconds(square, square));
  return mulAdd(seconds(a, b), t, firsts(a, b));
}
