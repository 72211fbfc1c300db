import { buildModel } from "@jetts/io";
import type { ComponentSpec, Model, ModelSpec } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { soundModel } from "../state/sound-model.ts";
import { outcomeOf, splitName } from "../text.ts";
import { acrossStates } from "./across-states.ts";
import { usualRange } from "./ranges.ts";
import type { Restructured } from "./restructured.ts";
import {
  entryOf,
  follows,
  freeName,
  INDEPENDENT,
  inputsOf,
  isRead,
  renameParameter,
  type Settings,
  type SettingsTable,
  settingsOf,
} from "./settings.ts";
import type { Shelf } from "./shelf.ts";
import { describeGone, listOf } from "./wording.ts";

/** A model taken apart, for a change to work on. */
export interface Plan {
  /** The type and the options of each component and instrument, without its parameters. */
  readonly components: Record<string, ComponentSpec>;
  readonly settings: SettingsTable;
  expression: string | undefined;
  readonly notes: string[];
}

export interface Rebuilt extends Restructured {
  /** A model of `spec`, which the caller may go on to change. */
  readonly model: Model;
  /** The parameters of `model` that start from their defaults. */
  readonly fresh: readonly Parameter[];
}

type Declared = ReadonlyMap<string, Parameter>;

/** The type that an instrument has in a plan. */
export const INSTRUMENT = "instrument";

function specOf(groups: Plan["components"]): ModelSpec {
  const entries = Object.entries(groups);
  return {
    components: Object.fromEntries(entries.filter(([, { type }]) => type !== INSTRUMENT)),
    instruments: Object.fromEntries(
      entries.flatMap(([name, { type, ...options }]) => (type === INSTRUMENT ? [[name, options]] : [])),
    ),
  };
}

function planOf(model: Model): Plan {
  return {
    components: Object.fromEntries([
      ...model.components.map((each) => [each.name, { type: each.type, ...each.options() }]),
      ...model.instruments.map(({ name, options }) => [name, { type: INSTRUMENT, ...options }]),
    ]),
    settings: new Map(model.listParameters().map((parameter) => [parameter.fullName, settingsOf(parameter)])),
    expression: model.toSpec().expression,
    notes: [],
  };
}

/** Frees a name by renaming the user's parameter that has it. */
export function makeRoom({ settings, notes }: Plan, name: string, declared: Declared = new Map()): void {
  if (!settings.has(name)) return;
  const other = freeName(name, (each) => settings.has(each) || declared.has(each));
  renameParameter(settings, name, other);
  notes.push(`Your parameter ${name} is now named ${other}.`);
}

/** A parameter of the user's gives its name up to a component's, unless it stood in for that very one. */
function settleClashes(plan: Plan, declared: Declared): void {
  for (const [name, { isUserDefined, description, unit }] of [...plan.settings]) {
    const rival = declared.get(name);
    // A disk takes over the mass that was given for the Eddington ratios.
    if (rival?.name === "M_BH") continue;
    if (rival && isUserDefined && (description !== rival.description || unit !== rival.unit))
      makeRoom(plan, name, declared);
  }
}

/** A parameter that would go stays while others follow it. From a component that goes, it moves to a follower's. */
function keepInputs(plan: Plan, declared: Declared): void {
  const { components, settings, notes } = plan;
  const stays = (name: string): boolean =>
    declared.has(name) ||
    (!!settings.get(name)?.isUserDefined && Object.hasOwn(components, splitName(name)[0]));
  const readers = [...settings].filter(([name]) => stays(name));
  const input = readers
    .flatMap(([name, each]) => inputsOf(name, each))
    .find((name) => settings.has(name) && !stays(name));
  const kept = input && settings.get(input);
  if (!kept) return;

  const [home, short] = splitName(input);
  const followers = readers.filter(([name, each]) => inputsOf(name, each).includes(input));
  const names = listOf(followers.map(([name]) => name));
  const heirs = followers.filter(([, { link, unit }]) => link === input && unit === kept.unit);
  const heir = heirs.find(([name]) => components[splitName(name)[0]].type === "jet") ?? heirs[0];
  if (Object.hasOwn(components, home)) {
    settings.set(input, { ...kept, isUserDefined: true });
    notes.push(`${input} stays as a parameter of your own, for ${names} to follow.`);
  } else if (heir) {
    const [name, { description, isUserDefined }] = heir;
    settings.set(input, { ...kept, description, isUserDefined });
    renameParameter(settings, input, name);
    notes.push(`${name} takes the place of ${input}.`);
  } else {
    const name = freeName(`${splitName(followers[0][0])[0]}.${short}`, (each) => settings.has(each));
    settings.set(input, { ...kept, isUserDefined: true });
    renameParameter(settings, input, name);
    notes.push(`${input} stays as ${name}, for ${names} to follow.`);
  }
  keepInputs(plan, declared);
}

