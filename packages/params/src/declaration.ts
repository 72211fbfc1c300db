import { checkFields, describeValue, JettsError } from "@jetts/astro";
import { checkName } from "./names.ts";

/** How fitters, priors and sliders move a parameter. Its `value` is the physical value in either scale. */
export type Scale = "linear" | "log";

/** What can be changed about a parameter. Numbers are in its unit. */
export interface ParameterSettings {
  value?: number;
  /** The least value that makes physical sense, inclusive. */
  min?: number;
  /** The greatest value that makes physical sense, inclusive. */
  max?: number;
  /** Whether fits leave it alone. */
  frozen?: boolean;
  scale?: Scale;
  /** The interval that fits and priors keep to. It lies within `min` and `max`. */
  fitRange?: readonly [number, number];
}

/** A new parameter. Unless stated, it is dimensionless, unbounded, free and linear. */
export interface ParameterDeclaration extends ParameterSettings {
  value: number;
  unit?: string;
  /** A few words for tables and tooltips. */
  description?: string;
}

export const SETTING_KEYS = ["value", "min", "max", "frozen", "scale", "fitRange"] as const;
export const DECLARATION_KEYS = [...SETTING_KEYS, "unit", "description"] as const;

/** A number as messages show it: exact, and with an exponent when it is large or small. */
export function showNumber(value: number, unit = ""): string {
  const size = Math.abs(value);
  const text =
    size >= 1e6 || (size > 0 && size < 1e-3) ? value.toExponential().replace("e+", "e") : String(value);
  return unit ? `${text} ${unit}` : text;
}

/** Bounds as messages show them. */
export function showBounds(min: number, max: number, unit = ""): string {
  if (max === Infinity) return `at least ${showNumber(min, unit)}`;
  if (min === -Infinity) return `at most ${showNumber(max, unit)}`;
  return `from ${showNumber(min)} to ${showNumber(max, unit)}`;
}

function isBound(value: unknown): boolean {
  return typeof value === "number" && !Number.isNaN(value);
}

function isInterval(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1];
}

const RULES: Record<(typeof DECLARATION_KEYS)[number], [(value: unknown) => boolean, string]> = {
  value: [Number.isFinite, "a finite number such as 0.5 or 1e16"],
  min: [isBound, "a number"],
  max: [isBound, "a number"],
  frozen: [(value) => typeof value === "boolean", "true or false"],
  scale: [(value) => value === "linear" || value === "log", '"linear" or "log"'],
  fitRange: [isInterval, "two finite numbers in rising order, such as [1, 10]"],
  unit: [(value) => typeof value === "string", 'text such as "cm"'],
  description: [(value) => typeof value === "string", "text"],
};

/** Checks the type of each setting that is present. */
export function checkTypes(name: string, settings: Record<string, unknown>): void {
  for (const key of DECLARATION_KEYS) {
    const [accepts, wanted] = RULES[key];
    const given = settings[key];
    if (given === undefined || accepts(given)) continue;
    const numbers =
      Array.isArray(given) && given.length <= 4 && given.every((item) => typeof item === "number");
    const found = numbers ? `[${given.map((item) => showNumber(item)).join(", ")}]` : describeValue(given);
    throw new JettsError("bad-value", `The ${key} of ${name} must be ${wanted}, not ${found}.`, {
      path: [key],
    });
  }
}

/** Checks that bounds, value and fit range agree with each other. */
export function checkRanges(name: string, settings: ParameterDeclaration): void {
  const { value, min = -Infinity, max = Infinity, fitRange, unit } = settings;
  const refuse = (key: string, message: string): never => {
    throw new JettsError("out-of-bounds", message, { path: [key] });
  };
  if (min > max)
    refuse("min", `The min of ${name}, ${showNumber(min)}, is above its max, ${showNumber(max)}. Swap them.`);
  const bounds = showBounds(min, max, unit);
  if (value < min || value > max)
    refuse("value", `${name} cannot be ${showNumber(value, unit)}: it must be ${bounds}.`);
  if (fitRange && (fitRange[0] < min || fitRange[1] > max)) {
    const range = showBounds(fitRange[0], fitRange[1], unit);
    refuse("fitRange", `The fit range of ${name}, ${range}, leaves its bounds: the value must be ${bounds}.`);
  }
}

/** Throws a `JettsError` unless `name` and `declaration` make a sound parameter. */
export function checkDeclaration(name: string, declaration: ParameterDeclaration): void {
  checkName(name, "parameter");
  checkTypes(name, checkFields(declaration, `the parameter ${name}`, DECLARATION_KEYS));
  if (declaration.value === undefined) {
    throw new JettsError("bad-value", `The parameter ${name} has no value. Give one, as in { value: 1 }.`);
  }
  checkRanges(name, declaration);
}
