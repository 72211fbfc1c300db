import { describeValue, JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";

/**
 * A formula as a function. It reads its own component's parameters by name, and any other as
 * `values["component.name"]`. Its inputs are the parameters that it reads on its first call, through its argument
 * or by their `value`, so destructure them.
 */
export type FormulaFunction = (values: Readonly<Record<string, number>>) => number;

/** A function with a name. Files hold the name, and loading finds the function among the plugins. */
export interface Formula {
  readonly kind: "formula";
  readonly name: string;
  readonly compute: FormulaFunction;
}

/** Names a function, so that a model which uses it can be saved. */
export function defineFormula(definition: { name: string; compute: FormulaFunction }): Formula {
  checkOptions(definition, "a formula", { keys: { name: "any", compute: "any" } });
  const { name, compute } = definition;
  if (typeof name !== "string" || name === "") {
    throw new JettsError(
      "bad-name",
      `A formula needs a name, such as "cooling-break", not ${describeValue(name)}.`,
    );
  }
  if (typeof compute !== "function") {
    const message = `The formula "${name}" needs a function as compute, such as ({ p }) => p + 1, not ${describeValue(compute)}.`;
    throw new JettsError("bad-type", message);
  }
  return Object.freeze({ kind: "formula", name, compute });
}
