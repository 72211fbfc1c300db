import { bkn, blr, disk, frequencyGrid, Jet, Model, torus } from "jetts";
import type { Row } from "../row.ts";
import { compareWithJetset, nearbySettings, timeSpectrum } from "../spectra.ts";

/** A flat-spectrum radio quasar, whose blob is beyond the broad-line region and inside the torus. */
const QUASAR: Record<string, number> = {
  R: 2e16,
  R_H: 6e17,
  B: 0.7,
  N: 600,
  beam_obj: 20,
  z_cosm: 0.536,
  gmin: 3,
  gmax: 4e4,
  gamma_break: 300,
  p: 1.9,
  p_1: 3.6,
  L_Disk: 1e46,
  T_Disk: 4e4,
  tau_BLR: 0.1,
  R_BLR_in: 3e17,
  R_BLR_out: 3.3e17,
  tau_DT: 0.1,
  T_DT: 800,
  R_DT: 5e18,
};
const NU = frequencyGrid(1e11, 1e26, 35);

/** Seconds for one spectrum, with the parameters `names` moved before each. */
function time(names: string[], changes: Record<string, number> = {}): number {
  // JetSeT gives the disk's direct light whenever it has a broad-line region, so this jet does too.
  const jet = new Jet({ emitters: bkn, fields: [disk, blr, torus], off: ["EC_Disk"] });
  const values = { ...QUASAR, ...changes };
  const model = new Model([jet.setValues(values)]);
  return timeSpectrum(jet, nearbySettings(values, names), () => model.evaluate(NU));
}

/** One spectrum of a quasar at 35 frequencies: synchrotron, SSC, external Compton on BLR and torus, thermal light. */
export async function run(): Promise<Row[]> {
  const all = Object.keys(QUASAR);
  const seconds = time(all);
  const peer = new Jet({ emitters: bkn, fields: [blr, torus] }).setValues(QUASAR);
  const row = (label: string, taken: number): Row => ({ label, value: 1e6 * taken, unit: "µs" });
  return [
    row("SSC, BLR and torus, every parameter changed", seconds),
    row("The same with the blob within the BLR's shell", time(all, { R_H: 3.15e17 })),
    row("Only the electrons and B changed", time(["B", "N", "gmin", "gmax", "gamma_break", "p", "p_1"])),
    ...compareWithJetset(peer, QUASAR, NU, seconds, 150),
  ];
}
