import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { Random } from "@jetts/stats";
import type { Minimum } from "@jetts/stats/unstable";
import { analyse } from "./errors/analysis.ts";
import { summariseCovariance, summariseParameters } from "./errors/summary.ts";
import { checkFitOptions, type FitOptions, type FitSettings } from "./options.ts";
import type { FitResult } from "./result.ts";
import { search } from "./search/search.ts";
import { scoreStart } from "./search/start.ts";
import { type Candidate, WatchedObjective } from "./search/watched-objective.ts";
import { summariseFlux } from "./statistic/goodness.ts";
import type { Objective } from "./statistic/objective.ts";
import { describeCaveats } from "./wording.ts";

const ENDINGS: Record<Minimum["ending"] | "plateau", string> = {
  converged: "The fit converged.",
  iterations:
    "The fit did not converge: χ² was still falling slowly. Fit again from here, or freeze a parameter.",
  plateau:
    "The fit did not converge: no free parameter has any effect on χ² here. Start nearer to the data, or free other parameters.",
  refused:
    "The fit did not converge: it stopped against values that the model refuses, such as a bound of a derived parameter. Narrow the fit ranges, or start elsewhere.",
};

/** Where a fit set out, which its result reports. A search of the caller's own may lie between that and the fit. */
export interface Outset {
  /** By `performance.now`. */
  time: number;
  values: ReadonlyMap<Parameter, number>;
  /** χ² at those values, if the model has left them since. */
  chi2?: number;
  /** The spectra computed since. They count towards the call limit. */
  evaluations?: number;
}

/** The present value of every parameter. */
export function noteValues(model: Model): Outset["values"] {
  return new Map(model.listParameters().map((parameter) => [parameter, parameter.value]));
}

function checkEnoughPoints({ statistic, space }: Objective): void {
  if (statistic.length < space.size) {
    throw new JettsError(
      "too-few-points",
      `A fit of ${space.size} free parameters needs at least ${space.size} points, but the range holds ${statistic.length}. Freeze some parameters, widen the range or use finer bins.`,
    );
  }
  if (statistic.points.every(({ limit }) => limit !== null)) {
    throw new JettsError(
      "too-few-points",
      "Every point in the range is a limit, and limits alone have no best fit. Widen the range to take in a detection.",
    );
  }
}

/** The frequency range for the report, with open ends replaced by those of the data. */
function reportedRange({ statistic }: Objective, { range }: FitSettings): [number, number] {
  const nu = statistic.nu.toSorted();
  return [range?.[0] ?? nu[0], range && range[1] < Infinity ? range[1] : nu[nu.length - 1]];
}

/** The minimum with its spectrum, which takes one more call. */
function settle(objective: Objective, minimum: Minimum): Minimum & Candidate {
  return { ...minimum, chi2: objective.chi2(minimum.x), flux: objective.flux.slice() };
}

function runFit(objective: WatchedObjective, settings: FitSettings, outset: Outset): FitResult {
  const { model, space, statistic } = objective;
  const random = new Random(settings.seed);
  const moved = scoreStart(objective);
  const startChi2 = outset.chi2 ?? objective.best.chi2;

  const minimum = objective.withinLimit(() => settle(objective, search(objective, settings, random)));
  const { x, flux } = minimum ?? objective.best;
  if (minimum) objective.begin("errors");
  const hesse = minimum?.ending === "converged" && settings.method === "migrad";
  const analysis = minimum && objective.withinLimit(() => analyse(objective, minimum, hesse));
  settings.signal?.throwIfAborted();

  space.set(x);
  // χ² is level on a plateau too, such as where the model has no flux at any point.
  const ending = analysis?.directions.axes.length === 0 ? "plateau" : minimum?.ending;
  const converged = ending === "converged";
  const errorsValid = converged && analysis !== undefined;
  const { residuals, ...goodness } = summariseFlux(statistic, flux, space.size);
  const result = {
    method: settings.method,
    converged,
    message: ending
      ? ENDINGS[ending]
      : `The fit did not converge within the call limit of ${settings.maxEvaluations}.`,
    ...goodness,
    startChi2,
    range: reportedRange(objective, settings),
    evaluations: objective.evaluations,
    parameters: summariseParameters(objective, x, outset.values, analysis, errorsValid),
    errorsValid,
    degenerate: (analysis?.groups ?? []).map((group) => group.map((i) => space.names[i])),
    covariance: errorsValid ? summariseCovariance(space, analysis) : null,
    residuals,
    seconds: (performance.now() - outset.time) / 1000,
  };
  const walled = (minimum?.walls ?? []).map((i) => space.names[i]);
  const warnings = [...statistic.warnings, ...model.warnings(), ...moved, ...describeCaveats(result, walled)];
  return { ...result, warnings };
}

/** `fit` with checked settings, as the last stage of work that began at `outset`. */
export function fitFrom(model: Model, sed: Sed, settings: FitSettings, outset: Outset): FitResult {
  settings.signal?.throwIfAborted();
  const objective = new WatchedObjective(model, sed, settings, outset.evaluations);
  checkEnoughPoints(objective);
  try {
    return runFit(objective, settings, outset);
  } catch (error) {
    objective.space.restore();
    throw error;
  }
}

/**
 * Fits the free parameters of `model` to `sed` by minimising χ², and finds their errors and degeneracies.
 * The model is left at the best fit, which is never worse than its start. If the fit throws or is cancelled,
 * the model is as it was.
 */
export function fit(model: Model, sed: Sed, options: FitOptions = {}): FitResult {
  const time = performance.now();
  return fitFrom(model, sed, checkFitOptions(options), { time, values: noteValues(model) });
}
