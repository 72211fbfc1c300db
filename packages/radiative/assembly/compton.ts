// The integral over the electrons, ∫ dγ (n/γ²) (A + κB), at each scattered energy ε₁ (in mc², frame of the blob).
// Panels well above ε₁ use their own nodes, and pieces.ts takes those near it.

import { BATCH } from "../src/kernel/sizes";
import { EDGE_GAMMA, INVERSE_GAMMA, LN_GAMMA, panelCount, SCATTERING_SHARE } from "./electrons";
import { exp, expOf, ln, term, unboundedExp } from "./elementary";
import { FLUXES, FREQUENCIES } from "./exchange";
import { excludedSeeds } from "./own-seeds";
import {
  add,
  both,
  bothAt,
  mul,
  mulAdd,
  numberAt,
  PAIR,
  pairAt,
  setNumber,
  setPair,
  sub,
  total,
} from "./pairs";
import { OWN_SHARES, sumPieces, WIDEST_PIECE } from "./pieces";
import { lowestSeed } from "./seed-spectrum";
import { EXTERNAL_SEEDS, Head, locate, lookUp, MOST_PAIRS, OF_A, OF_B, OWN_SEEDS } from "./seed-table";

/** Below this z = ε₁/γ, κ = z²/2 is left out. */
const THOMSON = 5e-4;
/** Between these z at its lower edge, a panel fades from its own nodes to pieces. */
const FADE_START = 0.1;
const FADE_END = 0.16;
/** Far below the absorbed seeds, in s above the foot of their table, the self-Compton νFν goes as ν³. */
const LOW_TAIL = 10.0;

/** 1/4ε for the highest seeds of the table in hand. */
let leastPerEnergy = 0.0;

const PANEL: usize = 32;
const KAPPA = memory.data(MOST_PAIRS * 16, 16);
/** The position of a node is linear in ln γ and 1/γ. Held in memory, the factors are not worked out anew in the loop. */
const LINE = memory.data(3 * 8, 8);
const RECOIL_SERIES = memory.data<f64>([1, 1.0 / 2, 1.0 / 3, 1.0 / 4, 1.0 / 5, 1.0 / 6]);

/** The panels from `firstPanel` up, in the Thomson limit. `origin` is the table position of ε₁/4. */
function sumThomson(table: usize, firstPanel: i32, energy: f64, origin: f64): f64 {
  const scale = numberAt(table, Head.CellsPerUnit);
  setNumber(LINE, 0, origin);
  setNumber(LINE, 1, -2 * scale);
  setNumber(LINE, 2, energy * scale);
  const begin = <usize>firstPanel * PANEL;
  const end = <usize>panelCount * PANEL;
  for (let at = begin; at < end; at += PAIR) {
    const position = mulAdd(v128.load(at, LN_GAMMA), bothAt(LINE, 1), bothAt(LINE, 0));
    locate(table, at, mulAdd(v128.load(at, INVERSE_GAMMA), bothAt(LINE, 2), position));
  }
  let sum = both(0);
  for (let at = begin; at < end; at += PAIR)
    sum = mulAdd(lookUp(table, OF_A, at), v128.load(at, SCATTERING_SHARE), sum);
  return total(sum);
}

/** The panels from `firstPanel` to before `endPanel`, with −ln(1 − z) and κ = z²/(2 − 2z) as series. */
function sumWithRecoil(table: usize, firstPanel: i32, endPanel: i32, energy: f64, origin: f64): f64 {
  const begin = <usize>firstPanel * PANEL;
  const end = <usize>endPanel * PANEL;
  for (let at = begin; at < end; at += PAIR) {
    const x = v128.load(at, LN_GAMMA);
    const z = mul(both(energy), v128.load(at, INVERSE_GAMMA));
    const z2 = mul(z, z);
    const series = mulAdd(
      mulAdd(term(RECOIL_SERIES, 4, z), z2, term(RECOIL_SERIES, 2, z)),
      z2,
      term(RECOIL_SERIES, 0, z),
    );
    locate(table, at, mulAdd(sub(mul(series, z), add(x, x)), bothAt(table, Head.CellsPerUnit), both(origin)));
    const leading = mul(mulAdd(z2, z, z2), bothAt(RECOIL_SERIES, 1));
    v128.store(at, mulAdd(leading, z2, leading), KAPPA);
  }
  let sum = both(0);
  for (let at = begin; at < end; at += PAIR) {
    const seeds = mulAdd(lookUp(table, OF_B, at), v128.load(at, KAPPA), lookUp(table, OF_A, at));
    sum = mulAdd(seeds, mul(v128.load(at, SCATTERING_SHARE), bothAt(OWN_SHARES, <i32>(at / PANEL))), sum);
  }
  return total(sum);
}

