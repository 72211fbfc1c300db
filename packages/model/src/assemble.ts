import { atPath, checkFields, describeValue, JettsError } from "@jetts/astro";
import { type Formula, type ParameterGroupSpec, restoreParameters } from "@jetts/params";
import { adopt } from "./adopt.ts";
import { Catalog, type Plugins } from "./catalog.ts";
import type { Component, ComponentDefinition } from "./component.ts";
import { INSTRUMENT_KEYS } from "./instrument.ts";
import { checkComponentCount, Model } from "./model.ts";

const COMMON_KEYS = ["type", "parameters", "userParameters"];

function createComponent(name: string, spec: unknown, catalog: Catalog): Component {
  const what = `the component ${name}`;
  const fields = checkFields(spec, what);
  if (fields.type === undefined) {
    // A misspelt "type" is a better thing to report than a missing one.
    const options = catalog
      .list<ComponentDefinition>("component")
      .flatMap((definition) => definition.options);
    checkFields(spec, what, [...COMMON_KEYS, ...options]);
    throw new JettsError("bad-value", `The component ${name} has no type. Add one, such as "type: jet".`);
  }
  const definition = atPath(["type"], () => catalog.find<ComponentDefinition>("component", fields.type));
  checkFields(spec, what, [...COMMON_KEYS, ...definition.options]);
  const options = Object.entries(fields).filter(([key]) => !COMMON_KEYS.includes(key));
  return adopt(definition.create(name, Object.fromEntries(options), catalog), definition.name);
}

function addInstrument(model: Model, name: string, spec: unknown): void {
  const keys = [...INSTRUMENT_KEYS, "parameters", "userParameters"];
  const { parameters: _, userParameters: __, ...options } = checkFields(spec, `the instrument ${name}`, keys);
  model.addInstrument(name, options);
}

function readName(name: unknown): string | undefined {
  if (name === undefined || typeof name === "string") return name;
  const message = `The name of a model is text, not ${describeValue(name)}. Put it in quotes.`;
  throw new JettsError("bad-type", message, { path: ["name"] });
}

/**
 * Makes a model from plain data, using only the definitions in `plugins`; `buildModel` of `@jetts/io` adds the
 * built-in ones. It runs no code from `spec`, and an error's `path` leads to the mistake.
 */
export function assembleModel(spec: unknown, plugins: Plugins): Model {
  const catalog = new Catalog(plugins);
  const fields = checkFields(spec, "a model", ["name", "components", "expression", "instruments", "states"]);
  const name = readName(fields.name);
  const specs = atPath(["components"], () => checkFields(fields.components, 'the "components" of the model'));
  const model = atPath(["components"], () => {
    checkComponentCount(Object.keys(specs).length);
    const components = Object.entries(specs).map(([key, each]) =>
      atPath([key], () => createComponent(key, each, catalog)),
    );
    return new Model(components, undefined, { name });
  });
  const instruments = atPath(["instruments"], () => {
    const given = checkFields(fields.instruments ?? {}, 'the "instruments" of the model');
    for (const [key, each] of Object.entries(given)) atPath([key], () => addInstrument(model, key, each));
    return given;
  });
  const findFormula = (formula: string): Formula => catalog.find<Formula>("formula", formula);
  const options = { provisional: Boolean(fields.states) };
  type Specs = Record<string, ParameterGroupSpec>;
  atPath(["components"], () => restoreParameters(model.components, specs as Specs, findFormula, options));
  atPath(["instruments"], () =>
    restoreParameters(model.instruments, instruments as Specs, findFormula, options),
  );
  if (fields.states) atPath(["states"], () => model.restoreStates(fields.states, findFormula));
  if (fields.expression !== undefined) {
    atPath(["expression"], () => {
      model.expression = fields.expression as string;
    });
  }
  return model;
}
