import type { Sed } from "@jetts/data";
import type { Contours, FitResult, FrequencyRange, Posterior, Profile, SedShape } from "@jetts/fit";
import type { Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";

/** What is known about one source. Give whatever you have; figures and reports show what is there. */
export interface Analysis {
  /** It is drawn as it stands. A fit leaves it at the best fit; after sampling, set it to `bestDraw(posterior)`. */
  model?: Model;
  /** The data as they were fitted: binned, and with systematics. */
  sed?: Sed;
  /** The points that were binned into `sed`. The figure of the SED shows them pale, behind the bins. */
  unbinned?: Sed;
  /**
   * Names of data sets, whose places here choose their markers, so that these hold when some are left out. A data set
   * that is not named, such as that of mixed bins, gets plain discs. Default: the data sets of `unbinned`, or else of `sed`.
   */
  datasetOrder?: readonly string[];
  fit?: FitResult;
  posterior?: Posterior;
  shape?: SedShape;
  profiles?: readonly Profile[];
  contours?: readonly Contours[];
  /** The frequencies that were fitted or sampled, in Hz. Default: those of the fit. */
  range?: FrequencyRange;
  /** Default: the name of the data, or else of the model. */
  title?: string;
  /** What was done to the data, one step an entry, such as "Binned at 0.2 dex". */
  preparation?: readonly string[];
  /** How the start values were found, and which fallbacks that took. */
  notes?: readonly string[];
  /** What to try next. */
  suggestions?: readonly string[];
  /** Any warnings beyond those that the data and the results carry. */
  warnings?: readonly string[];
  /** The model file, as text. Default: the model's spec as JSON. */
  modelText?: string;
}

function nameOf({ title, sed, model }: Analysis): string {
  return title || sed?.name || model?.name || "Spectral energy distribution";
}

/** The name, saying so if the data are simulated. */
export function titleOf(analysis: Analysis): string {
  const name = nameOf(analysis);
  return analysis.sed?.simulated && !/simulated/i.test(name) ? `${name} (simulated data)` : name;
}

/** The frequencies that were fitted, if they leave out any of the data. */
export function cuttingRange({ sed, fit, range = fit?.range }: Analysis): FrequencyRange | undefined {
  return range && sed?.points.some(({ nu }) => nu < range[0] || nu > range[1]) ? range : undefined;
}

/** The number of points that are corrected for the EBL. */
export function countCorrected(sed: Pick<Sed, "points"> | undefined): number {
  return sed?.points.filter(({ eblCorrected }) => eblCorrected).length ?? 0;
}

export function jetsOf(model: Model | undefined): Jet[] {
  return (model?.components ?? []).filter((component): component is Jet => component.type === "jet");
}
