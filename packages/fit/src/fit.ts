import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { Random } from "@jetts/stats";
import type { Minimum } from "@jetts/stats/unstable";
import { describeCaveats } from "./caveats.ts";
import { analyse } from "./errors/analysis.ts";
import { summariseQuantities } from "./errors/quantities.ts";
import { summariseCovariance, summariseParameters, summarisePriors } from "./errors/summary.ts";
import { checkFitOptions, type FitOptions, type FitSettings } from "./options.ts";
import type { FitResult } from "./result.ts";
import { search } from "./search/search.ts";
import { scoreStart } from "./search/start.ts";
import { type Candidate, WatchedObjective } from "./search/watched-objective.ts";
import { summariseSignal } from "./statistic/goodness.ts";
import type { Objective } from "./statistic/objective.ts";

const ENDINGS: Record<Minimum["ending"] | "plateau" | "stopped", string> = {
  converged: "The fit converged.",
  iterations:
    "The fit did not converge: χ² was still falling slowly. Fit again from here, or freeze a parameter.",
  plateau:
    "The fit did not converge: no free parameter has any effect on χ² here. Start nearer to the data, or free other parameters.",
  refused:
    "The fit did not converge: it stopped against values that the model refuses, such as a bound of a derived parameter. Narrow the fit ranges, or start elsewhere.",
  stopped:
    "The fit did not converge: it was stopped, and this is its best point so far. Fit again to go on from here.",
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
  const { length } = statistic.points;
  const needed = space.size - statistic.priors.springs.filter(({ low, high }) => low === high).length;
  if (length < needed) {
    throw new JettsError(
      "too-few-points",
      `A fit of ${space.size} free parameters needs at least ${needed} points, but the range holds ${length}. Freeze some parameters, widen the range or use finer bins.`,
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
  const nu = Float64Array.from(statistic.points, (point) => point.nu).sort();
  return [range?.[0] ?? nu[0], range && range[1] < Infinity ? range[1] : nu[nu.length - 1]];
}

/** The minimum with its spectrum, which takes one more call. */
export function settle(objective: Objective, minimum: Minimum): Minimum & Candidate {
  return { ...minimum, chi2: objective.chi2(minimum.x), signal: objective.signal.slice() };
}

/** A fit whose start is scored, and whose search is to come. */
export interface OpenFit {
  objective: WatchedObjective;
  settings: FitSettings;
  outset: Outset;
  random: Random;
  startChi2: number;
  /** A warning for each parameter that had to be moved into its fit range. */
  moved: string[];
}

/** Checks that a fit can be made, and scores its start. */
export function openFit(model: Model, sed: Sed, settings: FitSettings, outset: Outset): OpenFit {
  settings.signal?.throwIfAborted();
  const objective = new WatchedObjective(model, sed, settings, outset.evaluations);
  checkEnoughPoints(objective);
  const random = new Random(settings.seed);
  const moved = objective.restoringOnError(() => scoreStart(objective));
  const startChi2 = outset.chi2 ?? objective.statistic.chi2(objective.best.signal);
  return { objective, settings, outset, random, moved, startChi2 };
}

/** Finds the errors and leaves the model at the `minimum`. Without one, the search was stopped or ran out of calls. */
export function closeFit(
  { objective, settings, outset, startChi2, moved }: OpenFit,
  minimum: (Minimum & Candidate) | undefined,
  isStopped = false,
): FitResult {
  const { model, space, statistic } = objective;
  const { x, signal } = minimum ?? objective.best;
  if (minimum) objective.begin("errors");
  const hesse = minimum?.ending === "converged" && settings.method === "migrad";
  const analysis = minimum && objective.withinLimit(() => analyse(objective, minimum, hesse));
  settings.signal?.throwIfAborted();

  space.set(x);
  // χ² is level on a plateau too, such as where the model has no flux at any point.
  const ending = analysis?.directions.axes.length === 0 ? "plateau" : isStopped ? "stopped" : minimum?.ending;
  const converged = ending === "converged";
  const errorsValid = converged && analysis !== undefined;
  const { residuals, ...goodness } = summariseSignal(statistic, signal, space.size);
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
    quantities: summariseQuantities(objective, x, errorsValid ? analysis : undefined),
    ...summarisePriors(objective),
    errorsValid,
    degenerate: (analysis?.groups ?? []).map((group) => group.map((i) => space.names[i])),
    covariance: errorsValid ? summariseCovariance(space, analysis) : null,
    residuals,
    seconds: (performance.now() - outset.time) / 1000,
  };
  const walled = (minimum?.walls ?? []).map((i) => space.names[i]);
  const warnings = [
    ...statistic.warnings,
    ...model.warnings(),
    ...moved,
    ...describeCaveats(result, walled),
    ...statistic.priors.warnings(signal),
  ];
  return { ...result, warnings };
}

/** Searches in the calling thread, and closes the fit. */
export function finishFit(open: OpenFit): FitResult {
  const { objective, settings, random } = open;
  return objective.restoringOnError(() =>
    closeFit(
      open,
      objective.withinLimit(() => settle(objective, search(objective, settings, random))),
    ),
  );
}

/**
 * Fits the free parameters of `model` to `sed` by maximising the likelihood times any priors, which by default is to
 * minimise χ². It finds their errors and degeneracies, and the physical quantities.
 * The model is left at the best fit, which is never worse than its start. If the fit throws or is cancelled,
 * the model is as it was.
 */
export function fit(model: Model, sed: Sed, options: FitOptions = {}): FitResult {
  const time = performance.now();
  return finishFit(openFit(model, sed, checkFitOptions(options), { time, values: noteValues(model) }));
}
