// Scattering by the panels near γ = ε₁. They are integrated in u = ln(γ − ε₁), which opens up the Klein-Nishina
// peak, in pieces narrow enough for the seed table. A new piece always starts with no width.

import { MOST_PANELS, WIDEST_PANEL } from "../src/kernel/sizes";
import { cubicOf, EDGE_GAMMA, EDGES, GAUSS_NODES, GAUSS_WEIGHTS, lnScatterers } from "./electrons";
import { exp, ln } from "./elementary";
import {
  add,
  both,
  bothAt,
  div,
  larger,
  mul,
  mulAdd,
  numberAt,
  PAIR,
  pair,
  pairAt,
  second,
  setPair,
  smaller,
  sub,
  total,
} from "./pairs";
import { Head, locate, lookUp, MOST_PAIRS, OF_A, OF_B } from "./seed-table";

/** In s. It is twice the widest panel, so that a smooth table splits no panel far above ε₁. */
export const WIDEST_PIECE = 2.01 * WIDEST_PANEL;
/** In u. Most of the change of γ, and so of n, is in the last piece of a panel. */
const LAST_PIECE = 1.05;

/** Input: the share of each panel that its own nodes carry. The pieces carry the rest. */
export const OWN_SHARES = memory.data(MOST_PANELS * 8, 16);
/** u at each edge of the panels. */
const EDGE_U = memory.data((MOST_PANELS + 2) * 8, 16);
/** For each piece, the cubic of its panel. */
const CUBIC = memory.data(MOST_PAIRS * 2, 16);
/** For each node. */
const U = memory.data(MOST_PAIRS * 16, 16);
const WEIGHT = memory.data(MOST_PAIRS * 16, 16);
const GAMMA = memory.data(MOST_PAIRS * 16, 16);
const KAPPA = memory.data(MOST_PAIRS * 16, 16);
const LN_GAMMA = memory.data(MOST_PAIRS * 16, 16);

/** Lays the nodes from γ = ε₁ + `gap` on, and returns the number of their pairs. */
function layPieces(table: usize, firstPanel: i32, endPanel: i32, energy: f64, gap: f64): i32 {
  for (let i = firstPanel >> 1; 2 * i <= endPanel; i++) {
    setPair(EDGE_U, i, ln(f64x2.pmax(sub(pairAt(EDGE_GAMMA, i), both(energy)), both(gap))));
  }
  const threshold = ln(pair(gap, gap + energy));
  let pairs = 0;
  for (let panel = firstPanel; panel < endPanel; panel++) {
    let u = numberAt(EDGE_U, panel);
    const end = numberAt(EDGE_U, panel + 1);
    const knee = end - LAST_PIECE;
    const lnGamma = larger(numberAt(EDGES, panel), second(threshold));
    // s falls by the rise of u + ln γ.
    const uPerS = larger(0.5, (end - u) / (end - u + larger(numberAt(EDGES, panel + 1) - lnGamma, 1e-300)));
    const share = sub(both(1), bothAt(OWN_SHARES, panel));
    let depth = larger(u + lnGamma - total(threshold), 0);
    while (u < end && pairs < MOST_PAIRS) {
      const allowed = smaller(
        numberAt(table, Head.TopWidth) + numberAt(table, Head.Widening) * depth,
        WIDEST_PIECE,
      );
      const next = smaller(u + allowed * uPerS, u < knee ? knee : end);
      const width = both(next - u);
      store<u32>(CUBIC + <usize>pairs * 2, <u32>cubicOf(panel));
      for (let half = 0; half < 2; half++) {
        setPair(U, pairs + half, mulAdd(width, pairAt(GAUSS_NODES, half), both(u)));
        setPair(WEIGHT, pairs + half, mul(mul(width, share), pairAt(GAUSS_WEIGHTS, half)));
      }
      pairs += 2;
      depth += allowed;
      u = next;
    }
  }
  return pairs;
}

/**
 * The panels from `firstPanel` to before `endPanel`, where γ(γ − ε₁) is above `least`.
 * Short loops, one for each stage, let the processor work on many nodes at once.
 */
export function sumPieces(
  table: usize,
  firstPanel: i32,
  endPanel: i32,
  energy: f64,
  least: f64,
  origin: f64,
): f64 {
  const gap = (2 * least) / (energy + sqrt(energy * energy + 4 * least));
  const end = <usize>layPieces(table, firstPanel, endPanel, energy, gap) * PAIR;
  for (let at: usize = 0; at < end; at += PAIR) {
    const excess = exp(v128.load(at, U));
    const gamma = add(excess, both(energy));
    v128.store(at, gamma, GAMMA);
    v128.store(at, mul(gamma, excess), KAPPA);
  }
  for (let at: usize = 0; at < end; at += PAIR) v128.store(at, ln(v128.load(at, GAMMA)), LN_GAMMA);
  for (let at: usize = 0; at < end; at += PAIR) {
    const u = v128.load(at, U);
    const x = v128.load(at, LN_GAMMA);
    locate(table, at, sub(both(origin), mul(add(u, x), bothAt(table, Head.CellsPerUnit))));
    v128.store(at, add(u, lnScatterers(<usize>load<u32>((at >> 5) << 2, CUBIC), x)), U);
    v128.store(at, div(both(0.5 * energy * energy), v128.load(at, KAPPA)), KAPPA);
  }
  for (let at: usize = 0; at < end; at += PAIR)
    v128.store(at, mul(exp(v128.load(at, U)), v128.load(at, WEIGHT)), WEIGHT);
  let sum = both(0);
  for (let at: usize = 0; at < end; at += PAIR) {
    const seeds = mulAdd(lookUp(table, OF_B, at), v128.load(at, KAPPA), lookUp(table, OF_A, at));
    sum = mulAdd(seeds, v128.load(at, WEIGHT), sum);
  }
  return total(sum);
}
