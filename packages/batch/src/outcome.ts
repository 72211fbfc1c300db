import type { AnalysisResult } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";

/** One parameter in the summary. `low` and `high` are the distances to the ends of its 68% interval. */
export interface Measurement {
  value: number;
  low: number | null;
  high: number | null;
  unit: string;
  frozen: boolean;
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

/** The figures of a fit, or of the posterior if there is one. */
export function summariseAnalysis(analysis: AnalysisResult): Outcome {
  const { model, sed, fit, posterior, shape, warnings } = analysis;
  const result = posterior ?? fit;
  if (!result) throw new Error("An analysis in a batch has a fit or a posterior.");
  const parameters = model.listParameters().map(({ fullName, value, unit }): [string, Measurement] => {
    const drawn = posterior?.parameters[fullName];
    if (drawn) {
      const { q16, q50, q84 } = drawn;
      return [fullName, { value: q50, low: q50 - q16, high: q84 - q50, unit, frozen: false }];
    }
    const fitted = posterior ? undefined : fit?.parameters[fullName];
    const error = fitted?.error ?? null;
    const frozen = !fitted || fitted.status === "frozen" || fitted.status === "linked";
    return [fullName, { value, low: error, high: error, unit, frozen }];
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
  };
}
