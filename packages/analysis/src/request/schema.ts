import {
  BAND,
  COLUMN,
  COUNT,
  choice,
  DATA,
  DEFINITION,
  DOF,
  FORMULAS,
  type Kind,
  LIKELIHOOD,
  MODEL,
  NAMES,
  NUMBER,
  NUMBER_OR_RANGE,
  numberIn,
  PAIRS,
  PRIORS,
  RANGE,
  SCATTER,
  SHARE,
  SWITCH,
  SWITCH_OR_NAMES,
  TEXT,
  VALUES,
} from "./kinds.ts";
import { INSTRUMENTS, statesOf } from "./nested.ts";

/** The version of the requests that this release writes. A new default, or a new meaning of a key, raises it. */
export const REQUEST_VERSION = 1;

const STATES: Kind<Readonly<Record<string, StateRequest>>> = /* @__PURE__ */ statesOf(() =>
  kindsOf(["data", ...keysOf("select", "prepare"), "likelihood", "dof", "scatter"]),
);

/**
 * Every key of a request, with the step that it steers and its kind of value. The checks and the type of a request
 * come from here, and so do the tables of the manual, which take their wording from the comments.
 */
export const SCHEMA = {
  /** The version of the request's format. A request that states none is of version 1. */
  version: { step: "request", kind: COUNT },
  /** What to find: the best fit, which is the default, or a posterior. */
  task: { step: "request", kind: /* @__PURE__ */ choice("fit", "sample") },
  /** The SED files, which are merged. It may be left out if every state has its own. A script may give `{ file, sed }` for data that it has read itself. */
  data: { step: "request", kind: DATA },
  /** The model file or archive to start from. With none, jetts makes a model for the data. */
  model: { step: "request", kind: MODEL },
  /** The name of the fitted model, and the title of its report. */
  name: { step: "request", kind: TEXT },

  /** The redshift of the source, in place of the file's. */
  z: { step: "read", kind: NUMBER },
  /** The unit of frequency, energy or wavelength, such as `Hz`, `keV` or `nm`. */
  axisUnit: { step: "read", kind: TEXT },
  /** The unit of flux or luminosity, such as `Jy` or `erg/cm2/s`. */
  fluxUnit: { step: "read", kind: TEXT },
  /** Whether the frequencies are logarithms. */
  axisScale: { step: "read", kind: /* @__PURE__ */ choice("linear", "log") },
  /** Whether the fluxes are logarithms. */
  fluxScale: { step: "read", kind: /* @__PURE__ */ choice("linear", "log") },
  /** The column of frequencies. */
  axisColumn: { step: "read", kind: COLUMN },
  /** The column of fluxes. */
  fluxColumn: { step: "read", kind: COLUMN },
  /** The column of errors. */
  errorColumn: { step: "read", kind: COLUMN },
  /** The column of lower errors. */
  errorLowColumn: { step: "read", kind: COLUMN },
  /** The column of upper errors. */
  errorHighColumn: { step: "read", kind: COLUMN },
  /** The column of the lower ends of the error bars. */
  fluxLowColumn: { step: "read", kind: COLUMN },
  /** The column of the upper ends of the error bars. */
  fluxHighColumn: { step: "read", kind: COLUMN },
  /** The column of limit flags. */
  limitColumn: { step: "read", kind: COLUMN },
  /** The column of data-set names. */
  datasetColumn: { step: "read", kind: COLUMN },
  /** The column of start times. */
  startColumn: { step: "read", kind: COLUMN },
  /** The column of stop times. */
  stopColumn: { step: "read", kind: COLUMN },
  /** What an error of 0 means: by default that it is `unknown`, or that the row is an upper `limit`. */
  zeroError: { step: "read", kind: /* @__PURE__ */ choice("unknown", "limit") },
  /** What to make of a row whose flux is a filler: by default `drop` it, or read its error as an upper `limit`. */
  filler: { step: "read", kind: /* @__PURE__ */ choice("drop", "limit") },
  /** The test statistic below which a bin is an upper limit, in a table with a limit on every row. By default 4. */
  minTs: { step: "read", kind: NUMBER },
  /** Whether all fluxes are already corrected for the EBL. By default those are that the file marks. */
  eblCorrected: { step: "read", kind: SWITCH },
  /** The frame of the values. */
  frame: { step: "read", kind: /* @__PURE__ */ choice("observer", "rest") },
  /** The photon index that is assumed for integral fluxes. */
  photonIndex: { step: "read", kind: NUMBER },
  /** The decimal mark. */
  decimal: { step: "read", kind: /* @__PURE__ */ choice("point", "comma") },
  /** The encoding of the text, such as `windows-1250`. */
  encoding: { step: "read", kind: TEXT },

  /** Use only these data sets. */
  datasets: { step: "select", kind: NAMES },
  /** Leave out these data sets. */
  excludeDatasets: { step: "select", kind: NAMES },
  /** Use only what was observed in this span, in MJD. */
  time: { step: "select", kind: RANGE },
  /** Keep the points without a date beside those that `time` selects. */
  keepUndated: { step: "select", kind: SWITCH },

  /** What becomes of detections far below their neighbours. By default `keep`, or `drop` for the automatic model. */
  strays: { step: "prepare", kind: /* @__PURE__ */ choice("keep", "drop") },
  /** The width of the bins, in dex; 0 for none. By default none, or 0.2 for the automatic model. */
  bin: { step: "prepare", kind: NUMBER },
  /** A bin is the weighted `mean` of its points, which is the default, or their `median` with their scatter as its error. */
  binBy: { step: "prepare", kind: /* @__PURE__ */ choice("mean", "median") },
  /** Whether no bin mixes data sets, or the data sets that share a bin with no other. That of an instrument never does. */
  binApart: { step: "prepare", kind: SWITCH_OR_NAMES },
  /** The share of the flux to add to each error. By default none, or 10% for the automatic model. */
  systematics: { step: "prepare", kind: SHARE },
  /** The frequencies, in Hz, whose detections count as upper limits. */
  upperLimits: { step: "prepare", kind: BAND },
  /** The frequencies to fit, in Hz. By default all, or 1e11 to 1e29 and any upper limits below for the automatic model. */
  range: { step: "prepare", kind: RANGE },

  /** How points are compared with the model. By default `gaussian`; the other two are in the logarithm of the flux. */
  likelihood: { step: "compare", kind: LIKELIHOOD },
  /** The degrees of freedom of `student-t`. By default 4. */
  dof: { step: "compare", kind: DOF },
  /** A scatter that widens every error. It is the parameter `data.scatter`. */
  scatter: { step: "compare", kind: SCATTER },
  /**
   * Up to 100 instruments, each with any of `datasets`, `range`, `states`, `likelihood`, `dof`, `scatter`,
   * `calibration`, `systematics` and `upperLimits`. Its name is its data set, unless it has `datasets` or `range`.
   */
  instruments: { step: "compare", kind: INSTRUMENTS },

  /**
   * Up to 100 states of the source, which are fitted together. Each may have its own `data`, keys that select and
   * prepare points, `likelihood`, `dof` and `scatter`, which take the place of the same keys outside.
   */
  states: { step: "split", kind: STATES },
  /** The parameters that differ between the states. The others are shared. By default those that the model names. */
  perState: { step: "split", kind: NAMES },
  /** In place of `perState`: every other free parameter of the components differs between the states, except the redshift. */
  shared: { step: "split", kind: NAMES },

  /** Values for parameters, such as `{ jet.B: 0.1 }`. A name without a state means it in every state. */
  set: { step: "adjust", kind: VALUES },
  /** Parameters to hold fixed. */
  freeze: { step: "adjust", kind: NAMES },
  /** Parameters to let vary. */
  free: { step: "adjust", kind: NAMES },
  /** Formulas that parameters follow, such as `{ flare.jet.gmax: 2 * quiet.jet.gmax }`. */
  ties: { step: "adjust", kind: FORMULAS },
  /**
   * What is known of parameters or quantities, such as `{ jet.t_var: "log-normal:1:0.3" }`, for a fit or a posterior. By
   * default a parameter's prior is flat over its fit range, in its scale.
   */
  priors: { step: "adjust", kind: PRIORS },
  /** The Galactic reddening E(B−V), for data that are not dereddened. It adds the component `extinction`, or sets its value. */
  ebv: { step: "adjust", kind: /* @__PURE__ */ numberIn(0, 10, "a number from 0 to 10") },
  /** The mass of the black hole, in solar masses. It gives each jet a frozen `M_BH`, and so the Eddington ratios. */
  blackHoleMass: {
    step: "adjust",
    kind: /* @__PURE__ */ numberIn(
      100,
      1e12,
      "from 100 to 1e12 solar masses, such as 3e8, and not a logarithm",
    ),
  },
  /**
   * With `model`, the default, the model keeps its redshift, and a warning says if the data have another. With `data`,
   * the default of a batch, each `z_cosm` that is not linked, derived or named in `set` takes that of the data.
   */
  redshiftFrom: { step: "adjust", kind: /* @__PURE__ */ choice("model", "data") },

  /** The distribution of electrons. By default `lppl`. */
  emitters: { step: "choose", kind: DEFINITION },
  /** The EBL model that absorbs the gamma rays. By default none. */
  ebl: { step: "choose", kind: DEFINITION },
  /** Add the light of a host galaxy. */
  host: { step: "choose", kind: SWITCH },
  /** Add a disk, a broad-line region and a torus. */
  external: { step: "choose", kind: SWITCH },
  /** The frequencies over which the synchrotron hump is measured, in Hz. */
  syncRange: { step: "choose", kind: RANGE },
  /** The frequencies over which the Compton hump is measured, in Hz. */
  comptonRange: { step: "choose", kind: RANGE },
  /** The Doppler factor to start from. */
  delta: { step: "choose", kind: NUMBER },
  /** The variability time to start from, in days. */
  variabilityDays: { step: "choose", kind: NUMBER },
  /** The low-frequency cut-off to start from, in Hz. */
  cutoff: { step: "choose", kind: NUMBER },
  /** The magnetic field to start from, in G. */
  B: { step: "choose", kind: NUMBER_OR_RANGE },

  /** Least squares, which is the default, or variable metric. */
  method: { step: "fit", kind: /* @__PURE__ */ choice("lm", "migrad") },
  /** Run a simplex search first. */
  simplex: { step: "fit", kind: SWITCH },
  /** How many times in a row the minimiser runs. By default 1. */
  repeats: { step: "fit", kind: COUNT },
  /** How many starting points are tried. By default 1. */
  starts: { step: "fit", kind: COUNT },

  /** The parameters or quantities that get a profile-likelihood interval. */
  profiles: { step: "profile", kind: NAMES },
  /** The pairs of parameters or quantities that get contours. */
  contours: { step: "profile", kind: PAIRS },

  /** The size of the ensemble, from 8 to 1024. By default 32. */
  walkers: { step: "sample", kind: COUNT },
  /** The effective sample size that every parameter must reach, up to 100,000. By default 400. */
  minEss: { step: "sample", kind: NUMBER },
  /** The R-hat that no parameter may exceed. By default 1.01. */
  maxRhat: { step: "sample", kind: NUMBER },

  /** The seed of the fit's starting points, or of the chain. By default 1. */
  seed: { step: "run", kind: NUMBER },
  /** The most spectra to compute. By default no limit for a fit, and 2 million for a posterior. */
  maxEvaluations: { step: "run", kind: NUMBER },
} as const;

