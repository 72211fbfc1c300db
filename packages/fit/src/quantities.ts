import { JettsError, suggestName } from "@jetts/astro";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { jetQuantities } from "@jetts/radiative/unstable";
import { jetsOf } from "./statistic/jets.ts";

/** A physical quantity that follows from the parameters, such as a jet power. */
export interface Quantity {
  /** In `unit`, and above 0. */
  value: number;
  unit: string;
  description: string;
}

/** A quantity of a model, as a function of its present values. */
export interface ModelQuantity extends Omit<Quantity, "value"> {
  fullName: string;
  /** Its name without a state. */
  sharedName: string;
  /** The state that the model must show for `measure`. Undefined if any will do. */
  state: string | undefined;
  /** The parameters that it depends on, as its state has them. */
  inputs: readonly Parameter[];
  /** Whether a free parameter reaches it. */
  varies: boolean;
  /** 0 or NaN where it has no value. */
  measure(): number;
}

/** The free parameters, and all that follow them. */
export function listVarying(model: Model): Parameter[] {
  const varying = new Set<Parameter>(model.freeParameters());
  for (const parameter of varying) for (const dependent of parameter.dependents) varying.add(dependent);
  return model.listParameters().filter((parameter) => varying.has(parameter));
}

/** These parameters, and all that they follow. */
export function upstreamOf(parameters: readonly Parameter[]): Set<Parameter> {
  const reached = new Set(parameters);
  for (const parameter of reached) for (const input of parameter.inputs) reached.add(input);
  return reached;
}

/** The parameter that gives one of a component or an instrument its value in `state`. */
export function ownIn(model: Model, state: string | undefined, parameter: Parameter): Parameter {
  if (state === undefined) return parameter;
  const copies = model.matchParameters(parameter.fullName);
  return copies[0] === parameter ? parameter : copies[model.states.indexOf(state)];
}

/** The shared quantities, and then those of each state. */
export function listQuantities(model: Model): ModelQuantity[] {
  const varying = new Set(listVarying(model));
  const [first] = model.states;
  const all = jetsOf(model).flatMap((jet) =>
    jetQuantities(jet).flatMap(({ name, inputs, ...quantity }) => {
      const sharedName = `${jet.name}.${name}`;
      const isShared = inputs.every((input) => ownIn(model, first, input) === input);
      return (isShared ? [undefined] : model.states).map((state) => ({
        ...{ ...quantity, sharedName, state },
        fullName: state === undefined ? sharedName : `${state}.${sharedName}`,
        inputs: inputs.map((input) => ownIn(model, state, input)),
        varies: inputs.some((input) => varying.has(ownIn(model, state, input))),
      }));
    }),
  );
  return [undefined, ...model.states].flatMap((state) => all.filter((each) => each.state === state));
}

/** The present value of one quantity; NaN if it has none. */
export function measure(model: Model, { state, measure }: ModelQuantity): number {
  try {
    const value = state === undefined || state === model.state ? measure() : model.inState(state, measure);
    return value > 0 && value < Infinity ? value : Number.NaN;
  } catch (error) {
    if (error instanceof JettsError) return Number.NaN;
    throw error;
  }
}

/**
 * The variability time, equipartition ratio, jet powers, peak frequencies and Compton dominance of each jet as it
 * stands, by names such as `jet.t_var` or `flare.jet.P_jet`. A jet with a parameter `M_BH` has Eddington ratios too.
 */
export function measureQuantities(model: Model): Record<string, Quantity> {
  return Object.fromEntries(
    listQuantities(model).flatMap((quantity) => {
      const { fullName, unit, description } = quantity;
      const value = measure(model, quantity);
      return Number.isNaN(value) ? [] : [[fullName, { value, unit, description }]];
    }),
  );
}

/** What a prior or a profile can be of. */
export type Subject = Parameter | ModelQuantity;

export function isQuantity(subject: Subject): subject is ModelQuantity {
  return "sharedName" in subject;
}

export function presentValue(model: Model, subject: Subject): number {
  return isQuantity(subject) ? measure(model, subject) : subject.value;
}

/** The parameters or else the quantities that `name` stands for: one, or one for each state. */
export function matchSubjects(model: Model, name: string): Subject[] {
  try {
    return model.matchParameters(name);
  } catch (error) {
    if (!(error instanceof JettsError && error.code === "unknown-name")) throw error;
    const all = listQuantities(model);
    const namesOf = ({ sharedName, state }: ModelQuantity): string[] =>
      [sharedName, sharedName.replace(/^\w+\./, "")].flatMap((each) => [
        each,
        ...(state === undefined ? model.states : [state]).map((prefix) => `${prefix}.${each}`),
      ]);
    const matches = all.filter((quantity) => namesOf(quantity).includes(name));
    const owners = [...new Set(matches.map(({ sharedName }) => sharedName))];
    if (owners.length === 1) return matches;
    if (owners.length > 1)
      throw new JettsError(
        "ambiguous-name",
        `Several jets have a quantity "${name}". Write ${owners.join(" or ")}.`,
      );
    if (/\/L_Edd$/.test(name) && !all.some(({ sharedName }) => sharedName.endsWith("L_Edd"))) {
      const message = `${name} needs the mass of the black hole. Give it with --black-hole-mass, or as the jet's parameter M_BH.`;
      throw new JettsError("unknown-name", message);
    }
    if (!error.message.startsWith(`There is no parameter "${name}". `)) throw error;
    const known = [...model.listParameters(), ...all].map(({ fullName }) => fullName);
    const names = name.includes(".") ? known : known.map((each) => each.replace(/^.*\./, ""));
    const message = `There is no parameter "${name}". ${suggestName(name, new Set(names))}`;
    throw new JettsError("unknown-name", message);
  }
}
