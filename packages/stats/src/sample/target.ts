/** A density to sample, exp(logPrior − χ²/2), over a box whose sides may be infinite. */
export interface Target {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The indices of the coordinates that are not logarithms, and lie in a finite range at or above 0. */
  readonly positive: readonly number[];
  /** The costly part. Infinity where the density is zero. It depends on `x` alone, not on earlier calls. */
  chi2(x: Float64Array): number;
  logPrior(x: Float64Array): number;
}

/** A walker's state is its coordinates followed by this many numbers: χ² and the log density. */
export const STATE_EXTRAS = 2;

/** Whether `x` lies in the target's box. */
export function isInside({ lower, upper }: Target, x: Float64Array): boolean {
  for (let i = 0; i < lower.length; i++) {
    if (!(x[i] >= lower[i] && x[i] <= upper[i])) return false;
  }
  return true;
}
