import { blr, fit, Jet, lppl, pl, torus } from "jetts";
import { reference } from "../../../../testing/resources.ts";
import { describeJet, runJetset } from "../jetset.ts";
import { fitWithJetset, loadReference, MRK421, readMrk421 } from "../mrk421.ts";
import type { Row } from "../row.ts";

/** JetSeT runs on its default grids, and on ones this much finer, which tells grid errors from physics. */
const REFINEMENTS = [1, 4];
const QUASAR = {
  gmin: 10,
  gmax: 1e4,
  p: 2.5,
  B: 1,
  L_Disk: 1e46,
  T_Disk: 3e4,
  tau_BLR: 0.1,
  R_BLR_in: 3e17,
  R_BLR_out: 3.3e17,
  tau_DT: 0.1,
  T_DT: 1000,
  R_DT: 1e19,
};

interface Probe {
  label: string;
  jet: Jet;
  part: string;
  nu: number;
}

function listProbes(): Probe[] {
  const { parameters } = reference("ssc.json").cases.find(
    ({ name }: { name: string }) => name === "mrk421-best-fit",
  );
  const probe = (label: string, jet: Jet, part: string, frequencies: number[]): Probe[] =>
    frequencies.map((nu) => ({ label, jet, part, nu }));
  const mrk421 = new Jet({ emitters: lppl }).setValues(parameters);
  const quasar = (R_H: number): Jet =>
    new Jet({ emitters: pl, fields: [blr, torus] }).setValues({ ...QUASAR, R_H });
  return [
    ...probe("Mrk 421", mrk421, "Sync", [1e8, 1e12, 1e15, 1e17, 1e18]),
    ...probe("Mrk 421", mrk421, "SSC", [1e20, 1e22, 1e25, 1e26, 1e27]),
    ...probe("Default pl", new Jet({ emitters: pl }), "Sync", [1e9]),
    ...[1e17, 1e18].flatMap((R_H) => probe(`R_H ${R_H.toExponential()}`, quasar(R_H), "EC_BLR", [1e22])),
    ...[1e17, 3e19].flatMap((R_H) => probe(`R_H ${R_H.toExponential()}`, quasar(R_H), "EC_DT", [1e22])),
  ];
}

function compareSpectra(): Row[] {
  const probes = listProbes();
  const task = {
    refinements: REFINEMENTS,
    probes: probes.map(({ jet, part, nu }) => ({ jet: describeJet(jet), part, nu })),
  };
  const fluxes = runJetset<number[][]>("parts.py", task) ?? [];
  return fluxes.flatMap((row, i) => {
    const { label, jet, part, nu } = probes[i];
    return row.map((flux, k) => ({
      label: `${label}, ${part} at ${nu.toExponential()} Hz: JetSeT with grids × ${REFINEMENTS[k]}, over jetts`,
      value: flux / jet.evaluatePart(part, [nu])[0],
      unit: "×",
    }));
  });
}

/** JetSeT starts from the best fit of jetts, so that both describe the same minimum. */
function compareFits(): Row[] {
  const model = loadReference("posterior.yaml");
  const { chi2, parameters } = fit(model, readMrk421(), { range: MRK421.range });
  const peer = fitWithJetset(model, [1])?.runs[0];
  if (!peer) return [];
  return [
    { label: "Mrk 421 at its measured redshift: χ² of jetts", value: chi2, unit: "" },
    { label: "χ² of JetSeT", value: peer.chi2, unit: "" },
    ...Object.entries(peer.values).flatMap(([name, theirs]) => {
      const { value, error } = parameters[`jet.${name}`];
      return [
        { label: `${name}: JetSeT over jetts`, value: theirs / value, unit: "×" },
        { label: `${name}: JetSeT minus jetts`, value: (theirs - value) / (error ?? Number.NaN), unit: "σ" },
      ];
    }),
  ];
}

/** How JetSeT's spectra and best fit differ from those of jetts. */
export async function run(): Promise<Row[]> {
  if (!process.env.JETSET_PYTHON)
    return [{ label: "Comparisons made (they need JETSET_PYTHON)", value: 0, unit: "" }];
  return [...compareSpectra(), ...compareFits()];
}
