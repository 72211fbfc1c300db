import { buildModel } from "@jetts/io";
import type { Model, ModelSpec } from "@jetts/model";
import type { Parameter, ParameterSpec } from "@jetts/params";
import { soundModel } from "../state/sound-model.ts";
import { outcomeOf, splitName } from "../text.ts";
import type { Restructured } from "./restructured.ts";
import { entryOf, replaceNames, settingsOf } from "./settings.ts";
import type { Shelf } from "./shelf.ts";
import { listOf } from "./wording.ts";

// A change of structure is made to each state as a model of its own, and the states are then put together again.

export const TURNOVERS: readonly string[] = ["gamma0_log_parab", "gamma_cut", "gamma_break", "gamma_p"];
/** Parameters that play the same part in different distributions. */
export const COUNTERPARTS: readonly (readonly string[])[] = [TURNOVERS, ["s", "p"]];
/** Parameters that take each other's place. */
const KIN = [...COUNTERPARTS, ["beam_obj", "BulkFactor", "theta"], ["T_Disk", "M_BH"]];

type Table = ReadonlyMap<string, Parameter>;
type States = Record<string, Record<string, ParameterSpec>>;

/** One state as a model without states, for reading. What is tied to another state keeps its value. */
export function plainModel(model: Model, state: string | undefined = model.state): Model {
  return state === undefined ? model : buildModel(model.toSpec()).joinStates(state);
}

function tableOf(model: Model): Table {
  return new Map(model.listParameters().map((each) => [each.fullName, each]));
}

function sourceOf(parameter: Parameter | undefined): string | undefined {
  return parameter?.expression ?? parameter?.master?.fullName;
}

function areKin(a: string, b: string, families: typeof COUNTERPARTS): boolean {
  const [[home, name], [otherHome, other]] = [splitName(a), splitName(b)];
  return home === otherHome && families.some((family) => family.includes(name) && family.includes(other));
}

/** The parameters of `before` whose part a new one takes over: its kin, those that now follow it, or its twin in a zone. */
function forebearsOf(heir: Parameter, before: Table, after: Table, varies: boolean): string[] {
  const isNewZone = ![...before.keys()].some((name) => splitName(name)[0] === splitName(heir.fullName)[0]);
  return [...before].flatMap(([name, old]) => {
    const now = after.get(name);
    const isDriven = old.role === "independent" && now?.inputs.includes(heir) && (heir.free || varies);
    const isReplaced = now?.role !== "independent" && areKin(name, heir.fullName, KIN);
    return isDriven || isReplaced || (isNewZone && old.name === heir.name) ? name : [];
  });
}

/** Gives the states the links and formulas that were their own, where those can still be read. */
function withTies(spec: ModelSpec, old: Model, before: Table, after: Table): Restructured {
  const heirOf = (name: string): string =>
    after.has(name)
      ? name
      : ([...after.keys()].find((each) => !before.has(each) && areKin(name, each, COUNTERPARTS)) ?? name);
  const notes: string[] = [];
  let states = spec.states as States;
  for (const [state, entries] of Object.entries(old.saveStates() as States)) {
    for (const [name, { link, expression = link }] of Object.entries(entries)) {
      if (expression === undefined) continue;
      const text = replaceNames(expression, (each) => {
        const [home, short] = each.includes(".") ? splitName(each) : [splitName(name)[0], each];
        return each.slice(0, -short.length) + splitName(heirOf(`${home}.${short}`))[1];
      });
      const target = heirOf(name);
      const { value: _, frozen: __, ...settings } = states[state][target] ?? {};
      const entry = { ...settings, link: link && text, expression: link ? undefined : text };
      const tied = { ...states, [state]: { ...states[state], [target]: entry } };
      const isOpen = sourceOf(after.get(target)) === sourceOf(before.get(name));
      if (isOpen && outcomeOf(() => soundModel({ ...spec, states: tied })).value) states = tied;
      else notes.push(`${state}.${name} no longer follows ${expression}.`);
    }
  }
  return { spec: soundModel({ ...spec, states }).toSpec(), notes };
}

/**
 * Makes a change of structure in every state. What was shared stays so, and takes the values of the state that is shown.
 * A new parameter differs between the states if it takes the place of one that did.
 */
export function acrossStates(
  model: Model,
  shelf: Shelf | undefined,
  change: (plain: Model) => Restructured,
): Restructured {
  const { state: shown, states: names } = model;
  if (shown === undefined) return change(model);
  // The shelf keeps what the last change leaves on it.
  const others = names.filter((name) => name !== shown);
  const results = new Map([...others, shown].map((state) => [state, change(plainModel(model, state))]));
  const tables = names.map((state) => tableOf(buildModel(results.get(state)?.spec)));
  const main = results.get(shown) as Restructured;
  const [before, after] = [tableOf(plainModel(model)), tables[names.indexOf(shown)]];
  const wasSplit = (name: string): boolean => model.matchParameters(name)[0].fullName !== name;

  const states: States = Object.fromEntries(names.map((state) => [state, {}]));
  const heirs: string[] = [];
  for (const [name, parameter] of after) {
    const copies = tables.map((table) => table.get(name) ?? parameter);
    const varies = copies.some(({ value }) => value !== parameter.value);
    const forebears = before.has(name) ? [name] : forebearsOf(parameter, before, after, varies);
    const shelved = forebears.length === 0 ? shelf?.perState.get(name) : undefined;
    if (!shelved && !forebears.some(wasSplit)) continue;
    for (const [index, state] of names.entries()) {
      const source = sourceOf(copies[index]);
      if (source !== undefined && source === sourceOf(parameter)) continue;
      states[state][name] = entryOf(shelved?.get(state) ?? settingsOf(copies[index]), parameter);
    }
    if (!before.has(name) && parameter.role === "independent") heirs.push(name);
  }
  for (const name of before.keys()) {
    if (after.has(name)) continue;
    shelf?.perState.delete(name);
    if (!model.perState.includes(name)) continue;
    const own = names.map((state) => [state, settingsOf(plainModel(model, state).parameter(name))] as const);
    shelf?.perState.set(name, new Map(own));
  }

  const { spec, notes } = withTies({ ...main.spec, states }, model, before, after);
  const differing = heirs.length > 0 ? [`Each state has its own ${listOf(heirs)}.`] : [];
  return { spec, notes: [...main.notes, ...differing, ...notes] };
}
