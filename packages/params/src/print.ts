import { showNumber } from "./declaration.ts";
import type { ParameterRow } from "./table.ts";

/** The method by which Node's `console.log` prints an object. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** A parameter on one line, such as `jet.B = 0.05 G (free, fit range 0.01 to 1)`. */
export function showParameter({
  name,
  value,
  unit,
  frozen,
  fitRange,
  link,
  expression,
}: ParameterRow): string {
  const range = fitRange ? `, fit range ${showNumber(fitRange[0])} to ${showNumber(fitRange[1])}` : "";
  let state = frozen ? "frozen" : `free${range}`;
  if (link) state = `linked to ${link}`;
  if (expression) state = `follows ${expression}`;
  return `${name} = ${showNumber(value, unit)} (${state})`;
}

/** Makes the objects below `prototype` print the values of their read-only properties, and not `[Getter/Setter]`. */
export function printValues(prototype: object): void {
  Object.defineProperty(prototype, INSPECT, {
    writable: true,
    configurable: true,
    value(
      this: object,
      depth: number,
      options: object,
      inspect: (value: unknown, options: object) => string,
    ) {
      const name = this.constructor?.name;
      if (depth < 0) return `[${name ?? "Parameters"}]`;
      return `${name ? `${name} ` : ""}${inspect({ ...this }, { ...options, depth })}`;
    },
  });
}
