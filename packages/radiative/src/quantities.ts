import { GRAVITATION, PROTON_MASS, SOLAR_MASS, SPEED_OF_LIGHT, THOMSON_CROSS_SECTION } from "@jetts/astro";
import type { Parameter } from "@jetts/params";
import {
  electronEnergyDensity,
  energyDensities,
  magneticEnergyDensity,
  powerOf,
  variabilityTime,
} from "./energetics.ts";
import { type Hump, measureHump } from "./humps.ts";
import type { Jet } from "./jet.ts";

/** A positive number that follows from the parameters of a jet, and that papers quote. */
export interface JetQuantity {
  /** Such as `t_var` or `P_jet`. */
  readonly name: string;
  readonly unit: string;
  readonly description: string;
  /** The parameters that it depends on. */
  readonly inputs: readonly Parameter[];
  /** Its present value. It is 0 or NaN where it has none, as for a peak without light. */
  measure(): number;
}

/** 4πG M m_p c/σ_T for one solar mass, in erg/s (Rybicki & Lightman 1979, problem 1.4). */
const EDDINGTON =
  (4 * Math.PI * GRAVITATION * SOLAR_MASS * PROTON_MASS * SPEED_OF_LIGHT) / THOMSON_CROSS_SECTION;

/** `compute`, which runs again only when one of the `inputs` has changed. */
function remembered<Result>(inputs: readonly Parameter[], compute: () => Result): () => Result {
  const values = inputs.map(() => Number.NaN);
  let result: Result;
  return () => {
    if (inputs.every(({ value }, i) => value === values[i])) return result;
    result = compute();
    for (let i = 0; i < inputs.length; i++) values[i] = inputs[i].value;
    return result;
  };
}

/** The quantities of a jet. Those in units of the Eddington luminosity need a parameter `M_BH`, in solar masses. */
export function jetQuantities(jet: Jet): JetQuantity[] {
  const all = jet.listParameters();
  const named = (...names: string[]): Parameter[] => all.filter(({ name }) => names.includes(name));
  const motion = ["beam_obj", "BulkFactor", "theta"];
  const electrons = ["N", "gmin", "gmax", ...Object.keys(jet.emitters.parameters)];
  const [mass] = named("M_BH");
  const [disk] = named("L_Disk");
  const scattered = jet.partNames.filter((part) => part === "SSC" || part.startsWith("EC_"));
  const synchrotron = remembered(all, (): Hump => measureHump(jet, ["Sync"]));
  const compton = remembered(all, (): Hump => measureHump(jet, scattered));

  const U = (): ReturnType<typeof energyDensities> => energyDensities(jet, 0);
  const P_rad = (): number =>
    powerOf(jet, energyDensities(jet, synchrotron().luminosity + compton().luminosity).U_rad);
  const P_jet = (): number => {
    const { U_e, U_B, U_p_cold } = U();
    return powerOf(jet, U_e + U_B + U_p_cold) + P_rad();
  };

  const quantities: JetQuantity[] = [];
  const add = (
    name: string,
    unit: string,
    description: string,
    inputs: Parameter[],
    measure: () => number,
  ): void => void quantities.push({ name, unit, description, inputs, measure });
  const power = (name: string, what: string, inputs: Parameter[], measure: () => number): void =>
    add(name, "erg/s", `Jet power ${what}`, [...named("R", ...motion), ...inputs], measure);

  if (jet.beaming !== "delta") add("delta", "", "Doppler factor", named(...motion), () => jet.doppler);
  add("t_var", "day", "Shortest variability time, as observed", named("R", "z_cosm", ...motion), () =>
    variabilityTime(jet),
  );
  add(
    "U_B/U_e",
    "",
    "Equipartition ratio",
    named("B", ...electrons),
    () => magneticEnergyDensity(jet) / electronEnergyDensity(jet),
  );
  power("P_e", "in electrons", named(...electrons), () => powerOf(jet, U().U_e));
  power("P_B", "in the magnetic field", named("B"), () => powerOf(jet, magneticEnergyDensity(jet)));
  power("P_p_cold", "in cold protons", named("N", "NH_cold_to_rel_e"), () => powerOf(jet, U().U_p_cold));
  power("P_rad", "in radiation", all, P_rad);
  power("P_jet", "in all", all, P_jet);
  if (mass) {
    const eddington = (): number => EDDINGTON * mass.value;
    add("P_jet/L_Edd", "", "Jet power over the Eddington luminosity", all, () => P_jet() / eddington());
    if (disk)
      add("L_Disk/L_Edd", "", "Eddington ratio of the disk", [mass, disk], () => disk.value / eddington());
  }
  add("nu_peak_sync", "Hz", "Synchrotron peak, as observed", all, () => synchrotron().peak().nu);
  add("nu_peak_compton", "Hz", "Compton peak, as observed but unabsorbed", all, () => compton().peak().nu);
  add("compton_dominance", "", "Compton peak over synchrotron peak, in νFν", all, () => {
    return compton().peak().nuFnu / synchrotron().peak().nuFnu;
  });
  return quantities;
}
