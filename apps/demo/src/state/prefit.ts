import type { Sed } from "@jetts/data";
import { prefitModel, type SedShape } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import { outcomeOf, splitState } from "../text.ts";

/** Pre-fits one state, and gives `model` its values. Unless it `leads`, the shared parameters are held. */
function prefitState(model: Model, sed: Sed, state: string, leads: boolean): ReturnType<typeof prefitModel> {
  const names = new Map(
    model.freeParameters().flatMap(({ fullName }) => {
      const [owner, name] = splitState(fullName);
      return (owner ? owner === state : leads) ? [[name, fullName] as const] : [];
    }),
  );
  const plain = buildModel(model.toSpec()).joinStates(state);
  for (const each of plain.freeParameters()) each.frozen = !names.has(each.fullName);
  const prefit = prefitModel(plain, sed.filterState(state));
  model.setValues(
    Object.fromEntries(Array.from(names, ([name, fullName]) => [fullName, plain.parameter(name).value])),
  );
  return prefit;
}

/** Sets the free parameters from the data. The state with the most points sets those that the states share. */
export function prefit(model: Model, sed: Sed): { shape: SedShape; notes: string[] } {
  const sizeOf = (state: string): number => sed.points.filter((point) => point.state === state).length;
  const [first, ...others] = model.states.toSorted((a, b) => sizeOf(b) - sizeOf(a));
  const { shape, fallbacks } = first ? prefitState(model, sed, first, true) : prefitModel(model, sed);
  const ofOthers = others.flatMap((state) => {
    const { value, problem } = outcomeOf(() => prefitState(model, sed, state, false));
    return value
      ? value.fallbacks.map((text) => `In the state "${state}": ${text}`)
      : `The state ${state} keeps its values. ${problem}`;
  });
  const lead = others.length > 0 ? [`The shape and the shared values are those of the state ${first}.`] : [];
  return { shape, notes: [...lead, ...shape.warnings, ...fallbacks, ...ofOthers] };
}
