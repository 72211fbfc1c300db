import { PLANCK, SPEED_OF_LIGHT, THOMSON_CROSS_SECTION } from "@jetts/astro";
import { directBlob, REST_ENERGY } from "../../../packages/radiative/test/direct/blob.ts";
import { synchrotronLuminosity } from "../../../packages/radiative/test/direct/ssc.ts";

// The baseline where JetSeT is absent: SSC as a plain triple sum, on grids of the size that JetSeT uses.

const OUTPUTS = 100;
const SEEDS = 100;
const ELECTRONS = 200;
/** In mc². */
const LOWEST_SEED = 1e-14;
const HIGHEST_SEED = 0.1;
const LOWEST_OUTPUT = 1e-8;

/** The midpoints of `count` even steps in the logarithm, and that step. */
function midpoints(low: number, high: number, count: number): [Float64Array, number] {
  const step = Math.log(high / low) / count;
  return [Float64Array.from({ length: count }, (_, i) => low * Math.exp((i + 0.5) * step)), step];
}

/** The self-Compton νFν in erg/(cm² s) on its own grid of observed frequencies in Hz. */
export function gridSum(
  emitters: string,
  values: Readonly<Record<string, number>>,
): { nu: Float64Array; nuFnu: Float64Array } {
  const blob = directBlob(emitters, values);
  const { gmin, gmax, R, z_cosm } = values;
  const [gammas, gammaStep] = midpoints(gmin, gmax, ELECTRONS);
  const [seeds, seedStep] = midpoints(LOWEST_SEED, HIGHEST_SEED, SEEDS);
  const [outputs] = midpoints(LOWEST_OUTPUT, gmax, OUTPUTS);
  const luminosity = synchrotronLuminosity(blob);
  const dilution = (9 * seedStep) / (16 * Math.PI * R * R * SPEED_OF_LIGHT * PLANCK);
  const photons = seeds.map((seed) => (dilution * luminosity((seed * REST_ENERGY) / PLANCK)) / seed);
  const electrons = gammas.map((gamma) => (blob.n(gamma) * gammaStep) / gamma);
  const scale = 0.75 * THOMSON_CROSS_SECTION * SPEED_OF_LIGHT * REST_ENERGY * blob.volume * blob.delta ** 4;

  const nuFnu = outputs.map((energy) => {
    let sum = 0;
    for (let j = 0; j < SEEDS; j++) {
      for (let k = 0; k < ELECTRONS; k++) {
        const gamma = gammas[k];
        const product = gamma * (gamma - energy);
        const q = energy / (4 * seeds[j] * product);
        if (q > 1 || 4 * gamma * gamma * q < 1) continue;
        sum +=
          photons[j] *
          electrons[k] *
          (2 * q * Math.log(q) + (1 + 2 * q + (energy * energy) / (2 * product)) * (1 - q));
      }
    }
    return (scale * energy * energy * sum) / blob.sphere;
  });
  return {
    nu: outputs.map((energy) => (energy * REST_ENERGY * blob.delta) / (PLANCK * (1 + z_cosm))),
    nuFnu,
  };
}
