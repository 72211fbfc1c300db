import type { Sed } from "@jetts/data";
import type { Component, Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import { spread } from "../shape/log-points.ts";

/** In log₁₀ Hz. */
const FIRST = 16;
const STEP = 0.4;
const NODES = 31;

/** The absorbers that shape the Compton hump of `sed`. Its highest detection, the most absorbed, decides for the EBL. */
export function absorbersOf(model: Model, sed: Sed): Component[] {
  const detections = sed.dropEblDuplicates().points.filter(({ limit }) => limit === null);
  const isCorrected = detections.sort((a, b) => b.nu - a.nu)[0]?.eblCorrected;
  return model.components.filter(({ effect, isEbl }) => effect === "absorption" && !(isEbl && isCorrected));
}

/** A function that finds the peak of the jet's Compton light behind `absorbers`: log₁₀ of ν and of νFν. */
export function comptonPeakFinder(
  absorbers: readonly Component[],
  jet: Jet,
): () => { Ep: number; Sp: number } {
  const nu = Float64Array.from(spread([FIRST, FIRST + STEP * (NODES - 1)], NODES), (x) => 10 ** x);
  const parts = jet.partNames.filter((name) => name === "SSC" || name.startsWith("EC_"));
  return () => {
    const emitted = parts.map((part) => jet.evaluatePart(part, nu));
    const passed = absorbers.map((absorber) => absorber.evaluate(nu));
    const y = nu.map((_, i) => {
      const flux = emitted.reduce((sum, spectrum) => sum + spectrum[i], 0);
      return Math.log10(passed.reduce((rest, share) => rest * share[i], flux) + 1e-60);
    });
    const top = y.indexOf(Math.max(...y));
    if (top === 0 || top === NODES - 1) return { Ep: FIRST + STEP * top, Sp: y[top] };
    const slope = (y[top + 1] - y[top - 1]) / 2;
    const offset = slope / (2 * y[top] - y[top + 1] - y[top - 1]);
    return { Ep: FIRST + STEP * (top + offset), Sp: y[top] + (slope * offset) / 2 };
  };
}
