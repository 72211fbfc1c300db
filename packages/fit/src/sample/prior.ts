import { describeValue, JettsError, suggestName } from "@jetts/astro";

/**
 * What is believed of a free parameter before the data are seen, in its physical value and unit. The density is
 * zero outside `range`, which defaults to the fit range and never reaches past the physical bounds.
 */
export type Prior =
  | { type: "flat" | "log-flat"; range?: readonly [number, number] }
  | { type: "gaussian"; mean: number; sigma: number; range?: readonly [number, number] };

const KEYS: ReadonlyMap<string, string[]> = new Map([
  ["flat", ["type", "range"]],
  ["log-flat", ["type", "range"]],
  ["gaussian", ["type", "mean", "sigma", "range"]],
]);

/** Throws unless `prior` is sound. `subject` starts the message, as in "The prior of jet.B". */
export function checkPrior(prior: Prior, subject: string): void {
  const refuse = (fault: string): never => {
    throw new JettsError("bad-prior", `${subject} ${fault}`);
  };
  if (typeof prior !== "object" || prior === null) refuse('must be an object such as { type: "flat" }.');
  const keys =
    KEYS.get(prior.type) ??
    refuse(`has the unknown type "${prior.type}". ${suggestName(String(prior.type), KEYS.keys())}`);
  for (const key of Object.keys(prior)) {
    if (!keys.includes(key)) refuse(`has the unknown setting "${key}". ${suggestName(key, keys)}`);
  }
  if (
    prior.type === "gaussian" &&
    !(Number.isFinite(prior.mean) && Number.isFinite(prior.sigma) && prior.sigma > 0)
  ) {
    refuse(`needs a finite mean and a sigma above 0, but has ${prior.mean} and ${prior.sigma}.`);
  }
  const { range } = prior;
  if (range === undefined) return;
  if (!Array.isArray(range) || range.length !== 2 || !range.every(Number.isFinite) || range[0] >= range[1]) {
    refuse(`needs a range of two finite numbers, the lower first, but has ${String(range)}.`);
  }
  if (prior.type === "log-flat" && range[0] <= 0)
    refuse(`is log-flat, so its range must lie above 0, not start at ${range[0]}.`);
}

/** Reads a prior as it is typed: `flat[:LO:HI]`, `log-flat[:LO:HI]` or `gaussian:MEAN:SIGMA[:LO:HI]`. */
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
  const needed = type === "gaussian" ? 2 : 0;
  if (KEYS.has(type) && (numbers.some(Number.isNaN) || ![needed, needed + 2].includes(numbers.length))) {
    const form = type === "gaussian" ? "gaussian:MEAN:SIGMA" : type;
    throw new JettsError("bad-prior", `The prior "${text}" must be written as ${form} or ${form}:LO:HI.`);
  }
  const prior = {
    type,
    ...(type === "gaussian" && { mean: numbers[0], sigma: numbers[1] }),
    ...(numbers.length > needed && { range: numbers.slice(needed) }),
  } as unknown as Prior;
  checkPrior(prior, `The prior "${text}"`);
  return prior;
}
