/** The distribution f(t) of t = (data − model)/σ. */
export interface ErrorLaw {
  /** ln f(0) */
  readonly lnPeak: number;
  /** The root of −2 ln[f(t)/f(0)] with the sign of t, whose square least squares can add up. */
  residual(t: number): number;
  /** −d ln f/dt */
  pull(t: number): number;
  /** ln F(t), where F is the integral of f. It is the likelihood of a limit that the model clears by t. */
  lnCdf(t: number): number;
  /** f(t)/F(t) */
  lnCdfSlope(t: number): number;
  /** −d² ln F/dt², or a stand-in that is never negative. */
  lnCdfCurvature(t: number): number;
  /** The t of a Gaussian that is as unlikely as this one. */
  significance(t: number): number;
  /** The Fisher information on the centre, times σ², and that on ln σ. */
  readonly centreInformation: number;
  readonly widthInformation: number;
}

/** How a point is compared with the model. */
export interface Likelihood {
  readonly law: ErrorLaw;
  /** Whether data, model and σ are taken in the natural logarithm of the flux, with σ = error/flux. */
  readonly isLog: boolean;
}
