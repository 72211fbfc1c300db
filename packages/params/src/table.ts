import type { Scale } from "./declaration.ts";
import type { Parameter, ParameterRole } from "./parameter.ts";

/** One row of a parameter table, as plain data. Numbers are in `unit`, and names are full names. */
export interface ParameterRow {
  name: string;
  description: string;
  value: number;
  unit: string;
  /** The physical bounds; null where there is none. */
  min: number | null;
  max: number | null;
  frozen: boolean;
  scale: Scale;
  fitRange: readonly [number, number] | null;
  role: ParameterRole;
  /** Whether other parameters follow it. */
  isMaster: boolean;
  isUserDefined: boolean;
  inputs: string[];
  dependents: string[];
  /** The parameter that it is linked to. */
  link?: string;
  /** Its formula: the text, or a function shown as a call with its inputs. */
  expression?: string;
}

/** The row that describes `parameter` as it is now. */
export function parameterRow(parameter: Parameter): ParameterRow {
  const { description, value, unit, min, max, frozen, scale, role, isUserDefined, master } = parameter;
  const inputs = parameter.inputs.map((input) => input.fullName);
  const dependents = parameter.dependents.map((dependent) => dependent.fullName);
  const expression = parameter.expression ?? `${parameter.formula?.name ?? "function"}(${inputs.join(", ")})`;
  return {
    name: parameter.fullName,
    description,
    value,
    unit,
    min: Number.isFinite(min) ? min : null,
    max: Number.isFinite(max) ? max : null,
    frozen,
    scale,
    fitRange: parameter.fitRange ?? null,
    role,
    isMaster: dependents.length > 0,
    isUserDefined,
    inputs,
    dependents,
    ...(master && { link: master.fullName }),
    ...(role === "derived" && { expression }),
  };
}
