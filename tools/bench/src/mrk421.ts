import { existsSync, readFileSync } from "node:fs";
import { type Jet, loadModel, type Model, readSed, type Sed } from "jetts";
import { publicData, referencePath } from "../../../testing/resources.ts";
import { describeJet, runJetset } from "./jetset.ts";

/** The data of Mrk 421, and how JetSeT's manual prepares them. */
export const MRK421 = {
  data: publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv"),
  bin: 0.2,
  systematics: 0.1,
  range: [1e11, 1e29],
} as const;

/** One fit by JetSeT. */
export interface PeerFit {
  threads: number;
  seconds: number;
  chi2: number;
  evaluations: number;
  values: Record<string, number>;
}

export function readMrk421(): Sed {
  const { data, bin, systematics } = MRK421;
  if (!existsSync(data))
    throw new Error(`This benchmark needs ${data}. Set JETTS_DATA to the public data's folder.`);
  return readSed(readFileSync(data)).bin(bin).addSystematics(systematics);
}

export function loadReference(name: string): Model {
  return loadModel(readFileSync(referencePath(name)));
}

/** JetSeT's least-squares fits to Mrk 421 from where `model` stands; undefined without `JETSET_PYTHON`. */
export function fitWithJetset(
  model: Model,
  threads: number[],
): { version: string; runs: PeerFit[] } | undefined {
  return runJetset("fit.py", { ...MRK421, jet: describeJet(model.component("jet") as Jet), threads });
}
