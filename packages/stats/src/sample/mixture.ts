import type { Random } from "../random.ts";

const LEAST_FREEDOM = 5;

/** Numbers per packed component: its weight, its centre, and the lower Cholesky factor of its scale matrix. */
export function componentLength(size: number): number {
  return 1 + size + size * size;
}

/** A mixture of multivariate Student-t densities: a cheap, heavy-tailed stand-in for a curved posterior. */
export class Mixture {
  readonly count: number;
  /** The squared Mahalanobis distance from each component, of the point last given to `logDensity`. */
  readonly distances: Float64Array;
  /** Each component's share of the density at that point. */
  readonly shares: Float64Array;
  /** Degrees of freedom. With `size` they add up to an even number, so that gamma variates are sums of logs. */
  readonly freedom: number;
  private readonly stride: number;
  private readonly logHeights: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly packed: Float64Array,
    private readonly size: number,
  ) {
    this.stride = componentLength(size);
    this.count = packed.length / this.stride;
    this.freedom = LEAST_FREEDOM + ((LEAST_FREEDOM + size) % 2);
    this.distances = new Float64Array(this.count);
    this.shares = new Float64Array(this.count);
    this.work = new Float64Array(size);
    this.logHeights = Float64Array.from({ length: this.count }, (_, k) => {
      let height = Math.log(packed[k * this.stride]);
      for (let i = 0; i < size; i++) height -= Math.log(packed[k * this.stride + 1 + size + i * size + i]);
      return height;
    });
  }

  /** The log density at `x`, up to a constant. Fills `distances` and `shares`. */
  logDensity(x: Float64Array): number {
    const { packed, size, work, shares, freedom } = this;
    let highest = -Infinity;
    for (let k = 0; k < this.count; k++) {
      const centre = k * this.stride + 1;
      let distance = 0;
      for (let i = 0; i < size; i++) {
        const row = centre + size + i * size;
        let rest = x[i] - packed[centre + i];
        for (let j = 0; j < i; j++) rest -= packed[row + j] * work[j];
        work[i] = rest / packed[row + i];
        distance += work[i] * work[i];
      }
      this.distances[k] = distance;
      shares[k] = this.logHeights[k] - 0.5 * (freedom + size) * Math.log(1 + distance / freedom);
      if (shares[k] > highest) highest = shares[k];
    }
    let sum = 0;
    for (let k = 0; k < this.count; k++) {
      shares[k] = Math.exp(shares[k] - highest);
      sum += shares[k];
    }
    for (let k = 0; k < this.count; k++) shares[k] /= sum;
    return highest + Math.log(sum);
  }

  /** Draws `out` from the mixture. */
  draw(random: Random, out: Float64Array): void {
    const k = pick(random, this.packed, this.stride, this.count);
    let chi2 = 0;
    for (let i = 0; i < this.freedom; i++) chi2 += random.normal() ** 2;
    out.fill(0);
    this.scatter(random, k, 0, Math.sqrt(this.freedom / chi2), out);
  }

  /**
   * Draws `out` near `x` so that the mixture is left invariant: a Crank-Nicolson step (Cotter et al. 2013) within
   * a component, after the component and its latent variance are drawn given `x`. `step` is in (0, 1].
   */
  drawNear(random: Random, x: Float64Array, step: number, out: Float64Array): void {
    this.logDensity(x);
    const k = pick(random, this.shares, 1, this.count);
    let chi2 = 0;
    for (let i = 0; i < this.freedom + this.size; i += 2) chi2 -= 2 * Math.log(random.uniform());
    out.set(x);
    const spread = step * Math.sqrt((this.freedom + this.distances[k]) / chi2);
    this.scatter(random, k, Math.sqrt(1 - step * step), spread, out);
  }

  /** x ← μ + memory (x − μ) + spread L ε, for component `k`. */
  private scatter(random: Random, k: number, memory: number, spread: number, x: Float64Array): void {
    const { packed, size, work } = this;
    const centre = k * this.stride + 1;
    for (let i = 0; i < size; i++) {
      work[i] = random.normal();
      const row = centre + size + i * size;
      let offset = 0;
      for (let j = 0; j <= i; j++) offset += packed[row + j] * work[j];
      x[i] = packed[centre + i] + memory * (x[i] - packed[centre + i]) + spread * offset;
    }
  }
}

function pick(random: Random, weights: Float64Array, stride: number, count: number): number {
  let rest = random.uniform();
  for (let k = 0; k < count - 1; k++) {
    rest -= weights[k * stride];
    if (rest < 0) return k;
  }
  return count - 1;
}