type Schema = typeof SCHEMA;
type Fields = { [Key in keyof Schema]?: Schema[Key]["kind"] extends Kind<infer Value> ? Value : never };

/** What to do with which data, as plain data. Only `data` is needed, here or in every state. */
export interface AnalysisRequest extends Fields {}

/** A request in its plain form. Its `data` lists every file once, and a state's `data` holds names from that list. */
export interface CheckedRequest extends AnalysisRequest {
  readonly data: NonNullable<Fields["data"]>;
}

/** What one state has in place of the same keys of its request. */
export interface StateRequest
  extends OptionsOf<"select" | "prepare">,
    Pick<AnalysisRequest, "data" | "likelihood" | "dof" | "scatter"> {}

/** A part of the workflow. */
export type Step = Schema[keyof Schema]["step"];

/** The keys of a request that steer the given steps. */
export type OptionsOf<Chosen extends Step> = {
  [Key in keyof Fields as Schema[Key]["step"] extends Chosen ? Key : never]: Fields[Key];
};

/** The keys that steer any of `steps`. */
export function keysOf(...steps: Step[]): string[] {
  return Object.entries(SCHEMA).flatMap(([key, { step }]) => (steps.includes(step) ? key : []));
}

/** The given keys, each with its kind. */
export function kindsOf(keys: readonly string[]): [string, Kind<unknown>][] {
  return keys.map((key) => [key, SCHEMA[key as keyof Schema].kind]);
}

/** Those options for `steps` that `options` gives. */
export function optionsOf<Chosen extends Step>(options: object, ...steps: Chosen[]): OptionsOf<Chosen> {
  const keys = keysOf(...steps);
  const given = Object.entries(options).filter(([key, value]) => keys.includes(key) && value !== undefined);
  return Object.fromEntries(given) as OptionsOf<Chosen>;
}
