import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import type { FitResult } from "../result.ts";
import { Space } from "../statistic/space.ts";
import type { CovarianceState } from "./summary.ts";

/** How a model differs from the one that was fitted, other than in its free values. */
function findMismatch(model: Model, result: FitResult): string | undefined {
  const parameters = model.listParameters();
  for (const { fullName, free, role, scale, value } of parameters) {
    if (!Object.hasOwn(result.parameters, fullName)) return `the fit has no ${fullName}`;
    const fitted = result.parameters[fullName];
    const status = role !== "independent" ? role : free ? "free" : "frozen";
    if (status !== fitted.status) return `${fullName} was ${fitted.status} and is now ${status}`;
    if (status === "free" && scale !== fitted.scale) return `${fullName} now has a ${scale} scale`;
    if (status === "frozen" && value !== fitted.value)
      return `${fullName} was ${fitted.value} and is now ${value}`;
  }
  const missing = Object.keys(result.parameters).find(
    (name) => !parameters.some(({ fullName }) => fullName === name),
  );
  return missing && `the model has no ${missing}`;
}

/** Runs `action` with the model at the best fit of `result`, and then puts the model back as it was. */
export function atBestFit<T>(
  model: Model,
  result: FitResult,
  action: (state: CovarianceState, names: string[]) => T,
): T {
  if (!result.errorsValid || !result.covariance) {
    throw new JettsError(
      "invalid-errors",
      "This fit has no valid errors, as it did not converge or ran out of calls. Fit again first.",
    );
  }
  const mismatch = findMismatch(model, result);
  if (mismatch) {
    throw new JettsError(
      "stale-result",
      `The model has changed since this fit: ${mismatch}. Fit again first.`,
    );
  }
  const { covariance, parameters } = result;
  const before = new Space(model.freeParameters());
  try {
    model.setValues(Object.fromEntries(covariance.names.map((name) => [name, parameters[name].value])));
    return action(covariance.state as unknown as CovarianceState, covariance.names);
  } finally {
    before.restore();
  }
}