/** Takes out the parameters that have no place any more, and the user's that served only those. */
function dropGone({ components, settings, notes }: Plan, declared: Declared): SettingsTable {
  const hasHome = (name: string): boolean => Object.hasOwn(components, splitName(name)[0]);
  const gone: SettingsTable = new Map(
    [...settings].filter(
      ([name, { isUserDefined }]) => !declared.has(name) && !(isUserDefined && hasHome(name)),
    ),
  );
  for (const name of gone.keys()) settings.delete(name);
  for (const [name, each] of gone) {
    for (const input of hasHome(name) ? inputsOf(name, each) : []) {
      const idle = settings.get(input);
      if (!idle || declared.has(input) || isRead(settings, input)) continue;
      gone.set(input, idle);
      settings.delete(input);
    }
  }
  notes.push(...describeGone([...gone].filter(([name]) => hasHome(name))));
  return gone;
}

/** Gives returning parameters what they had, and their links and formulas too if `withFormulas` and they can be read. */
function bringBack(
  { settings, notes }: Plan,
  declared: Declared,
  shelved: SettingsTable,
  withFormulas: boolean,
): void {
  const exists = (name: string): boolean => declared.has(name) || settings.has(name);
  const back = new Map([...shelved].filter(([name]) => declared.has(name) && !settings.has(name)));
  for (const [name, old] of back) {
    const missing = inputsOf(name, old).filter((input) => !exists(input));
    const canReturn = (input: string): boolean =>
      splitName(input)[0] === splitName(name)[0] && shelved.get(input)?.isUserDefined === true;
    if (!follows(old) || (withFormulas && missing.every(canReturn))) {
      settings.set(name, old);
      for (const input of missing) back.set(input, shelved.get(input) as Settings);
    } else {
      settings.set(name, { ...old, ...INDEPENDENT });
      notes.push(`${name} can no longer follow ${old.link ?? old.expression}, and keeps its last value.`);
    }
  }
}

function assemble(
  { components, settings, expression }: Plan,
  declared: Declared,
  name: string | undefined,
): Model {
  const specs = structuredClone(components);
  for (const [fullName, each] of settings) {
    const [home, short] = splitName(fullName);
    const section = declared.has(fullName) ? "parameters" : "userParameters";
    specs[home][section] = { ...specs[home][section], [short]: entryOf(each, declared.get(fullName)) };
  }
  return soundModel({ name, ...specOf(specs), expression });
}

/**
 * Changes the components of a model, or their options. Parameters keep all their settings for as long as they exist,
 * those that go are put on the shelf, and those that come are taken from it or given a fit range.
 * It takes a model without states, and throws unless the result has a spectrum.
 */
export function restructure(model: Model, shelf: Shelf, change: (plan: Plan) => void): Rebuilt {
  const plan = planOf(model);
  change(plan);
  const bare = buildModel(specOf(plan.components)).listParameters();
  const declared = new Map(bare.map((parameter) => [parameter.fullName, parameter]));
  settleClashes(plan, declared);
  keepInputs(plan, declared);
  const gone = dropGone(plan, declared);

  const finish = (shelved: SettingsTable, withFormulas: boolean): Rebuilt => {
    const trial = { ...plan, settings: new Map(plan.settings), notes: [...plan.notes] };
    bringBack(trial, declared, shelved, withFormulas);
    const built = assemble(trial, declared, model.name);
    const fresh = built.listParameters().filter(({ fullName }) => !trial.settings.has(fullName));
    for (const parameter of fresh) if (parameter.free) parameter.fitRange ??= usualRange(parameter);
    return { spec: built.toSpec(), notes: trial.notes, model: built, fresh };
  };
  // What is on the shelf may no longer suit the rest of the model.
  const result =
    outcomeOf(() => finish(shelf.parameters, true)).value ??
    outcomeOf(() => finish(shelf.parameters, false)).value ??
    finish(new Map(), false);
  for (const [name, settings] of gone) shelf.parameters.set(name, settings);
  return result;
}

/** Makes one of several alternatives the choice. The one that was left is restored, unless there were edits since. */
export function choose(
  model: Model,
  shelf: Shelf,
  choice: string,
  isChosen: (model: Model) => boolean,
  change: (model: Model) => Restructured,
): Restructured {
  const origin = shelf.rewind(choice, model);
  origin.state = model.state;
  const before = origin.toSpec();
  const result = isChosen(origin)
    ? { spec: before, notes: ["The earlier settings are back."] }
    : acrossStates(origin, shelf, change);
  shelf.remember(choice, before, result.spec);
  return result;
}
