import type { AnalysisResult } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import { goodnessOfFit, type PosteriorQuantity } from "@jetts/fit";

/** One parameter or quantity in the summary. `low` and `high` are the distances to the ends of its 68% interval. */
export interface Measurement {
  value: number;
  low: number | null;
  high: number | null;
  unit: string;
  frozen: boolean;
  /** The symmetric error of a fitted parameter on a log scale. Records of release 0.1.0 have it as `low` and `high`. */
  error?: number | null;
  /** True for a quantity whose value is not to be quoted. */
  unconstrained?: boolean;
}

/** What the summary says about one source. */
export interface Outcome {
  status: "converged" | "unconverged" | "failed" | "pending";
  /** Why it failed or did not converge. */
  message: string;
  warnings: string[];
  simulated?: boolean;
  sampled?: boolean;
  z?: number | null;
  sourceClass?: string | null;
  points?: number;
  dof?: number;
  chi2?: number;
  parameters: Record<string, Measurement>;
  /** Records of release 0.1.0 have none. */
  quantities?: Record<string, Measurement>;
  states?: Record<string, { chi2: number; points: number }>;
}

/** An outcome with the content of the source's files. */
export interface Product {
  outcome: Outcome;
  archive?: Uint8Array;
  report?: string;
}

/** The message for a source that threw `error`. */
export function describeFailure(error: unknown): string {
  if (error instanceof JettsError) return error.message;
  return `jetts met a bug, in itself or in a plugin: ${String(error)}`;
}

export function failure(message: string): Product {
  return { outcome: { status: "failed", message, warnings: [], parameters: {} } };
}

function measureDraws({
  q16,
  q50,
  q84,
  unit,
}: Pick<PosteriorQuantity, "q16" | "q50" | "q84" | "unit">): Measurement {
  return { value: q50, low: q50 - q16, high: q84 - q50, unit, frozen: false };
}

/** A fit without valid errors determines none. */
function listQuantities({ fit, posterior }: AnalysisResult): [string, Measurement][] {
  if (posterior) {
    return Object.entries(posterior.quantities ?? {}).map(([name, drawn]) => [
      name,
      { ...measureDraws(drawn), unconstrained: drawn.unconstrained },
    ]);
  }
  return Object.entries((fit?.errorsValid && fit.quantities) || {}).map(
    ([name, { value, errorLow: low, errorHigh: high, unit, unconstrained }]) => [
      name,
      { value, low, high, unit, frozen: false, unconstrained },
    ],
  );
}

/** The figures of a fit, or of the posterior if there is one. */
export function summariseAnalysis(analysis: AnalysisResult): Outcome {
  const { model, sed, range, fit, posterior, shape, warnings } = analysis;
  const result = posterior ?? fit;
  if (!result) throw new Error("An analysis in a batch has a fit or a posterior.");
  const parameters = model.listParameters().map(({ fullName, value, unit }): [string, Measurement] => {
    const drawn = posterior?.parameters[fullName];
    if (drawn) return [fullName, measureDraws(drawn)];
    const fitted = posterior ? undefined : fit?.parameters[fullName];
    const error = fitted?.error ?? null;
    const frozen = !fitted || fitted.status === "frozen" || fitted.status === "linked";
    const { errorLow: low = error, errorHigh: high = error, scale } = fitted ?? {};
    return [fullName, { value, low, high, unit, frozen, ...(scale === "log" && { error }) }];
  });
  return {
    status: result.converged ? "converged" : "unconverged",
    message: result.converged ? "" : result.message,
    warnings: [...warnings],
    simulated: sed.simulated,
    sampled: posterior !== undefined,
    z: sed.z,
    sourceClass: shape?.sourceClass,
    points: result.points,
    dof: result.points - model.freeParameters().length,
    chi2: result.chi2,
    parameters: Object.fromEntries(parameters),
    quantities: Object.fromEntries(listQuantities(analysis)),
    ...(model.states.length > 0 && { states: goodnessOfFit(model, sed, { range }).states }),
  };
}
