import { JettsError } from "@jetts/astro";
import { buildModel } from "@jetts/io";
import type { Model, ModelSpec } from "@jetts/model";
import type { ParameterSpec } from "@jetts/params";
import { selectionOf, sourcesOf, statesOf, withStates } from "../selection/selection.ts";
import { isSame, type Setup, type Work } from "../state/work.ts";
import { splitName, splitState } from "../text.ts";
import { freeName, replaceNames } from "./settings.ts";
import { jetsOf } from "./structure.ts";

const FIRST_STATES = ["quiet", "flare"];

/** What a flare usually changes: the electrons and the field, in a region of the same size and speed. */
function usualPerState(model: Model): string[] {
  return jetsOf(model)
    .flatMap((jet) =>
      ["B", "N", "gmax", ...Object.keys(jet.emitters.parameters)].map((each) => jet.parameter(each)),
    )
    .flatMap(({ free, fullName }) => (free ? fullName : []));
}

/** A model without states, with these. */
export function splitInto(spec: ModelSpec, names: readonly string[]): ModelSpec {
  if (names.length === 0 || spec.states) return spec;
  const model = buildModel(spec);
  return model.splitIntoStates(names, usualPerState(model)).toSpec();
}

/** The states that the files sort their points into. */
function tagsOf({ sources }: Setup): string[] {
  return [...new Set(sources.flatMap(({ sed }) => sed.points.flatMap(({ state }) => state ?? [])))];
}

/** The setup with a selection for each state of its model, and for no other. A model without states takes those of the files. */
export function aligned<Whole extends Setup>(setup: Whole): Whole {
  const spec = splitInto(setup.spec, setup.spec.states ? [] : tagsOf(setup));
  const [wanted, present] = [statesOf(spec), statesOf(setup.preparation)];
  if (isSame(wanted, present) && spec === setup.spec) return setup;
  return { ...setup, spec, preparation: withStates(setup.preparation, wanted, present[0]) };
}

function refuseTagged(work: Work, state: string): void {
  if (!tagsOf(work).includes(state)) return;
  throw new JettsError(
    "bad-option",
    `The files sort their points into states, and name this one ${state}. Change that in the files.`,
  );
}

