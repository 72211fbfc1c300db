import { bkn, type Emitters, lp, lpep, lppl, pl, plc, superexp } from "@jetts/emitters";
import type { Jet } from "@jetts/radiative";
import { clamp } from "../shape/log-points.ts";
import { assign } from "./assign.ts";
import type { Observables } from "./observables.ts";

/** A power law of slope `s` that bends with curvature `r`, so that γ³n peaks at the Lorentz factor `peak`. */
export interface Electrons {
  gmin: number;
  gmax: number;
  peak: number;
  s: number;
  r: number;
}

/** Values for the parameters of a distribution, by name. */
export type Recipe = (electrons: Electrons) => Record<string, number>;

/** An electron of Lorentz factor γ radiates near this × γ² B Hz, with B in G. */
const SYNCHROTRON_FREQUENCY = 3.7e6;

export const logParabola: Recipe = ({ peak, s, r }) => ({
  s,
  r,
  gamma0_log_parab: peak / 10 ** ((3 - s) / (2 * r)),
});

/** Each puts the peak of γ³n in its place, and matches the slope and curvature as far as its shape can. */
const RECIPES = /* @__PURE__ */ new Map<Emitters, Recipe>([
  [lppl, logParabola],
  [lp, logParabola],
  [lpep, ({ peak, r }) => ({ r, gamma_p: peak / 10 ** (1.5 / r) })],
  // The synchrotron light of a power law peaks below that of its fastest electrons.
  [pl, ({ peak, s }) => ({ p: s, gmax: 2 * peak })],
  [plc, ({ peak, s }) => ({ p: s, gamma_cut: peak / (3 - s) })],
  [
    superexp,
    ({ peak, s, r }) => {
      const a = clamp((2 * r) / (Math.LN10 * (3 - s)), [0.5, 3]);
      return { p: s, a, gamma_cut: peak / (3 - s) ** (1 / a) };
    },
  ],
  [
    bkn,
    ({ peak, gmax, s, r }) => ({
      p: s,
      gamma_break: peak,
      p_1: clamp(3 + r * Math.log10(gmax / peak), [3.2, 6]),
    }),
  ],
]);

/** The electrons that give the observed hump, at the jet's present field, speed and redshift. */
export function locateElectrons(jet: Jet, { lowest, peak, highest, s, r }: Observables): Electrons {
  const { B, z_cosm } = jet.parameters;
  const gammaAt = (nu: number): number =>
    Math.sqrt((nu * (1 + z_cosm.value)) / (SYNCHROTRON_FREQUENCY * B.value * jet.doppler));
  return { gmin: gammaAt(lowest), gmax: gammaAt(highest), peak: gammaAt(peak), s, r };
}

/** The closed form for one of the seven named distributions. */
export function findRecipe(emitters: Emitters): Recipe | undefined {
  return RECIPES.get(emitters);
}

/** Gives the jet these electrons. */
export function assignElectrons(jet: Jet, electrons: Electrons, recipe: Recipe): void {
  assign(jet, { gmin: electrons.gmin, gmax: electrons.gmax, ...recipe(electrons) });
}
