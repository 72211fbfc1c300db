import type { SedPoint } from "@jetts/data";
import type { Instrument, InstrumentOptions, Model } from "@jetts/model";
import type { Likelihood } from "./likelihood.ts";
import { NORMAL } from "./normal.ts";
import { student } from "./student.ts";

/** Tails so heavy that one wrong point cannot steer a fit, with a variance that is still finite. */
export const USUAL_DOF = 4;

/** What tells which instruments a point, or its residual, belongs to. */
export type Place = Pick<SedPoint, "nu" | "dataset" | "state">;

/** What an instrument can give its points. */
export type Setting = "likelihood" | "scatter" | "calibration";

export function likelihoodOf({
  likelihood = "gaussian",
  dof = USUAL_DOF,
}: InstrumentOptions = {}): Likelihood {
  return { law: likelihood === "student-t" ? student(dof) : NORMAL, isLog: likelihood !== "gaussian" };
}

/** Whether a point is among those that an instrument stands for. */
export function covers({ options }: Pick<Instrument, "options">, { dataset, nu, state }: Place): boolean {
  const { datasets, range, states } = options;
  if (range && (nu < range[0] || nu > range[1])) return false;
  return (datasets?.includes(dataset) ?? true) && (states?.includes(state as string) ?? true);
}

/** An instrument for all points yields to one for some states, and both to one for some data sets or a band. */
function rankOf({ options: { datasets, range, states } }: Instrument): number {
  return datasets || range ? 2 : states ? 1 : 0;
}

/** The instrument whose `setting` holds for a point. Among those of one rank, the later wins. */
export function instrumentOf({ instruments }: Model, point: Place, setting: Setting): Instrument | undefined {
  let chosen: Instrument | undefined;
  for (const each of instruments) {
    if (each.options[setting] === undefined || !covers(each, point)) continue;
    if (!chosen || rankOf(each) >= rankOf(chosen)) chosen = each;
  }
  return chosen;
}
