// The integral over the electrons, ∫ dγ (n/γ²) (A + κB), at each scattered energy ε₁ (in mc², frame of the blob).
// Panels far above ε₁ use their own nodes. The others are integrated in u = ln(γ − ε₁), which opens up the
// Klein-Nishina peak just above γ = ε₁, in pieces narrow enough for the seed table.

import { WIDEST_PANEL } from "../src/kernel/sizes";
import {
  cubicOf,
  EDGE_GAMMA,
  EDGES,
  GAUSS_NODES,
  GAUSS_WEIGHTS,
  INVERSE_GAMMA,
  LN_GAMMA,
  lnScatterers,
  panelCount,
  SCATTERING_SHARE,
} from "./electrons";
import { exp, expOf, ln, lnOf, unboundedExp } from "./elementary";
import { FLUXES, FREQUENCIES } from "./exchange";
import { excludedSeeds, lowestSeed } from "./own-seeds";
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
  pair,
  pairAt,
  second,
  setNumber,
  setPair,
  sub,
  total,
} from "./pairs";
import { EXTERNAL_SEEDS, Head, lookUp, OWN_SEEDS } from "./seed-table";

/** A panel keeps its own nodes below this ε₁/γ. The two rules then agree to about 1e-8. */
const THOMSON = 1e-3;
/** The widest piece in s. It is twice the widest panel, so that a smooth table never splits one in the Thomson regime. */
const WIDEST = 2.01 * WIDEST_PANEL;
/** Pieces of a sharp table start this narrow at its edge, and widen by this share of their distance from it. */
const NARROWEST = 0.1;
const WIDENING = 0.2;
/** Far below the absorbed seeds, in s above the foot of their table, the self-Compton νFν goes as ν³. */
const LOW_TAIL = 4.0;

const MOST_PAIRS = 1024;
/** For each pair of nodes in u. */
const U = memory.data(MOST_PAIRS * 16, 16);
const WEIGHT = memory.data(MOST_PAIRS * 16, 16);
const CUBIC = memory.data(MOST_PAIRS * 2, 16);
const EXCESS = memory.data(MOST_PAIRS * 16, 16);
const KAPPA = memory.data(MOST_PAIRS * 16, 16);
const NODE_LN_GAMMA = memory.data(MOST_PAIRS * 16, 16);
/** The two entries of the seed table at each pair of nodes. */
const FIRST = memory.data(MOST_PAIRS * 16, 16);
const SECOND = memory.data(MOST_PAIRS * 16, 16);
/** u at each edge of the panels. */
const EDGE_U = memory.data(MOST_PAIRS * 4, 16);

const HALF = memory.data<f64>([0.5, 1]);

/** The panels from `firstPanel` up, on their own nodes. `origin` is the table position of ε₁/4. */
function sumOnOwnNodes(table: usize, firstPanel: i32, energy: f64, origin: f64): f64 {
  const end = <usize>panelCount * 2 * PAIR;
  const begin = <usize>firstPanel * 2 * PAIR;
  const scale = bothAt(table, Head.CellsPerUnit);
  for (let at = begin; at < end; at += PAIR) {
    const x = v128.load(LN_GAMMA + at);
    const z = mul(both(energy), v128.load(INVERSE_GAMMA + at));
    const kappa = mul(mul(z, z), bothAt(HALF, 0));
    v128.store(KAPPA + at, kappa);
    lookUp(table, mulAdd(sub(add(z, kappa), add(x, x)), scale, both(origin)), FIRST + at, SECOND + at);
  }
  let sum = both(0);
  for (let at = begin; at < end; at += PAIR) {
    const factor = mulAdd(v128.load(KAPPA + at), v128.load(SECOND + at), bothAt(HALF, 1));
    sum = mulAdd(exp(v128.load(FIRST + at)), mul(factor, v128.load(SCATTERING_SHARE + at)), sum);
  }
  return total(sum);
}

/** Lays nodes in u over the panels from `firstPanel` to before `endPanel`, from γ = ε₁ + `least`. Returns their pairs. */
function layPieces(firstPanel: i32, endPanel: i32, energy: f64, least: f64, isSharp: bool): i32 {
  for (let i = firstPanel >> 1; 2 * i <= endPanel; i++) {
    setPair(EDGE_U, i, ln(f64x2.pmax(sub(pairAt(EDGE_GAMMA, i), both(energy)), both(least))));
  }
  const threshold = ln(pair(least, least + energy));
  let pairs = 0;
  for (let panel = firstPanel; panel < endPanel; panel++) {
    let u = numberAt(EDGE_U, panel);
    const end = numberAt(EDGE_U, panel + 1);
    const lnGamma = max(numberAt(EDGES, panel), second(threshold));
    // s falls by the rise of u + ln γ.
    const uPerS = (end - u) / (end - u + max(numberAt(EDGES, panel + 1) - lnGamma, 0));
    let distance = max(u + lnGamma - total(threshold), 0);
    while (u < end && pairs < MOST_PAIRS) {
      const allowed = isSharp ? min(NARROWEST + WIDENING * distance, WIDEST) : WIDEST;
      const next = min(u + allowed * max(uPerS, 0.5), end);
      const width = both(next - u);
      store<u32>(CUBIC + <usize>pairs * 2, <u32>cubicOf(panel));
      setPair(U, pairs, mulAdd(width, pairAt(GAUSS_NODES, 0), both(u)));
      setPair(U, pairs + 1, mulAdd(width, pairAt(GAUSS_NODES, 1), both(u)));
      setPair(WEIGHT, pairs, mul(width, pairAt(GAUSS_WEIGHTS, 0)));
      setPair(WEIGHT, pairs + 1, mul(width, pairAt(GAUSS_WEIGHTS, 1)));
      pairs += 2;
      distance += allowed;
      u = next;
    }
  }
  return pairs;
}

