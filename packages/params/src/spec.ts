import { JettsError } from "@jetts/astro";
import type { ParameterDeclaration } from "./declaration.ts";
import type { ParameterGroup } from "./group.ts";
import { type Parameter, partsOf } from "./parameter.ts";

/** One parameter as plain data. It has at most one of `value`, `expression`, `link` and `formula`. */
export interface ParameterSpec extends Partial<Omit<ParameterDeclaration, "fitRange">> {
  /** Null removes the range that the parameter is declared with. */
  fitRange?: readonly [number, number] | null;
  /** A formula as text. */
  expression?: string;
  /** The name of the parameter that it copies, such as `jet.z_cosm`. */
  link?: string;
  /** The name of a function made with `defineFormula`. */
  formula?: string;
}

/** The parameters of one group as plain data. A bare number is a value. */
export interface ParameterGroupSpec {
  /** New parameters. */
  userParameters?: Record<string, number | ParameterSpec>;
  /** Settings of the parameters that the group has. */
  parameters?: Record<string, number | ParameterSpec>;
}

function valueOrDependency(parameter: Parameter, saved: ReadonlySet<Parameter>): ParameterSpec {
  const { fullName, master, expression, formula } = parameter;
  const outsider = parameter.inputs.find((input) => !saved.has(input));
  if (outsider) {
    throw new JettsError(
      "cannot-save",
      `${fullName} follows ${outsider.fullName}, which is not part of this model. Add its component, or reset the dependency before saving.`,
    );
  }
  if (parameter.role === "independent") return { value: parameter.value };
  if (master) return { link: master.fullName };
  if (expression !== undefined) return { expression };
  if (formula) return { formula: formula.name };
  throw new JettsError(
    "cannot-save",
    `${fullName} follows a function without a name, and a file never holds code. Name it with defineFormula({ name, compute }) and pass that as a plugin when loading, or give the formula as text.`,
  );
}

/** Holds what differs from the declaration, so that a file stays short. */
export function parameterSpec(parameter: Parameter, saved: ReadonlySet<Parameter>): number | ParameterSpec {
  const { isUserDefined, unit, description, min, max, frozen, scale, fitRange } = parameter;
  const base: Partial<ParameterDeclaration> = isUserDefined ? {} : parameter.declaration;
  const spec = valueOrDependency(parameter, saved);
  if (isUserDefined && unit) spec.unit = unit;
  if (min !== (base.min ?? -Infinity)) spec.min = min;
  if (max !== (base.max ?? Infinity)) spec.max = max;
  if (parameter.role === "independent" && frozen !== (base.frozen ?? false)) spec.frozen = frozen;
  if (scale !== (base.scale ?? "linear")) spec.scale = scale;
  if (String(fitRange) !== String(base.fitRange)) spec.fitRange = fitRange ? [...fitRange] : null;
  if (isUserDefined && description) spec.description = description;
  return Object.keys(spec).length === 1 && spec.value !== undefined ? spec.value : spec;
}

/** The parameters of `groups` as plain data, by group name. `restoreParameters` reads it back. */
export function saveParameters(groups: readonly ParameterGroup[]): Record<string, ParameterGroupSpec> {
  const saved = new Set(groups.flatMap((group) => group.listParameters()));
  const section = (group: ParameterGroup, key: keyof ParameterGroupSpec): ParameterGroupSpec => {
    const members = group
      .listParameters()
      .filter((each) => each.isUserDefined === (key === "userParameters"));
    const entries = members.map((parameter) => [
      parameter.name,
      parameterSpec(partsOf(parameter).cell.unsplit ?? parameter, saved),
    ]);
    return entries.length > 0 ? { [key]: Object.fromEntries(entries) } : {};
  };
  return Object.fromEntries(
    groups.map((group) => [
      group.name,
      { ...section(group, "userParameters"), ...section(group, "parameters") },
    ]),
  );
}
