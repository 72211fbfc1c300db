import { atPath, checkFields, JettsError } from "@jetts/astro";
import type { ParameterDeclaration } from "@jetts/params";
import { checkDeclaration } from "@jetts/params/declarations";
import type { EmittersSpec } from "./spec.ts";

/** The current values of a distribution's own parameters, by name. */
export type ShapeValues<Name extends string = string> = Readonly<Record<Name, number>>;

/** ln f as a function of ln γ, with γ beside it to save an exponential. `-Infinity` stands for f = 0. */
export type LogShape = (lnGamma: number, gamma: number) => number;

/** Starting values for the jet's own parameters: the range of Lorentz factors, and N in cm⁻³. */
export interface EmittersDefaults {
  gmin?: number;
  gmax?: number;
  N?: number;
}

/** What `defineEmitters` takes. Give `shape` or `logShape`, not both. */
export interface EmittersDeclaration<Name extends string = string> {
  /** The tag under which model files name the distribution. */
  name: string;
  /** One line for menus and tables. */
  description?: string;
  /** The parameters of the shape. The jet adds `gmin`, `gmax` and `N`. */
  parameters: Record<Name, ParameterDeclaration>;
  /** Starting values for `gmin`, `gmax` and `N`, where the usual 2, 1e6 and 100 cm⁻³ do not suit. */
  defaults?: EmittersDefaults;
  /** f(γ), in any normalisation. It must be finite and not negative. */
  shape?(gamma: number, values: ShapeValues<NoInfer<Name>>): number;
  /** The faster form, which cannot overflow: called once per spectrum, it returns ln f as a function. */
  logShape?(values: ShapeValues<NoInfer<Name>>): LogShape;
  /** The Lorentz factors at which f or its slope jumps. Integrals are split there. */
  kinks?(values: ShapeValues<NoInfer<Name>>): readonly number[];
}

/** A particle distribution: n(γ) = N f(γ) / ∫f dγ between `gmin` and `gmax`, in cm⁻³. */
export interface Emitters<Name extends string = string> {
  readonly kind: "emitters";
  readonly name: string;
  readonly description: string;
  /** The species that the distribution describes. */
  readonly particle: "electron";
  readonly parameters: Readonly<Record<Name, ParameterDeclaration>>;
  readonly defaults: Readonly<EmittersDefaults>;
  /** What a model file holds: the name, or the whole table or formula. */
  readonly spec: EmittersSpec;
  /** f(γ). Throws a `JettsError` that names the distribution if f is negative or not finite. */
  shape(gamma: number, values: ShapeValues<Name>): number;
  /** ln f for these values. The function that it returns refuses what `shape` refuses. */
  logShape(values: ShapeValues<Name>): LogShape;
  /** The Lorentz factors at which f or its slope jumps. */
  kinks(values: ShapeValues<Name>): readonly number[];
}

const JET_NAMES = [
  "gmin",
  "gmax",
  "N",
  "R",
  "R_H",
  "B",
  "NH_cold_to_rel_e",
  "z_cosm",
  "beam_obj",
  "BulkFactor",
  "theta",
];
const KEYS = ["name", "description", "parameters", "defaults", "shape", "logShape", "kinks"];
const NO_KINKS: readonly number[] = [];

function refuseShape(name: string, f: unknown, gamma: number, values: ShapeValues): never {
  const setting = Object.entries(values).map(([key, value]) => `${key} = ${value}`);
  throw new JettsError(
    "invalid-shape",
    `The distribution "${name}" gives ${String(f)} at gamma = ${Number(gamma.toPrecision(6))}` +
      `${setting.length > 0 ? ` (${setting.join(", ")})` : ""}. ` +
      "Its shape must be a finite number, 0 or more, from gmin to gmax.",
  );
}

/** The name of a distribution, once it is known to be text that messages can quote. */
export function checkLabel(name: unknown): string {
  if (typeof name === "string" && name.trim() !== "") return name;
  throw new JettsError("bad-emitters", 'A distribution needs a name, such as "smooth-break".', {
    path: ["name"],
  });
}

function checkEmittersDeclaration(given: EmittersDeclaration): void {
  checkFields(given, "a distribution", KEYS);
  const { name, parameters, defaults = {}, shape, logShape, kinks } = given;
  checkLabel(name);
  if ((typeof shape === "function") === (typeof logShape === "function")) {
    throw new JettsError("bad-emitters", `The distribution "${name}" needs one function: shape or logShape.`);
  }
  if (kinks !== undefined && typeof kinks !== "function") {
    const message = `The kinks of the distribution "${name}" must be a function, such as ({ gamma_break }) => [gamma_break].`;
    throw new JettsError("bad-emitters", message);
  }
  checkFields(defaults, `the defaults of the distribution "${name}"`, ["gmin", "gmax", "N"]);
  if (typeof parameters !== "object" || parameters === null) {
    throw new JettsError("bad-emitters", `The distribution "${name}" needs parameters; give {} for none.`);
  }
  checkFields(parameters, `the parameters of the distribution "${name}"`);
  for (const [key, declaration] of Object.entries(parameters)) {
    if (JET_NAMES.includes(key)) {
      throw new JettsError(
        "bad-emitters",
        `The distribution "${name}" declares "${key}", which the jet already has. Give it another name.`,
        { path: ["parameters", key] },
      );
    }
    atPath(["parameters", key], () => checkDeclaration(key, declaration));
  }
}

/** Declares a particle distribution. Defaults, units, sliders, types and saving all follow from it. */
export function defineEmitters<Name extends string>(declaration: EmittersDeclaration<Name>): Emitters<Name> {
  checkEmittersDeclaration(declaration);
  const {
    name,
    description = "",
    parameters,
    defaults = {},
    shape,
    logShape,
    kinks = () => NO_KINKS,
  } = declaration;
  const common = {
    kind: "emitters",
    name,
    description,
    particle: "electron",
    parameters,
    defaults,
    spec: name,
    kinks,
  } as const;

  if (shape) {
    const checked = (gamma: number, values: ShapeValues<Name>): number => {
      const f = shape(gamma, values);
      return Number.isFinite(f) && f >= 0 ? f : refuseShape(name, f, gamma, values);
    };
    return {
      ...common,
      shape: checked,
      logShape: (values) => (_, gamma) => Math.log(checked(gamma, values)),
    };
  }

  const checkedLog = (values: ShapeValues<Name>): LogShape => {
    const lnShape = (logShape as Emitters<Name>["logShape"])(values);
    return (lnGamma, gamma) => {
      const lnF = lnShape(lnGamma, gamma);
      return lnF < Number.POSITIVE_INFINITY ? lnF : refuseShape(name, lnF, gamma, values);
    };
  };
  return {
    ...common,
    logShape: checkedLog,
    shape: (gamma, values) => {
      const f = Math.exp(checkedLog(values)(Math.log(gamma), gamma));
      return f < Number.POSITIVE_INFINITY ? f : refuseShape(name, f, gamma, values);
    },
  };
}
