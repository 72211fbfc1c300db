import { JettsError } from "@jetts/astro";
import { giveMass } from "@jetts/fit/unstable";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { Jet } from "@jetts/radiative";
import { isSame } from "../state/work.ts";
import { outcomeOf, splitName } from "../text.ts";
import { acrossStates } from "./across-states.ts";
import { expressionAbsorbed, expressionWith, expressionWithout } from "./expression.ts";
import { mapRange, usualRange } from "./ranges.ts";
import { choose, type Plan, restructure } from "./restructure.ts";
import type { Restructured } from "./restructured.ts";
import { freeName, INDEPENDENT, NO_LIMITS, rewired, type Settings, settingsOf } from "./settings.ts";
import type { Shelf } from "./shelf.ts";
import { describeFresh } from "./wording.ts";

/** A new zone is this much smaller and denser than the first. With the same optical depths, it gives 1% of its light. */
const SHRINKING = 10;

export function jetsOf(model: Model): Jet[] {
  return model.components.filter((component) => component instanceof Jet);
}

/** A name that no component or instrument has yet. */
export function nameFor({ components, instruments }: Model, stem: string): string {
  return freeName(stem, (name) => [...components, ...instruments].some((each) => each.name === name), "");
}

/** A new component shares the redshift of the first jet. */
function shareRedshift({ settings }: Plan, model: Model, name: string): void {
  const z = jetsOf(model)[0]?.parameters.z_cosm;
  if (z) settings.set(`${name}.z_cosm`, { ...settingsOf(z), ...INDEPENDENT, ...NO_LIMITS, link: z.fullName });
}

/** Changes the expression if it is the user's own. The usual one follows the components by itself. */
function adapt(plan: Plan, change: () => string): void {
  if (plan.expression === undefined) return;
  plan.expression = change();
  plan.notes.push(`The expression is now ${plan.expression}.`);
}

function scaled(settings: Settings, factor: number): Settings {
  const { value, fitRange, link, expression = link } = settings;
  const scale = (each: number): number => Number((factor * each).toPrecision(15));
  return {
    ...settings,
    ...NO_LIMITS,
    value: scale(value),
    fitRange: mapRange(fitRange, scale),
    link: undefined,
    expression: expression && `${factor} * (${expression})`,
  };
}

/** Adds a faint copy of the first zone, with its locks, ranges and formulas, but without its photon fields. */
export function addZone(model: Model, shelf: Shelf): Restructured {
  if (model.state) return acrossStates(model, shelf, (plain) => addZone(plain, shelf));
  const first: Jet | undefined = jetsOf(model)[0];
  const name = nameFor(model, "jet");
  const result = restructure(model, shelf, (plan) => {
    const { components, settings, notes } = plan;
    const off = ["Sync", "SSC"].filter((part) => first?.isEnabled(part) === false);
    components[name] = { type: "jet", emitters: "lppl", ...first?.options(), fields: [], off };
    if (first) {
      const copies = copiedNames(first);
      const rename = (fullName: string): string =>
        copies.has(fullName) ? `${name}.${splitName(fullName)[1]}` : fullName;
      for (const fullName of copies) {
        settings.set(
          rename(fullName),
          rewired(settings.get(fullName) as Settings, [first.name, name], rename),
        );
      }
      settings.set(`${name}.R`, scaled(settings.get(`${name}.R`) as Settings, 1 / SHRINKING));
      settings.set(`${name}.N`, scaled(settings.get(`${name}.N`) as Settings, SHRINKING));
      const lacks = first.fields.length > 0 ? ", without its photon fields" : "";
      notes.push(
        `${name} is a faint copy of ${first.name}, ${SHRINKING} times smaller and denser${lacks}. Enlarge it to bring it out.`,
      );
      shareRedshift(plan, model, name);
    }
    adapt(plan, () => expressionWith(model, name, first?.name));
  });
  for (const parameter of result.model.component(name).listParameters()) {
    if (parameter.free) parameter.fitRange ??= usualRange(parameter);
  }
  return { spec: result.model.toSpec(), notes: result.notes };
}

