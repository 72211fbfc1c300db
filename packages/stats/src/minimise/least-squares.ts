import { checkFields, describeValue, JettsError, suggestName } from "@jetts/astro";
import { jacobianCovariance } from "../covariance/plain-covariance.ts";
import {
  checkFunction,
  checkOption,
  checkSignal,
  isList,
  readNumbers,
  readSizes,
  readStart,
} from "../input.ts";
import { levenbergMarquardt } from "./levenberg-marquardt.ts";
import { MINIMISE_KEYS, type MinimiseOptions, readStopping } from "./minimise.ts";
import { DOUBLE_NOISE, type Problem } from "./problem.ts";
import { variableMetric } from "./variable-metric.ts";

/** Options of `leastSquares`. */
export interface LeastSquaresOptions extends MinimiseOptions {
  /** By default `levenberg-marquardt`. `variable-metric` is a quasi-Newton method like Minuit's MIGRAD. */
  method?: "levenberg-marquardt" | "variable-metric";
  /** The relative rounding noise of the residuals, which sets the steps of derivatives. By default 10⁻¹⁵. */
  noise?: number;
}

/** Where `leastSquares` ended. */
export interface LeastSquaresResult {
  x: Float64Array;
  /** The sum of the squared residuals at `x`. */
  chi2: number;
  /** False if χ² was still falling at `maxIterations`, stopped against rejected positions, or depends on nothing. */
  converged: boolean;
  /** One standard deviation of each coordinate; null if the residuals do not constrain it, or without convergence. */
  errors: (number | null)[];
  /** (JᵀJ)⁻¹, not rescaled by χ²/dof and blind to bounds. It is null wherever an error is. */
  covariance: (number | null)[][];
  /** Calls of the function, those for the covariance included. */
  evaluations: number;
}

const METHODS = { "levenberg-marquardt": levenbergMarquardt, "variable-metric": variableMetric };

/**
 * Finds a local minimum of the sum of the squared `residuals`, each of them (data − model)/σ, and the covariance
 * there. A residual that is not finite rejects its position.
 */
export function leastSquares(
  residuals: (x: Float64Array) => ArrayLike<number>,
  start: ArrayLike<number>,
  options: LeastSquaresOptions = {},
): LeastSquaresResult {
  checkFunction("The residuals", residuals);
  checkFields(options, "the options of leastSquares", [...MINIMISE_KEYS, "method", "noise"]);
  const { method = "levenberg-marquardt", noise = DOUBLE_NOISE, signal } = options;
  if (!Object.hasOwn(METHODS, method)) {
    const choices = suggestName(String(method), Object.keys(METHODS));
    throw new JettsError("bad-option", `There is no least-squares method "${method}". ${choices}`);
  }
  checkOption("noise", noise, noise >= 1e-16 && noise <= 1e-2, "from 1e-16 to 0.01");
  checkSignal(signal);
  const first = readStart(start, options);
  const sizes = readSizes(first, options.sizes);
  const stopping = readStopping(options, first.x.length);

  const count = readNumbers("The residuals at the start", residuals(first.x.slice())).length;
  if (count === 0)
    throw new JettsError("bad-value", "The function returned no residuals. Return one for each point.");
  let evaluations = 1;
  const evaluate: Problem["evaluate"] = (x, out) => {
    signal?.throwIfAborted();
    evaluations++;
    const values = residuals(x.slice());
    if (!isList(values) || values.length !== count) {
      const found = isList(values) ? values.length : describeValue(values);
      throw new JettsError(
        "bad-value",
        `The function returned ${count} residuals at the start, and later ${found}. Always return as many, and NaN to reject a position.`,
      );
    }
    out.set(values);
    return true;
  };
  const problem = { count, evaluate, lower: first.lower, upper: first.upper, sizes, noise };
  const { x, chi2, ending, responses } = METHODS[method](problem, first.x, stopping);
  // χ² is level on a plateau too.
  const converged = ending === "converged" && (chi2 === 0 || responses.some((response) => response > 0));
  const covariance = converged
    ? jacobianCovariance(problem, x)
    : Array.from(x, () => Array.from(x, () => null));
  const errors = covariance.map((row, i) => (row[i] === null ? null : Math.sqrt(row[i])));
  return { x, chi2, converged, errors, covariance, evaluations };
}
