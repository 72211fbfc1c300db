import { JettsError } from "@jetts/astro";
import { logNormalCdf } from "@jetts/stats/unstable";
import { NORMAL } from "../likelihoods/normal.ts";
import { isLogarithmic, type Prior, type PriorInput, readPrior } from "./prior.ts";

/** The variable in which a prior is flat or Gaussian: the value, or its log₁₀. */
export function variableOf(prior: Prior, value: number): number {
  return isLogarithmic(prior) ? Math.log10(Math.max(value, 0)) : value;
}

/** ln[Φ(b) − Φ(a)], from the tail in which both are small. */
function lnShareBetween(a: number, b: number): number {
  if (a > 0) return lnShareBetween(-b, -a);
  return logNormalCdf(b) + Math.log1p(-Math.exp(logNormalCdf(a) - logNormalCdf(b)));
}

/** ln of the density of a checked prior per unit of its subject. It is cut off at, and normalised over, `range`. */
export function densityOf(
  prior: Prior,
  [low, high]: readonly [number, number] = prior.range ?? [-Infinity, Infinity],
): (value: number) => number {
  const isLog = isLogarithmic(prior);
  const [from, to] = [variableOf(prior, low), variableOf(prior, high)];
  const { mean, sigma } = prior.type === "gaussian" ? prior : { mean: 0, sigma: Infinity };
  const lnPeak =
    prior.type === "gaussian"
      ? NORMAL.lnPeak - Math.log(sigma) - lnShareBetween((from - mean) / sigma, (to - mean) / sigma)
      : -Math.log(to - from);
  return (value) => {
    if (!(value >= low && value <= high) || (isLog && value <= 0)) return -Infinity;
    const lnDensity = lnPeak - 0.5 * ((variableOf(prior, value) - mean) / sigma) ** 2;
    return isLog ? lnDensity - Math.log(value * Math.LN10) : lnDensity;
  };
}

/** The natural logarithm of a prior's normalised density at `value`, per unit of the value. */
export function lnPriorDensity(prior: PriorInput, value: number): number {
  const checked = readPrior(prior, "The prior");
  if (checked.type === "gaussian" || checked.range) return densityOf(checked)(value);
  throw new JettsError("bad-prior", `A ${checked.type} prior has no density without a range. Give it one.`);
}
