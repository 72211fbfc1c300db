// Arithmetic on pairs of doubles. The build inlines all of these.

/** Bytes in a double and in a pair. */
export const ONE: usize = 8;
export const PAIR: usize = 16;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** a b + c, rounded twice, so that every processor gives the same bits. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

export function clamp(x: v128, low: v128, high: v128): v128 {
  return f64x2.pmin(f64x2.pmax(x, low), high);
}

export function both(x: f64): v128 {
  return f64x2.splat(x);
}

export function pair(first: f64, second: f64): v128 {
  return f64x2.replace_lane(both(first), 1, second);
}

export function first(x: v128): f64 {
  return f64x2.extract_lane(x, 0);
}

export function second(x: v128): f64 {
  return f64x2.extract_lane(x, 1);
}

export function total(x: v128): f64 {
  return first(x) + second(x);
}

export function firsts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

export function pairAt(array: usize, index: i32): v128 {
  return v128.load(array + <usize>index * PAIR);
}

export function setPair(array: usize, index: i32, value: v128): void {
  v128.store(array + <usize>index * PAIR, value);
}

export function numberAt(array: usize, index: i32): f64 {
  return load<f64>(array + <usize>index * ONE);
}

export function setNumber(array: usize, index: i32, value: f64): void {
  store<f64>(array + <usize>index * ONE, value);
}

/** One double of an array in both lanes. Engines rebuild a literal pair at each use, so hot constants come this way. */
export function bothAt(array: usize, index: i32): v128 {
  return v128.load64_splat(array + <usize>index * ONE);
}

/** The whole part of a double from 0 to 2³¹ in an array, without the checks of a cast. */
export function wholeAt(array: usize, index: i32): i32 {
  return <i32>reinterpret<i64>(floor(numberAt(array, index)) + 4503599627370496);
}

/** `max` and `min` for numbers that are never NaN, in one instruction. */
export function larger(a: f64, b: f64): f64 {
  return first(f64x2.pmax(both(a), both(b)));
}

export function smaller(a: f64, b: f64): f64 {
  return first(f64x2.pmin(both(a), both(b)));
}