/** The integral for one energy, whose own place on the table's axis is `s`. */
function scatter(table: usize, energy: f64, s: f64): f64 {
  // An electron lifts the highest seeds to ε₁ only if γ(γ − ε₁) is above this.
  const least = energy * leastPerEnergy;
  let firstPanel = 0;
  for (; firstPanel < panelCount; firstPanel++) {
    const gamma = numberAt(EDGE_GAMMA, firstPanel + 1);
    if (gamma * (gamma - energy) > least) break;
  }
  if (firstPanel === panelCount) return 0;

  const origin = (s - 2 * Math.LN2 - numberAt(table, Head.Start)) * numberAt(table, Head.CellsPerUnit);
  // A table with a sharp feature needs pieces throughout.
  const isSharp = numberAt(table, Head.TopWidth) < WIDEST_PIECE;
  let firstOwn = firstPanel;
  let endPieces = firstPanel;
  let endRecoil = firstPanel;
  for (; endRecoil < panelCount; endRecoil++) {
    const gamma = numberAt(EDGE_GAMMA, endRecoil);
    let share = 1.0;
    if (isSharp || energy >= FADE_END * gamma) {
      share = 0;
      firstOwn = endRecoil + 1;
    } else if (energy > FADE_START * gamma) {
      const t = (FADE_END - energy / gamma) * (1 / (FADE_END - FADE_START));
      share = t * t * (3 - 2 * t);
    } else if (energy < THOMSON * gamma) break;
    if (share < 1) endPieces = endRecoil + 1;
    setNumber(OWN_SHARES, endRecoil, share);
  }

  let sum = sumThomson(table, endRecoil, energy, origin);
  if (endRecoil > firstOwn) sum += sumWithRecoil(table, firstOwn, endRecoil, energy, origin);
  if (endPieces > firstPanel) sum += sumPieces(table, firstPanel, endPieces, energy, least, origin);
  return sum;
}

const LN_ENERGIES = memory.data(BATCH * 8, 16);
const ENERGIES = memory.data(BATCH * 8, 16);
const SUMS = memory.data(BATCH * 8, 16);

/**
 * Writes exp(`lnScale`) ε₁² × the integral for `count` frequencies, where ln ε₁ = ln ν + `shift`.
 * The seeds are the blob's own or the external ones, and s = 0 in their table is the energy exp(`lnUnit`).
 */
export function compton(isOwn: bool, count: i32, shift: f64, lnUnit: f64, lnScale: f64): void {
  const table = isOwn ? OWN_SEEDS : EXTERNAL_SEEDS;
  const highest =
    numberAt(table, Head.Start) + numberAt(table, Head.Highest) / numberAt(table, Head.CellsPerUnit);
  leastPerEnergy = 0.25 * expOf(-highest - lnUnit);
  const lowTail = isOwn ? lowestSeed + LOW_TAIL + lnUnit : -300;
  for (let i = 0; 2 * i < count; i++) {
    const asked = add(ln(pairAt(FREQUENCIES, i)), both(shift));
    const lnEnergy = f64x2.pmax(asked, both(lowTail));
    setPair(LN_ENERGIES, i, lnEnergy);
    setPair(ENERGIES, i, exp(lnEnergy));
    setPair(FLUXES, i, sub(mulAdd(asked, both(3), both(lnScale)), lnEnergy));
  }
  for (let i = 0; i < count; i++) {
    const s = numberAt(LN_ENERGIES, i) - lnUnit;
    const energy = numberAt(ENERGIES, i);
    const sum = scatter(table, energy, s);
    setNumber(SUMS, i, isOwn && sum > 0 ? sum - excludedSeeds(s, energy) : sum);
  }
  for (let i = 0; 2 * i < count; i++) {
    const sum = pairAt(SUMS, i);
    setPair(FLUXES, i, v128.and(unboundedExp(add(pairAt(FLUXES, i), ln(sum))), f64x2.gt(sum, both(0))));
  }
}
