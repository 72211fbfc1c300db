// exp and ln of a pair, without branches or look-ups, and good to about 1e-11.

import { add, both, bothAt, clamp, div, first, mul, mulAdd, sub } from "./pairs";

/** Adding 1.5 × 2⁵² + 1023 rounds to a whole number and leaves its biased exponent in the lowest bits. */
const EXP_REDUCTION = memory.data<f64>([-700, 700, Math.LOG2E, 6755399441056767, Math.LN2]);
const EXP_SERIES = memory.data<f64>([
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
]);

/** eˣ, with x held within ±700 so that the result is finite and above 0. */
export function exp(argument: v128): v128 {
  const x = clamp(argument, bothAt(EXP_REDUCTION, 0), bothAt(EXP_REDUCTION, 1));
  const shift = bothAt(EXP_REDUCTION, 3);
  const shifted = mulAdd(x, bothAt(EXP_REDUCTION, 2), shift);
  const r = sub(x, mul(sub(shifted, shift), bothAt(EXP_REDUCTION, 4)));
  const r2 = mul(r, r);
  const low = mulAdd(term(EXP_SERIES, 1, r), r2, add(r, bothAt(EXP_SERIES, 0)));
  const high = mulAdd(mulAdd(term(EXP_SERIES, 7, r), r2, term(EXP_SERIES, 5, r)), r2, term(EXP_SERIES, 3, r));
  return mul(mulAdd(high, mul(r2, r2), low), i64x2.shl(shifted, 52));
}

const OUTER_RANGE = memory.data<f64>([-700, 700, Infinity]);

/** eˣ for a final result: 0 and infinity beyond the range of `exp`. */
export function unboundedExp(x: v128): v128 {
  const value = v128.andnot(exp(x), f64x2.lt(x, bothAt(OUTER_RANGE, 0)));
  return v128.bitselect(bothAt(OUTER_RANGE, 2), value, f64x2.gt(x, bothAt(OUTER_RANGE, 1)));
}

/** The bits of 1 less those of √½, the mantissa's mask, √½ and 2⁵². */
const LN_BITS = memory.data<u32>([
  0x9980c433, 0x00095f61, 0xffffffff, 0x000fffff, 0x667f3bcd, 0x3fe6a09e, 0, 0x43300000,
]);
const LN_REDUCTION = memory.data<f64>([4503599627371519, 1, Math.LN2]);
const LN_SERIES = memory.data<f64>([2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13]);

/** ln x for x ≥ 0, as 2 artanh((m − 1)/(m + 1)) of a mantissa m from √½ to √2. It gives about −709 for 0. */
export function ln(x: v128): v128 {
  const bits = i64x2.add(x, bothAt(LN_BITS, 0));
  const exponent = sub(v128.or(i64x2.shr_u(bits, 52), bothAt(LN_BITS, 3)), bothAt(LN_REDUCTION, 0));
  const m = i64x2.add(v128.and(bits, bothAt(LN_BITS, 1)), bothAt(LN_BITS, 2));
  const one = bothAt(LN_REDUCTION, 1);
  const z = div(sub(m, one), add(m, one));
  const z2 = mul(z, z);
  const z4 = mul(z2, z2);
  const high = mulAdd(bothAt(LN_SERIES, 6), z4, term(LN_SERIES, 4, z2));
  const series = mulAdd(mulAdd(high, z4, term(LN_SERIES, 2, z2)), z4, term(LN_SERIES, 0, z2));
  return mulAdd(series, z, mul(exponent, bothAt(LN_REDUCTION, 2)));
}

export function expOf(x: f64): f64 {
  return first(exp(both(x)));
}

export function lnOf(x: f64): f64 {
  return first(ln(both(x)));
}

/** c[index] + c[index + 1] x: one step of Estrin's scheme. */
export function term(coefficients: usize, index: i32, x: v128): v128 {
  return mulAdd(bothAt(coefficients, index + 1), x, bothAt(coefficients, index));
}
