import { buildModel } from "@jetts/io";
import type { Model, ModelSpec } from "@jetts/model";
import type { ParameterSpec } from "@jetts/params";

/** A model after a change to its structure, and what had to give way. */
export interface Restructured {
  spec: ModelSpec;
  notes: string[];
}

export function toParameterSpec(entry: number | ParameterSpec | undefined): ParameterSpec {
  return typeof entry === "number" ? { value: entry } : { ...entry };
}

/** The full names of the parameters that a spec's components and options bring, and of its user parameters. */
function namesOf({ components }: ModelSpec): Set<string> {
  const entries = Object.entries(components);
  const bare = entries.map(([name, { parameters: _, userParameters: __, ...options }]) => [name, options]);
  const declared = buildModel({ components: Object.fromEntries(bare) }).listParameters();
  return new Set([
    ...declared.map(({ fullName }) => fullName),
    ...entries.flatMap(([home, { userParameters = {} }]) =>
      Object.keys(userParameters).map((name) => `${home}.${name}`),
    ),
  ]);
}

/**
 * Changes the components of a model, or their options. Parameters that go on existing keep their settings. One
 * that follows a parameter which is gone keeps its last value, frozen.
 */
export function restructure(model: Model, change: (spec: ModelSpec) => void): Restructured {
  const spec = structuredClone(model.toSpec());
  const notes: string[] = [];
  change(spec);
  const names = namesOf(spec);
  const before = new Map(model.listParameters().map((parameter) => [parameter.fullName, parameter]));

  for (const [home, { parameters = {}, userParameters = {} }] of Object.entries(spec.components)) {
    for (const section of [parameters, userParameters]) {
      for (const [name, entry] of Object.entries(section)) {
        const old = before.get(`${home}.${name}`);
        const gone = old?.inputs.find(({ fullName }) => !names.has(fullName));
        if (!names.has(`${home}.${name}`)) delete section[name];
        else if (old && gone) {
          const { link: _, expression: __, ...settings } = toParameterSpec(entry);
          section[name] = { ...settings, value: old.value, frozen: true };
          notes.push(`${old.fullName} followed ${gone.fullName}, which is gone, and now keeps its value.`);
        }
      }
    }
  }
  if (
    spec.expression &&
    String(Object.keys(spec.components)) !== String(model.components.map(({ name }) => name))
  ) {
    notes.push(`The expression "${spec.expression}" gave way to the usual sum of the components.`);
    delete spec.expression;
  }
  return { spec: buildModel(spec).toSpec(), notes };
}
