import { BOLTZMANN, PLANCK } from "@jetts/astro";
import type { Model } from "@jetts/model";
import type { Jet } from "@jetts/radiative";
import { WIEN } from "../shape/bumps.ts";
import { formatNumber } from "../shape/shape-sed.ts";
import type { SedShape } from "../shape/types.ts";
import { assign, findParameter } from "./assign.ts";
import type { Observables } from "./observables.ts";

/** The peak νFν of a black body, over its whole flux. */
const PEAK_SHARE = 0.7357;
/** Thermal light that the data do not show starts at this share of the synchrotron peak. */
const UNSEEN = 0.03;

/** Sets the host galaxy and the disk, where the model has them, from the bumps on the synchrotron hump. */
export function assignThermal(
  model: Model,
  jet: Jet,
  { host, disk }: SedShape,
  { synchrotron }: Observables,
  fallbacks: string[],
): void {
  const faint = UNSEEN * 10 ** synchrotron.Sp.value;
  const unseen = (what: string): number => {
    fallbacks.push(`No points show the ${what}, so its peak starts at ${formatNumber(faint)} erg/(cm² s).`);
    return faint;
  };
  const galaxy = model.components.find(({ type }) => type === "host");
  if (galaxy) assign(galaxy, { nuFnu_p_host: host?.nuFnuPeak ?? unseen("host galaxy") });
  if (!findParameter(jet, "L_Disk")) return;
  assign(jet, {
    L_Disk: (4 * Math.PI * jet.distance ** 2 * (disk?.nuFnuPeak ?? unseen("disk"))) / PEAK_SHARE,
    ...(disk && { T_Disk: (PLANCK * disk.nuPeak * (1 + jet.parameters.z_cosm.value)) / (WIEN * BOLTZMANN) }),
  });
}
