import type { FitResult, Goodness, Posterior, SedShape } from "@jetts/fit";
import type { Model } from "@jetts/model";
import { counted, formatQuantity } from "./cells.ts";
import { formatChi2 } from "./tables.ts";

const CLASSES = {
  LSP: "low-synchrotron-peaked",
  ISP: "intermediate-synchrotron-peaked",
  HSP: "high-synchrotron-peaked",
};

export function formatProbability(probability: number): string {
  return probability < 1e-99 ? "< 1e-99" : formatQuantity({ value: probability, digits: 2 });
}

/** The calls and the time. A result that has to be repeatable to the byte has a time of 0, which is left out. */
function formatCost(evaluations: number, seconds: number): string {
  const time = formatQuantity({ value: seconds, digits: seconds < 10 ? 2 : 3 });
  return counted(evaluations, "call") + (seconds > 0 ? `, ${time} s` : "");
}

export function hasFittedScatter({ dof, probability }: Goodness): boolean {
  return dof > 0 && probability === null;
}

export function describeGoodness(fit: FitResult): string {
  const { chi2, dof, points, probability, lnLikelihood, priors } = fit;
  const size = `χ² = ${formatChi2(chi2)}${priors ? ", without the priors," : ""} for ${counted(points, "point")}`;
  if (dof <= 0) return `${size}, which leave no degrees of freedom.`;
  const freedom = counted(dof, "degree of freedom", "degrees of freedom");
  if (probability === null) {
    const instead = lnLikelihood === undefined ? "" : `; compare models by ln L = ${lnLikelihood.toFixed(2)}`;
    return `${size} and ${freedom}. A fitted scatter widens the errors until they suit the model, so χ² does not test the fit${instead}.`;
  }
  return `${size} and ${freedom}: χ²/dof = ${formatChi2(chi2 / dof)}, null-hypothesis probability ${formatProbability(probability)}.`;
}

/** What residuals and χ² are where they are not (data − model)/σ and its square. Otherwise it is empty. */
export function describeResiduals(model: Model | undefined): string {
  const settings = model?.instruments.map(({ options }) => options) ?? [];
  if (settings.some(({ likelihood = "gaussian" }) => likelihood !== "gaussian"))
    return "Where the likelihood is not Gaussian in the flux, a residual is the number of Gaussian σ that is as unlikely, and χ² adds up their squares.";
  return settings.some(({ scatter }) => scatter)
    ? "The σ of a residual, and so χ², includes the scatter."
    : "";
}

export function describeSearch({
  converged,
  method,
  evaluations,
  seconds,
  startChi2,
  message,
}: FitResult): string {
  const cost = `${method}, ${formatCost(evaluations, seconds)}`;
  const search = `(${cost}), from χ² = ${formatChi2(startChi2)}.`;
  return converged ? `Converged ${search}` : `NOT CONVERGED ${search} ${message}`;
}

export function describeSampling({ converged, message }: Posterior): string {
  return converged || /not converge/i.test(message) ? message : `NOT CONVERGED. ${message}`;
}

export function describeChain({
  chain,
  steps,
  evaluations,
  seconds,
  acceptance,
  seed,
  chi2,
  points,
}: Posterior): string {
  const run = `${counted(chain.walkers, "walker")} took ${counted(steps, "step")} (${formatCost(evaluations, seconds)}, seed ${seed})`;
  const kept = `${counted(chain.chi2.length, "draw")} kept, ${Math.round(100 * acceptance)}% of moves accepted`;
  return `${run}: ${kept}. The best draw has χ² = ${formatChi2(chi2)} for ${counted(points, "point")}.`;
}

export function describeClass({ sourceClass }: SedShape): string {
  return sourceClass
    ? `Source class: ${sourceClass} (${CLASSES[sourceClass]}).`
    : "Source class: unknown, since no synchrotron peak was found.";
}
