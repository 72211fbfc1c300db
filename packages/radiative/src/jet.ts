import {
  atPath,
  type Cosmology,
  checkCosmology,
  checkFields,
  describeValue,
  JettsError,
  luminosityDistance,
  suggestName,
} from "@jetts/astro";
import { guardGetters, refuseAssignment } from "@jetts/astro/guards";
import type { Emitters } from "@jetts/emitters";
import { Component, checkFrequencies } from "@jetts/model";
import type { ParameterDeclaration, ParameterGroup } from "@jetts/params";
import { Blob, INTERNAL_PARTS, type Part } from "./blob.ts";
import { BEAMINGS, type Beaming, type BlobName, blobDeclarations } from "./declarations.ts";
import { AttachedField } from "./fields/attached.ts";
import {
  type FieldOption,
  type FieldSetting,
  type PhotonField,
  type PhotonSource,
  readFields,
} from "./fields/field.ts";
import { motionOf } from "./motion.ts";

/** What a jet is made of. */
export interface JetOptions {
  /** Its name in a model. Default: "jet". */
  readonly name?: string;
  /** The distribution of its electrons, such as `lppl`. */
  readonly emitters: Emitters;
  /** `delta` (the default) has the parameter `beam_obj`; `bulk_theta` has `BulkFactor` and `theta`. */
  readonly beaming?: Beaming;
  /** How `z_cosm` gives the distance. Default: "Planck13". */
  readonly cosmology?: Cosmology;
  /** External photon fields, such as `[disk, { type: blr, spectrum: "lyman-alpha" }]`. Default: none. */
  readonly fields?: readonly FieldOption[];
  /** The parts that start switched off, such as `["SSC"]`. */
  readonly off?: readonly string[];
  /** Start values, by parameter name, such as `{ B: 0.05, z_cosm: 0.03 }`. */
  readonly parameters?: Readonly<Record<string, number>>;
}

type FieldName<Option> = Option extends { type: infer Field }
  ? FieldName<Field>
  : Option extends PhotonField<infer Name, infer _Choices>
    ? Name
    : never;

/** The names of the parameters of a jet with these options. */
export type JetParameterName<Options extends JetOptions> =
  | BlobName
  | (keyof Options["emitters"]["parameters"] & string)
  | (Options extends { beaming: "bulk_theta" } ? "BulkFactor" | "theta" : "beam_obj")
  | (Options extends { fields: readonly (infer Option)[] } ? FieldName<Option> : never);

/** The keys of `JetOptions` that a model file holds. */
export const SAVED_OPTIONS: readonly string[] = ["emitters", "beaming", "cosmology", "fields", "off"];

interface Interior {
  blob: Blob;
  fields: readonly AttachedField[];
}

/** A plugin's jet may come from another copy of this package, whose private fields only its own method can reach. */
const INTERIOR = Symbol.for("jetts.jet.interior.1");

/** The inner state of a jet, for this package alone. */
export function interiorOf(jet: Jet): Interior {
  const interior = (jet as { [INTERIOR]?: () => Interior } | undefined)?.[INTERIOR]?.();
  if (interior) return interior;
  const message = `Expected a jet of this release of jetts, such as model.component("jet"), not ${describeValue(jet)}.`;
  throw new JettsError("bad-type", message);
}

function checkJetOptions(options: JetOptions): void {
  checkFields(options, "the options of a jet", ["name", "parameters", ...SAVED_OPTIONS]);
  const { emitters, beaming = "delta", off = [] } = options;
  if (emitters?.kind !== "emitters") {
    const message = `A jet needs emitters, such as the export lppl, but found ${describeValue(emitters)}.`;
    throw new JettsError("bad-type", message, { path: ["emitters"] });
  }
  if (typeof beaming !== "string" || !Object.hasOwn(BEAMINGS, beaming)) {
    const message = `The beaming cannot be ${describeValue(beaming)}. ${suggestName(typeof beaming === "string" ? beaming : "", Object.keys(BEAMINGS))}`;
    throw new JettsError("unknown-name", message, { path: ["beaming"] });
  }
  if (!Array.isArray(off)) {
    const message = `"off" is a list of parts, such as [SSC], not ${describeValue(off)}.`;
    throw new JettsError("bad-type", message, { path: ["off"] });
  }
}

