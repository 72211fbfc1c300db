import { ELECTRON_MASS, luminosityDistance, SPEED_OF_LIGHT } from "@jetts/astro";
import { integrate } from "./numerics.ts";

/** Parameter values by name, as the reference cases hold them. */
export type Values = Readonly<Record<string, number>>;

/** f(γ), in any normalisation, and the Lorentz factors of its corners. */
export interface Shape {
  f(gamma: number): number;
  kinks?: number[];
}

/** A blob as the direct integrations see it. */
export interface DirectBlob {
  values: Values;
  delta: number;
  /** The viewing angle, in radians. */
  theta: number;
  volume: number;
  /** 4π d_L², in cm². */
  sphere: number;
  /** n(γ) in cm⁻³, for γ between gmin and gmax. */
  n(gamma: number): number;
  kinks: number[];
}

/** mc², in erg. */
export const REST_ENERGY = ELECTRON_MASS * SPEED_OF_LIGHT ** 2;

const parabola = (x: number, s: number, r: number): number => x ** (-s - r * Math.log10(x));

/** The seven distributions, written apart from the ones that they check. */
export const SHAPES: Record<string, (values: Values) => Shape> = {
  pl: ({ p }) => ({ f: (g) => g ** -p }),
  plc: ({ p, gamma_cut }) => ({ f: (g) => g ** -p * Math.exp(-g / gamma_cut) }),
  superexp: ({ p, gamma_cut, a }) => ({ f: (g) => g ** -p * Math.exp(-((g / gamma_cut) ** a) / a) }),
  bkn: ({ p, p_1, gamma_break: g0 }) => ({ f: (g) => (g / g0) ** -(g < g0 ? p : p_1), kinks: [g0] }),
  lp: ({ s, r, gamma0_log_parab: g0 }) => ({ f: (g) => parabola(g / g0, s, r) }),
  lppl: ({ s, r, gamma0_log_parab: g0 }) => ({ f: (g) => parabola(g / g0, s, g < g0 ? 0 : r), kinks: [g0] }),
  lpep: ({ r, gamma_p }) => ({ f: (g) => parabola(g / gamma_p, 0, r) }),
};

/** The blob with these `emitters` (a name or a shape) and `values`, in the Planck13 cosmology. */
export function directBlob(emitters: string | Shape, values: Values): DirectBlob {
  const { f, kinks = [] } = typeof emitters === "string" ? SHAPES[emitters](values) : emitters;
  const { gmin, gmax, N, R, z_cosm, beam_obj, BulkFactor = beam_obj } = values;
  const total = integrate(
    Math.log(gmin),
    Math.log(gmax),
    0.02,
    (x) => f(Math.exp(x)) * Math.exp(x),
    kinks.map(Math.log),
  );
  const beta = Math.sqrt(1 - BulkFactor ** -2);
  const theta = beam_obj === undefined ? (values.theta * Math.PI) / 180 : Math.acos(beta);
  return {
    values,
    theta,
    delta: beam_obj ?? 1 / (BulkFactor * (1 - beta * Math.cos(theta))),
    volume: (4 / 3) * Math.PI * R ** 3,
    sphere: 4 * Math.PI * luminosityDistance(z_cosm) ** 2,
    n: (gamma) => (N * f(gamma)) / total,
    kinks,
  };
}
