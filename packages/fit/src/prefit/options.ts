import { describeValue, JettsError } from "@jetts/astro";
import type { ShapeOptions } from "../shape/types.ts";

/** What the pre-fit assumes, since an SED alone does not fix it. */
export interface Assumptions {
  /** The Doppler factor. By default 25. */
  delta?: number;
  /** The magnetic field in G: one value, or a range to choose from. By default 0.001 to 10. */
  B?: number | readonly [number, number];
  /** The observed variability time, in days, which limits the size of the blob. By default 3. */
  variabilityDays?: number;
  /** The observed frequency, in Hz, of the slowest electrons. By default 10¹², or 1% of the peak's if that is less. */
  cutoff?: number;
}

/** Options of `prefitModel`. */
export interface PrefitOptions extends Assumptions, Pick<ShapeOptions, "syncRange" | "comptonRange"> {
  /** The name of the jet to set. By default, the first in the model. */
  jet?: string;
}

export const ASSUMPTION_KEYS = ["delta", "B", "variabilityDays", "cutoff"] as const;

export const USUAL = { delta: 25, B: [1e-3, 10], variabilityDays: 3, cutoff: 1e12 } as const;

function isPositive(value: unknown): boolean {
  return typeof value === "number" && value > 0 && value < Infinity;
}

export function checkAssumptions({ delta, B, variabilityDays, cutoff }: Assumptions): void {
  const refuse = (what: string, wanted: string, value: unknown): never => {
    const found = Array.isArray(value) ? value.join(":") : describeValue(value);
    throw new JettsError("bad-option", `The ${what} must be ${wanted}, not ${found}.`);
  };
  if (delta !== undefined && !(isPositive(delta) && delta >= 1)) {
    refuse("Doppler factor", "a number of 1 or more, such as 25", delta);
  }
  if (variabilityDays !== undefined && !isPositive(variabilityDays)) {
    refuse("variability time", "a positive number of days", variabilityDays);
  }
  if (cutoff !== undefined && !(isPositive(cutoff) && cutoff >= 100)) {
    refuse("cut-off", "a frequency in Hz, such as 1e12", cutoff);
  }
  const isRange = Array.isArray(B) && B.length === 2 && B.every(isPositive) && B[0] <= B[1];
  if (B !== undefined && !isPositive(B) && !isRange) {
    refuse("magnetic field", "a positive number of gauss, or a rising range of them", B);
  }
}