/** Adds the parameters of the fields, which may share names with each other but not with the blob. */
function withFields(
  blob: Record<string, ParameterDeclaration>,
  sources: PhotonSource[],
): Record<string, ParameterDeclaration> {
  const all = new Map(Object.entries(blob));
  for (const [name, declaration] of sources.flatMap(({ parameters }) => Object.entries(parameters))) {
    if (Object.hasOwn(blob, name)) {
      const message = `A photon field declares "${name}", which the jet or its emitters already have. Rename one of them.`;
      throw new JettsError("duplicate-name", message, { path: ["fields"] });
    }
    if (declaration && !all.has(name)) all.set(name, declaration);
  }
  return Object.fromEntries(all);
}

/**
 * One zone of a jet: a uniform sphere of electrons in a tangled magnetic field, which moves along the axis.
 * It gives νFν in erg/(cm² s) from synchrotron, self-Compton and external Compton light.
 */
export class Jet<const Options extends JetOptions = JetOptions> extends Component<JetParameterName<Options>> {
  protected static override readonly jettsClass: string = "Jet";
  readonly type = "jet";
  readonly effect = "emission";
  declare readonly emitters: Emitters;
  declare readonly beaming: Beaming;
  declare readonly cosmology: Cosmology;
  /** Its photon fields, with every option filled in. */
  declare readonly fields: readonly FieldSetting[];
  /** The spectra that add up to its own, such as `Sync`, `SSC`, `EC_BLR` and `Disk`. */
  readonly partNames: readonly string[];
  readonly #blob: Blob;
  readonly #fields: readonly AttachedField[];
  readonly #parts: readonly Part[];
  #enabled: readonly Part[];

