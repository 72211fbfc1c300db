import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import { builtInFields, type Jet } from "@jetts/radiative";
import { acrossStates } from "./across-states.ts";
import { match } from "./match.ts";
import { usualRange } from "./ranges.ts";
import { type Rebuilt, restructure } from "./restructure.ts";
import type { Restructured } from "./restructured.ts";
import type { Shelf } from "./shelf.ts";
import { describeFresh, listValues, SURVEY } from "./wording.ts";

type Options = Readonly<Record<string, string>>;

/** Each kind of disk has one of these to set its temperature. */
const HEAT = ["T_Disk", "M_BH"];
/** A disk of many temperatures is brighter along its axis, which this can make up for. */
const EFFICIENCY = "accr_eff";

/** Gives new parameters of a changed field the values that keep its light best, and no more freedom than there was. */
function matchField(old: Model, zone: string, { model, fresh, notes }: Rebuilt): Restructured {
  const heat = old
    .component(zone)
    .listParameters()
    .find(({ name }) => HEAT.includes(name));
  const levers = fresh
    .filter(({ name }) => HEAT.includes(name) || name === EFFICIENCY)
    .map((parameter) => ({ parameter, range: usualRange(parameter) }));
  match(model, old, (each) => [each.component(zone).evaluate(SURVEY)], levers);
  const isFree = ({ name }: Parameter): boolean => HEAT.includes(name) && heat?.free === true;
  for (const parameter of fresh)
    parameter.configure({ frozen: !isFree(parameter), fitRange: usualRange(parameter) });
  const matched = fresh.length > 0 ? [`Matched to the light as it was with ${listValues(fresh)}.`] : [];
  return { spec: model.toSpec(), notes: [...matched, ...notes] };
}

/**
 * Gives a zone the photon field `type`, or without `options` takes it away. The options that are not given are those
 * that it last had. Parts that are switched off stay so, also while their field is away.
 */
export function setField(
  model: Model,
  shelf: Shelf,
  zone: string,
  type: string,
  options: Options | undefined,
): Restructured {
  if (model.state) return acrossStates(model, shelf, (plain) => setField(plain, shelf, zone, type, options));
  const jet = model.component(zone) as Jet;
  const fields = new Map<string, Options | undefined>(jet.fields.map((field) => [field.name, field.options]));
  const present = fields.get(type);
  if (present) shelf.fields.set(`${zone}.${type}`, present);
  for (const part of jet.partNames) shelf.parts.set(`${zone}.${part}`, jet.isEnabled(part));
  fields.set(type, options && { ...shelf.fields.get(`${zone}.${type}`), ...options });

  const order = builtInFields.map(({ name }) => name);
  const result = restructure(model, shelf, ({ components }) => {
    const list = [...fields].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
    components[zone].fields = list.flatMap(([name, chosen]) => (chosen ? { type: name, ...chosen } : []));
    components[zone].off = [];
  });
  const changed = result.model.component(zone) as Jet;
  for (const part of changed.partNames) changed.setEnabled(part, shelf.parts.get(`${zone}.${part}`) ?? true);
  if (present) return matchField(model, zone, result);
  return { spec: result.model.toSpec(), notes: [...describeFresh(result.fresh), ...result.notes] };
}
