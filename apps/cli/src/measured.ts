// What the fit or the posterior in an archive says of the physical quantities of its model.
import { toAnalysis } from "@jetts/analysis/steps";
import type { FittedQuantity } from "@jetts/fit";
import type { EnergeticsEntry } from "@jetts/radiative";
import { formatMeasurement } from "@jetts/report";
import type { OpenedModel } from "./options/model.ts";
import { formatColumns } from "./terminal.ts";

type Measure = Omit<FittedQuantity, "error">;

export interface Measured {
  source: "fit" | "posterior";
  /** Whether the errors can be trusted. */
  isValid: boolean;
  /** By the names that the shown model has. A result of release 0.1.0 has none. */
  quantities?: Record<string, Measure>;
}

/** Undefined if the archive has no result for the model as it is shown. With `state`, the others are left out. */
export function findMeasured(archive: OpenedModel, state: string | undefined): Measured | undefined {
  const { fit, posterior } = toAnalysis(archive);
  if (archive.isChanged || !(fit ?? posterior)) return undefined;
  const drawn = Object.entries(posterior?.quantities ?? {}).map(
    ([name, { q16, q50, q84, unit, description, unconstrained }]): [string, Measure] => [
      name,
      { value: q50, errorLow: q50 - q16, errorHigh: q84 - q50, unit, description, unconstrained },
    ],
  );
  const shown = (posterior ? drawn : Object.entries(fit?.quantities ?? {})).flatMap(([name, quantity]) => {
    const [first, ...rest] = name.split(".");
    if (state === undefined || rest.length < 2) return [[name, quantity]];
    return first === state ? [[rest.join("."), quantity]] : [];
  });
  return {
    source: posterior ? "posterior" : "fit",
    isValid: Boolean(posterior ? posterior.converged : fit?.errorsValid),
    quantities: shown.length > 0 ? Object.fromEntries(shown) : undefined,
  };
}

export function describeMeasured({ source, isValid, quantities = {} }: Measured): string {
  if (!isValid) return `The archive's ${source} has no valid errors, so it determines no quantity.`;
  const rows = Object.entries(quantities).map(([name, quantity]) => {
    const { value, errorLow, errorHigh, unit, description, unconstrained } = quantity;
    return [
      name,
      unconstrained ? "unconstrained" : formatMeasurement(value, errorLow, errorHigh),
      unit,
      description,
    ];
  });
  return formatColumns([[`Quantity of the ${source}`, "Value and 68%", "Unit", "Meaning"], ...rows]);
}

/** What stands above the energetics of a model that was fitted. */
export function caveatOf({ source, quantities }: Measured, path: string): string {
  const remedy = quantities ? "" : ` For quantities with errors, repeat it with: jetts run ${path}`;
  return `The values below are of one model that the ${source} allows. They have no errors, and the data may not constrain them.${remedy}`;
}

/** The energetics of `owner`, such as `flare.jet`, without what the quantities state with its error. */
export function withoutMeasured(
  entries: readonly EnergeticsEntry[],
  owner: string,
  measured: Measured | undefined,
): EnergeticsEntry[] {
  const names = Object.keys(measured?.quantities ?? {});
  const owners = [owner, owner.replace(/^\w+\./, "")];
  const isStated = (name: string): boolean => owners.some((each) => names.includes(`${each}.${name}`));
  // P_kin is the sum of two powers that are stated, and is no better known than they are.
  return entries.filter(({ name }) => !isStated(name === "P_kin" ? "P_e" : name));
}
