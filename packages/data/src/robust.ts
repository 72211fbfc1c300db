// The middle and the spread of numbers, unmoved by a few far from the rest.

/** The distance between the quartiles of a normal distribution, in σ. */
const NORMAL_IQR = 1.349;

/** Hazen's quantile, for which the ith of n sorted values lies at (i − ½) / n. */
function quantile(sorted: Float64Array, share: number): number {
  const place = share * sorted.length - 0.5;
  const [below, above] = [sorted[Math.max(0, Math.floor(place))], sorted[Math.ceil(place)] ?? sorted[0]];
  return below + (above - below) * (place - Math.floor(place));
}

export function median(values: readonly number[]): number {
  return quantile(Float64Array.from(values).sort(), 0.5);
}

/** The median of positive values. That of an even number is the geometric mean of the middle two. */
export function logMedian(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  const [below, above] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return below * Math.sqrt(above / below);
}

/**
 * The σ of a normal distribution with the same quartiles. On average it is within 6% of the truth from three values
 * on, and unlike the median absolute deviation it does not vanish when two of three happen to agree.
 */
export function robustScatter(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / NORMAL_IQR;
}
