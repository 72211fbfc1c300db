import { atPath, checkFields, describeValue, JettsError, suggestName } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import type { ParameterDeclaration } from "@jetts/params";

/** A sum of black bodies (`temperature` in K) and lines (`frequency` in Hz), each with its share of the energy. */
export type PhotonSpectrum = readonly (
  | { readonly temperature: number; readonly share: number }
  | { readonly frequency: number; readonly share: number }
)[];

/** The light that reaches the blob, in the frame of the black hole. A field is symmetric about the jet's axis. */
export interface Sky {
  /**
   * Adds photons that travel at an angle α to the jet, where `versine` is 1 − cos α: 0 from straight behind and
   * 2 from straight ahead. `energyDensity` is in erg/cm³. `azimuths` is the number of rays on half the ring
   * (default 64); about 6 do where many rings overlap. Keep the numbers of rings and rays fixed, so that the
   * spectrum stays smooth in the parameters.
   */
  addRing(versine: number, energyDensity: number, spectrum: PhotonSpectrum, azimuths?: number): void;
}

/** A photon field with its options chosen. */
export interface PhotonSource<Name extends string = string> {
  /** The parameters that it adds to the jet. Fields that declare the same name share that parameter. */
  readonly parameters: { readonly [Key in Name]?: ParameterDeclaration };
  /** Which of the jet's own parameters it reads too. One that is left out is added when the field first reads it. */
  readonly reads?: readonly ("R_H" | "z_cosm")[];
  /** Describes the light at the blob, which is on the axis at the height `R_H`. */
  illuminate(values: Readonly<Record<NoInfer<Name> | "R_H" | "z_cosm", number>>, sky: Sky): void;
  /** Its direct light at an angle θ to the axis: isotropic-equivalent νLν in erg/s, against rest-frame ν in Hz. */
  shine?(
    values: Readonly<Record<NoInfer<Name> | "R_H" | "z_cosm", number>>,
    cosTheta: number,
  ): (nu: number) => number;
}

/** The options of a field, each with its allowed values. The first is the default. */
export type FieldChoices = Readonly<Record<string, readonly string[]>>;

/** One of a jet's fields, by name, with every option filled in. */
export interface FieldSetting {
  readonly name: string;
  readonly options: Readonly<Record<string, string>>;
}

/** A source of seed photons outside the blob. */
export interface PhotonField<Name extends string = string, Choices extends FieldChoices = FieldChoices> {
  readonly kind: "field";
  /** The `type` under which model files name it. */
  readonly name: string;
  /** Names its parts: with the label `DT`, the scattered light is `EC_DT` and the direct light `DT`. */
  readonly label: string;
  /** One line for menus and tables. */
  readonly description: string;
  readonly choices: Choices;
  /** Makes the source for one jet. `fields` holds all of that jet's fields. */
  create(
    options: { readonly [Key in keyof Choices]: Choices[Key][number] },
    fields: readonly FieldSetting[],
  ): PhotonSource<Name>;
}

/** A field as a jet takes it: alone for the default options, or as `{ type: blr, spectrum: "lyman-alpha" }`. */
export type FieldOption =
  PhotonField | { readonly type: PhotonField; readonly [option: string]: string | PhotonField };

/** Declares a photon field, which jets can then take in `fields` and model files can name. */
export function definePhotonField<
  Name extends string,
  const Choices extends FieldChoices = Record<never, never>,
>(
  declaration: Pick<PhotonField<Name, Choices>, "name" | "label" | "create"> & {
    description?: string;
    choices?: Choices;
  },
): PhotonField<Name, Choices> {
  checkOptions(declaration, "a photon field", {
    keys: { name: "any", label: "any", create: "any", description: "text", choices: "mapping" },
    misnomers: { options: "choices" },
  });
  const { name, label, description = "", choices = {} as Choices, create } = declaration;
  if (typeof name !== "string" || name === "" || typeof create !== "function") {
    throw new JettsError("bad-field", "A photon field needs a name and a create function.");
  }
  if (typeof label !== "string" || !/^[A-Za-z]\w*$/.test(label)) {
    throw new JettsError(
      "bad-field",
      `The photon field "${name}" needs a label of letters and digits, such as "BLR".`,
    );
  }
  return { kind: "field", name, label, description, choices, create };
}

/** Refuses a number from the field of that `name`, which no real light has. */
export function refuseLight(
  name: string,
  what: string,
  value: number,
  allowed = "finite, and 0 or more",
): never {
  const message = `The photon field "${name}" gives ${what} of ${value}, which must be ${allowed}. Check its parameters.`;
  throw new JettsError("invalid-field", message);
}

function readField(entry: unknown): FieldSetting & { field: PhotonField } {
  const given = checkFields(entry, "a photon field");
  const { type, ...chosen } = given.kind === "field" ? { type: given } : given;
  const field = type as PhotonField | undefined;
  if (field?.kind !== "field") {
    const message = `Expected a photon field, such as the export blr, but found ${describeValue(type)}.`;
    throw new JettsError("bad-type", message, { path: ["type"] });
  }
  const settings = checkFields(chosen, `the field ${field.name}`, Object.keys(field.choices));
  const options = Object.entries(field.choices).map(([key, allowed]): [string, string] => {
    const value = settings[key] ?? allowed[0];
    if (typeof value === "string" && allowed.includes(value)) return [key, value];
    const message = `The ${key} of the field ${field.name} cannot be ${describeValue(value)}. ${suggestName(typeof value === "string" ? value : "", allowed)}`;
    throw new JettsError("unknown-name", message, { path: [key] });
  });
  return { field, name: field.name, options: Object.freeze(Object.fromEntries(options)) };
}

/** Checks a jet's `fields`, and fills in their default options. */
export function readFields(entries: unknown): (FieldSetting & { field: PhotonField })[] {
  if (!Array.isArray(entries)) {
    throw new JettsError("bad-type", `The fields of a jet are a list, not ${describeValue(entries)}.`);
  }
  const fields = entries.map((entry, i) => atPath([i], () => readField(entry)));
  const repeat = fields.findIndex(({ name }, i) => fields.findIndex((other) => other.name === name) < i);
  if (repeat >= 0) {
    const message = `The field ${fields[repeat].name} is listed twice. A jet takes each field once.`;
    throw new JettsError("duplicate-name", message, { path: [repeat] });
  }
  return fields;
}
