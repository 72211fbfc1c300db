import { describeValue, JettsError, suggestName } from "@jetts/astro";
import { isMapping } from "@jetts/astro/guards";

/** What the value of an option must be, and a test of that. */
type Kind = readonly [wanted: string, isSound: (value: unknown) => boolean];

function isNumbers(value: unknown): value is ArrayLike<number> {
  if (typeof value !== "object" || value === null || !("length" in value)) return false;
  return Array.from(value as ArrayLike<unknown>).every((entry) => typeof entry === "number");
}

const SWITCH: Kind = ["true or false", (value) => typeof value === "boolean"];
const NUMBER: Kind = ["a number", (value) => typeof value === "number"];
const TEXT: Kind = ["text", (value) => typeof value === "string"];
const NAMES: Kind = ['a list of names, such as ["jet.N"]', Array.isArray];
const CALLBACK: Kind = ["a function", (value) => typeof value === "function"];
const RANGE: Kind = [
  "two frequencies in Hz, such as [1e11, 1e29]",
  (value) => isNumbers(value) && value.length === 2,
];

/** By name, which means one thing throughout the package. The others are checked where they are read. */
const KINDS: Readonly<Record<string, Kind>> = {
  range: RANGE,
  syncRange: RANGE,
  comptonRange: RANGE,
  simplex: SWITCH,
  noise: SWITCH,
  quantities: SWITCH,
  host: SWITCH,
  disk: SWITCH,
  external: SWITCH,
  keepStrays: SWITCH,
  sigma: NUMBER,
  relativeError: NUMBER,
  sensitivity: NUMBER,
  name: TEXT,
  jet: TEXT,
  emitters: [
    'a distribution or its name, such as "lppl"',
    (value) => typeof value === "string" || isMapping(value),
  ],
  onProgress: CALLBACK,
  onCheckpoint: CALLBACK,
  signal: [
    "an AbortSignal, such as controller.signal",
    (value) => typeof (value as AbortSignal).throwIfAborted === "function",
  ],
  levels: ["a list of probabilities, such as [0.683]", isNumbers],
  nu: ["a list of frequencies in Hz, such as [1e15]", isNumbers],
  bands: ["a list of bands", Array.isArray],
  perState: NAMES,
  shared: NAMES,
  dataset: TEXT,
  plugins: ["a list, even of one plugin", Array.isArray],
  priors: ['a plain object of priors by name, such as { "jet.B": { type: "flat" } }', isMapping],
};

const RUN_LENGTH = 'A run chooses its own length, warm-up and thinning: set "minEss" or "maxEvaluations".';

/** Keys that people try in place of an option: that option, and the remedy if it is not just to use its name. */
const MISNOMERS: ReadonlyMap<string, readonly [meant: string, remedy?: string]> = new Map([
  ["fitRange", ["range"]],
  ["checkpoint", ["resume"]],
  ["version", ["resume", "Pass a checkpoint as { resume: checkpoint }."]],
  ["ess", ["minEss"]],
  ["rhat", ["maxRhat"]],
  ["steps", ["minEss", RUN_LENGTH]],
  ["nsteps", ["minEss", RUN_LENGTH]],
  ["burnIn", ["minEss", RUN_LENGTH]],
  ["burnin", ["minEss", RUN_LENGTH]],
  ["thin", ["minEss", RUN_LENGTH]],
  ["sigma", ["level", 'Give the probability as "level", such as 0.95.']],
]);

/** Null means that an option is absent, except in these, whose defaults are filled in for undefined alone. */
const NEVER_NULL = new Set([
  "noise",
  "sigma",
  "name",
  "levels",
  "plugins",
  "sensitivity",
  "emitters",
  "syncRange",
  "comptonRange",
]);

function describe(value: unknown): string {
  if (value === null) return "null";
  const isShort = Array.isArray(value) && value.length <= 3;
  return isShort ? `[${value.map(describe).join(", ")}]` : describeValue(value);
}

/** Refuses `options` that are no plain object, or in which one of `keys` has a value of the wrong kind. */
export function checkValues(options: unknown, what: string, keys: readonly string[]): void {
  if (!isMapping(options)) {
    throw new JettsError(
      "bad-type",
      `Expected ${what} as "name: value" pairs, but found ${describe(options)}. Write them as { ${keys[0]}: … }.`,
    );
  }
  for (const key of keys) {
    const value = options[key];
    if (value === undefined || !KINDS[key] || (value === null && !NEVER_NULL.has(key))) continue;
    const [wanted, isSound] = KINDS[key];
    if (value !== null && isSound(value)) continue;
    throw new JettsError("bad-option", `The option ${key} must be ${wanted}, not ${describe(value)}.`);
  }
}

/** Refuses a key that is neither among `keys` nor `tolerated`. */
export function checkKeys(
  options: object,
  what: string,
  keys: readonly string[],
  tolerated?: ReadonlySet<string>,
): void {
  const key = Object.keys(options).find((each) => !keys.includes(each) && !tolerated?.has(each));
  if (key === undefined) return;
  const [meant, remedy] = MISNOMERS.get(key) ?? [""];
  const advice = keys.includes(meant) ? (remedy ?? `Did you mean "${meant}"?`) : suggestName(key, keys);
  throw new JettsError("unknown-name", `"${key}" is not a key of ${what}. ${advice}`, { path: [key] });
}

/** Refuses `options` that have other keys than `keys`, or a value of the wrong kind. `what` names them in messages. */
export function checkOptions(options: object, what: string, keys: readonly string[]): void {
  checkValues(options, what, keys);
  checkKeys(options, what, keys);
}
