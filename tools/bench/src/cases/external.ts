import { availableParallelism } from "node:os";
import { bkn, blr, disk, frequencyGrid, Jet, Model, torus } from "jetts";
import { describeJet, runJetset } from "../jetset.ts";
import type { Row } from "../row.ts";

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
const ROUNDS = 40;
const CALLS = 200;

interface PeerAnswer {
  version: string;
  runs: { threads: number; seconds: number }[];
}

/** Seconds for one spectrum in the best round, with the parameters `names` moved by up to 1% before each. */
function timeSpectrum(names: string[], changes: Record<string, number> = {}): number {
  // JetSeT gives the disk's direct light whenever it has a broad-line region, so this jet does too.
  const jet = new Jet({ emitters: bkn, fields: [disk, blr, torus], off: ["EC_Disk"] });
  const values = { ...QUASAR, ...changes };
  const model = new Model([jet.setValues(values)]);
  const steps = Array.from({ length: CALLS }, (_, call) =>
    Object.fromEntries(names.map((name, i) => [name, values[name] * (1 + 0.01 * Math.sin(call + i))])),
  );
  let best = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const began = performance.now();
    for (const step of steps) {
      jet.setValues(step);
      model.evaluate(NU);
    }
    best = Math.min(best, (performance.now() - began) / (1e3 * CALLS));
  }
  return best;
}

function compareWithJetset(seconds: number): Row[] {
  const threads = [...new Set([1, availableParallelism()])];
  const jet = describeJet(new Jet({ emitters: bkn, fields: [blr, torus] }).setValues(QUASAR));
  const answer = runJetset<PeerAnswer>("external.py", { jet, values: QUASAR, nu: [...NU], threads });
  if (!answer) return [];
  const [best] = answer.runs.toSorted((a, b) => a.seconds - b.seconds);
  const ratio = best.seconds / seconds;
  return [
    {
      label: `JetSeT ${answer.version}, best on ${best.threads} thread(s)`,
      value: 1e3 * best.seconds,
      unit: "ms",
    },
    {
      label: "Faster than JetSeT",
      value: ratio,
      unit: "×",
      target: { text: "at least 150", met: ratio >= 150 },
    },
  ];
}

/** One spectrum of a quasar at 35 frequencies: synchrotron, SSC, external Compton on BLR and torus, thermal light. */
export async function run(): Promise<Row[]> {
  const all = Object.keys(QUASAR);
  const seconds = timeSpectrum(all);
  const row = (label: string, time: number): Row => ({ label, value: 1e6 * time, unit: "µs" });
  return [
    row("SSC, BLR and torus, every parameter changed", seconds),
    row("The same with the blob within the BLR's shell", timeSpectrum(all, { R_H: 3.15e17 })),
    row(
      "Only the electrons and B changed",
      timeSpectrum(["B", "N", "gmin", "gmax", "gamma_break", "p", "p_1"]),
    ),
    ...compareWithJetset(seconds),
  ];
}
