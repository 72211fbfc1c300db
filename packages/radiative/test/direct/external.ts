import { BOLTZMANN, PLANCK, SPEED_OF_LIGHT, THOMSON_CROSS_SECTION } from "@jetts/astro";
import { type DirectBlob, REST_ENERGY } from "./blob.ts";
import type { Colour, Light } from "./fields.ts";
import { forNodes } from "./numerics.ts";

// External Compton light in the head-on approximation (Dermer et al. 2009). `fineness` divides every step.

/** Weights on a fine grid, by the index of the node. */
type Histogram = Map<number, number>;

/** Shares `weight` between the two nodes around `position`. */
function deposit(histogram: Histogram, position: number, weight: number): void {
  const node = Math.floor(position);
  histogram.set(node, (histogram.get(node) ?? 0) + weight * (node + 1 - position));
  histogram.set(node + 1, (histogram.get(node + 1) ?? 0) + weight * (position - node));
}

/** The distribution of the energy of a spectrum over ln ε. */
function overEnergy(spectrum: Colour[], step: number): Histogram {
  const histogram: Histogram = new Map();
  for (const { temperature = 0, frequency, share } of spectrum) {
    if (frequency !== undefined) {
      deposit(histogram, Math.log((PLANCK * frequency) / REST_ENERGY) / step, share);
      continue;
    }
    const lnTheta = Math.log((BOLTZMANN * temperature) / REST_ENERGY);
    for (let node = Math.floor((lnTheta - 9) / step); node * step < lnTheta + 3.5; node++) {
      const x = Math.exp(node * step - lnTheta);
      deposit(histogram, node, (share * step * 15 * x ** 4) / (Math.PI ** 4 * Math.expm1(x)));
    }
  }
  return histogram;
}

/** The distribution of u (1 − cos ψ)² over ln(1 − cos ψ), for a line of sight at `theta` to the jet. */
function overAngle(rings: Light["rings"], theta: number, step: number, azimuths: number): Histogram {
  const histogram: Histogram = new Map();
  for (const { angle, u } of rings) {
    const nearest = 2 * Math.sin((angle - theta) / 2) ** 2;
    const spread = Math.sin(angle) * Math.sin(theta);
    for (let i = 0; i < azimuths; i++) {
      const versine = nearest + spread * (1 - Math.cos((Math.PI * (i + 0.5)) / azimuths));
      if (versine > 0) deposit(histogram, Math.log(versine) / step, (u * versine * versine) / azimuths);
    }
  }
  return histogram;
}

/** u/ε² at each w = ε (1 − cos ψ), which is all that the scattering asks of a field. */
function overCollisions(lights: Light[], theta: number, fineness: number): { w: number; weight: number }[] {
  // The spectrum from a line ends at a sharp edge, which a coarse grid would blur.
  const hasLines = lights.some(({ spectrum }) => spectrum.some(({ frequency }) => frequency));
  const step = (hasLines ? 0.002 : 0.015) / fineness;
  const origin = Math.ceil(120 / step);
  const sums = new Float64Array(origin + Math.ceil(20 / step));
  for (const { spectrum, rings } of lights) {
    const angles = overAngle(rings, theta, step, Math.ceil(fineness * (rings.length > 1 ? 48 : 200)));
    const energies = overEnergy(spectrum, step);
    const [nodes, shares] = [[...energies.keys()], [...energies.values()]];
    for (const [i, weight] of angles) {
      for (let k = 0; k < nodes.length; k++) sums[origin + i + nodes[k]] += weight * shares[k];
    }
  }
  const faintest = 1e-16 * sums.reduce((sum, each) => sum + each, 0);
  return Array.from(sums).flatMap((sum, i) => {
    const w = Math.exp((i - origin) * step);
    return sum > faintest ? [{ w, weight: sum / (w * w) }] : [];
  });
}

/** The νFν in erg/(cm² s) that the blob scatters out of `lights`, at the observed frequencies `nu` in Hz. */
export function directExternalCompton(
  blob: DirectBlob,
  lights: Light[],
  nu: ArrayLike<number>,
  fineness = 1,
): number[] {
  const { delta, values, volume, sphere } = blob;
  const seeds = overCollisions(lights, blob.theta, fineness);
  const scale = (3 * SPEED_OF_LIGHT * THOMSON_CROSS_SECTION * delta ** 3 * volume) / (8 * sphere);

  return Array.from(nu, (observed) => {
    const eps = (PLANCK * observed * (1 + values.z_cosm)) / REST_ENERGY;
    const cuts = blob.kinks.map((kink) => Math.log(delta * kink - eps));
    let high = Math.log(delta * values.gmax - eps);
    if (!Number.isFinite(high)) return 0;
    // With x = s/w, the kernel is a polynomial in 1/w. Each w adds the electrons that the one before could not use.
    let [constant, linear, square, sum] = [0, 0, 0, 0];
    for (const { w, weight } of seeds) {
      // x ≤ 2 is γ (γ − ε_s) ≥ ε_s/2w. The variable is ln(γ − ε_s).
      const leastExcess = 1 / (w * (1 + Math.sqrt(1 + 2 / (eps * w))));
      const low = Math.log(Math.max(leastExcess, delta * values.gmin - eps));
      const add = (x: number, dx: number): void => {
        const excess = Math.exp(x);
        const gamma = eps + excess;
        const electrons = (blob.n(gamma / delta) * excess * dx) / (gamma * gamma);
        const s = eps / (gamma * excess);
        constant += electrons * (excess / gamma + gamma / excess);
        linear += electrons * s;
        square += electrons * s * s;
      };
      forNodes(low, high, 0.2 / fineness, add, cuts);
      high = Math.min(high, low);
      sum += weight * (constant - (2 * linear) / w + square / (w * w));
    }
    return scale * eps * eps * sum;
  });
}
