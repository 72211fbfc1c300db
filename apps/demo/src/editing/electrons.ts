import type { Emitters, EmittersSpec } from "@jetts/emitters";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { COUNTERPARTS, TURNOVERS } from "./across-states.ts";
import { type Lever, type Measure, match } from "./match.ts";
import { holding, usualRange } from "./ranges.ts";
import { choose, makeRoom, type Plan, restructure } from "./restructure.ts";
import type { Restructured } from "./restructured.ts";
import { clamp, renameParameter } from "./settings.ts";
import type { Shelf } from "./shelf.ts";
import { jetsOf } from "./structure.ts";
import { listOf, listValues, SURVEY } from "./wording.ts";

const NODES = 60;

/** For each of the `names` of a new distribution, the parameter of the jet's present one that plays its part. */
export function counterpartsOf(jet: Jet, names: readonly string[]): Map<string, Parameter> {
  const old = Object.keys(jet.emitters.parameters);
  const unpaired = new Set(old.filter((name) => !names.includes(name)));
  const pairs = new Map<string, Parameter>();
  for (const name of names) {
    const kin = COUNTERPARTS.find((each) => each.includes(name));
    const found = old.includes(name) ? name : kin?.find((each) => unpaired.delete(each));
    if (found) pairs.set(name, jet.parameter(found));
  }
  return pairs;
}

/** Gives the jet other emitters, and hands each of `heirs` the settings and the followers of its counterpart. */
export function planEmitters(
  plan: Plan,
  jet: Jet,
  emitters: EmittersSpec,
  heirs: ReadonlyMap<string, Parameter>,
): void {
  const { components, settings, notes } = plan;
  components[jet.name].emitters = emitters;
  const renamed = [...heirs].filter(([name, old]) => name !== old.name);
  for (const [name, old] of renamed) {
    const fullName = `${jet.name}.${name}`;
    makeRoom(plan, fullName);
    renameParameter(settings, old.fullName, fullName);
  }
  if (renamed.length > 0) {
    notes.push(`The settings pass ${listOf(renamed.map(([name, old]) => `from ${old.name} to ${name}`))}.`);
  }
}

/** Brings the new distribution of `jet` near to the old: first in the energy of the electrons, then in their light. */
export function matchElectrons(model: Model, jet: Jet, old: Model, levers: readonly Lever[]): void {
  const { gmin, gmax } = jet.parameters;
  const along = (share: number): number => gmin.value * (gmax.value / gmin.value) ** share;
  const gammas = Float64Array.from({ length: NODES }, (_, i) => along((i + 0.5) / NODES));
  const energy: Measure = (each) => [
    (each.component(jet.name) as Jet).electronDensity(gammas).map((n, i) => n * gammas[i] ** 3),
  ];
  const inner = levers.filter(({ parameter }) => parameter !== gmin && parameter !== gmax);
  const starts = [undefined, along(0.5), along(0.9)].map((turnover) =>
    inner.map(({ parameter: { name, value } }) => (TURNOVERS.includes(name) && turnover) || value),
  );
  match(model, old, energy, inner, starts);
  match(model, old, (each) => jetsOf(each).map((zone) => zone.evaluate(SURVEY)), levers);
}

function convert(old: Model, shelf: Shelf, zone: string, emitters: Emitters): Restructured {
  const from = old.component(zone) as Jet;
  const names = Object.keys(emitters.parameters);
  const heirs = counterpartsOf(from, names);
  const { model, fresh, notes } = restructure(old, shelf, (plan) =>
    planEmitters(plan, from, emitters.spec, heirs),
  );
  const jet = model.component(zone) as Jet;

  // A frozen value holds where it keeps its meaning. A turnover of another kind has to be placed anew.
  const isNew = ({ name }: Parameter): boolean =>
    names.includes(name) && (TURNOVERS.includes(name) ? heirs.get(name)?.name !== name : !heirs.has(name));
  const all = [...names, "N", "gmin", "gmax"].map((name) => jet.parameter(name));
  const movable = all.filter((each) => each.role === "independent" && (each.free || isNew(each)));
  const levers = movable.map((parameter): Lever => {
    const { fitRange, value, min, max } = parameter;
    return { parameter, range: fitRange && !isNew(parameter) ? holding(fitRange, value) : [min, max] };
  });
  const before = movable.map(({ value }) => value);
  matchElectrons(model, jet, old, levers);

  const shape = Object.keys(from.emitters.parameters).map((name) => from.parameter(name));
  const stretched: string[] = [];
  for (const parameter of movable.filter(isNew)) {
    const { name, value, fitRange } = parameter;
    if (fresh.includes(parameter)) {
      parameter.configure({
        fitRange: usualRange(parameter),
        frozen: shape.length > 0 && shape.every(({ frozen }) => frozen),
      });
    } else if (fitRange && clamp(value, fitRange) !== value) {
      const [low, high] = usualRange(parameter);
      parameter.fitRange = holding(fitRange, value < fitRange[0] ? low : high);
      stretched.push(name);
    }
  }
  const moved = movable.filter((each, i) => isNew(each) || Math.abs(each.value / before[i] - 1) > 1e-3);
  return {
    spec: model.toSpec(),
    notes: [
      moved.length > 0 ? `Matched to the ${from.emitters.name} electrons with ${listValues(moved)}.` : [],
      notes,
      stretched.map((name) => `The fit range of ${name} was widened to hold its value.`),
    ].flat(),
  };
}

/** Gives a zone another kind of electrons, with the values that keep its spectrum best. */
export function setEmitters(model: Model, shelf: Shelf, zone: string, emitters: Emitters): Restructured {
  const { spec } = (model.component(zone) as Jet).emitters;
  if (typeof spec === "object") shelf.distributions.set(zone, spec);
  return choose(
    model,
    shelf,
    `electrons of ${zone}`,
    (origin) => (origin.component(zone) as Jet).emitters === emitters,
    (origin) => convert(origin, shelf, zone, emitters),
  );
}
