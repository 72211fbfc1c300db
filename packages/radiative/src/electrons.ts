import { describeValue, JettsError } from "@jetts/astro";
import type { Jet } from "./jet.ts";

/** The electrons of a jet, in the frame of the blob. */
export interface ElectronSpectrum {
  /** Lorentz factors from gmin to gmax, evenly spaced in the logarithm. */
  gamma: Float64Array;
  /** n(γ), in cm⁻³. */
  density: Float64Array;
}

/** n(γ) at `points` Lorentz factors, ready to plot or to give to `tabulatedEmitters`. */
export function electronSpectrum(jet: Jet, points = 200): ElectronSpectrum {
  if (!Number.isInteger(points) || points < 2) {
    throw new JettsError(
      "bad-value",
      `A spectrum needs a whole number of 2 or more points, not ${describeValue(points)}.`,
    );
  }
  const { gmin, gmax } = jet.parameters;
  const ratio = gmax.value / gmin.value;
  const gamma = Float64Array.from({ length: points }, (_, i) => gmin.value * ratio ** (i / (points - 1)));
  gamma[points - 1] = gmax.value;
  return { gamma, density: jet.electronDensity(gamma) };
}
