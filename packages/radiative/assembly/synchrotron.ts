// The synchrotron light that leaves a uniform sphere.

import { exp, ln, term, unboundedExp } from "./elementary";
import { emissionAt } from "./emission";
import { FLUXES, FREQUENCIES } from "./exchange";
import {
  add,
  both,
  bothAt,
  div,
  first,
  firsts,
  mul,
  mulAdd,
  pairAt,
  second,
  seconds,
  setPair,
  sub,
} from "./pairs";

/** 3 (n + 2) (−1)ⁿ/(n + 3)! */
const THIN_SERIES = memory.data<f64>([
  1,
  -3.0 / 8,
  1.0 / 10,
  -1.0 / 48,
  1.0 / 280,
  -1.0 / 1920,
  1.0 / 15120,
  -1.0 / 134400,
]);
const ESCAPE = memory.data<f64>([0.25, 0.5, 1, 3, 1e-20]);

/** The share of the light that escapes, at the optical depth τ along a diameter (Gould 1979, A&A 76, 306). */
export function escaping(tau: v128): v128 {
  const isThin = f64x2.lt(tau, bothAt(ESCAPE, 0));
  // Far smaller depths would bring subnormal numbers, which are slow, into the powers.
  const t = f64x2.pmax(tau, bothAt(ESCAPE, 4));
  const t2 = mul(t, t);
  const low = mulAdd(term(THIN_SERIES, 2, t), t2, term(THIN_SERIES, 0, t));
  const high = mulAdd(term(THIN_SERIES, 6, t), t2, term(THIN_SERIES, 4, t));
  const thin = mulAdd(high, mul(t2, t2), low);
  if (i64x2.all_true(isThin)) return thin;

  const one = bothAt(ESCAPE, 2);
  const inverse = div(one, t);
  const through = exp(f64x2.neg(t));
  const bracket = mulAdd(sub(through, mul(sub(one, through), inverse)), inverse, bothAt(ESCAPE, 1));
  return v128.bitselect(thin, mul(mul(bothAt(ESCAPE, 3), inverse), bracket), isThin);
}

/**
 * Writes exp(`lnScale`) eˢ J × the escaping share for `count` frequencies, where s = ln ν + `shift`
 * and τ = exp(`lnDepth` − 2s) K.
 */
export function synchrotron(count: i32, shift: f64, lnDepth: f64, lnScale: f64): void {
  for (let i = 0; 2 * i < count; i++) setPair(FLUXES, i, add(ln(pairAt(FREQUENCIES, i)), both(shift)));
  for (let i = 0; 2 * i < count; i++) {
    const s = pairAt(FLUXES, i);
    const a = emissionAt(first(s));
    const b = emissionAt(second(s));
    const tau = exp(add(seconds(a, b), mulAdd(s, both(-5.0 / 3), both(lnDepth))));
    const thin = unboundedExp(add(firsts(a, b), mulAdd(s, both(4.0 / 3), both(lnScale))));
    setPair(FLUXES, i, mul(thin, escaping(tau)));
  }
}
