import type { FitResult, FittedParameter } from "./result.ts";
import { listNames, showValue } from "./wording.ts";

/** A fit whose null-hypothesis probability is below this does not describe the data. */
const POOR_FIT = 1e-3;

function describeGroup(group: string[]): string {
  if (group.length === 1) {
    return `The data do not constrain ${group[0]}: near this fit it has next to no effect on χ², so it gets no error. Freeze it, or add data that respond to it.`;
  }
  return `The data cannot tell ${listNames(group)} apart: they can change together and fit as well, so their values are one choice among many and get no errors. Freeze one that you know from elsewhere.`;
}

/** Whether an error is so large that χ² cannot be a parabola across it. */
function isLoose({ status, error, value, scale, range }: FittedParameter): boolean {
  if (status !== "free" || error === null) return false;
  const [low, high] = range ?? [null, null];
  return (scale === "log" && error > value) || (low !== null && high !== null && error > (high - low) / 2);
}

/** What a reader must know before quoting a result. Rejected values hold back the `walled` parameters. */
export function describeCaveats(result: Omit<FitResult, "warnings">, walled: readonly string[]): string[] {
  const { converged, errorsValid, method, covariance, probability, chi2, dof } = result;
  const parameters = Object.entries(result.parameters);
  const caveats: string[] = [];
  if (!converged) caveats.push(`${result.message} Its errors are invalid, and are left out.`);
  else if (!errorsValid) caveats.push("The call limit left no calls for the errors. Raise maxEvaluations.");
  caveats.push(...result.degenerate.map(describeGroup));
  for (const [name, { atBound, value, unit, error }] of parameters) {
    if (!atBound) continue;
    const advice =
      error === null
        ? ""
        : " Its error is one-sided, and the other errors rest on this bound. Widen the range unless you know that it holds.";
    caveats.push(`${name} ended on its ${atBound} bound, ${showValue(value, unit)}.${advice}`);
  }
  if (converged && walled.length > 0) {
    caveats.push(
      `${listNames(walled)} stopped against values that the model refuses, such as a bound of a derived parameter. The errors rest on that limit.`,
    );
  }
  const loose = parameters.filter(([, parameter]) => isLoose(parameter)).map(([name]) => name);
  if (loose.length > 0) {
    caveats.push(
      `The data constrain ${listNames(loose)} only loosely, so an error from the covariance is a rough guide. Quote a profile interval or the posterior.`,
    );
  }
  if (method === "migrad" && covariance?.source === "jacobian") {
    caveats.push(
      "The full Hessian is not usable here, as happens on a bound or in a shallow valley, so the errors come from the Jacobian.",
    );
  }
  if (errorsValid && probability !== null && probability < POOR_FIT) {
    caveats.push(
      `χ² is ${showValue(chi2)} for ${dof} degrees of freedom, so the model does not describe the data within their errors. The parameters' errors assume that it does, and are too small.`,
    );
  }
  return caveats;
}
