import type { Parameter } from "./parameter.ts";
import { setTogether } from "./setter.ts";
import { type ParameterRow, parameterRow } from "./table.ts";

/** What one component and a whole model both offer for their parameters. */
export abstract class ParameterCollection {
  /** The parameter of that name. An unknown name is refused with the nearest known one. */
  abstract parameter(name: string): Parameter;

  /** Every parameter, in the order of declaration. */
  abstract listParameters(): Parameter[];

  /** The parameters that a fit varies. */
  freeParameters(): Parameter[] {
    return this.listParameters().filter((parameter) => parameter.free);
  }

  /** Sets several values, by name, in one atomic step. Each dependent is computed once, from all the new values. */
  setValues(values: Readonly<Record<string, number>>): this {
    const parameters = Object.keys(values).map((name) => this.parameter(name));
    setTogether(parameters, Object.values(values));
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
