import type { SedPoint } from "@jetts/data";
import type { Instrument, InstrumentOptions, Model } from "@jetts/model";
import type { Likelihood } from "./likelihood.ts";
import { NORMAL } from "./normal.ts";
import { student } from "./student.ts";

/** Tails so heavy that one wrong point cannot steer a fit, with a variance that is still finite. */
const USUAL_DOF = 4;

/** For each setting of a point, the instrument that gives it. */
export type Treatment = { [Setting in "likelihood" | "scatter" | "calibration"]?: Instrument };

export function likelihoodOf({
  likelihood = "gaussian",
  dof = USUAL_DOF,
}: InstrumentOptions = {}): Likelihood {
  return { law: likelihood === "student-t" ? student(dof) : NORMAL, isLog: likelihood !== "gaussian" };
}

export function covers({ options }: Pick<Instrument, "options">, { dataset, nu, state }: SedPoint): boolean {
  const { datasets, range, states } = options;
  if (range && (nu < range[0] || nu > range[1])) return false;
  return (datasets?.includes(dataset) ?? true) && (states?.includes(state as string) ?? true);
}

/** An instrument for all points yields to one for some states, and both to one for some data sets or a band. */
function rankOf({ options: { datasets, range, states } }: Instrument): number {
  return datasets || range ? 2 : states ? 1 : 0;
}

/** The treatment of each point. Among instruments of one rank, the later wins. */
export function chooseTreatments({ instruments }: Model, points: readonly SedPoint[]): Treatment[] {
  const ranked = instruments.toSorted((a, b) => rankOf(a) - rankOf(b));
  return points.map((point) => {
    const treatment: Treatment = {};
    for (const instrument of ranked) {
      if (!covers(instrument, point)) continue;
      for (const setting of ["likelihood", "scatter", "calibration"] as const)
        if (instrument.options[setting] !== undefined) treatment[setting] = instrument;
    }
    return treatment;
  });
}
