import { JettsError, suggestName } from "@jetts/astro";
import type { Cell } from "./cell.ts";
import { ParameterCollection } from "./collection.ts";
import type { Dependency } from "./dependency.ts";
import { checkCount, introduce, type ParameterGroup } from "./group.ts";
import { type Parameter, partsOf } from "./parameter.ts";
import { UnitCheck } from "./units/warnings.ts";

/**
 * Groups whose formulas can name each other's parameters, as `group.name`.
 * A group that is in several graphs looks names up in the latest.
 */
export class ParameterGraph extends ParameterCollection {
  protected static readonly jettsClass: string = "ParameterGraph";
  readonly #groups: readonly ParameterGroup[];
  readonly #found = new Map<string, Cell<Parameter>>();

  constructor(groups: readonly ParameterGroup[]) {
    super();
    const names = groups.map((group) => group.name);
    const repeated = names.find((name, i) => names.indexOf(name) !== i);
    if (repeated !== undefined) {
      throw new JettsError(
        "duplicate-name",
        `Two components are named "${repeated}". Give each its own name.`,
      );
    }
    this.#groups = [...groups];
    checkCount(this.listParameters().length);
    for (const group of groups) introduce(group, this.#groups);
  }

  /** The parameter with a full name such as `jet.B`. A bare name such as `B` serves when only one group has it. */
  parameter(name: string): Parameter {
    const known = this.#found.get(name);
    if (known && !known.isRemoved) return known.owner;
    const all = this.listParameters();
    const matches = all.filter((parameter) => parameter.fullName === name || parameter.name === name);
    if (matches.length > 1) {
      const names = matches.map((parameter) => parameter.fullName).join(" or ");
      throw new JettsError(
        "ambiguous-name",
        `Several components have a parameter "${name}". Write ${names}.`,
      );
    }
    if (matches.length === 0) {
      const qualified = String(name).includes(".");
      const names = all.map((parameter) => (qualified ? parameter.fullName : parameter.name));
      throw new JettsError(
        "unknown-name",
        `There is no parameter "${name}". ${suggestName(String(name), names)}`,
      );
    }
    const [parameter] = matches;
    // A bare name is not remembered: a parameter added later could make it ambiguous.
    if (name === parameter.fullName) this.#found.set(name, partsOf(parameter).cell);
    return parameter;
  }

  listParameters(): Parameter[] {
    return this.#groups.flatMap((group) => group.listParameters());
  }

  /**
   * A warning, with the remedy, for each formula whose units mislead, such as `sin(theta)` with `theta` in degrees,
   * and for each function that has read a parameter which is not among its inputs.
   */
  warnings(): string[] {
    const check = new UnitCheck();
    return this.listParameters().flatMap((parameter) => {
      const rule: Dependency<Parameter> | undefined = partsOf(parameter).cell.rule;
      const [late] = rule?.lateReads ?? [];
      // A fit takes a refusal for a rejected step, so this is the only trace of one.
      if (late !== undefined) {
        return `The function for ${parameter.fullName} reads "${late}" only at some values, which were refused, so a fit cannot reach them. Destructure all of its inputs, as in ({ a, b }) => …`;
      }
      return (rule && check.advise(parameter, rule)) ?? [];
    });
  }
}
