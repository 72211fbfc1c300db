import type { Emitters } from "@jetts/emitters";
import type { ParameterDeclaration } from "@jetts/params";

/** How the motion of the blob is given: by the Doppler factor alone, or by its Lorentz factor and viewing angle. */
export type Beaming = "delta" | "bulk_theta";

/** The names of the parameters that every jet has. */
export type BlobName = "R" | "R_H" | "B" | "NH_cold_to_rel_e" | "z_cosm" | "gmin" | "gmax" | "N";

const BLOB: Record<string, ParameterDeclaration> = {
  R: { value: 5e15, min: 1e3, max: 1e30, unit: "cm", scale: "log", description: "Radius of the blob" },
  R_H: {
    value: 1e17,
    min: 0,
    unit: "cm",
    frozen: true,
    scale: "log",
    description: "Distance of the blob from the black hole",
  },
  B: { value: 0.1, min: 0, unit: "G", scale: "log", description: "Magnetic field" },
  NH_cold_to_rel_e: { value: 1, min: 0, frozen: true, description: "Cold protons per electron" },
};

/** The parameters of each kind of beaming. */
export const BEAMINGS: Record<Beaming, Record<string, ParameterDeclaration>> = {
  delta: { beam_obj: { value: 10, min: 1e-4, description: "Doppler factor" } },
  bulk_theta: {
    BulkFactor: { value: 10, min: 1, max: 1e5, description: "Lorentz factor of the blob" },
    theta: {
      value: 0.1,
      min: 0,
      max: 90,
      unit: "deg",
      description: "Angle between the jet and the line of sight",
    },
  },
};

/** The parameters of a jet before any photon field adds its own. */
export function blobDeclarations(emitters: Emitters, beaming: Beaming): Record<string, ParameterDeclaration> {
  const { gmin = 2, gmax = 1e6, N = 100 } = emitters.defaults;
  return {
    ...BLOB,
    ...BEAMINGS[beaming],
    z_cosm: { value: 0.1, min: 0, description: "Redshift" },
    gmin: {
      value: gmin,
      min: 1,
      max: 1e9,
      scale: "log",
      description: "Lowest Lorentz factor of the electrons",
    },
    gmax: {
      value: gmax,
      min: 1,
      max: 1e15,
      scale: "log",
      description: "Highest Lorentz factor of the electrons",
    },
    N: { value: N, min: 0, unit: "cm-3", scale: "log", description: "Number density of the electrons" },
    ...emitters.parameters,
  };
}
