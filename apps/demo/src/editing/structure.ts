import type { EmittersSpec } from "@jetts/emitters";
import type { Model, ModelSpec } from "@jetts/model";
import type { ParameterSpec } from "@jetts/params";
import { type Beaming, Jet } from "@jetts/radiative";
import { type Restructured, restructure } from "./restructure.ts";

/** Parameters that play the same part in different distributions, so that one can start from another's value. */
const COUNTERPARTS = [
  ["gamma0_log_parab", "gamma_cut", "gamma_break", "gamma_p"],
  ["s", "p"],
];
/** A new zone starts smaller than the first, so that its spectrum shows apart. */
const NEW_ZONE_SIZE = 0.5;

/** The jet's value for `name`, or for the parameter of its distribution that plays the same part. */
export function carriedValue(jet: Jet, name: string): number | undefined {
  const names = [name, ...(COUNTERPARTS.find((each) => each.includes(name)) ?? [])];
  const old = names.find((each) => each in jet.emitters.parameters);
  return old === undefined ? undefined : jet.parameter(old).value;
}

export function jetsOf(model: Model): Jet[] {
  return model.components.filter((component) => component instanceof Jet);
}

function freeName({ components }: ModelSpec, stem: string): string {
  let name = stem;
  for (let count = 2; Object.hasOwn(components, name); count++) name = `${stem}${count}`;
  return name;
}

/** A new component shares the redshift of the first jet. */
function sharedRedshift(model: Model): Record<string, ParameterSpec> {
  const [jet] = jetsOf(model);
  return jet ? { z_cosm: { link: `${jet.name}.z_cosm` } } : {};
}

/** `values` are the starting values of the new distribution's parameters, which override any carried over. */
export function setEmitters(
  model: Model,
  jet: Jet,
  emitters: EmittersSpec,
  values: Readonly<Record<string, number>> = {},
): Restructured {
  return restructure(model, ({ components }) => {
    const carried: Record<string, number> = {};
    for (const name of COUNTERPARTS.flat()) {
      const value = carriedValue(jet, name);
      if (value !== undefined) carried[name] = value;
    }
    const component = components[jet.name];
    component.emitters = emitters;
    component.parameters = { ...carried, ...component.parameters, ...values };
  });
}

export function setBeaming(model: Model, jet: Jet, beaming: Beaming): Restructured {
  return restructure(model, ({ components }) => {
    const component = components[jet.name];
    const start = { beam_obj: jet.doppler, BulkFactor: Math.max(jet.bulkFactor, 1) };
    component.beaming = beaming;
    component.parameters = { ...start, ...component.parameters };
  });
}

/** Gives a jet the photon field `type` with these options, or without options takes it away. */
export function setField(
  model: Model,
  jet: Jet,
  type: string,
  options: Readonly<Record<string, string>> | undefined,
): Restructured {
  return restructure(model, ({ components }) => {
    const fields = new Map<string, object | undefined>(
      jet.fields.map((field) => [field.name, field.options]),
    );
    fields.set(type, options);
    const component = components[jet.name];
    component.fields = [...fields].flatMap(([name, chosen]) => (chosen ? { type: name, ...chosen } : []));
    // The parts of a field that goes can no longer be named.
    if (!options) component.off = ["Sync", "SSC"].filter((part) => !jet.isEnabled(part));
  });
}

/** Adds a zone like the first, at the same redshift, without its photon fields and formulas. */
export function addZone(model: Model): Restructured {
  return restructure(model, (spec) => {
    const [first] = jetsOf(model);
    const parameters: Record<string, ParameterSpec> = {};
    for (const { name, value, role, frozen, scale } of first?.listParameters() ?? []) {
      const start = name === "R" ? NEW_ZONE_SIZE * value : value;
      parameters[name] = { value: start, frozen: frozen && role === "independent", scale };
    }
    spec.components[freeName(spec, "jet")] = {
      type: "jet",
      emitters: "lppl",
      ...first?.options(),
      fields: [],
      off: [],
      parameters: { ...parameters, ...sharedRedshift(model) },
    };
  });
}

export function removeComponent(model: Model, name: string): Restructured {
  return restructure(model, ({ components }) => {
    delete components[name];
  });
}

/** Sets the options of the model's component of this type, adding one if need be; without options, removes it. */
export function setTemplate(model: Model, type: "ebl" | "host", options: object | undefined): Restructured {
  const present = model.components.find((component) => component.type === type);
  if (present && !options) return removeComponent(model, present.name);
  return restructure(model, (spec) => {
    if (present) Object.assign(spec.components[present.name], options);
    else if (options)
      spec.components[freeName(spec, type)] = { type, ...options, parameters: sharedRedshift(model) };
  });
}
