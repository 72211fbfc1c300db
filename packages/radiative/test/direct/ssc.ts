import { ELECTRON_CHARGE, ELECTRON_MASS, PLANCK, SPEED_OF_LIGHT, THOMSON_CROSS_SECTION } from "@jetts/astro";
import { type DirectBlob, REST_ENERGY } from "./blob.ts";
import { forNodes, integrate, tabulate } from "./numerics.ts";

// Synchrotron and self-Compton light, term by term as docs/physics.md states them. `fineness` divides every step.

const LEAST_LN_T = -70;
const MOST_T = 300;

/** eᵗ K_order(t) = ∫ exp(−t (cosh u − 1)) cosh(order u) du, by the trapezoid rule, which converges exponentially. */
function scaledBesselK(order: number, t: number): number {
  const step = Math.min(0.25, 0.4 / Math.sqrt(t));
  let sum = 0.5;
  for (let u = step; t * (Math.cosh(u) - 1) < 50; u += step) {
    sum += Math.exp(-t * (Math.cosh(u) - 1)) * Math.cosh(order * u);
  }
  return sum * step;
}

/** ln(e²ᵗ G(t)), where G is the spectrum of one electron (Crusius & Schlickeiser 1986). */
function lnScaledSpectrum(lnT: number): number {
  const t = Math.exp(lnT);
  const [K43, K13] = [scaledBesselK(4 / 3, t), scaledBesselK(1 / 3, t)];
  return Math.log(t * t * (K43 * K13 - 0.6 * t * (K43 * K43 - K13 * K13)));
}

const lnScaled = tabulate(LEAST_LN_T - 1, Math.log(MOST_T) + 1, 0.04, lnScaledSpectrum);

/** The share of the emission that leaves a sphere of optical depth τ across. */
function escaping(tau: number): number {
  if (tau < 0.01) return 1 - (3 * tau) / 8 + tau ** 2 / 10 - tau ** 3 / 48;
  return (3 / tau) * (0.5 + Math.exp(-tau) / tau + Math.expm1(-tau) / tau ** 2);
}

function gyrofrequency({ values }: DirectBlob): number {
  return (ELECTRON_CHARGE * values.B) / (2 * Math.PI * ELECTRON_MASS * SPEED_OF_LIGHT);
}

/** The self-absorbed L′ in erg/(s Hz), against ν′ in Hz. */
export function synchrotronLuminosity(blob: DirectBlob, fineness = 1): (nu: number) => number {
  const { gmin, gmax, R } = blob.values;
  const nuB = gyrofrequency(blob);
  const power = (4 * Math.sqrt(3) * Math.PI * ELECTRON_CHARGE ** 2 * nuB) / SPEED_OF_LIGHT;
  const electrons: { gamma: number; lnGamma: number; count: number }[] = [];
  const collect = (lnGamma: number, step: number): void => {
    const gamma = Math.exp(lnGamma);
    electrons.push({ gamma, lnGamma, count: blob.n(gamma) * gamma * step });
  };
  forNodes(Math.log(gmin), Math.log(gmax), 0.15 / fineness, collect, blob.kinks.map(Math.log));

  return (nu) => {
    const lnX = Math.log(nu / (3 * nuB));
    let emission = 0;
    let absorption = 0;
    for (const { gamma, lnGamma, count } of electrons) {
      const t = nu / (3 * nuB * gamma * gamma);
      const lnT = lnX - 2 * lnGamma;
      if (t > MOST_T || lnT < LEAST_LN_T) continue;
      const P = power * Math.exp(lnScaled(lnT) - 2 * t);
      const slope = (lnScaled(lnT + 1e-3) - lnScaled(lnT - 1e-3)) / 2e-3 - 2 * t;
      emission += count * P;
      // ∂(γ²P)/∂γ = 2γP (1 − d ln P/d ln t)
      absorption += (count * 2 * P * (1 - slope)) / gamma;
    }
    const alpha = absorption / (8 * Math.PI * ELECTRON_MASS * nu * nu);
    return blob.volume * emission * escaping(2 * alpha * R);
  };
}

/** The self-Compton L′ in erg/(s Hz), against ν′ in Hz (Jones 1968). */
function selfComptonLuminosity(blob: DirectBlob, fineness: number): (nu: number) => number {
  const { gmin, gmax, R } = blob.values;
  const luminosity = synchrotronLuminosity(blob, fineness);
  const lnGyro = Math.log((PLANCK * gyrofrequency(blob)) / REST_ENERGY);
  const [least, most] = [lnGyro - 14, lnGyro + Math.log(60 * gmax * gmax)];
  const lnPhotons = tabulate(least, most, 0.1 / fineness, (lnEps) => {
    const eps = Math.exp(lnEps);
    const u = (9 * luminosity((eps * REST_ENERGY) / PLANCK)) / (16 * Math.PI * R * R * SPEED_OF_LIGHT);
    return Math.log(u / (PLANCK * eps) + 1e-200);
  });

  /** ∫ dε (n_ph/ε) F, for electrons that are `excess` above the photon that they make. */
  const overSeeds = (eps1: number, excess: number): number => {
    const gamma = eps1 + excess;
    const lnLeast = Math.log(eps1 / (4 * gamma * excess));
    const recoil = (eps1 * eps1) / (2 * gamma * excess);
    const [low, high] = [Math.max(least, lnLeast), Math.min(most, lnLeast + Math.log(4 * gamma * gamma))];
    return integrate(low, high, 0.8 / fineness, (lnEps) => {
      const lnQ = lnLeast - lnEps;
      const q = Math.exp(lnQ);
      return Math.exp(lnPhotons(lnEps)) * (2 * q * lnQ + (1 + 2 * q + recoil) * (1 - q));
    });
  };

  return (nu) => {
    const eps1 = (PLANCK * nu) / REST_ENERGY;
    if (eps1 >= gmax) return 0;
    // No seed is energetic enough for a smaller γ − ε₁.
    const leastExcess = Math.max(gmin - eps1, eps1 / (4 * gmax * Math.exp(most)));
    const scattered = integrate(
      Math.log(leastExcess),
      Math.log(gmax - eps1),
      0.4 / fineness,
      (x) => {
        const excess = Math.exp(x);
        return (excess * blob.n(eps1 + excess) * overSeeds(eps1, excess)) / (eps1 + excess) ** 2;
      },
      blob.kinks.map((kink) => Math.log(kink - eps1)),
    );
    return blob.volume * PLANCK * eps1 * 0.75 * THOMSON_CROSS_SECTION * SPEED_OF_LIGHT * scattered;
  };
}

function observe(blob: DirectBlob, luminosity: (nu: number) => number, nu: ArrayLike<number>): number[] {
  const { delta, values, sphere } = blob;
  return Array.from(nu, (observed) => {
    const comoving = (observed * (1 + values.z_cosm)) / delta;
    return (delta ** 4 * comoving * luminosity(comoving)) / sphere;
  });
}

/** The synchrotron νFν in erg/(cm² s), at the observed frequencies `nu` in Hz. */
export function directSynchrotron(blob: DirectBlob, nu: ArrayLike<number>, fineness = 1): number[] {
  return observe(blob, synchrotronLuminosity(blob, fineness), nu);
}

/** The self-Compton νFν in erg/(cm² s), at the observed frequencies `nu` in Hz. */
export function directSelfCompton(blob: DirectBlob, nu: ArrayLike<number>, fineness = 1): number[] {
  return observe(blob, selfComptonLuminosity(blob, fineness), nu);
}
