// The synchrotron light of one electron, averaged over pitch angle, against t = ν/(3γ²ν_B).
//   Emission (Crusius & Schlickeiser 1986, A&A 164, L16; in this form Ghisellini, Guilbert & Svensson 1988,
//   ApJ 334, L5):  G = t² K₄⸝₃ K₁⸝₃ − H.
//   Absorption (Rybicki & Lightman 1979, eq. 6.50, integrated by parts):  H = G − t dG/dt = 0.6 t³ (K₄⸝₃² − K₁⸝₃²).

import { exp, expOf } from "./elementary";
import { toSpline } from "./interpolation";
import {
  add,
  both,
  first,
  mul,
  mulAdd,
  numberAt,
  pair,
  pairAt,
  second,
  setNumber,
  setPair,
  sub,
} from "./pairs";

/** The spacing of the kernel's frequency grid in ln ν. */
export const STEP = 1.0 / 3;
/** The table of (G, H) has this many entries to a step. It spans `BAND` steps from ln t = `LN_BAND_START`. */
export const PHASES = 24;
export const BAND = 25;
export const LN_BAND_START = -4.3;

const SAMPLES = BAND * PHASES + 8;
/** Cubic B-spline coefficients of (G, H). Entry 1 is at the start of the band. */
export const BAND_TABLE = memory.data(SAMPLES * 16, 16);

/** Below the band, (G, H) is a sum of three powers of t, from the ascending series of K_ν. */
const SERIES_POWERS = memory.data<f64>([1.0 / 3, 1, 7.0 / 3]);
export const SERIES = memory.data<f64>(
  [1.139231965898, 0.7594879772656, -1.813799364234, 0, 2.136059936059, -2.848079914746],
  16,
);
/** The factor by which each term falls in one step down. */
export const SERIES_FALLS = memory.data(3 * 8, 8);

const BESSEL_STEP = 0.125;
const BESSEL_NODES = 72;
/** cosh u, and (cosh 4u/3, cosh u/3), at the nodes of K_ν(t) = ∫ exp(−t cosh u) cosh νu du. */
const COSH = memory.data(BESSEL_NODES * 16, 16);
const ORDERS = memory.data(BESSEL_NODES * 16, 16);

function cosh(x: v128): v128 {
  return mul(add(exp(x), exp(f64x2.neg(x))), both(0.5));
}

function exact(t: f64): v128 {
  let sums = mul(exp(both(-t)), both(0.5));
  for (let i = 1; i < BESSEL_NODES && t * (first(pairAt(COSH, i)) - 1) < 36; i++) {
    sums = mulAdd(exp(mul(both(-t), pairAt(COSH, i))), pairAt(ORDERS, i), sums);
  }
  const a = first(sums) * BESSEL_STEP * t;
  const b = second(sums) * BESSEL_STEP * t;
  const H = 0.6 * t * (a - b) * (a + b);
  return pair(a * b - H, H);
}

function series(lnT: f64): v128 {
  let sum = both(0);
  for (let i = 0; i < 3; i++)
    sum = mulAdd(pairAt(SERIES, i), both(expOf(lnT * numberAt(SERIES_POWERS, i))), sum);
  return sum;
}

/** Fills `BAND_TABLE`. Its first step fades from the series to the exact form, so that the two meet without a jump. */
export function tabulateBand(): void {
  for (let i = 0; i < BESSEL_NODES; i++) {
    const u = BESSEL_STEP * i;
    setPair(COSH, i, cosh(both(u)));
    setPair(ORDERS, i, cosh(pair((4 * u) / 3, u / 3)));
  }
  for (let i = 0; i < SAMPLES; i++) {
    const steps = <f64>(i - 3) / PHASES;
    const lnT = LN_BAND_START + STEP * steps;
    let value = exact(expOf(lnT));
    if (steps < 1) {
      const rest = 1 - max(steps, 0);
      value = mulAdd(sub(series(lnT), value), both(rest * rest * (3 - 2 * rest)), value);
    }
    setPair(BAND_TABLE, i, value);
  }
  toSpline(BAND_TABLE, SAMPLES);
  for (let i = 0; i < 3; i++) setNumber(SERIES_FALLS, i, expOf(-STEP * numberAt(SERIES_POWERS, i)));
}
