import type { Random } from "../random.ts";
import { componentLength, Mixture } from "./mixture.ts";

const ITERATIONS = 8;
/** Each component's scale matrix is drawn towards the whole pool's as though by this many points. */
const PRIOR_POINTS = 1;
/** Added to variances, as a share of them, so that the factor exists even when the points lie in a plane. */
const RIDGE = 1e-10;
/** A Student-t whose scale matrix is the points' covariance is wider than they are; this takes some of that back. */
const NARROWING = 0.9;

interface Moments {
  weight: number;
  mean: Float64Array;
  /** Only the lower triangle is filled. */
  covariance: Float64Array;
}

function measure(rows: Float64Array[], weights: Float64Array): Moments {
  const size = rows[0].length;
  const mean = new Float64Array(size);
  const covariance = new Float64Array(size * size);
  const offset = new Float64Array(size);
  let weight = 0;
  for (let n = 0; n < rows.length; n++) {
    const share = weights[n];
    if (share < 1e-3) continue;
    const row = rows[n];
    weight += share;
    const gain = share / weight;
    for (let i = 0; i < size; i++) {
      offset[i] = row[i] - mean[i];
      mean[i] += gain * offset[i];
      const scaled = share * (1 - gain) * offset[i];
      for (let j = 0; j <= i; j++) covariance[i * size + j] += scaled * offset[j];
    }
  }
  for (let i = 0; i < covariance.length; i++) covariance[i] /= Math.max(weight, 1e-3);
  return { weight, mean, covariance };
}

/** Packs components, with a Cholesky factorisation whose pivots are kept positive. */
function pack(parts: Moments[], whole: Moments): Float64Array {
  const size = whole.mean.length;
  const packed = new Float64Array(parts.length * componentLength(size));
  const total = parts.reduce((sum, part) => sum + part.weight, 0);
  parts.forEach(({ weight, mean, covariance }, k) => {
    const start = k * componentLength(size);
    packed[start] = weight / total;
    packed.set(mean, start + 1);
    const factor = packed.subarray(start + 1 + size);
    const own = weight / (weight + PRIOR_POINTS);
    for (let i = 0; i < size; i++) {
      const least = RIDGE * whole.covariance[i * size + i] + (Number.EPSILON * mean[i]) ** 2 + 1e-300;
      for (let j = 0; j <= i; j++) {
        const at = i * size + j;
        let rest = NARROWING * (own * covariance[at] + (1 - own) * whole.covariance[at]);
        for (let m = 0; m < j; m++) rest -= factor[i * size + m] * factor[j * size + m];
        factor[at] = i === j ? Math.sqrt(Math.max(rest, least)) : rest / factor[j * size + j];
      }
    }
  });
  return packed;
}

/** Fits at most `count` components to the points in `pool` by expectation-maximisation, and packs them. */
export function fitMixture(pool: Float64Array, size: number, count: number, random: Random): Float64Array {
  const rows = Array.from({ length: pool.length / size }, (_, n) => pool.subarray(n * size, (n + 1) * size));
  const whole = measure(rows, new Float64Array(rows.length).fill(1));
  if (count === 1) return pack([whole], whole);

  let parts = Array.from({ length: count }, () => ({
    ...whole,
    mean: rows[random.integer(rows.length)] as Float64Array,
  }));
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const mixture = new Mixture(pack(parts, whole), size);
    const shares = parts.map(() => new Float64Array(rows.length));
    for (let n = 0; n < rows.length; n++) {
      mixture.logDensity(rows[n]);
      for (let k = 0; k < shares.length; k++) shares[k][n] = mixture.shares[k];
    }
    parts = shares.map((weights) => measure(rows, weights)).filter(({ weight }) => weight > size);
    if (parts.length === 0) return pack([whole], whole);
  }
  // The whole pool stays in as one broad component, which bridges the gaps between the narrow ones.
  return pack([...parts, { ...whole, weight: 0.05 * whole.weight }], whole);
}
