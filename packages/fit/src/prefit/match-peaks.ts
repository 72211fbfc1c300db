import { DAY, JettsError, SPEED_OF_LIGHT } from "@jetts/astro";
import type { Component } from "@jetts/model";
import type { Parameter } from "@jetts/params";
import type { Jet } from "@jetts/radiative";
import { solveLeastSquares } from "@jetts/stats/unstable";
import { clamp } from "../shape/log-points.ts";
import { formatNumber } from "../shape/shape-sed.ts";
import type { PeakFit } from "../shape/types.ts";
import { Space } from "../statistic/space.ts";
import { deriveRecipe } from "./any-shape.ts";
import { assign } from "./assign.ts";
import { comptonPeakFinder } from "./compton-peak.ts";
import { assignElectrons, findRecipe, locateElectrons } from "./electrons.ts";
import type { Observables } from "./observables.ts";
import { type Assumptions, USUAL } from "./options.ts";

/** A density, in cm⁻³, at which no blob absorbs its own peak. */
const TRANSPARENT = 1e-10;
/** How far, in dex, the Compton peak may miss in frequency and in flux for the same cost. */
const FREQUENCY_SLACK = 0.2;
const FLUX_SLACK = 0.05;
/** The relative rounding of a spectrum, at its worst. */
const NOISE = 1e-6;
/** A miss, in dex, that is worth reporting. */
const NOTABLE = 0.3;
/** Without a reason to move, a parameter stays within about this many e-folds of its start. */
const ANCHOR = 10;
/** The radius to start from, as a share of the largest that the variability allows. */
const USUAL_FILLING = 0.3;

/** The free parameters that move `parameter`: itself, or those that its formula or link follows. */
export function leversOf(parameter: Parameter): Parameter[] {
  return parameter.free ? [parameter] : parameter.inputs.flatMap(leversOf);
}

function assignDensity(jet: Jet, { peak, synchrotron }: Observables): void {
  const { N } = jet.parameters;
  if (!N.free) return;
  N.value = clamp(TRANSPARENT, [N.min, N.max]);
  const flux = jet.evaluatePart("Sync", [peak])[0];
  assign(jet, { N: flux > 0 ? (N.value * 10 ** synchrotron.Sp.value) / flux : N.declaration.value });
}

/** Varies the levers of B and R, and of R_H among photon fields, while `follow` keeps the synchrotron hump. */
function matchCompton(
  jet: Jet,
  limits: ReadonlyMap<Parameter, readonly [number, number]>,
  follow: () => void,
  miss: () => [frequency: number, flux: number],
): void {
  const { B, R, R_H, N, gmin, gmax } = jet.parameters;
  const decided = ["z_cosm", "beam_obj", "BulkFactor", "theta", "L_Disk", N.name, gmin.name, gmax.name];
  const levers = [...new Set([B, R, ...(jet.fields.length > 0 ? [R_H] : [])].flatMap(leversOf))].filter(
    (lever) =>
      !decided.includes(lever.name) &&
      !Object.hasOwn(jet.emitters.parameters, lever.name) &&
      limits.get(lever)?.[0] !== (limits.get(lever)?.[1] ?? Infinity),
  );
  if (levers.length === 0) return;
  const space = new Space(levers);
  const start = space.position();
  const sizes = start.map((x, i) => (space.isLog[i] ? 1 : 0.1 * Math.abs(x) || 0.1));
  const end = (side: 0 | 1): number[] =>
    levers.map((lever, i) => {
      const limit = limits.get(lever)?.[side];
      const own = [space.lower[i], space.upper[i]] as const;
      return limit === undefined ? own[side] : clamp(space.coordinateOf(i, limit), own);
    });
  const residuals = (x: Float64Array, out: Float64Array): boolean => {
    try {
      if (!space.set(x)) return false;
      follow();
      const [frequency, flux] = miss();
      out.set([frequency / FREQUENCY_SLACK, flux / FLUX_SLACK]);
      for (const [i, from] of start.entries()) out[2 + i] = (x[i] - from) / (ANCHOR * sizes[i]);
      return true;
    } catch (error) {
      if (error instanceof JettsError) return false;
      throw error;
    }
  };
  const problem = { count: 2 + space.size, residuals, start, lower: end(0), upper: end(1), sizes };
  const { x } = solveLeastSquares({ ...problem, noise: NOISE }, { tolerance: 0.05, maxIterations: 12 });
  if (!space.set(x)) space.restore();
  follow();
}

/**
 * Gives the jet both observed peaks. The electrons and N follow the synchrotron peak at any B and R, so B is left
 * to set the frequency of the Compton peak, and R its height.
 */
export function matchPeaks(
  absorbers: readonly Component[],
  jet: Jet,
  observables: Observables,
  compton: PeakFit | null,
  { B: field = USUAL.B, variabilityDays = USUAL.variabilityDays }: Assumptions,
  fallbacks: string[],
): void {
  const { B, R, z_cosm } = jet.parameters;
  const fields = typeof field === "number" ? ([field, field] as const) : field;
  const largest = (SPEED_OF_LIGHT * jet.doppler * variabilityDays * DAY) / (1 + z_cosm.value);
  assign(jet, { B: Math.sqrt(fields[0] * fields[1]), R: USUAL_FILLING * largest });
  if (B.value === 0) {
    throw new JettsError(
      "bad-start",
      `${B.fullName} is held at 0, which gives no synchrotron light. Free it.`,
    );
  }

  const recipe = findRecipe(jet.emitters) ?? deriveRecipe(jet, locateElectrons(jet, observables));
  const follow = (): void => {
    assignElectrons(jet, locateElectrons(jet, observables), recipe);
    assignDensity(jet, observables);
  };
  follow();
  if (!compton) {
    fallbacks.push(
      `There is no Compton peak to set B and R by, so they are ${formatNumber(B.value)} G and ${formatNumber(R.value)} cm. Gamma-ray data would fix them.`,
    );
    return;
  }

  const findPeak = comptonPeakFinder(absorbers, jet);
  const miss = (): [number, number] => {
    const { Ep, Sp } = findPeak();
    return [Ep - compton.Ep.value, Sp - compton.Sp.value];
  };
  const limits = new Map([
    [B, fields],
    [R, [0, largest] as const],
  ]);
  matchCompton(jet, limits, follow, miss);
  const [frequency, flux] = miss();
  const misses = [
    ...(Math.abs(frequency) > NOTABLE ? [`${formatNumber(frequency)} dex in frequency`] : []),
    ...(Math.abs(flux) > NOTABLE ? [`${formatNumber(flux)} dex in flux`] : []),
  ];
  if (misses.length === 0) return;
  fallbacks.push(
    `Within the allowed B and R, the pre-fit's Compton peak is off by ${misses.join(" and ")}, at ${formatNumber(B.value)} G and ${formatNumber(R.value)} cm.`,
  );
}
