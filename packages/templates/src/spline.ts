/**
 * The four uniform cubic B-splines that are not zero at `position`, which runs from 0 to 1 along a
 * spline of `count` coefficients. Fills `weights` and returns the index of the first coefficient.
 */
export function splineWeights(position: number, count: number, weights: Float64Array): number {
  const scaled = position * (count - 3);
  const first = Math.max(0, Math.min(count - 4, Math.floor(scaled)));
  const t = scaled - first;
  const s = 1 - t;
  weights[0] = (s * s * s) / 6;
  weights[1] = 2 / 3 - t * t * (1 - t / 2);
  weights[2] = 2 / 3 - s * s * (1 - s / 2);
  weights[3] = (t * t * t) / 6;
  return first;
}

/** A uniform cubic B-spline from `start` to `end`, which carries on as a straight line past each end. */
export class Spline {
  readonly coefficients: Float64Array;
  readonly #start: number;
  readonly #width: number;
  readonly #weights = new Float64Array(4);

  constructor(start: number, end: number, coefficients: Float64Array) {
    this.coefficients = coefficients;
    this.#start = start;
    this.#width = end - start;
  }

  at(x: number): number {
    const c = this.coefficients;
    const position = (x - this.#start) / this.#width;
    const inside = Math.max(0, Math.min(1, position));
    const w = this.#weights;
    const i = splineWeights(inside, c.length, w);
    const value = w[0] * c[i] + w[1] * c[i + 1] + w[2] * c[i + 2] + w[3] * c[i + 3];
    if (position === inside) return value;
    const rise = position < 0 ? c[i + 2] - c[i] : c[i + 3] - c[i + 1];
    return value + (rise / 2) * (c.length - 3) * (position - inside);
  }
}
