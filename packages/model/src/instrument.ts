import { checkFields, describeValue, JettsError, suggestName } from "@jetts/astro";
import { type ParameterDeclaration, ParameterGroup } from "@jetts/params";

const LIKELIHOODS = ["gaussian", "log-gaussian", "student-t"] as const;
const MOST_DOF = 100;

/** Which points an instrument stands for, and how they are compared with the model. */
export interface InstrumentOptions {
  /** The data sets of its points. By default, all. */
  readonly datasets?: readonly string[];
  /** The frequencies of its points, in Hz. By default, all. */
  readonly range?: readonly [low: number, high: number];
  /** The states of its points. By default, all. */
  readonly states?: readonly string[];
  /**
   * `gaussian` in the flux, which is the default, `log-gaussian` in its logarithm, or `student-t`, which is in the
   * logarithm too and forgives outliers.
   */
  readonly likelihood?: "gaussian" | "log-gaussian" | "student-t";
  /** The degrees of freedom of `student-t`, a whole number from 1 to 100. By default 4. */
  readonly dof?: number;
  /** Adds the parameter `scatter`, in dex, which widens each error: held at this value, up to 2, or free for `fit`. */
  readonly scatter?: number | "fit";
  /** Adds the free factor `calibration`, whose prior is log-normal about 1 with this relative width, up to 1. */
  readonly calibration?: number;
}

const isNames = (value: unknown): boolean =>
  Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === "string");
const isUpTo = (value: unknown, most: number): boolean =>
  typeof value === "number" && value >= 0 && value <= most;

const RULES: Record<keyof InstrumentOptions, [wanted: string, isSound: (value: unknown) => boolean]> = {
  datasets: ["a list of names, such as [XRT]", isNames],
  range: [
    "two frequencies in Hz, the lower first",
    (ends) => Array.isArray(ends) && ends.length === 2 && ends.every(Number.isFinite) && ends[0] < ends[1],
  ],
  states: ["a list of names, such as [flare]", isNames],
  likelihood: ["text", (value) => typeof value === "string"],
  dof: [
    `a whole number from 1 to ${MOST_DOF}`,
    (dof) => Number.isInteger(dof) && dof !== 0 && isUpTo(dof, MOST_DOF),
  ],
  scatter: ['"fit", or from 0 to 2 dex', (value) => value === "fit" || isUpTo(value, 2)],
  calibration: ["a share above 0 and up to 1, such as 0.1", (value) => value !== 0 && isUpTo(value, 1)],
};

/** The keys of `InstrumentOptions`. */
export const INSTRUMENT_KEYS: readonly string[] = /* @__PURE__ */ Object.keys(RULES);

function readOptions(name: string, options: InstrumentOptions): InstrumentOptions {
  const fields = checkFields(options, `the instrument ${name}`, INSTRUMENT_KEYS);
  const given = Object.entries(RULES).flatMap(([key, [wanted, isSound]]) => {
    const value = fields[key] ?? undefined;
    if (value === undefined) return [];
    if (isSound(value)) return [[key, Array.isArray(value) ? Object.freeze([...value]) : value]];
    const message = `The ${key} of ${name} must be ${wanted}, not ${describeValue(value)}.`;
    throw new JettsError("bad-value", message, { path: [key] });
  });
  const read: InstrumentOptions = Object.freeze(Object.fromEntries(given));
  const { likelihood, dof } = read;
  if (likelihood !== undefined && !LIKELIHOODS.includes(likelihood)) {
    const message = `There is no likelihood "${likelihood}". ${suggestName(likelihood, LIKELIHOODS)}`;
    throw new JettsError("unknown-name", message, { path: ["likelihood"] });
  }
  if (dof !== undefined && likelihood !== "student-t") {
    const message = "Only the likelihood student-t has degrees of freedom. Choose it, or drop dof.";
    throw new JettsError("bad-option", message, { path: ["dof"] });
  }
  return read;
}

function declare({ scatter, calibration }: InstrumentOptions): Record<string, ParameterDeclaration> {
  const declarations: Record<string, ParameterDeclaration> = {};
  if (calibration !== undefined) {
    const description = "Measured flux over true flux";
    declarations.calibration = { value: 1, min: 0, scale: "log", fitRange: [0.01, 100], description };
  }
  if (scatter !== undefined) {
    const [value, frozen] = scatter === "fit" ? [0.1, false] : [scatter, true];
    const description = "Scatter beyond the errors, in dex";
    declarations.scatter = { value, min: 0, max: 2, frozen, description };
  }
  return declarations;
}

/** A choice of data points, with their likelihood and any `calibration` and `scatter`. `model.addInstrument` makes one. */
export class Instrument extends ParameterGroup {
  protected static override readonly jettsClass: string = "Instrument";
  declare readonly options: InstrumentOptions;

  constructor(name: string, options: InstrumentOptions) {
    const read = readOptions(name, options);
    super(name, declare(read));
    Instrument.fixProperties(this, { options: read });
  }
}
