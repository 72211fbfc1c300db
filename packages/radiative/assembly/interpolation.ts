import { add, both, mul, mulAdd, PAIR, pairAt, setPair, sub } from "./pairs";

/** The polynomial through six evenly spaced pairs from `nodes` on, at a fraction t of the way from the third to the fourth. */
export function throughSix(nodes: usize, t: f64): v128 {
  // Everett's formula, in the second and fourth differences at the two middle nodes.
  const below = pairAt(nodes, 2);
  const above = pairAt(nodes, 3);
  const bend1 = bend(pairAt(nodes, 0), pairAt(nodes, 1), below);
  const bend2 = bend(pairAt(nodes, 1), below, above);
  const bend3 = bend(below, above, pairAt(nodes, 4));
  const bend4 = bend(above, pairAt(nodes, 4), pairAt(nodes, 5));
  return add(
    everett(1 - t, below, bend2, bend(bend1, bend2, bend3)),
    everett(t, above, bend3, bend(bend2, bend3, bend4)),
  );
}

function bend(before: v128, middle: v128, after: v128): v128 {
  return sub(add(before, after), add(middle, middle));
}

function everett(t: f64, value: v128, second: v128, fourth: v128): v128 {
  const inner = mulAdd(both((t * t - 4) * 0.05), fourth, second);
  return mul(both(t), mulAdd(both((t * t - 1) * (1.0 / 6)), inner, value));
}

/**
 * Turns `count` samples into the coefficients of the cubic B-spline that passes through them, to sixth order.
 * Coefficient i belongs to sample i + 2, so four fewer remain. Samples above 0 give a spline above 0.
 */
export function toSpline(samples: usize, count: i32): void {
  for (let i = 0; i < count - 4; i++) {
    const at = samples + <usize>i * PAIR;
    const middle = bend(pairAt(at, 1), pairAt(at, 2), pairAt(at, 3));
    const before = bend(pairAt(at, 0), pairAt(at, 1), pairAt(at, 2));
    const after = bend(pairAt(at, 2), pairAt(at, 3), pairAt(at, 4));
    const correction = mulAdd(bend(before, middle, after), both(-1.0 / 6), middle);
    setPair(at, 0, mulAdd(correction, both(-1.0 / 6), pairAt(at, 2)));
  }
}
