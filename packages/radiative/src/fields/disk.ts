import { GRAVITATION, JettsError, SOLAR_MASS, SPEED_OF_LIGHT, STEFAN_BOLTZMANN } from "@jetts/astro";
import type { ParameterDeclaration } from "@jetts/params";
import { type BlackBodies, blackBody, thermalLight } from "./black-body.ts";
import { definePhotonField, type PhotonField, type PhotonSource } from "./field.ts";
import { unitRule } from "./quadrature.ts";

/** The parameters of either kind of disk. */
export type DiskName = "L_Disk" | "T_Disk" | "M_BH" | "accr_eff" | "R_inner_Sw" | "R_ext_Sw";
type DiskValues = Readonly<Record<DiskName, number>>;

/** What the fields that reprocess the disk's light need to know of it. */
export interface DiskLight {
  readonly parameters: PhotonSource<DiskName>["parameters"];
  /** The spectrum of the whole disk, with shares that add up to 1. */
  spectrum(values: DiskValues): BlackBodies;
}

interface Annulus {
  /** In cm. */
  radius: number;
  temperature: number;
  /** Its luminosity from both faces, over L_Disk. */
  share: number;
}

/** The luminosity that powers the disk, the broad-line region and the torus. */
export const DISK_LUMINOSITY: ParameterDeclaration = {
  value: 1e45,
  min: 0,
  unit: "erg/s",
  scale: "log",
  description: "Luminosity of the disk",
};

const POINT_PARAMETERS: DiskLight["parameters"] = {
  L_Disk: DISK_LUMINOSITY,
  T_Disk: { value: 1e5, min: 0, unit: "K", scale: "log", description: "Temperature of the disk" },
};

const RING_PARAMETERS: DiskLight["parameters"] = {
  L_Disk: DISK_LUMINOSITY,
  M_BH: { value: 1e9, min: 0, unit: "M_sun", scale: "log", description: "Mass of the black hole" },
  accr_eff: { value: 0.08, min: 0, max: 1, description: "Accretion efficiency" },
  R_inner_Sw: { value: 3, min: 0, description: "Inner radius of the disk, in Schwarzschild radii" },
  R_ext_Sw: {
    value: 500,
    min: 0,
    scale: "log",
    description: "Outer radius of the disk, in Schwarzschild radii",
  },
};

const ANNULI = 32;
/** Fewer do for the spectrum of the whole disk, which the broad-line region repeats in every direction. */
const REPROCESSED_ANNULI = 14;
const AZIMUTHS = 12;

/** Shakura & Sunyaev (1973): σT⁴ = 3GMṀ (1 − √(R_in/R)) / (8πR³), with Ṁ = L_Disk/(accr_eff c²). */
function annuli({ L_Disk, M_BH, accr_eff, R_inner_Sw, R_ext_Sw }: DiskValues, count: number): Annulus[] {
  if (!(M_BH > 0 && accr_eff > 0 && R_inner_Sw > 0 && R_ext_Sw > R_inner_Sw)) {
    throw new JettsError(
      "invalid-field",
      `A MultiBB disk needs M_BH (${M_BH}), accr_eff (${accr_eff}) and R_inner_Sw (${R_inner_Sw}) above 0, and R_ext_Sw (${R_ext_Sw}) above R_inner_Sw.`,
    );
  }
  const innerRadius = (2 * GRAVITATION * M_BH * SOLAR_MASS * R_inner_Sw) / SPEED_OF_LIGHT ** 2;
  const span = Math.log(R_ext_Sw / R_inner_Sw);
  // ln(R/R_in) = span x² crowds the nodes at the inner edge, where the temperature rises from 0.
  return unitRule(count).map(({ x, weight }) => {
    const ratio = Math.exp(span * x * x);
    const radius = innerRadius * ratio;
    const sharePerLn = (3 * (1 - 1 / Math.sqrt(ratio))) / (4 * accr_eff * R_inner_Sw * ratio);
    const flux = (L_Disk * sharePerLn) / (4 * Math.PI * radius * radius);
    return {
      radius,
      temperature: Math.sqrt(Math.sqrt(flux / STEFAN_BOLTZMANN)),
      share: sharePerLn * 2 * span * x * weight,
    };
  });
}

/** The light of the disk with this `spectrum` option. */
export function diskLight(spectrum: string | undefined): DiskLight {
  if (spectrum !== "MultiBB")
    return { parameters: POINT_PARAMETERS, spectrum: ({ T_Disk }) => blackBody(T_Disk) };
  return {
    parameters: RING_PARAMETERS,
    spectrum(values) {
      const rings = annuli(values, REPROCESSED_ANNULI);
      const total = rings.reduce((sum, { share }) => sum + share, 0);
      return rings.map(({ temperature, share }) => ({ temperature, share: share / total }));
    },
  };
}

const pointDisk: PhotonSource<DiskName> = {
  parameters: POINT_PARAMETERS,
  reads: ["R_H"],
  illuminate({ L_Disk, T_Disk, R_H }, sky) {
    if (R_H === 0) {
      throw new JettsError(
        "invalid-field",
        "R_H is 0, which puts the blob on the BB disk, a point source. Raise R_H.",
      );
    }
    sky.addRing(0, L_Disk / (4 * Math.PI * SPEED_OF_LIGHT * R_H * R_H), blackBody(T_Disk));
  },
  shine: ({ L_Disk, T_Disk }) => thermalLight(L_Disk, blackBody(T_Disk)),
};

/** Each annulus is Lambertian: at an angle α to the axis it looks 2 cos α times as bright as its average. */
const ringDisk: PhotonSource<DiskName> = {
  parameters: RING_PARAMETERS,
  reads: ["R_H"],
  illuminate(values, sky) {
    const { L_Disk, R_H } = values;
    for (const { radius, temperature, share } of annuli(values, ANNULI)) {
      const distance = Math.sqrt(radius * radius + R_H * R_H);
      const u =
        (2 * (R_H / distance) * share * L_Disk) / (4 * Math.PI * SPEED_OF_LIGHT * distance * distance);
      sky.addRing((radius * radius) / (distance * (distance + R_H)), u, blackBody(temperature), AZIMUTHS);
    }
  },
  shine: (values, cosTheta) => thermalLight(2 * cosTheta * values.L_Disk, annuli(values, ANNULI)),
};

/** The accretion disk: a black-body point source (`BB`) or a thin multi-temperature disk (`MultiBB`). */
export const disk: PhotonField<DiskName, { spectrum: readonly ["BB", "MultiBB"] }> =
  /* @__PURE__ */ definePhotonField({
    name: "disk",
    label: "Disk",
    description: "Accretion disk",
    choices: { spectrum: ["BB", "MultiBB"] },
    create: ({ spectrum }) => (spectrum === "BB" ? pointDisk : ringDisk),
  });
