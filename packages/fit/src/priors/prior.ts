import { describeValue, JettsError, suggestName } from "@jetts/astro";
import { brief } from "../wording.ts";

/**
 * What is believed of a parameter or a quantity before the data are seen, in its physical value and unit. The density
 * is zero outside `range`, which for a free parameter defaults to the fit range and never reaches past the bounds.
 * A `gaussian` whose `scale` is `log` is log-normal: its `mean` and `sigma` are those of log₁₀ of the value.
 */
export type Prior =
  | { type: "flat" | "log-flat"; range?: readonly [number, number] }
  | { type: "gaussian"; mean: number; sigma: number; scale?: "log"; range?: readonly [number, number] };

/** A prior as it may be given: also as text for `parsePrior`, or as a log-normal with its median and its width in dex. */
export type PriorInput =
  Prior | string | { type: "log-normal"; median: number; width: number; range?: readonly [number, number] };

/** The numbers of each type, in the order in which they are typed. */
const NUMBERS: ReadonlyMap<string, string[]> = new Map([
  ["flat", []],
  ["log-flat", []],
  ["gaussian", ["mean", "sigma"]],
  ["log-normal", ["median", "width"]],
]);

/** Whether the prior's own variable is the logarithm of the value. */
export function isLogarithmic(prior: Prior): boolean {
  return prior.type === "gaussian" ? prior.scale === "log" : prior.type === "log-flat";
}

/** A prior in its one plain form. It throws unless that is sound. `subject` starts the message, as in "The prior of jet.B". */
export function readPrior(given: PriorInput, subject: string): Prior {
  if (typeof given === "string") return parsePrior(given);
  const refuse = (fault: string): never => {
    throw new JettsError("bad-prior", `${subject} ${fault}`);
  };
  if (typeof given !== "object" || given === null)
    refuse('must be text such as "log-normal:1:0.3", or an object such as { type: "flat" }.');
  const { type, range } = given;
  const numbers =
    NUMBERS.get(type) ??
    refuse(`has the unknown type "${type}". ${suggestName(String(type), NUMBERS.keys())}`);
  const keys = ["type", ...numbers, "range", ...(type === "gaussian" ? ["scale"] : [])];
  for (const key of Object.keys(given)) {
    if (!keys.includes(key)) refuse(`has the unknown setting "${key}". ${suggestName(key, keys)}`);
  }
  const isPositive = (number: number): boolean => Number.isFinite(number) && number > 0;
  let prior = given as Prior;
  if (given.type === "log-normal") {
    const { median, width } = given;
    if (!isPositive(median) || !isPositive(width))
      refuse(`needs a median and a width in dex that are above 0, but has ${median} and ${width}.`);
    prior = {
      type: "gaussian",
      scale: "log",
      mean: Math.log10(median),
      sigma: width,
      ...(range && { range }),
    };
  } else if (given.type === "gaussian") {
    if (!Number.isFinite(given.mean) || !isPositive(given.sigma))
      refuse(`needs a finite mean and a sigma above 0, but has ${given.mean} and ${given.sigma}.`);
    if ((given.scale ?? "log") !== "log") refuse('can have the scale "log", or none.');
  }
  if (range === undefined) return prior;
  if (!Array.isArray(range) || range.length !== 2 || !range.every(Number.isFinite) || range[0] >= range[1]) {
    refuse(`needs a range of two finite numbers, the lower first, but has ${String(range)}.`);
  }
  if (isLogarithmic(prior) && range[0] <= 0) {
    const name = type === "log-flat" ? type : "log-normal";
    refuse(`is ${name}, so its range must lie above 0, not start at ${range[0]}.`);
  }
  return prior;
}

/**
 * Reads a prior as it is typed: `flat[:LO:HI]`, `log-flat[:LO:HI]`, `gaussian:MEAN:SIGMA[:LO:HI]`, or
 * `log-normal:MEDIAN:WIDTH[:LO:HI]` with the width in dex.
 */
export function parsePrior(text: string): Prior {
  if (typeof text !== "string") {
    throw new JettsError(
      "bad-prior",
      `A prior to read must be text, such as "flat:1:10", not ${describeValue(text)}.`,
    );
  }
  const [name, ...fields] = text.split(":").map((field) => field.trim());
  const type = name.toLowerCase();
  const numbers = fields.map((field) => (field === "" ? Number.NaN : Number(field)));
  const keys = NUMBERS.get(type) ?? [];
  const needed = keys.length;
  if (NUMBERS.has(type) && (numbers.some(Number.isNaN) || ![needed, needed + 2].includes(numbers.length))) {
    const form = [type, ...keys.map((key) => key.toUpperCase())].join(":");
    throw new JettsError("bad-prior", `The prior "${text}" must be written as ${form} or ${form}:LO:HI.`);
  }
  const prior = {
    type,
    ...Object.fromEntries(keys.map((key, i) => [key, numbers[i]])),
    ...(numbers.length > needed && { range: numbers.slice(needed) }),
  };
  return readPrior(prior as PriorInput, `The prior "${text}"`);
}

/** A prior in a few words, such as `log-normal 1 ± 0.3 dex` or `flat, 1 to 10`. */
export function describePrior(prior: Prior): string {
  const { type, range } = prior;
  const shape =
    type !== "gaussian"
      ? type
      : prior.scale
        ? `log-normal ${brief(10 ** prior.mean, 6)} ± ${brief(prior.sigma)} dex`
        : `Gaussian ${brief(prior.mean, 6)} ± ${brief(prior.sigma)}`;
  return range ? `${shape}, ${brief(range[0])} to ${brief(range[1])}` : shape;
}
