import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Belief } from "../priors/match.ts";
import type { Prior } from "../priors/prior.ts";
import { brief } from "../wording.ts";

/** How far an open side is taken to reach: a factor for log-flat priors, and a multiple of the value for flat ones. */
const ASSUMED_FACTOR = 1e3;
const ASSUMED_MULTIPLE = 10;
/** A Gaussian prior is cut this many σ from its mean, where it has fallen to e⁻⁴⁵⁰. */
const GAUSSIAN_REACH = 30;

/** A prior with its range filled in. */
export type BoundedPrior = Prior & { range: readonly [number, number] };

function resolvePrior(parameter: Parameter, prior: Prior, origin: number, warnings: string[]): BoundedPrior {
  const name = parameter.fullName;
  const [from, to] = prior.range ?? parameter.fitRange ?? [-Infinity, Infinity];
  let low = Math.max(from, parameter.min, parameter.scale === "log" ? 0 : -Infinity);
  let high = Math.min(to, parameter.max);
  const allowed = `${brief(low)} to ${brief(high)}`;

  if (prior.type === "gaussian") {
    const at = (sigmas: number): number => {
      const variable = prior.mean + sigmas * prior.sigma;
      return prior.scale ? Math.min(Math.max(10 ** variable, 1e-300), 1e300) : variable;
    };
    if (low < high && (at(0) < low || at(0) > high)) {
      warnings.push(
        `The ${prior.scale ? "median" : "mean"} of the prior of ${name}, ${brief(at(0))}, lies outside its range of ${allowed}.`,
      );
    }
    low = Math.max(low, at(-GAUSSIAN_REACH));
    high = Math.min(high, at(GAUSSIAN_REACH));
  } else {
    const isLog = prior.type === "log-flat";
    if (isLog && origin <= 0 && low <= 0) {
      throw new JettsError("bad-prior", `The log-flat prior of ${name} needs a range above 0. Give it one.`);
    }
    const centre = Math.min(high, Math.max(low, origin));
    const reach = ASSUMED_MULTIPLE * Math.max(1, Math.abs(centre));
    const openBelow = isLog ? low <= 0 : low === -Infinity;
    const openAbove = high === Infinity;
    if (openBelow) low = isLog ? centre / ASSUMED_FACTOR : centre - reach;
    if (openAbove) high = isLog ? centre * ASSUMED_FACTOR : centre + reach;
    if (openBelow || openAbove) {
      warnings.push(
        `${name} has no finite range, so its ${prior.type} prior was taken to run from ${brief(low)} to ${brief(high)}. ` +
          "Give it a fit range to choose for yourself.",
      );
    }
  }
  if (!(low < high)) {
    const limits =
      prior.type === "gaussian" && !prior.range
        ? allowed
        : `${brief(parameter.min)} to ${brief(parameter.max)}`;
    throw new JettsError(
      "bad-prior",
      `The prior of ${name} leaves it no room between its limits, ${limits}. Change the prior or its range, or freeze ${name}.`,
    );
  }
  return { ...prior, range: [low, high] };
}

/** One prior for each free parameter. `origin` holds the values around which a missing range is assumed. */
export function resolvePriors(
  model: Model,
  beliefs: readonly Belief[],
  origin: readonly number[],
): { priors: BoundedPrior[]; warnings: string[] } {
  const chosen = new Map(beliefs.map(({ subject, prior }) => [subject, prior]));
  const warnings: string[] = [];
  const priors = model.freeParameters().map((parameter, i) => {
    const prior = chosen.get(parameter) ?? { type: parameter.scale === "log" ? "log-flat" : "flat" };
    return resolvePrior(parameter, prior, origin[i], warnings);
  });
  return { priors, warnings };
}
