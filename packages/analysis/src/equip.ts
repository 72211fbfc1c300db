import { atPath, JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import { giveMass, splitAsAsked } from "@jetts/fit/unstable";
import { buildModel } from "@jetts/io";
import type { InstrumentOptions, Model, ModelSpec, Plugins } from "@jetts/model";
import { adjustModel } from "./adjust.ts";
import { instrumentsOf, matchInstruments } from "./instruments.ts";
import { fittedRange } from "./prepare.ts";
import type { AnalysisRequest } from "./request/schema.ts";

function withExtinction(model: Model, plugins: Plugins): Model {
  if (model.components.some(({ type }) => type === "extinction")) return model;
  const spec = model.toSpec();
  let name = "extinction";
  while (Object.hasOwn(spec.components, name)) name += "_";
  const extended: ModelSpec = {
    ...spec,
    components: { ...spec.components, [name]: { type: "extinction" } },
    ...(spec.expression && { expression: `(${spec.expression}) * ${name}` }),
  };
  return buildModel(extended, { plugins });
}

/** One that replaces another of its name starts from that one's fitted factor and scatter. */
function replaceInstrument(model: Model, name: string, options: InstrumentOptions): void {
  const old = model.instruments.find((each) => each.name === name);
  const keys = Object.keys({ ...old?.options, ...options }) as (keyof InstrumentOptions)[];
  if (old && keys.every((key) => String(old.options[key]) === String(options[key]))) return;
  const { perState } = model;
  const fitted = (old?.listParameters() ?? []).flatMap(({ fullName }) => model.matchParameters(fullName));
  const values = new Map(fitted.map(({ fullName, value }) => [fullName, value]));
  if (old) model.removeInstrument(name);
  const added = model
    .addInstrument(name, options)
    .listParameters()
    .map(({ fullName }) => fullName);
  const own = perState.filter((each) => added.includes(each));
  if (own.length > 0) model.splitIntoStates(model.states, [...model.perState, ...own]);
  // A scatter that has reached 0 has no slope to leave it by.
  for (const parameter of added.flatMap((each) => model.matchParameters(each)))
    if (parameter.free) parameter.value = values.get(parameter.fullName) || parameter.value;
}

/** Gives the model the request's states, and says what became of those that it had. */
function matchStates(model: Model, request: AnalysisRequest): string[] {
  const names = Object.keys(request.states ?? {});
  const before = model.states;
  if (names.length === 0 && before.length === 0) return [];
  if (names.length === 0) {
    const message = `The model has the states ${before.join(", ")}, but the data have none. Say which points belong to each, or to the one that you want to fit, with states (--state).`;
    throw new JettsError("needs-states", message, { path: ["model"] });
  }
  const fresh = before.length > 0 ? names.filter((name) => !before.includes(name)) : [];
  const lost = before.filter((name) => !names.includes(name));
  return [
    ...splitAsAsked(model, names, request),
    ...lost.map((name) => `The data have no state ${name}, so the model's is left out.`),
    ...fresh.map((name) => `The model has no state ${name}, so it starts from the values of ${before[0]}.`),
  ];
}

/**
 * Gives a model all that a request asks of it: extinction, the mass of the black hole, instruments, states, values and
 * ties. `start` is changed, and comes back itself unless it gains a component. With the prepared `sed`, an instrument
 * that has no point is left out.
 */
export function equipModel(
  start: Model,
  request: AnalysisRequest,
  { sed, plugins = [] }: { sed?: Sed; plugins?: Plugins } = {},
): { model: Model; warnings: string[] } {
  const { ebv, blackHoleMass } = request;
  const model = ebv === undefined ? start : withExtinction(start, plugins);
  const dust = model.components.find(({ type }) => type === "extinction");
  if (dust && ebv !== undefined)
    atPath(["ebv"], () => adjustModel(model, { set: { [`${dust.name}.E_BV`]: ebv } }));
  if (blackHoleMass !== undefined) atPath(["blackHoleMass"], () => giveMass(model, blackHoleMass));
  const { instruments, warnings } = sed
    ? matchInstruments(request, sed, fittedRange(request))
    : { instruments: instrumentsOf(request), warnings: [] };
  for (const [name, options] of Object.entries(instruments))
    atPath(["instruments"], () => replaceInstrument(model, name, options));
  const ofStates = matchStates(model, request);
  adjustModel(model, request, sed?.z);
  return { model, warnings: [...warnings, ...ofStates] };
}
