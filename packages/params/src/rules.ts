import { conversionFactor, describeValue, JettsError } from "@jetts/astro";
import type { Cell } from "./cell.ts";
import type { Dependency, Labelled, Scope } from "./dependency.ts";
import { compileExpression } from "./expression/compile.ts";
import type { Formula, FormulaFunction } from "./formula.ts";
import { functionRule } from "./function-rule.ts";

/** The rule that makes `follower` equal `master`, in its own unit. */
export function linkRule<Owner extends Labelled>(follower: Labelled, master: Cell<Owner>): Dependency<Owner> {
  const { unit, fullName } = master.owner;
  let factor = 1;
  try {
    if (unit !== follower.unit) factor = conversionFactor(unit, follower.unit);
  } catch (cause) {
    throw new JettsError(
      "unit-mismatch",
      `${follower.fullName} (${follower.unit || "no unit"}) cannot be linked to ${fullName} (${unit || "no unit"}), since one unit does not convert to the other. Use a formula that states the relation.`,
      { cause },
    );
  }
  return { inputs: [master], compute: () => master.value * factor };
}

function textRule<Owner>(text: string, scope: Scope<Owner>): Dependency<Owner> {
  const { names, tree, evaluate } = compileExpression(text, scope.keys());
  const cells = names.map((name) => scope.get(name) as Cell<Owner>);
  const values = new Float64Array(cells.length);
  const compute = (): number => {
    for (let i = 0; i < cells.length; i++) values[i] = cells[i].value;
    return evaluate(values);
  };
  const parsed = { tree, cells: new Map(names.map((name, i) => [name, cells[i]])) };
  return { source: text, parsed, inputs: [...new Set(cells)], compute };
}

/** The rule of a formula for the parameter named `target`. */
export function formulaRule<Owner extends Labelled>(
  target: string,
  formula: string | Formula | FormulaFunction,
  scope: Scope<Owner>,
): Dependency<Owner> {
  if (typeof formula === "string") return textRule(formula, scope);
  if (typeof formula === "function" || formula?.kind === "formula")
    return functionRule(target, formula, scope);
  const message = `The formula for ${target} must be text such as "p + 1" or a function, not ${describeValue(formula)}.`;
  throw new JettsError("bad-type", message);
}
