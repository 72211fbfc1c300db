import { reference } from "./resources.ts";

interface Quantiles {
  q16: number;
  q50: number;
  q84: number;
  scale: string;
}

/**
 * The worst disagreement of a posterior of Mrk 421 with the reference: of a median, in units of σ, and of a 68%
 * width, as a share. Each parameter is compared both as it is and in the scale in which it is sampled.
 */
export function comparePosterior(parameters: Record<string, Quantiles>): { median: number; width: number } {
  const worst = { median: 0, width: 0 };
  for (const [name, wanted] of Object.entries<number[]>(reference("posterior.json").quantiles)) {
    const { q16, q50, q84, scale } = parameters[name];
    for (const convert of scale === "log" ? [Number, Math.log] : [Number]) {
      const [low, median, high] = wanted.map((value) => convert(value));
      worst.median = Math.max(worst.median, Math.abs(convert(q50) - median) / ((high - low) / 2));
      worst.width = Math.max(worst.width, Math.abs((convert(q84) - convert(q16)) / (high - low) - 1));
    }
  }
  return worst;
}