/** The full names of the parameters of a jet without its photon fields, and of the user's that those follow. */
function copiedNames(jet: Jet): Set<string> {
  const bare = new Jet({ emitters: jet.emitters, beaming: jet.beaming });
  const copied = new Set(bare.listParameters().map(({ name }) => jet.parameter(name)));
  for (const { inputs } of copied) {
    for (const input of inputs)
      if (input.isUserDefined && jet.parameters[input.name] === input) copied.add(input);
  }
  return new Set(Array.from(copied, ({ fullName }) => fullName));
}

export function removeComponent(model: Model, shelf: Shelf, name: string): Restructured {
  if (model.state) return acrossStates(model, shelf, (plain) => removeComponent(plain, shelf, name));
  const remove = (mend: (plan: Plan) => void): Restructured =>
    restructure(model, shelf, (plan) => {
      delete plan.components[name];
      mend(plan);
    });
  return (
    outcomeOf(() => remove((plan) => adapt(plan, () => expressionWithout(model, model.component(name)))))
      .value ??
    remove((plan) => {
      plan.expression = undefined;
      plan.notes.push(`Without ${name}, the expression ${model.expression} gave way to the usual sum.`);
    })
  );
}

function changeTemplate(model: Model, shelf: Shelf, type: string, options: object | undefined): Restructured {
  const present = model.components.find((component) => component.type === type);
  if (present && !options) return removeComponent(model, shelf, present.name);
  const name = present?.name ?? nameFor(model, type);
  const { spec, notes, fresh } = restructure(model, shelf, (plan) => {
    plan.components[name] = { ...plan.components[name], type, ...options };
    if (present) return;
    if (type !== "extinction") shareRedshift(plan, model, name);
    adapt(plan, () => (type === "host" ? expressionWith(model, name) : expressionAbsorbed(model, name)));
  });
  return { spec, notes: [...describeFresh(fresh), ...notes] };
}

/** Sets the options of the model's component of this type, adding one if need be; without options, removes it. */
export function setTemplate(
  model: Model,
  shelf: Shelf,
  type: "ebl" | "host",
  options: object | undefined,
): Restructured {
  const isChosen = ({ components }: Model): boolean =>
    isSame(components.find((each) => each.type === type)?.options(), options);
  return choose(model, shelf, type, isChosen, (origin) => changeTemplate(origin, shelf, type, options));
}

/** Dims the model by the Galaxy's dust, with this E(B−V); without one, takes the dust away. */
export function setExtinction(model: Model, shelf: Shelf, excess: number | undefined): Restructured {
  const options = excess === undefined ? undefined : {};
  if (!options && !model.components.some(({ type }) => type === "extinction"))
    return { spec: model.toSpec(), notes: [] };
  const { spec, notes } = acrossStates(model, shelf, (plain) =>
    changeTemplate(plain, shelf, "extinction", options),
  );
  const changed = buildModel(spec);
  const dust = changed.components.find(({ type }) => type === "extinction");
  for (const each of dust ? changed.matchParameters(`${dust.name}.E_BV`) : []) each.value = excess as number;
  return { spec: changed.toSpec(), notes };
}

/** The mass of the black hole, if the jet or its disk has one. */
export function massOf(jet: Jet): Parameter[] {
  return jet.listParameters().filter(({ name }) => name === "M_BH");
}

/** Gives each jet the mass, in solar masses, that its Eddington ratios need. Without one, only a disk keeps its own. */
export function setBlackHoleMass(model: Model, blackHoleMass: number | undefined): void {
  if (blackHoleMass !== undefined && !(blackHoleMass >= 100 && blackHoleMass <= 1e12))
    throw new JettsError("bad-value", "Type a mass from 100 to 1e12 solar masses, such as 3e8.");
  if (blackHoleMass !== undefined) giveMass(model, blackHoleMass);
  else
    for (const jet of jetsOf(model).reverse()) {
      if (massOf(jet).some(({ isUserDefined }) => !isUserDefined))
        throw new JettsError(
          "not-removable",
          `The disk of ${jet.name} needs a mass. Type one, or choose another disk.`,
        );
      if (massOf(jet).length > 0) jet.removeParameter("M_BH");
    }
}
