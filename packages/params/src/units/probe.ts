import type { Cell, Rule } from "../cell.ts";
import { isSame } from "./measure.ts";
import { type Factor, lnTotal, type Product } from "./product.ts";

/** The result of `rule` with one input at another value; NaN where it fails there. */
function resultAt<Owner>(rule: Rule<Owner>, input: Cell<Owner>, value: number): number {
  const kept = input.value;
  input.value = value;
  try {
    return rule.compute();
  } catch {
    return Number.NaN;
  } finally {
    input.value = kept;
  }
}

/** Whether the result varies with `input`, and comes back whenever that has grown by 2π. */
export function repeatsIn<Owner>(rule: Rule<Owner>, input: Cell<Owner>): boolean {
  const at = (step: number): number => resultAt(rule, input, input.value + step);
  const agree = (a: number, b: number): boolean =>
    Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
  const [here, near] = [at(0), at(0.01)];
  return !agree(here, near) && agree(here, at(2 * Math.PI)) && agree(near, at(0.01 + 4 * Math.PI));
}

/** The rule as a coefficient times powers of its inputs, where it is such a product in each input that has a unit. */
export function asProduct<Owner>(
  rule: Rule<Owner>,
  read: (input: Cell<Owner>) => Product,
): Product | undefined {
  if (rule.inputs.length === 0) return undefined;
  const value = resultAt(rule, rule.inputs[0], rule.inputs[0].value);
  const factors: Factor[] = [];
  for (const input of rule.inputs) {
    const [factor] = read(input).factors;
    const [power, again] = [0.5, 1.5].map(
      (ratio) => Math.log(resultAt(rule, input, input.value * ratio) / value) / Math.log(ratio),
    );
    if (!isSame(power, again) && factor.facts.length > 0) return undefined;
    if (isSame(power, again) && !isSame(power, 0))
      factors.push({ ...factor, power: Number(power.toFixed(9)) });
  }
  const coefficient = Math.exp(Math.log(Math.abs(value)) - lnTotal(factors));
  const constants = [{ value: coefficient, power: 1 }];
  return { node: { kind: "name", name: "the result" }, value, factors, constants, isMerged: true };
}
