import { CMB_TEMPERATURE, SPEED_OF_LIGHT, STEFAN_BOLTZMANN } from "@jetts/astro";
import { blackBody } from "./black-body.ts";
import { definePhotonField, type PhotonField } from "./field.ts";
import { unitRule } from "./quadrature.ts";

const RINGS = 24;
const AZIMUTHS = 6;

/** The cosmic microwave background at the jet's redshift: isotropic, at 2.7255 (1 + z) K. */
export const cmb: PhotonField<never, Record<never, never>> = /* @__PURE__ */ definePhotonField<never>({
  name: "cmb",
  label: "CMB",
  description: "Cosmic microwave background",
  create: () => ({
    parameters: {},
    reads: ["z_cosm"],
    illuminate({ z_cosm }, sky) {
      const temperature = CMB_TEMPERATURE * (1 + z_cosm);
      const u = (4 * STEFAN_BOLTZMANN * temperature ** 4) / SPEED_OF_LIGHT;
      const spectrum = blackBody(temperature);
      for (const { x, weight } of unitRule(RINGS)) sky.addRing(2 * x, u * weight, spectrum, AZIMUTHS);
    },
  }),
});
