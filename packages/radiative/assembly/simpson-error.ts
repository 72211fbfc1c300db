// What Simpson's rule misses of the running sums where the seeds m fall steeply. By the Euler-Maclaurin formula, with
// the step k, that is k⁴g‴/180 − k⁶g⁽⁵⁾/1512 at the lower end of an integrand g. Here g is m times a known kernel,
// so the correction is a fixed weighting of the five nearest samples of m.

import { add, both, bothAt, mul, mulAdd, PAIR, pair, pairAt, setPair } from "./pairs";
import { SAMPLE_STEP, SAMPLES } from "./seed-spectrum";

/** The weights for (A, B), and for their slopes in s. */
export const OF_VALUE = memory.data(5 * 16, 16);
export const OF_SLOPE = memory.data(5 * 16, 16);

/** Central differences of order 0 to 4. */
const DIFFERENCES = memory.data<f64>([
  0, 0, 1, 0, 0, 0, -0.5, 0, 0.5, 0, 0, 1, -2, 1, 0, -0.5, 1, 0, -1, 0.5, 1, -4, 6, -4, 1,
]);

/** Adds k⁴/180 × (`forA`, `forB`) × the derivative of m of this order. */
function addTerm(weights: usize, order: i32, forA: f64, forB: f64): void {
  let scale = 1.0 / 180;
  for (let i = order; i < 4; i++) scale *= SAMPLE_STEP;
  const factor = mul(pair(forA, forB), both(scale));
  for (let i = 0; i < 5; i++)
    setPair(weights, i, mulAdd(factor, bothAt(DIFFERENCES, 5 * order + i), pairAt(weights, i)));
}

/** The kernels start at 0, with the derivatives 1, −3, 9, −23 for A and 1, −1, 1, −1 for B. */
export function tabulateSimpsonError(): void {
  addTerm(OF_VALUE, 0, 9, 1);
  addTerm(OF_VALUE, 1, -9, -3);
  addTerm(OF_VALUE, 2, 3, 3);
  // The leading terms of the next order, with the errors of the differences above.
  const square = SAMPLE_STEP * SAMPLE_STEP;
  const third = square * (1.0 / 2 + 1800.0 / 1512);
  const fourth = -square * (1.0 / 4 + 900.0 / 1512);
  addTerm(OF_VALUE, 3, 3 * third, third);
  addTerm(OF_VALUE, 4, fourth, fourth);

  addTerm(OF_SLOPE, 0, 23, 1);
  addTerm(OF_SLOPE, 1, -27, -3);
  addTerm(OF_SLOPE, 2, 9, 3);
  addTerm(OF_SLOPE, 3, -1, -1);
}

/** The correction at the node of the seed table that sits on sample 2 × `node`. */
export function simpsonError(weights: usize, node: i32): v128 {
  const samples = SAMPLES + <usize>(node - 1) * PAIR;
  const below = mulAdd(bothAt(samples, 0), pairAt(weights, 0), mul(bothAt(samples, 1), pairAt(weights, 1)));
  const above = mulAdd(bothAt(samples, 3), pairAt(weights, 3), mul(bothAt(samples, 4), pairAt(weights, 4)));
  return mulAdd(bothAt(samples, 2), pairAt(weights, 2), add(below, above));
}
