import { atPath, JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { compileExpression } from "@jetts/params";
import { checkLabel, defineEmitters, type Emitters, type ShapeValues } from "./emitters.ts";
import type { EmittersFormula } from "./spec.ts";

const VARIABLE = "gamma";
/** The jet's parameters that a formula may read, with the values that they have outside a jet. */
const ENDS: ShapeValues = { gmin: 2, gmax: 1e6 };
const MOST_KINKS = 8;

function compile(text: unknown, known: string[]): (gamma: number, values: ShapeValues) => number {
  if (typeof text !== "string") {
    throw new JettsError("bad-emitters", `A formula must be text, such as "${known.at(-1) ?? "1e3"}".`);
  }
  const expression = compileExpression(text, [...known, ...Object.keys(ENDS)]);
  const { names } = expression;
  const inputs = new Float64Array(names.length);
  return (gamma, values) => {
    for (let i = 0; i < names.length; i++)
      inputs[i] = names[i] === VARIABLE ? gamma : (values[names[i]] ?? ENDS[names[i]]);
    return expression.evaluate(inputs);
  };
}

/**
 * A distribution from a typed formula. It is saved inside the model as plain data, and runs no code.
 * The formula and its kinks may read the jet's `gmin` and `gmax`, which outside a jet are 2 and 1e6.
 */
export function formulaEmitters<Name extends string>(source: EmittersFormula<Name>): Emitters<Name> {
  checkOptions(source, "a distribution", {
    keys: { formula: "any", name: "any", parameters: "any", kinks: "any" },
    misnomers: { expression: "formula", shape: "formula", breaks: "kinks" },
  });
  const { formula, parameters, kinks = [] } = source;
  const name = checkLabel(source.name ?? "formula");
  const names = Object.keys(parameters ?? {});
  if (names.includes(VARIABLE)) {
    const message = `In the distribution "${name}", "gamma" is the Lorentz factor. Give the parameter another name.`;
    throw new JettsError("bad-emitters", message, { path: ["parameters", VARIABLE] });
  }
  if (!Array.isArray(kinks) || kinks.length > MOST_KINKS) {
    const message = `The kinks of the distribution "${name}" must be a list of at most ${MOST_KINKS} formulas.`;
    throw new JettsError("bad-emitters", message, { path: ["kinks"] });
  }
  const shape = atPath(["formula"], () => compile(formula, [...names, VARIABLE]));
  const places = kinks.map((kink, i) => atPath(["kinks", i], () => compile(kink, names)));
  const emitters = defineEmitters<Name>({
    name,
    description: formula,
    parameters,
    shape,
    kinks: (values) => places.map((place) => place(0, values)),
  });
  const copy = structuredClone(parameters);
  return {
    ...emitters,
    parameters: copy,
    spec: {
      type: "formula",
      name,
      formula,
      parameters: copy,
      ...(kinks.length > 0 && { kinks: [...kinks] }),
    },
  };
}
