import { JettsError } from "@jetts/astro";
import { lppl } from "@jetts/emitters";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { solveLeastSquares } from "@jetts/stats/unstable";
import { spread } from "../shape/log-points.ts";
import { Space } from "../statistic/space.ts";
import { type Electrons, logParabola, type Recipe } from "./electrons.ts";

const NODES = 24;
/** A misfit grows ever more slowly past this many e-folds, so that a sharp cut-off cannot dominate. */
const KNEE = 2;
/** How strongly each parameter is drawn to its start, which settles those that the shape leaves open. */
const ANCHOR = 0.05;

/** A plugin does not say what its parameters mean. A large number without a unit is taken for a Lorentz factor. */
export function isLorentzFactor({ unit, scale, declaration }: Parameter): boolean {
  return unit === "" && declaration.value >= (scale === "log" ? 10 : 100);
}

/**
 * A recipe for any distribution: its free parameters are fitted once to the shape of `electrons`, and its Lorentz
 * factors then follow the peak.
 */
export function deriveRecipe(jet: Jet, electrons: Electrons): Recipe {
  const own = Object.keys(jet.emitters.parameters).map((name) => jet.parameter(name));
  const free = own.filter((parameter) => parameter.free);
  if (free.length === 0) return () => ({});
  const space = new Space(free);
  const lnGammas = spread([Math.log(electrons.gmin), Math.log(electrons.gmax)], NODES);
  const wanted = lppl.logShape(logParabola(electrons) as Parameters<typeof lppl.logShape>[0]);
  const given = space.position();
  const atPeak = given.map((x, i) => (isLorentzFactor(free[i]) ? space.coordinateOf(i, electrons.peak) : x));
  const valuesAt = (x: ArrayLike<number>): Record<string, number> =>
    Object.fromEntries(free.map(({ name }, i) => [name, space.valueAt(i, x[i])]));
  const { gmin, gmax } = electrons;
  const held = { gmin, gmax, ...Object.fromEntries(own.map(({ name, value }) => [name, value])) };

  const solve = (start: Float64Array): { x: Float64Array; chi2: number } => {
    const sizes = start.map((x, i) => (space.isLog[i] ? 1 : Math.max(Math.abs(x), 1)));
    const residuals = (x: Float64Array, out: Float64Array): boolean => {
      try {
        const shape = jet.emitters.logShape({ ...held, ...valuesAt(x) });
        const gapAt = (lnGamma: number): number =>
          Math.max(shape(lnGamma, Math.exp(lnGamma)), -1e3) - wanted(lnGamma, Math.exp(lnGamma));
        const level = gapAt(Math.log(electrons.peak));
        for (const [i, lnGamma] of lnGammas.entries())
          out[i] = KNEE * Math.asinh((gapAt(lnGamma) - level) / KNEE);
        for (const [i, from] of start.entries()) out[NODES + i] = (ANCHOR * (x[i] - from)) / sizes[i];
        return true;
      } catch (error) {
        if (error instanceof JettsError) return false;
        throw error;
      }
    };
    const { lower, upper } = space;
    return solveLeastSquares(
      { count: NODES + space.size, residuals, start, lower, upper, sizes },
      { tolerance: 1e-3, maxIterations: 40 },
    );
  };
  const [first, second] = [atPeak, given].map(solve);
  const values = valuesAt((second.chi2 < first.chi2 ? second : first).x);
  return ({ peak }) =>
    Object.fromEntries(
      free.map((parameter) => [
        parameter.name,
        values[parameter.name] * (isLorentzFactor(parameter) ? peak / electrons.peak : 1),
      ]),
    );
}
