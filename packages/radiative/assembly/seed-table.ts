// What scattering needs to know of a photon field. With ε_min = ε₁/(4γ(γ − ε₁)) and κ = ε₁²/(2γ(γ − ε₁)), the
// integral over the seed photons is A(ε_min) + κ B(ε_min). A table holds A and B as cubics in s = ln ε_min + a constant.

import { add, both, bothAt, clamp, mul, mulAdd, PAIR, pairAt, setNumber, setPair, sub } from "./pairs";

export const MOST_SEED_NODES = 1200;

/** The numbers at the head of a table. Positions count cells from its first node. */
export enum Head {
  /** s at the first node. */
  Start = 0,
  CellsPerUnit = 1,
  /** Below this position the table is constant, and above the next there are no photons. */
  Lowest = 2,
  Highest = 3,
  /** 1 for (A, B), which may reach 0 at an edge; 0 for (ln A, B/A). */
  IsSharp = 4,
}
const HEAD: usize = 64;
const CELL: usize = 64;

/** The blob's own photons, and the external field in hand. */
export const OWN_SEEDS = memory.data(64 + MOST_SEED_NODES * 64, 16);
export const EXTERNAL_SEEDS = memory.data(64 + MOST_SEED_NODES * 64, 16);

const STORE = memory.data((MOST_SEED_NODES + 4) * 16, 16);
/** Input to `fillTable`: the pair at each node, by rising s. */
export const SEED_NODES = STORE + 32;

/** The slope per cell at a node, to fourth order. */
function slopeAt(node: usize): v128 {
  const near = sub(pairAt(node, 1), pairAt(node, -1));
  return mulAdd(near, both(2.0 / 3), mul(sub(pairAt(node, -2), pairAt(node, 2)), both(1.0 / 12)));
}

/** Joins `count` nodes by Hermite cubics. The last two only give slopes, and `lowest` is the first position in use. */
export function fillTable(table: usize, count: i32, start: f64, step: f64, lowest: f64, isSharp: bool): void {
  setNumber(table, Head.Start, start);
  setNumber(table, Head.CellsPerUnit, 1 / step);
  setNumber(table, Head.Lowest, lowest);
  setNumber(table, Head.Highest, <f64>(count - 3) - 1e-9);
  setNumber(table, Head.IsSharp, isSharp ? 1 : 0);
  setPair(SEED_NODES, -1, pairAt(SEED_NODES, 0));
  setPair(SEED_NODES, -2, pairAt(SEED_NODES, 0));

  let slope = slopeAt(SEED_NODES);
  for (let k = 0; k < count - 3; k++) {
    const node = SEED_NODES + <usize>k * PAIR;
    const next = slopeAt(node + PAIR);
    const rise = sub(pairAt(node, 1), pairAt(node, 0));
    const cubic = sub(add(slope, next), add(rise, rise));
    const cell = table + HEAD + <usize>k * CELL;
    setPair(cell, 0, pairAt(node, 0));
    setPair(cell, 1, slope);
    setPair(cell, 2, sub(sub(rise, slope), cubic));
    setPair(cell, 3, cubic);
    slope = next;
  }
}

/** Adding 2⁵² leaves a whole number in the lowest bits of a double. */
const TO_INTEGER = memory.data<f64>([4503599627370496]);

function cubicAt(cell: usize, t: v128): v128 {
  const upper = mulAdd(v128.load(cell, HEAD + 48), t, v128.load(cell, HEAD + 32));
  return mulAdd(mulAdd(upper, t, v128.load(cell, HEAD + 16)), t, v128.load(cell, HEAD));
}

/** Reads the table at two positions. Writes the two first entries at `firstOut` and the two second at `secondOut`. */
export function lookUp(table: usize, positions: v128, firstOut: usize, secondOut: usize): void {
  const position = clamp(positions, bothAt(table, Head.Lowest), bothAt(table, Head.Highest));
  const below = f64x2.floor(position);
  const t = sub(position, below);
  const cells = add(below, bothAt(TO_INTEGER, 0));
  const a = cubicAt(table + <usize>i32x4.extract_lane(cells, 0) * CELL, v128.shuffle<f64>(t, t, 0, 0));
  const b = cubicAt(table + <usize>i32x4.extract_lane(cells, 2) * CELL, v128.shuffle<f64>(t, t, 1, 1));
  v128.store(firstOut, v128.shuffle<f64>(a, b, 0, 2));
  v128.store(secondOut, v128.shuffle<f64>(a, b, 1, 3));
}