/** The sum over the nodes of `layPieces`. Short loops, one for each stage, let the processor overlap many nodes. */
function sumOnPieces(table: usize, pairs: i32, energy: f64, origin: f64, isSharp: bool): f64 {
  const end = <usize>pairs * PAIR;
  for (let at: usize = 0; at < end; at += PAIR) v128.store(EXCESS + at, exp(v128.load(U + at)));
  for (let at: usize = 0; at < end; at += PAIR) {
    const excess = v128.load(EXCESS + at);
    const gamma = add(excess, both(energy));
    v128.store(KAPPA + at, div(both(0.5 * energy * energy), mul(gamma, excess)));
    v128.store(NODE_LN_GAMMA + at, ln(gamma));
  }
  const scale = bothAt(table, Head.CellsPerUnit);
  for (let at: usize = 0; at < end; at += PAIR) {
    const u = v128.load(U + at);
    const x = v128.load(NODE_LN_GAMMA + at);
    lookUp(table, sub(both(origin), mul(add(u, x), scale)), FIRST + at, SECOND + at);
    v128.store(U + at, add(u, lnScatterers(<usize>load<u32>(CUBIC + ((at >> 5) << 2)), x)));
  }
  let sum = both(0);
  for (let at: usize = 0; at < end; at += PAIR) {
    const entry = v128.load(FIRST + at);
    const exponent = isSharp ? v128.load(U + at) : add(v128.load(U + at), entry);
    const factor = mulAdd(v128.load(KAPPA + at), v128.load(SECOND + at), isSharp ? entry : bothAt(HALF, 1));
    sum = mulAdd(exp(exponent), mul(factor, v128.load(WEIGHT + at)), sum);
  }
  return total(sum);
}

/** The integral for one energy, whose own place on the table's axis is `s`. `top` is the energy of the highest seeds. */
function scatter(table: usize, energy: f64, s: f64, top: f64): f64 {
  // The least γ − ε₁ that can lift the highest seeds to ε₁.
  const product = energy / (4 * top);
  const least = (2 * product) / (energy + sqrt(energy * energy + 4 * product));
  const threshold = energy + least;
  if (!(threshold < numberAt(EDGE_GAMMA, panelCount))) return 0;

  const isSharp = numberAt(table, Head.IsSharp) !== 0;
  let firstPanel = 0;
  while (numberAt(EDGE_GAMMA, firstPanel + 1) <= threshold) firstPanel++;
  let endPanel = isSharp ? panelCount : firstPanel;
  const slowest = max(energy * (1 / THOMSON), threshold);
  while (endPanel < panelCount && numberAt(EDGE_GAMMA, endPanel) < slowest) endPanel++;

  const origin = (s - 2 * Math.LN2 - numberAt(table, Head.Start)) * numberAt(table, Head.CellsPerUnit);
  let sum = sumOnOwnNodes(table, endPanel, energy, origin);
  if (endPanel > firstPanel) {
    sum += sumOnPieces(
      table,
      layPieces(firstPanel, endPanel, energy, least, isSharp),
      energy,
      origin,
      isSharp,
    );
  }
  return sum;
}

/**
 * Writes exp(`lnScale`) ε₁² × the integral for `count` frequencies, where ln ε₁ = ln ν + `shift`.
 * The seeds are the blob's own or the external ones, and s = 0 in their table is the energy exp(`lnUnit`).
 */
export function compton(isOwn: bool, count: i32, shift: f64, lnUnit: f64, lnScale: f64): void {
  const table = isOwn ? OWN_SEEDS : EXTERNAL_SEEDS;
  const highest =
    numberAt(table, Head.Start) + numberAt(table, Head.Highest) / numberAt(table, Head.CellsPerUnit);
  const top = expOf(highest + lnUnit);
  const lowTail = isOwn ? lowestSeed + LOW_TAIL + lnUnit : -300;
  for (let i = 0; 2 * i < count; i++) setPair(FLUXES, i, add(ln(pairAt(FREQUENCIES, i)), both(shift)));

  for (let i = 0; i < count; i++) {
    const asked = numberAt(FLUXES, i);
    const lnEnergy = max(asked, lowTail);
    const energy = expOf(lnEnergy);
    let sum = scatter(table, energy, lnEnergy - lnUnit, top);
    if (isOwn && sum > 0) sum -= excludedSeeds(lnEnergy - lnUnit, energy);
    setNumber(FLUXES, i, sum > 0 ? lnOf(sum) + 3 * asked - lnEnergy + lnScale : -Infinity);
  }
  for (let i = 0; 2 * i < count; i++) setPair(FLUXES, i, unboundedExp(pairAt(FLUXES, i)));
}
