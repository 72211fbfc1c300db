import type { Parameter, ParameterGroup } from "@jetts/params";
import { clamp } from "../shape/log-points.ts";
import { allowedRange } from "../statistic/space.ts";

/** The parameter of that name, if the component has one. */
export function findParameter(component: ParameterGroup, name: string): Parameter | undefined {
  return Object.hasOwn(component.parameters, name) ? component.parameter(name) : undefined;
}

/** Sets those of `values` that are free parameters of the component, each as nearly as its range allows. */
export function assign(component: ParameterGroup, values: Readonly<Record<string, number>>): void {
  const allowed: Record<string, number> = {};
  for (const [name, value] of Object.entries(values)) {
    const parameter = findParameter(component, name);
    if (parameter?.free) allowed[name] = clamp(value, allowedRange(parameter));
  }
  component.setValues(allowed);
}

/** The values of the parameters, by full name. */
export function valuesOf(parameters: readonly Parameter[]): Record<string, number> {
  return Object.fromEntries(parameters.map(({ fullName, value }) => [fullName, value]));
}
