// The blob's own photons per unit s = ln(ν/3ν_B), over their energy: m = J e⁻ˢ × the escaping share, up to a constant.

import { exp, expOf } from "./elementary";
import { EMISSION, extendEmission, gridCount, gridStart, LEAD, MARGIN, MOST_STEPS } from "./emission";
import {
  add,
  both,
  firsts,
  mul,
  mulAdd,
  numberAt,
  PAIR,
  pair,
  pairAt,
  second,
  seconds,
  setPair,
} from "./pairs";
import { STEP } from "./single-electron";
import { escaping } from "./synchrotron";

/** The turn-over of self-absorption is sharper than J and K are, so each of their steps has four samples. */
export const SAMPLE_STEP = STEP / 4;
export const SAMPLES = memory.data((MARGIN + MOST_STEPS) * 32, 16);
const DEPTHS = memory.data((MARGIN + MOST_STEPS) * 32, 16);
/** The six interpolation weights of each of the three samples between two nodes. */
const STENCILS = memory.data(3 * 6 * 16, 16);

/** The samples reach this far in s below the turn-over, where A is within 1e-4 of its limit. */
const REACH = 14.0;

export let sampleCount = 0;
/** s at the first sample. */
export let sampleStart = 0.0;
/** The lowest s that counts. It moves smoothly with the parameters, and is at least a step above the first sample. */
export let lowestSeed = 0.0;
/** The interval of s in which τ falls from e² to 1/e. */
export let turnOverWidth = 0.0;

export function tabulateStencils(): void {
  for (let sample = 0; sample < 3; sample++) {
    for (let node = 0; node < 6; node++) {
      let weight = 1.0;
      for (let other = 0; other < 6; other++) {
        if (other !== node) weight *= (2.25 + 0.25 * sample - other) / (node - other);
      }
      setPair(STENCILS, 6 * sample + node, both(weight));
    }
  }
}

function between(nodes: usize, sample: i32): v128 {
  const stencil = STENCILS + <usize>sample * 6 * PAIR;
  const a = mulAdd(pairAt(nodes, 0), pairAt(stencil, 0), mul(pairAt(nodes, 1), pairAt(stencil, 1)));
  const b = mulAdd(pairAt(nodes, 2), pairAt(stencil, 2), mul(pairAt(nodes, 3), pairAt(stencil, 3)));
  const c = mulAdd(pairAt(nodes, 4), pairAt(stencil, 4), mul(pairAt(nodes, 5), pairAt(stencil, 5)));
  return add(add(a, b), c);
}

/** ln τ − `lnDepth` at a node of the emission grid. */
function lnAbsorption(node: i32): f64 {
  return second(pairAt(EMISSION, node)) - (5.0 / 3) * (gridStart + STEP * node);
}

/** The s at which `lnAbsorption`, which only falls, has this value. Beyond the grid it goes on as a straight line. */
function whereAbsorption(level: f64): f64 {
  let low = 0;
  let high = gridCount - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lnAbsorption(middle) > level) low = middle;
    else high = middle;
  }
  const above = lnAbsorption(low);
  return gridStart + STEP * (<f64>low + (above - level) / max(above - lnAbsorption(high), STEP));
}

/** Fills `SAMPLES` for the optical depth τ = exp(`lnDepth` − 2s) K. */
export function sampleSeeds(lnDepth: f64): void {
  const turnOver = whereAbsorption(-1 - lnDepth);
  turnOverWidth = turnOver - whereAbsorption(2 - lnDepth);
  // Only below the light of the slowest electrons do the absorbed seeds follow one known power of ν.
  lowestSeed = max(min(turnOver, gridStart + LEAD * STEP + 1) - REACH, gridStart - (MARGIN - 5) * STEP);
  const firstNode = <i32>floor((lowestSeed - gridStart) * (1 / STEP)) - 1;
  const steps = gridCount - 3 - firstNode;
  sampleStart = gridStart + STEP * firstNode;
  sampleCount = 4 * steps;
  extendEmission(firstNode - 2);

  const slopes = pair(-2.0 / 3, -5.0 / 3);
  const perSample = mul(slopes, both(SAMPLE_STEP));
  const origin = mulAdd(slopes, both(sampleStart), pair(0, lnDepth));
  for (let step = 0; step < steps; step++) {
    const nodes = EMISSION + <usize>(firstNode + step - 2) * PAIR;
    const trend0 = mulAdd(perSample, both(4 * step), origin);
    const trend1 = add(trend0, perSample);
    const trend2 = add(trend1, perSample);
    const a = add(pairAt(nodes, 2), trend0);
    const b = add(between(nodes, 0), trend1);
    const c = add(between(nodes, 1), trend2);
    const d = add(between(nodes, 2), add(trend2, perSample));
    setPair(SAMPLES, 2 * step, firsts(a, b));
    setPair(SAMPLES, 2 * step + 1, firsts(c, d));
    setPair(DEPTHS, 2 * step, seconds(a, b));
    setPair(DEPTHS, 2 * step + 1, seconds(c, d));
  }
  for (let i = 0; i < 2 * steps; i++) setPair(SAMPLES, i, exp(pairAt(SAMPLES, i)));
  // ln τ only falls, and from here on the blob is clear to 1e-9.
  let absorbed = 0;
  for (; absorbed < 2 * steps && numberAt(DEPTHS, 2 * absorbed) > -20; absorbed++) {
    setPair(DEPTHS, absorbed, exp(pairAt(DEPTHS, absorbed)));
  }
  for (let i = 0; i < absorbed; i++)
    setPair(SAMPLES, i, mul(pairAt(SAMPLES, i), escaping(pairAt(DEPTHS, i))));
}

/** ∫ m e²ˢ ds, which gives the energy density of the seeds. */
export function ownSeedEnergy(): f64 {
  let sum = 0.0;
  for (let i = 0; i < sampleCount; i++)
    sum += numberAt(SAMPLES, i) * expOf(2 * (sampleStart + SAMPLE_STEP * i));
  return sum * SAMPLE_STEP;
}
