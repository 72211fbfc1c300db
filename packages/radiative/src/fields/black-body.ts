import { BOLTZMANN, PLANCK } from "@jetts/astro";

/** A sum of black bodies, with temperatures in K. */
export type BlackBodies = readonly { readonly temperature: number; readonly share: number }[];

const NORMALISATION = 15 / Math.PI ** 4;
/** Beyond this hν/kT, e^−x is 0 in double precision. */
const WIEN_END = 750;

/** One black body with all the energy. */
export function blackBody(temperature: number): BlackBodies {
  return [{ temperature, share: 1 }];
}

/** νLν in erg/s against ν in Hz, for black bodies that share `luminosity`. */
export function thermalLight(luminosity: number, bodies: BlackBodies): (nu: number) => number {
  return (nu) => {
    let sum = 0;
    for (const { temperature, share } of bodies) {
      const x = ((PLANCK / BOLTZMANN) * nu) / temperature;
      if (x > 0 && x < WIEN_END) sum += (share * x * x * x * x) / Math.expm1(x);
    }
    return NORMALISATION * luminosity * sum;
  };
}
