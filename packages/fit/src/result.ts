import type { Prior } from "./priors/prior.ts";
import type { Quantity } from "./quantities.ts";

// The optional fields of results are absent from those that an earlier release saved.

/** `lm` is bounded Levenberg–Marquardt least squares; `migrad` is a variable-metric method with Hesse errors. */
export type FitMethod = "lm" | "migrad";

/** One parameter of a fitted model. Numbers are physical values, in `unit`. */
export interface FittedParameter {
  value: number;
  /**
   * One standard deviation; on a bound, the one away from it. Null if the parameter is frozen or unconstrained,
   * or if the fit did not converge.
   */
  error: number | null;
  /**
   * How far the 1σ interval reaches below and above the value. It is symmetric in the parameter's scale, and ends at
   * its range. Null where `error` is.
   */
  errorLow?: number | null;
  errorHigh?: number | null;
  /** The value before the fit. */
  start: number;
  unit: string;
  status: "free" | "frozen" | "linked" | "derived";
  scale: "linear" | "log";
  /** True if the value could change without changing χ², so that it has no error. */
  unconstrained: boolean;
  /** The end of its allowed range on which a free parameter stopped. */
  atBound: "lower" | "upper" | null;
  /** The range that a free parameter could move in; an open end is null. Null for the other parameters. */
  range: [number | null, number | null] | null;
  /** The formula of a derived parameter. */
  expression?: string;
  /** The full name of the master of a linked parameter. */
  link?: string;
}

/** A physical quantity at the best fit, such as a jet power. Its interval is symmetric in the logarithm. */
export interface FittedQuantity extends Quantity {
  /** One standard deviation, to first order. Null if it is unconstrained or fixed, or if the fit did not converge. */
  error: number | null;
  /** How far the 1σ interval reaches below and above the value. Null where `error` is. */
  errorLow: number | null;
  errorHigh: number | null;
  /** True if a degeneracy moves it, or its interval is too wide to mean anything. `value` is then one choice among many, and is not to be quoted. */
  unconstrained: boolean;
}

/** The covariance of the free parameters. Rows and columns follow `names`. */
export interface Covariance {
  names: string[];
  /** In the parameters' own units. Entries of unconstrained parameters are null. */
  matrix: (number | null)[][];
  /** From −1 to 1. Entries of unconstrained parameters are null. */
  correlation: (number | null)[][];
  /**
   * `hesse` uses all second derivatives of χ². `jacobian` leaves out those of the model itself, as least
   * squares does.
   */
  source: "jacobian" | "hesse";
  /** What `errorBand`, profiles and contours need besides. It is plain data, but its fields may change. */
  state: Record<string, unknown>;
}

/** One data point beside the model. Frequencies are in Hz and fluxes in erg/(cm² s). */
export interface Residual {
  nu: number;
  nuFnu: number;
  /** With any calibration factor of the point's instrument. */
  model: number;
  /**
   * (data − model)/σ; for a limit, the signed root of its term in χ². Under another likelihood, it is the number of
   * Gaussian σ that is as unlikely. The squares add up to χ².
   */
  residual: number;
  limit: "upper" | "lower" | null;
  dataset: string;
  /** True if the point is corrected for the EBL, so that `model` is without that absorption. Others lack the key. */
  eblCorrected?: boolean;
  /** The state that the point belongs to. Without states, points lack the key. */
  state?: string;
}

/** How well a model matches an SED. */
export interface Goodness {
  /** Of the data alone, without any priors. */
  chi2: number;
  /** The natural logarithm of the normalised likelihood, for fluxes in erg/(cm² s). */
  lnLikelihood?: number;
  /** The share of each state in `chi2` and `points`. Absent without states. */
  states?: Record<string, { chi2: number; points: number }>;
  /** The number of points in the frequency range, limits included. */
  points: number;
  /** Points minus free parameters. */
  dof: number;
  /** The null-hypothesis probability of a χ² this large; null without degrees of freedom, or if a scatter is fitted. */
  probability: number | null;
  /** The points in the frequency range, in the SED's order, without those that `dropEblDuplicates` leaves out. */
  residuals: Residual[];
}

/** The outcome of a fit, as plain data that survives JSON. */
export interface FitResult extends Goodness {
  method: FitMethod;
  converged: boolean;
  /** Why the search stopped, in a sentence. */
  message: string;
  /** χ² before the fit. `chi2` is never larger, unless there are priors or instruments. */
  startChi2: number;
  /** The frequency range that was asked for, in Hz; that of the data if none was. */
  range: [number, number];
  /** The number of spectra computed, those for the errors included. */
  evaluations: number;
  seconds: number;
  /** Every parameter of the model, by full name such as `jet.B`. */
  parameters: Record<string, FittedParameter>;
  /** By names such as `jet.t_var`, or `flare.jet.P_jet` for one that differs between states. */
  quantities?: Record<string, FittedQuantity>;
  /** The priors that the fit used, by full name, those of calibration factors included. Absent if there are none. */
  priors?: Record<string, Prior>;
  /** The natural logarithm of the product of their normalised densities. Absent with them. */
  lnPrior?: number;
  /** False if the fit did not converge or no calls were left for the errors. Every error is then null. */
  errorsValid: boolean;
  /** Groups of free parameters that the data cannot tell apart. A group of one has no effect on χ². */
  degenerate: string[][];
  /** Null unless `errorsValid`. */
  covariance: Covariance | null;
  /** Plain sentences on degeneracies, bounds and convergence, and the model's own `warnings()` at the best fit. */
  warnings: string[];
}
