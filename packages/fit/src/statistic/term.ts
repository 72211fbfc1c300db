/**
 * One summand of the statistic. It reads its own rows of the signal, which is all that the model predicts, and fills
 * the same rows of `out`.
 */
export interface Term {
  /** Residuals whose squares add up to −2 ln of its density, but for a constant. Returns that sum. */
  residuals(signal: Float64Array, out: Float64Array): number;
  /** The same for approaching the data from far away. */
  approach(signal: Float64Array, out: Float64Array): number;
  /** The signal in units of its errors. Unlike a residual, that has no kink. */
  inErrors(signal: Float64Array, out: Float64Array): void;
  /** The first derivative of half the sum by each row, and the second, or the information where that differs. */
  derivatives(signal: Float64Array, slope: Float64Array, curvature: Float64Array): void;
}
