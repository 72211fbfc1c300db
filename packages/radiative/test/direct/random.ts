import type { Values } from "./blob.ts";
import type { FieldSpec } from "./fields.ts";

/** A jet as the reference files give one. */
export interface Case {
  emitters: string;
  parameters: Values;
  field?: FieldSpec;
}

/** Uniform numbers between two limits, plain or in the logarithm, from a seed. */
function draws(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const flat = (low: number, high: number): number => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return low + ((high - low) * (state >>> 0)) / 2 ** 32;
  };
  return { flat, log: (low: number, high: number): number => low * (high / low) ** flat(0, 1) };
}

/** A jet from the whole range that blazars are fitted with. */
export function randomJet(emitters: string, seed: number): Case {
  const { flat, log } = draws(seed);
  const gmin = log(1, 3e3);
  const gmax = log(Math.max(1e3, 30 * gmin), 1e8);
  const turn = log(2 * gmin, gmax / 2);
  const [p, r] = [flat(1, 3.5), flat(0.1, 1.5)];
  const shapes: Record<string, Values> = {
    pl: { p },
    plc: { p, gamma_cut: turn },
    superexp: { p, gamma_cut: turn, a: log(0.4, 3) },
    bkn: { p, p_1: p + flat(0.3, 3.5), gamma_break: turn },
    lp: { s: p, r, gamma0_log_parab: turn },
    lppl: { s: p, r, gamma0_log_parab: turn },
    lpep: { r, gamma_p: turn },
  };
  const blob = {
    R: log(3e14, 3e17),
    B: log(3e-3, 10),
    N: log(1e-2, 1e4),
    beam_obj: log(2, 60),
    z_cosm: log(3e-3, 3),
  };
  return { emitters, parameters: { ...blob, gmin, gmax, ...shapes[emitters] } };
}

/** Each option of each photon field. */
export const FIELD_KINDS = {
  "disk BB": { type: "disk", spectrum: "BB" },
  "disk MultiBB": { type: "disk", spectrum: "MultiBB" },
  "blr lyman-alpha, thin": { type: "blr", spectrum: "lyman-alpha" },
  "blr lyman-alpha, thick": { type: "blr", spectrum: "lyman-alpha" },
  "blr of a BB disk, thin": { type: "blr", spectrum: "disk" },
  "blr of a BB disk, thick": { type: "blr", spectrum: "disk" },
  "blr of a MultiBB disk, thick": { type: "blr", spectrum: "disk" },
  "torus shell": { type: "torus", geometry: "shell" },
  "torus ring": { type: "torus", geometry: "ring" },
  cmb: { type: "cmb" },
} as const;

/** A quasar with one photon field, whose blob is deep inside the field, near its edge or far beyond it. */
export function randomQuasar(kind: keyof typeof FIELD_KINDS, seed: number): Required<Case> {
  const { flat, log } = draws(seed + 1e6);
  const field = FIELD_KINDS[kind];
  const emitters = ["bkn", "lppl", "plc", "pl", "lp", "superexp", "lpep"][seed % 7];
  const { beam_obj, ...blob } = randomJet(emitters, seed).parameters;
  const BulkFactor = log(3, 40);
  const motion: Values =
    seed % 2 ? { beam_obj } : { BulkFactor, theta: (flat(0.1, 2.5) * 180) / Math.PI / BulkFactor };

  const radius = log(1e16, 1e19);
  const L_Disk = log(1e44, 1e47);
  const R_H = radius * (flat(0, 1) < 0.5 ? log(0.01, 100) : log(0.5, 3));
  const rings = {
    M_BH: log(1e8, 5e9),
    accr_eff: flat(0.05, 0.3),
    R_inner_Sw: flat(1, 6),
    R_ext_Sw: log(50, 3000),
  };
  const point: Values = kind.includes("BB") ? { T_Disk: log(1e4, 3e5) } : {};
  const disk = kind.includes("MultiBB") ? rings : point;
  const R_BLR_out = kind.endsWith("thin") ? radius : radius * log(1.05, 5);
  const own: Record<string, Values> = {
    disk: { L_Disk, ...disk, R_H: log(1e15, 1e19) },
    blr: { L_Disk, ...disk, R_H, tau_BLR: 0.1, R_BLR_in: radius, R_BLR_out },
    torus: { L_Disk, R_H, tau_DT: 0.2, T_DT: log(100, 1500), R_DT: radius },
    cmb: {},
  };
  return { emitters, field, parameters: { ...blob, ...motion, ...own[field.type] } };
}
