import { SPEED_OF_LIGHT } from "@jetts/astro";
import { blackBody, thermalLight } from "./black-body.ts";
import { DISK_LUMINOSITY } from "./disk.ts";
import { definePhotonField, type PhotonField, type PhotonSource } from "./field.ts";
import { illuminateFromShell, LEAST_RADIUS } from "./shell.ts";

type TorusName = "L_Disk" | "tau_DT" | "T_DT" | "R_DT";

const PARAMETERS: PhotonSource<TorusName>["parameters"] = {
  L_Disk: DISK_LUMINOSITY,
  tau_DT: { value: 0.1, min: 0, max: 1, description: "Share of the disk's light that the torus re-emits" },
  T_DT: { value: 100, min: 0, unit: "K", scale: "log", description: "Temperature of the torus" },
  R_DT: { value: 5e18, min: 0, unit: "cm", scale: "log", description: "Radius of the torus" },
};

const GEOMETRIES: Record<"shell" | "ring", PhotonSource<TorusName>["illuminate"]> = {
  shell({ L_Disk, tau_DT, T_DT, R_DT, R_H }, sky) {
    illuminateFromShell(
      sky,
      { inner: R_DT, outer: R_DT, luminosity: tau_DT * L_Disk, spectrum: blackBody(T_DT) },
      R_H,
    );
  },
  ring({ L_Disk, tau_DT, T_DT, R_DT, R_H }, sky) {
    const radius = Math.max(R_DT, LEAST_RADIUS);
    const distance = Math.sqrt(radius * radius + R_H * R_H);
    const u = (tau_DT * L_Disk) / (4 * Math.PI * SPEED_OF_LIGHT * distance * distance);
    sky.addRing((radius * radius) / (distance * (distance + R_H)), u, blackBody(T_DT));
  },
};

/** The dusty torus: a thin shell, or a ring in the plane of the disk, that re-emits tau_DT × L_Disk at T_DT. */
export const torus: PhotonField<TorusName, { geometry: readonly ["shell", "ring"] }> =
  /* @__PURE__ */ definePhotonField({
    name: "torus",
    label: "DT",
    description: "Dusty torus",
    choices: { geometry: ["shell", "ring"] },
    create: ({ geometry }): PhotonSource<TorusName> => ({
      parameters: PARAMETERS,
      reads: ["R_H"],
      illuminate: GEOMETRIES[geometry],
      shine: ({ L_Disk, tau_DT, T_DT }) => thermalLight(tau_DT * L_Disk, blackBody(T_DT)),
    }),
  });
