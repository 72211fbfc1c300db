import { checkFields, JettsError } from "@jetts/astro";
import type { Emitters } from "./emitters.ts";
import { formulaEmitters } from "./formula.ts";
import type { EmittersFormula, EmittersTable } from "./spec.ts";
import { tabulatedEmitters } from "./tabulated.ts";

const KEYS = {
  table: ["type", "name", "gamma", "density"],
  formula: ["type", "name", "formula", "parameters", "kinks"],
};

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** As everywhere in a model file, a bare number is a parameter's value. */
function expandParameters(parameters: unknown = {}): unknown {
  if (!isRecord(parameters)) {
    throw new JettsError("bad-emitters", "Give the parameters by name, such as { p: 2 }.", {
      path: ["parameters"],
    });
  }
  const entries = Object.entries(parameters);
  return Object.fromEntries(entries.map(([name, value]) => [name, isRecord(value) ? value : { value }]));
}

/** Checks the `emitters` entry of a model file and builds the distribution. `find` looks up a name. */
export function emittersFromSpec(spec: unknown, find: (name: string) => Emitters): Emitters {
  if (typeof spec === "string") return find(spec);
  if (!isRecord(spec)) {
    const message = 'A jet needs "emitters": the name of a distribution such as lppl, a table or a formula.';
    throw new JettsError("bad-emitters", message);
  }
  const { type } = spec;
  if (type !== "table" && type !== "formula") {
    const message =
      'Emitters that are written out need "type: table" or "type: formula". Give any other by name alone.';
    throw new JettsError("bad-emitters", message, { path: ["type"] });
  }
  checkFields(spec, `emitters of type ${type}`, KEYS[type]);
  // Both constructors check every field that they read.
  if (type === "table") return tabulatedEmitters(spec as unknown as EmittersTable);
  return formulaEmitters({ ...spec, parameters: expandParameters(spec.parameters) } as EmittersFormula);
}
