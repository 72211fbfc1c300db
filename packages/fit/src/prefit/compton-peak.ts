import type { Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import { spread } from "../shape/log-points.ts";

/** In log₁₀ Hz. */
const FIRST = 16;
const STEP = 0.4;
const NODES = 31;

/** A function that finds the peak of the jet's Compton light as it reaches us: log₁₀ of ν and of νFν. */
export function comptonPeakFinder(model: Model, jet: Jet): () => { Ep: number; Sp: number } {
  const nu = Float64Array.from(spread([FIRST, FIRST + STEP * (NODES - 1)], NODES), (x) => 10 ** x);
  const parts = jet.partNames.filter((name) => name === "SSC" || name.startsWith("EC_"));
  const absorbers = model.components.filter(({ effect }) => effect === "absorption");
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
