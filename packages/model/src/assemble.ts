import { atPath, checkFields, describeValue, JettsError } from "@jetts/astro";
import { type Formula, type ParameterGroupSpec, restoreParameters } from "@jetts/params";
import { adopt } from "./adopt.ts";
import { Catalog, type Plugins } from "./catalog.ts";
import type { Component, ComponentDefinition } from "./component.ts";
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
  const fields = checkFields(spec, "a model", ["name", "components", "expression"]);
  const name = readName(fields.name);
  const model = atPath(["components"], () => {
    const specs = checkFields(fields.components, 'the "components" of the model');
    checkComponentCount(Object.keys(specs).length);
    const components = Object.entries(specs).map(([key, each]) =>
      atPath([key], () => createComponent(key, each, catalog)),
    );
    const joined = new Model(components, undefined, { name });
    const findFormula = (formula: string): Formula => catalog.find<Formula>("formula", formula);
    restoreParameters(components, specs as Record<string, ParameterGroupSpec>, findFormula);
    return joined;
  });
  if (fields.expression !== undefined) {
    atPath(["expression"], () => {
      model.expression = fields.expression as string;
    });
  }
  return model;
}
