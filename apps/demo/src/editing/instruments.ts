import { instrumentName } from "@jetts/analysis/steps";
import type { InstrumentRule } from "@jetts/data";
import { buildModel } from "@jetts/io";
import type { InstrumentOptions, Model } from "@jetts/model";
import type { Setup } from "../state/work.ts";
import { acrossStates } from "./across-states.ts";
import { INSTRUMENT, restructure } from "./restructure.ts";
import { freeName } from "./settings.ts";
import { Shelf } from "./shelf.ts";

// The model holds how an instrument's points are compared with it, and the preparation what is done to those points.

/** The instrument that stands for all points. */
export const ALL_POINTS = "data";

export type Instrument = InstrumentOptions & InstrumentRule;

/** The instruments of a setup by name, each with its settings from both places. */
export function instrumentsOf({ spec, preparation }: Setup): Map<string, Instrument> {
  const all = new Map<string, Instrument>(Object.entries(preparation.instruments ?? {}));
  for (const [name, { parameters: _, userParameters: __, ...options }] of Object.entries(
    spec.instruments ?? {},
  ))
    all.set(name, { ...all.get(name), ...options });
  return all;
}

/** A name that formulas can use, for an instrument that stands for this data set or band. */
export function freeInstrumentName(setup: Setup, label: string): string {
  const taken = [ALL_POINTS, ...Object.keys(setup.spec.components), ...instrumentsOf(setup).keys()];
  return freeName(instrumentName(label), (name) => taken.includes(name));
}

function withOptions(
  model: Model,
  order: readonly string[],
  name: string,
  options?: InstrumentOptions,
): Setup["spec"] {
  return acrossStates(model, undefined, (plain) =>
    restructure(plain, new Shelf(), ({ components }) => {
      const present = { ...components, [name]: options && { type: INSTRUMENT, ...options } };
      // The later instrument wins, so the model keeps the order of the list.
      for (const each of order) {
        delete components[each];
        if (present[each]) components[each] = present[each];
      }
    }),
  ).spec;
}

/** The setup with an instrument that is new or changed, or without `instrument`, with none of that name. */
export function setInstrument(
  setup: Setup,
  name: string,
  instrument: Instrument | undefined,
): Pick<Setup, "spec" | "preparation"> {
  const { likelihood, dof, scatter, calibration, ...rule } = instrument ?? {};
  const { systematics, upperLimits, ...points } = rule;
  const comparison = { likelihood, dof: likelihood === "student-t" ? dof : undefined, scatter, calibration };
  const options =
    (likelihood ?? scatter ?? calibration) === undefined ? undefined : { ...points, ...comparison };
  const model = buildModel(setup.spec);
  const order = [...new Set([ALL_POINTS, ...instrumentsOf(setup).keys(), name])].filter(
    (each) => each === name || model.instruments.some((other) => other.name === each),
  );
  const isInModel = options || model.instruments.some((each) => each.name === name);
  const hasRule = instrument && (name !== ALL_POINTS || (systematics ?? upperLimits) !== undefined);
  const rules = Object.entries({ ...setup.preparation.instruments, [name]: rule }).filter(
    ([each]) => each !== name || hasRule,
  );
  return {
    spec: isInModel ? withOptions(model, order, name, options) : setup.spec,
    preparation: {
      ...setup.preparation,
      instruments: rules.length > 0 ? Object.fromEntries(rules) : undefined,
    },
  };
}
