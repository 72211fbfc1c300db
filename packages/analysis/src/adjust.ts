import { adjustParameters } from "@jetts/fit/unstable";
import type { Model } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { OptionsOf } from "./request/schema.ts";

/** Redshifts that differ by less than this share are one value, rounded differently. */
export const SAME_REDSHIFT = 0.01;

/** Sets, ties, freezes and frees parameters. All values are set in one step. `z` is the redshift of the data. */
export function adjustModel(model: Model, options: OptionsOf<"adjust">, z: number | null = null): void {
  const values = new Map<string, number>();
  if (options.redshiftFrom === "data" && z !== null) {
    for (const { name, fullName, role } of model.listParameters())
      if (name === "z_cosm" && role === "independent") values.set(fullName, z);
  }
  adjustParameters(model, options, values);
}

/** The parameter at the end of any links from this one. */
export function masterOf(parameter: Parameter): Parameter {
  return parameter.role === "linked" ? masterOf(parameter.inputs[0]) : parameter;
}

/** The parameters that hold a jet at another redshift than `z`, which is that of the data. */
export function findOtherRedshifts(model: Model, z: number | null): Parameter[] {
  const masters = model.components.flatMap((component) =>
    component.type === "jet" ? model.matchParameters(`${component.name}.z_cosm`).map(masterOf) : [],
  );
  return [...new Set(masters)].filter(
    ({ value, frozen, role }) =>
      z !== null && frozen && role === "independent" && Math.abs(value - z) > SAME_REDSHIFT * z,
  );
}

/** What to say of the redshift of a model that meets data at `z`. */
export function redshiftWarnings(model: Model, z: number | null, options: OptionsOf<"adjust">): string[] {
  if (z === null && options.redshiftFrom === "data")
    return ["The data give no redshift, so that of the model is used."];
  return findOtherRedshifts(model, z).map(
    ({ fullName, value }) =>
      `The data have z = ${z}, but ${fullName} is held at ${value}. To match them, add --set ${fullName}=${z}.`,
  );
}
