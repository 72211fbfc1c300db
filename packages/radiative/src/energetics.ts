import { DAY, ELECTRON_MASS, PLANCK, PROTON_MASS, SPEED_OF_LIGHT } from "@jetts/astro";
import { interiorOf, type Jet } from "./jet.ts";
import { speedOf } from "./motion.ts";

/** One line of the energetics report. */
export interface EnergeticsEntry {
  /** A stable key, such as `U_e`, `L_SSC` or `P_jet`. */
  name: string;
  /** The heading that it belongs under. */
  group: "Blob" | "Energy densities" | "Luminosities" | "Jet powers";
  description: string;
  /** In `unit`; null where it is undefined, such as U_B/U_e without electrons. */
  value: number | null;
  /** Empty for a pure number. */
  unit: string;
}

type Line = [name: string, value: number, description: string, unit?: string];

const REST_ENERGY = ELECTRON_MASS * SPEED_OF_LIGHT ** 2;
/** Luminosities are summed from this blob-frame frequency, in Hz, in steps of ln ν. */
const LOWEST_FREQUENCY = 1e-2;
const LN_STEP = 0.1;

/** U_e in erg/cm³, with the rest mass. */
export function electronEnergyDensity(jet: Jet): number {
  return REST_ENERGY * interiorOf(jet).blob.updateInterior().electronMoment(1);
}

/** U_B in erg/cm³. */
export function magneticEnergyDensity(jet: Jet): number {
  return jet.parameters.B.value ** 2 / (8 * Math.PI);
}

/** The observed light-crossing time of the blob's radius, in days. */
export function variabilityTime(jet: Jet): number {
  const { R, z_cosm } = jet.parameters;
  return (R.value * (1 + z_cosm.value)) / (SPEED_OF_LIGHT * jet.doppler * DAY);
}

/** The energy densities in the blob's frame, in erg/cm³, where the blob emits `L_rad` in erg/s. */
export function energyDensities(
  jet: Jet,
  L_rad: number,
): Record<"U_e" | "U_B" | "U_p_cold" | "U_rad", number> {
  const { R, N, NH_cold_to_rel_e } = jet.parameters;
  return {
    U_e: electronEnergyDensity(jet),
    U_B: magneticEnergyDensity(jet),
    U_p_cold: N.value * NH_cold_to_rel_e.value * PROTON_MASS * SPEED_OF_LIGHT ** 2,
    U_rad: L_rad / (4 * Math.PI * R.value ** 2 * SPEED_OF_LIGHT),
  };
}

/** δ < 1 alone says nothing of Γ, which is then NaN. */
function bulkFactorOf(jet: Jet): number {
  return jet.beaming !== "delta" || jet.doppler >= 1 ? jet.bulkFactor : Number.NaN;
}

/** π R² β c Γ² U, the power of one jet that carries the energy density U, in erg/s (Celotti & Ghisellini 2008). */
export function powerOf(jet: Jet, U: number): number {
  const Gamma = bulkFactorOf(jet);
  return Math.PI * jet.parameters.R.value ** 2 * SPEED_OF_LIGHT * speedOf(Gamma) * Gamma ** 2 * U;
}

/** 4π d² ∫Fν dν / δ⁴ of each part that the blob emits, in erg/s. */
function luminosities(jet: Jet, parts: string[]): number[] {
  const { gmax, z_cosm } = jet.parameters;
  const { doppler, distance } = jet;
  const highest = (gmax.value * REST_ENERGY) / PLANCK;
  const nu = Float64Array.from(
    { length: Math.ceil(Math.log(highest / LOWEST_FREQUENCY) / LN_STEP) },
    (_, i) => (highest * Math.exp(-(i + 0.5) * LN_STEP) * doppler) / (1 + z_cosm.value),
  );
  const scale = (4 * Math.PI * distance * distance * LN_STEP) / doppler ** 4;
  return parts.map((part) => scale * jet.evaluatePart(part, nu).reduce((sum, flux) => sum + flux, 0));
}

function section(group: EnergeticsEntry["group"], usualUnit: string, lines: Line[]): EnergeticsEntry[] {
  return lines.map(([name, value, description, unit = usualUnit]) => ({
    name,
    group,
    description,
    value: Number.isFinite(value) ? value : null,
    unit,
  }));
}

/** The energy densities, luminosities and one-sided jet powers of a jet, as plain data with units. */
export function energetics(jet: Jet): EnergeticsEntry[] {
  const { blob, fields } = interiorOf(jet);
  const { N } = jet.parameters;
  const parts = ["Sync", "SSC", ...fields.map(({ label }) => `EC_${label}`)];
  const L = luminosities(jet, parts);
  const L_rad = L.reduce((sum, each) => sum + each, 0);

  const Gamma = bulkFactorOf(jet);
  const { U_e, U_B, U_p_cold, U_rad } = energyDensities(jet, L_rad);
  const power = (U: number): number => powerOf(jet, U);

  return [
    ...section("Blob", "", [
      ["delta", jet.doppler, "Doppler factor"],
      ["BulkFactor", Gamma, "Lorentz factor of the blob"],
      ["t_var", variabilityTime(jet), "Shortest variability time, as observed", "day"],
      ["gamma_mean", U_e / (N.value * REST_ENERGY), "Mean Lorentz factor of the electrons"],
      ["U_B/U_e", U_B / U_e, "Equipartition ratio"],
      ["B_eq", Math.sqrt(8 * Math.PI * U_e), "Field in equipartition with these electrons", "G"],
    ]),
    ...section("Energy densities", "erg/cm3", [
      ["U_e", U_e, "Electrons, blob frame"],
      ["U_B", U_B, "Magnetic field, blob frame"],
      ["U_p_cold", U_p_cold, "Cold protons, blob frame"],
      ["U_Sync", blob.solver.synchrotronEnergyDensity(), "Synchrotron photons, blob frame"],
      ...fields.flatMap((field): Line[] => {
        const { label } = field;
        const density = (frame: number): number =>
          Number.isNaN(Gamma) ? Number.NaN : field.sky().energyDensity(frame);
        return [
          [`U_${label}`, density(Gamma), `${label} photons, blob frame`],
          [`U_${label}_DRF`, density(1), `${label} photons, frame of the black hole`],
        ];
      }),
    ]),
    ...section("Luminosities", "erg/s", [
      ...parts.map((part, i): Line => [`L_${part}`, L[i], `${part}, blob frame`]),
      ["L_rad", L_rad, "All of these, blob frame"],
      ["L_apparent", L_rad * jet.doppler ** 4, "All of these, as if isotropic to the observer"],
    ]),
    ...section("Jet powers", "erg/s", [
      ["P_e", power(U_e), "Electrons"],
      ["P_B", power(U_B), "Magnetic field"],
      ["P_p_cold", power(U_p_cold), "Cold protons"],
      ["P_rad", power(U_rad), "Radiation"],
      ["P_kin", power(U_e + U_p_cold), "Electrons and protons"],
      ["P_jet", power(U_e + U_B + U_p_cold + U_rad), "Total"],
    ]),
  ];
}