  static {
    Object.defineProperty(Jet.prototype, INTERIOR, {
      value(this: Jet): Interior {
        return { blob: this.#blob, fields: this.#fields };
      },
    });
    guardGetters(Jet.prototype as Jet, (jet, key) => {
      const motion = jet.beaming === "delta" ? "beam_obj" : "BulkFactor or theta";
      return refuseAssignment(jet.name, key, `Set the parameter ${key === "distance" ? "z_cosm" : motion}.`);
    });
  }

  constructor(options: Options) {
    checkJetOptions(options);
    const { name = "jet", emitters, beaming = "delta", cosmology = "Planck13", off = [] } = options;
    const fields = atPath(["fields"], () => readFields(options.fields ?? []));
    const settings = fields.map((field) => ({ name: field.name, options: field.options }));
    const sources = fields.map((each) => each.field.create(each.options, settings));
    const declarations = withFields(blobDeclarations(emitters, beaming), sources);
    super(name, declarations as Record<JetParameterName<Options>, ParameterDeclaration>);

    const group = this as ParameterGroup;
    const motion = motionOf(group, beaming);
    Jet.fixProperties(this, {
      emitters,
      beaming,
      cosmology: Object.freeze(atPath(["cosmology"], () => checkCosmology(cosmology))),
      fields: Object.freeze(settings),
    });
    this.#blob = new Blob(group, emitters, motion, this.cosmology);
    this.#fields = fields.map(({ field }, i) => new AttachedField(group, motion, field, sources[i]));
    this.#parts = [...INTERNAL_PARTS, ...this.#fields.flatMap(({ parts }) => parts)];
    this.#enabled = this.#parts;
    this.partNames = this.#parts.map((part) => part.name);
    const repeat = this.partNames.find((part, i) => this.partNames.indexOf(part) < i);
    if (repeat !== undefined) {
      const message = `Two parts of ${name} are named ${repeat}. Give each photon field a label of its own.`;
      throw new JettsError("duplicate-name", message, { path: ["fields"] });
    }
    for (const [i, part] of off.entries()) atPath(["off", i], () => this.setEnabled(part, false));
    const { parameters = {} } = options;
    atPath(["parameters"], () => {
      if (!(parameters instanceof Map)) checkFields(parameters, "the start values of a jet");
      this.setValues(parameters);
    });
  }

  /** The Doppler factor δ. */
  get doppler(): number {
    return this.#blob.motion.doppler;
  }

  /** The Lorentz factor Γ of the blob. With `beaming: delta` it is taken to be δ. */
  get bulkFactor(): number {
    return this.#blob.motion.bulkFactor;
  }

  /** The luminosity distance, in cm. */
  get distance(): number {
    return luminosityDistance(this.parameter("z_cosm").value, this.cosmology);
  }

  /** Whether the part of that name is switched on. */
  isEnabled(part: string): boolean {
    return this.#enabled.includes(this.#findPart(part));
  }

  /** Switches one part on or off. A part that is off is exactly 0, but its photons still seed the others. */
  setEnabled(part: string, enabled: boolean): this {
    const chosen = this.#findPart(part);
    if (typeof enabled === "string" || enabled === undefined) {
      const message = `Switch ${chosen.name} with true or false, not ${describeValue(enabled)}.`;
      throw new JettsError("bad-type", message);
    }
    this.#enabled = this.#parts.filter((each) => (each === chosen ? enabled : this.#enabled.includes(each)));
    return this;
  }

  /** νFν of one part alone, in erg/(cm² s), at the observed frequencies `nu` in Hz. */
  evaluatePart(part: string, nu: ArrayLike<number>): Float64Array {
    const parts = this.isEnabled(part) ? [this.#findPart(part)] : [];
    const frequencies = checkFrequencies(nu);
    const out = new Float64Array(frequencies.length);
    this.#sum(parts, frequencies, out);
    return out;
  }

  /** n(γ) in cm⁻³ at each Lorentz factor, in the frame of the blob. */
  electronDensity(gamma: ArrayLike<number>): Float64Array {
    if (typeof gamma !== "object" || gamma === null) {
      const message = `Lorentz factors are a list, such as [100, 1000], not ${describeValue(gamma)}.`;
      throw new JettsError("bad-type", message);
    }
    const solver = this.#blob.updateInterior();
    return Float64Array.from(gamma, (value) => {
      if (Number.isFinite(value)) return solver.electronDensity(value);
      throw new JettsError(
        "bad-value",
        `A Lorentz factor must be a finite number, not ${describeValue(value)}.`,
      );
    });
  }

  compute(nu: Float64Array, out: Float64Array): void {
    this.#sum(this.#enabled, nu, out);
  }

  override computeParts(nu: Float64Array): Record<string, Float64Array> {
    return Object.fromEntries(this.partNames.map((part) => [part, this.evaluatePart(part, nu)]));
  }

  override options(): Record<string, unknown> {
    const off = this.partNames.filter((part) => !this.isEnabled(part));
    const fields = this.fields.map(({ name, options }) => ({ type: name, ...options }));
    return structuredClone({
      emitters: this.emitters.spec,
      ...(this.beaming !== "delta" && { beaming: this.beaming }),
      ...(this.cosmology !== "Planck13" && { cosmology: this.cosmology }),
      ...(fields.length > 0 && { fields }),
      ...(off.length > 0 && { off }),
    });
  }

  #sum(parts: readonly Part[], nu: Float64Array, out: Float64Array): void {
    const blob = this.#blob;
    blob.update();
    out.fill(0);
    for (let i = 0; i < parts.length; i++) parts[i].add(blob, nu, out);
    for (let i = 0; i < nu.length; i++) {
      if (Number.isFinite(out[i])) continue;
      const message = `The flux of ${this.name} overflows at ${nu[i].toExponential(2)} Hz. Bring its parameters nearer to physical values.`;
      throw new JettsError("not-finite", message);
    }
  }

  #findPart(name: string): Part {
    const part = this.#parts.find((each) => each.name === name);
    if (part) return part;
    const typed = typeof name === "string" ? name : describeValue(name);
    throw new JettsError(
      "unknown-name",
      `${this.name} has no part "${typed}". ${suggestName(typed, this.partNames)}`,
    );
  }
}
