import { atPath, JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { listQuantities } from "../quantities.ts";
import { jetsOf } from "../statistic/jets.ts";

// What users ask of parameters by name, whether the model is theirs or the automatic one.

/** A name without a state means the parameter in every state, and yields to a name with one. */
export interface Adjustments {
  readonly set?: Readonly<Record<string, number>>;
  readonly freeze?: readonly string[];
  readonly free?: readonly string[];
  readonly ties?: Readonly<Record<string, string>>;
}

/** Which parameters differ between the states of the data. */
export interface Sharing {
  /** The parameters that each state has its own of, such as `jet.N`. The others are shared. */
  readonly perState?: readonly string[];
  /** In place of `perState`: every other free parameter of the components differs, except the redshift. */
  readonly shared?: readonly string[];
}

/** The state that a name such as `flare.jet.N` begins with, if any, and the rest of it. */
export function splitName(
  name: string,
  states: readonly string[],
): [state: string | undefined, rest: string] {
  const [first, ...rest] = name.split(".");
  // An instrument may have the name of its state.
  const hasState = rest.length > 0 && states.includes(first) && !/^(scatter|calibration)$/.test(rest.join());
  return hasState ? [first, rest.join(".")] : [undefined, name];
}

/** As `model.matchParameters`, but it says what to do with the name of a quantity. */
function matchParameters(model: Model, name: string): Parameter[] {
  try {
    return model.matchParameters(name);
  } catch (error) {
    const isNamed = listQuantities(model).some(({ sharedName }) => `.${name}`.endsWith(`.${sharedName}`));
    if (!isNamed || (error as JettsError).code !== "unknown-name") throw error;
    const message = `${name} is a quantity, which follows from the parameters. To impose a value, give it a narrow prior, such as log-normal:VALUE:0.01.`;
    throw new JettsError("unknown-name", message);
  }
}

/** What each name stands for, those of several states first. A name for all states passes over those that follow a formula. */
function resolve<Value>(
  model: Model,
  entries: [name: string, key: string, value: Value][],
): [Parameter[], Value, string][] {
  const found = entries.map(([name, key, value]) => ({
    all: atPath([key], () => matchParameters(model, name)),
    key,
    value,
  }));
  return found
    .sort((a, b) => b.all.length - a.all.length)
    .map(({ all, key, value }) => {
      const independent = all.filter(({ role }) => role === "independent");
      return [independent.length > 0 ? independent : all, value, key];
    });
}

/** The values that `set` gives, by full name. */
export function valuesAsked(model: Model, { set = {} }: Adjustments): Map<string, number> {
  const found = resolve(
    model,
    Object.entries(set).map(([name, value]) => [name, "set", value]),
  );
  return new Map(
    found.flatMap(([parameters, value]) => parameters.map(({ fullName }) => [fullName, value] as const)),
  );
}

/** A shared parameter that is to follow one of each state gets a copy in each. */
function tie(model: Model, name: string, formula: string): void {
  const parameters = matchParameters(model, name);
  try {
    for (const parameter of parameters) parameter.derive(formula);
  } catch (error) {
    const isShared = model.states.length > 0 && parameters[0].fullName.split(".").length === 2;
    if (!(isShared && error instanceof JettsError && error.code === "ambiguous-name")) throw error;
    model.splitIntoStates(model.states, [...model.perState, name]);
    tie(model, name, formula);
  }
}

/** Sets, ties, freezes and frees. All values are set in one step, together with the `others`. */
export function adjustParameters(
  model: Model,
  adjustments: Adjustments,
  others: Iterable<[string, number]> = [],
): void {
  const { freeze = [], free = [], ties = {} } = adjustments;
  const values = Object.fromEntries([...others, ...valuesAsked(model, adjustments)]);
  model.setValues(values);
  const hasState = (name: string): number => Number(splitName(name, model.states)[0] !== undefined);
  for (const name of Object.keys(ties).sort((a, b) => hasState(a) - hasState(b)))
    atPath(["ties", name], () => tie(model, name, ties[name]));
  const switches = Object.entries({ freeze, free }).flatMap(([key, names]) =>
    names.map((name): [string, string, boolean] => [name, key, key === "freeze"]),
  );
  for (const [parameters, frozen, key] of resolve(model, switches))
    for (const parameter of parameters) atPath([key], () => parameter.configure({ frozen }));
}

/** The parameters of the components that are not `shared`, and that will be free or are named with a state. */
function listUnshared(model: Model, states: readonly string[], asked: Adjustments & Sharing): string[] {
  const { set = {}, freeze = [], free = [], ties = {}, shared = [] } = asked;
  const match = (names: readonly string[]): Parameter[] =>
    names.flatMap((name) => model.matchParameters(name));
  const general = (names: readonly string[]): Parameter[] =>
    match(names.filter((name) => !splitName(name, states)[0]));
  const named = [...Object.keys({ ...set, ...ties }), ...freeze, ...free].map((name) =>
    splitName(name, states),
  );
  const common = atPath(["shared"], () => match(shared));
  const own = match([...model.perState, ...named.flatMap(([state, rest]) => (state ? rest : []))]);
  const [held, freed] = [general([...freeze, ...Object.keys(ties)]), general(free)];
  const differs = (each: Parameter): boolean =>
    !common.includes(each) &&
    (own.includes(each) ||
      (each.name !== "z_cosm" && (freed.includes(each) || (each.free && !held.includes(each)))));
  const originals = model.components.flatMap((component) =>
    component.listParameters().map(({ fullName }) => fullName),
  );
  return [...new Set([...originals, ...model.perState])].filter((name) => match([name]).some(differs));
}

/** Splits a model into `states`, and warns if nothing differs between them. Unless asked, it shares what it shared before. */
export function splitAsAsked(
  model: Model,
  states: readonly string[],
  asked: Adjustments & Sharing,
): string[] {
  if (asked.perState && asked.shared)
    throw new JettsError("bad-option", "Give either perState or shared, not both.");
  const perState = asked.shared ? listUnshared(model, states, asked) : (asked.perState ?? model.perState);
  if (String([states, perState]) !== String([model.states, model.perState]))
    atPath([asked.perState ? "perState" : "states"], () => model.splitIntoStates(states, perState));
  if (states.length === 1 || perState.length > 0) return [];
  return [
    "No parameter differs between the states, so one spectrum is fitted to them all. Name those that differ (--per-state), or those that do not (--shared).",
  ];
}

/** Gives each jet a frozen `M_BH` of this many solar masses. */
export function giveMass(model: Model, value: number): void {
  const jets = jetsOf(model);
  if (jets.length === 0)
    throw new JettsError(
      "no-jet",
      "The mass of a black hole belongs to a jet, and this model has none. Drop it.",
    );
  for (const jet of jets) {
    if (!Object.hasOwn(jet.parameters, "M_BH")) {
      jet.addParameter("M_BH", {
        value,
        min: 0,
        unit: "M_sun",
        scale: "log",
        description: "Mass of the black hole",
      });
    }
    // One that follows another jet's gets the mass from there.
    for (const mass of model.matchParameters(`${jet.name}.M_BH`))
      if (mass.role !== "linked") mass.configure({ value, frozen: true });
  }
}