function mapEntries<Value>(
  record: Readonly<Record<string, Value>> | undefined,
  map: (key: string, value: Value) => [string, Value] | undefined,
): Record<string, Value> | undefined {
  const entries = Object.entries(record ?? {}).map(([key, value]) => map(key, value));
  const kept = entries.filter((entry) => entry !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** The work with one more state, which is last, and starts as a copy of `shown`. The first time, that makes two. */
export function addState(work: Work, shown: string | undefined): Work {
  const model = buildModel(work.spec);
  const name = freeName("flare", (each) => model.states.includes(each), "");
  const spec =
    shown === undefined
      ? splitInto(work.spec, FIRST_STATES)
      : buildModel({
          ...work.spec,
          states: { ...work.spec.states, [name]: work.spec.states?.[shown] },
        }).toSpec();
  return { ...work, spec, preparation: withStates(work.preparation, statesOf(spec), shown) };
}

/** The work with `from` called `to` wherever it is named. */
export function renameState(work: Work, from: string, to: string): Work {
  refuseTagged(work, from);
  const { spec, preparation, priors } = work;
  if (statesOf(spec).includes(to))
    throw new JettsError("duplicate-name", `There is a state "${to}" already. Choose another name.`);
  // A name that no state can have is refused before any formula holds it.
  buildModel({ components: { host: { type: "host" } } }).splitIntoStates([to]);
  const rename = (state: string): string => (state === from ? to : state);
  const inName = (name: string): string => {
    const [state, rest] = splitState(name);
    return state === from ? `${to}.${rest}` : name;
  };
  const inEntry = (name: string, entry: number | ParameterSpec): [string, number | ParameterSpec] => {
    if (typeof entry === "number") return [name, entry];
    const { link, expression } = entry;
    return [
      name,
      { ...entry, link: link && inName(link), expression: expression && replaceNames(expression, inName) },
    ];
  };
  const inRule = <Rule extends { states?: readonly string[] }>(name: string, rule: Rule): [string, Rule] => [
    name,
    rule.states ? { ...rule, states: rule.states.map(rename) } : rule,
  ];
  return {
    ...work,
    spec: buildModel({
      ...spec,
      instruments: mapEntries(spec.instruments, inRule),
      states: mapEntries(spec.states, (state, entries) => [
        rename(state),
        mapEntries(entries, inEntry) ?? {},
      ]),
    }).toSpec(),
    preparation: {
      ...preparation,
      instruments: mapEntries(preparation.instruments, inRule),
      states: mapEntries(preparation.states, (state, selection) => [rename(state), selection]),
    },
    priors: mapEntries(priors, (name, prior) => [inName(name), prior]),
  };
}

/** The work with these states only. With `joined`, it has none, and takes all that this one had. */
function keepStates(work: Work, model: Model, kept: readonly string[], joined?: string): Work {
  const inRule = <Rule extends { states?: readonly string[] }>(
    name: string,
    rule: Rule,
  ): [string, Rule] | undefined => {
    const states = rule.states?.filter((state) => kept.includes(state));
    return states?.length === 0 ? undefined : [name, { ...rule, states: joined ? undefined : states }];
  };
  for (const { name, options } of model.instruments) if (!inRule(name, options)) model.removeInstrument(name);
  const spec = (joined ? model.joinStates(joined) : model.splitIntoStates(kept, model.perState)).toSpec();
  const preparation = withStates(work.preparation, joined ? [] : kept, joined);
  return {
    ...work,
    spec: buildModel({ ...spec, instruments: mapEntries(spec.instruments, inRule) }).toSpec(),
    preparation: { ...preparation, instruments: mapEntries(preparation.instruments, inRule) },
    priors: mapEntries(work.priors, (name, prior) => {
      const [state, rest] = splitState(name);
      return state && !kept.includes(state) ? undefined : [joined ? rest : name, prior];
    }),
  };
}

/** The first state of the work, as work without states. */
export function joinStates(work: Work): Work {
  const [first] = statesOf(work.spec);
  return keepStates(work, buildModel(work.spec), [first], first);
}

/**
 * The work without a state. What was tied to it keeps its value. A state that is left alone is the whole work again,
 * unless it uses only a part of the files.
 */
export function removeState(work: Work, gone: string): Work {
  const model = buildModel(work.spec);
  const kept = model.states.filter((state) => state !== gone);
  if (kept.length === 0) {
    refuseTagged(work, gone);
    return joinStates(work);
  }
  for (const parameter of model.listParameters()) {
    const isOfGone = ({ fullName }: { fullName: string }): boolean => splitState(fullName)[0] === gone;
    if (!isOfGone(parameter) && parameter.inputs.some(isOfGone)) parameter.resetDependency();
  }
  const files = sourcesOf(work.sources, selectionOf(work.preparation, kept[0]));
  const isWhole = kept.length === 1 && files.length === work.sources.length && tagsOf(work).length === 0;
  return keepStates(work, model, kept, isWhole ? kept[0] : undefined);
}

/** Removes a parameter of the user's, of which each state may have its own. */
export function removeParameter(model: Model, fullName: string): void {
  const [[, shared], [home, name]] = [splitState(fullName), splitName(fullName)];
  if (model.perState.includes(shared)) setPerState(model, shared, false);
  model.component(home).removeParameter(name);
}

/** Gives each state its own `name`, or lets all share the value and the settings that it has in the state that is shown. */
export function setPerState(model: Model, name: string, differs: boolean): void {
  const { states, state, perState } = model;
  if (differs) {
    model.splitIntoStates(states, [...perState, name]);
    return;
  }
  const copies = model.matchParameters(name);
  const tied = model
    .listParameters()
    .find(({ fullName, inputs }) =>
      inputs.some(
        (input) => copies.includes(input) && splitState(input.fullName)[0] !== splitState(fullName)[0],
      ),
    );
  if (tied) {
    const message = `${tied.fullName} is tied to the ${name} of another state. Reset that formula first.`;
    throw new JettsError("not-independent", message);
  }
  const { value, min, max, frozen, scale, fitRange } = model.parameter(`${state}.${name}`);
  model.splitIntoStates(
    states,
    perState.filter((each) => each !== name),
  );
  model.parameter(name).configure({ value, min, max, frozen, scale, fitRange });
}
