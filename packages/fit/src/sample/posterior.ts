import type { Prior } from "../priors/prior.ts";

/** What a posterior says about one parameter. Values are physical, in `unit`. */
export interface PosteriorParameter {
  unit: string;
  scale: "linear" | "log";
  /** Free parameters are sampled; the others follow them. */
  status: "free" | "linked" | "derived";
  /** The prior that was used, with its range filled in if the parameter is free. The others have none by default. */
  prior: Prior | null;
  /** The 2.5% quantile. */
  q025: number;
  q16: number;
  /** The median. */
  q50: number;
  q84: number;
  /** The 97.5% quantile. */
  q975: number;
  /** The value in the draw of highest posterior density. */
  best: number;
  /** Effective sample size: the least of those of the bulk and of the 5% and 95% quantiles. */
  ess: number;
  /** Rank-normalised split R-hat over the walkers; 1 when they agree. */
  rhat: number;
}

/** What a posterior says about a physical quantity, such as a jet power. */
export interface PosteriorQuantity extends Omit<PosteriorParameter, "status"> {
  description: string;
  /** True if its 68% interval is wider than a factor of 10 each way. Its median is then not to be quoted. */
  unconstrained: boolean;
}

/** The draws that a run kept. Draw `i` of walker `w` is at index `w * length + i` of every array. */
export interface Chain {
  walkers: number;
  /** Draws per walker. */
  length: number;
  /** The step of each walker's first draw; the earlier steps were warm-up. */
  firstStep: number;
  /** Steps from one draw to the next. */
  thin: number;
  /** Physical values by full name, such as `jet.B`: the free parameters and all that follow them. */
  values: Record<string, Float64Array>;
  /** The physical quantities, by the names of the posterior's `quantities`. */
  quantities?: Record<string, Float64Array>;
  /** Of the data alone, without any priors. */
  chi2: Float64Array;
}

/** The whole state of a run, as plain data. `sample` continues from it as though it had never stopped. */
export interface SampleCheckpoint {
  /** The version of the algorithm that `state` belongs to. */
  version: number;
  seed: number;
  walkers: number;
  /** Steps that each walker has taken. */
  steps: number;
  evaluations: number;
  /** The sampler's own record: numbers, text and `Float64Array`s, to be stored exactly. */
  state: Record<string, unknown>;
}

/** The outcome of `sample`: plain data. */
export interface Posterior {
  /** Whether every parameter passed both `minEss` and `maxRhat`. */
  converged: boolean;
  /** One sentence on how the run ended. */
  message: string;
  /** Plain sentences on the data, the priors and the model, whose own `warnings()` are among them. */
  warnings: string[];
  /** By full name, such as `jet.B`, in the model's order. */
  parameters: Record<string, PosteriorParameter>;
  /** By names such as `jet.t_var`, or `flare.jet.P_jet` for one that differs between states. */
  quantities?: Record<string, PosteriorQuantity>;
  chain: Chain;
  /** χ² of the draw of highest posterior density. */
  chi2: number;
  /** At that draw, the natural logarithms of the normalised likelihood and of the product of the normalised priors. */
  lnLikelihood?: number;
  lnPrior?: number;
  /** Data points inside the frequency range. */
  points: number;
  seed: number;
  /** Steps that each walker took, warm-up included. */
  steps: number;
  /** Spectra computed, those before a checkpoint included. */
  evaluations: number;
  /** The share of recent moves that were accepted. */
  acceptance: number;
  /** Wall time of this call, in s. */
  seconds: number;
  /** Pass this as `resume`, with a higher `minEss` or `maxEvaluations`, to lengthen the run. */
  checkpoint: SampleCheckpoint;
}
