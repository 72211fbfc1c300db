import { JettsError, SPEED_OF_LIGHT } from "@jetts/astro";
import { DISK_LUMINOSITY, type DiskName, diskLight } from "./disk.ts";
import { definePhotonField, type PhotonField, type PhotonSource, type PhotonSpectrum } from "./field.ts";
import { illuminateFromShell } from "./shell.ts";

type BlrName = DiskName | "tau_BLR" | "R_BLR_in" | "R_BLR_out";

const LYMAN_ALPHA_CM = 1215.67e-8;

const PARAMETERS: PhotonSource<BlrName>["parameters"] = {
  tau_BLR: {
    value: 0.1,
    min: 0,
    max: 1,
    description: "Share of the disk's light that the broad-line region re-emits",
  },
  R_BLR_in: {
    value: 1e18,
    min: 0,
    unit: "cm",
    frozen: true,
    scale: "log",
    description: "Inner radius of the broad-line region",
  },
  R_BLR_out: {
    value: 2e18,
    min: 0,
    unit: "cm",
    frozen: true,
    scale: "log",
    description: "Outer radius of the broad-line region",
  },
};

const lymanAlpha = {
  parameters: { L_Disk: DISK_LUMINOSITY },
  spectrum: (): PhotonSpectrum => [{ frequency: SPEED_OF_LIGHT / LYMAN_ALPHA_CM, share: 1 }],
};

/**
 * The broad-line region: a shell that re-emits tau_BLR × L_Disk, as Lyman α or with the spectrum of the jet's
 * `disk` field. Where the jet has none, `spectrum: disk` is a black body at `T_Disk`.
 */
export const blr: PhotonField<BlrName, { spectrum: readonly ["disk", "lyman-alpha"] }> =
  /* @__PURE__ */ definePhotonField({
    name: "blr",
    label: "BLR",
    description: "Broad-line region",
    choices: { spectrum: ["disk", "lyman-alpha"] },
    create(options, fields): PhotonSource<BlrName> {
      const diskSpectrum = fields.find(({ name }) => name === "disk")?.options.spectrum;
      const light = options.spectrum === "disk" ? diskLight(diskSpectrum) : lymanAlpha;
      return {
        parameters: { ...light.parameters, ...PARAMETERS },
        reads: ["R_H"],
        illuminate(values, sky) {
          const { L_Disk, tau_BLR, R_BLR_in: inner, R_BLR_out: outer, R_H } = values;
          if (inner > outer) {
            throw new JettsError(
              "invalid-field",
              `R_BLR_in (${inner.toExponential()} cm) must not be above R_BLR_out (${outer.toExponential()} cm). Make them equal for a thin shell.`,
            );
          }
          illuminateFromShell(
            sky,
            { inner, outer, luminosity: tau_BLR * L_Disk, spectrum: light.spectrum(values) },
            R_H,
          );
        },
      };
    },
  });
