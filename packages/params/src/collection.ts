import { checkFields } from "@jetts/astro";
import { fixProperties, guardPrototype, recogniseCopies } from "@jetts/astro/guards";
import { checkOnCollection, refuseOnCollection } from "./assignments.ts";
import type { Parameter } from "./parameter.ts";
import { printValues } from "./print.ts";
import { setTogether } from "./setter.ts";
import { type ParameterRow, parameterRow } from "./table.ts";

const fix = fixProperties<ParameterCollection>(refuseOnCollection);

/** What one component and a whole model both offer for their parameters. */
export abstract class ParameterCollection {
  static {
    const { prototype } = ParameterCollection;
    recogniseCopies(ParameterCollection);
    printValues(prototype);
    Object.setPrototypeOf(prototype, guardPrototype(Object.prototype, checkOnCollection));
  }

  /** For the classes of jetts: gives `collection` properties whose change it could not follow, and so refuses. */
  protected static fixProperties(collection: ParameterCollection, values: Record<string, unknown>): void {
    fix(collection, values);
  }

  /** The parameter of that name. An unknown name is refused with the nearest known one. */
  abstract parameter(name: string): Parameter;

  /** Every parameter, in the order of declaration. */
  abstract listParameters(): Parameter[];

  /** The parameters that a fit varies. */
  freeParameters(): Parameter[] {
    return this.listParameters().filter((parameter) => parameter.free);
  }

  /** Sets several values, by name, in one atomic step. Each dependent is computed once, from all the new values. */
  setValues(values: Readonly<Record<string, number>> | ReadonlyMap<string, number>): this {
    const byName = values instanceof Map ? Object.fromEntries(values) : values;
    const parameters = Object.keys(checkFields(byName, "the values")).map((name) => this.parameter(name));
    setTogether(parameters, Object.values(byName));
    return this;
  }

  /** Ends every link and formula. Those parameters keep their last values and stay frozen. */
  resetDependencies(): this {
    for (const parameter of this.listParameters()) parameter.resetDependency();
    return this;
  }

  /** One row for each parameter, which marks masters, links and formulas. */
  parameterTable(): ParameterRow[] {
    return this.listParameters().map(parameterRow);
  }
}
