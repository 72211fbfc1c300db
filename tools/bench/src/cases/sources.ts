import { readFileSync } from "node:fs";
import {
  type AutoFitOptions,
  autoFit,
  type FitResult,
  type PrepareSedOptions,
  prepareSed,
  readSed,
} from "jetts";
import { lacksPublicData, publicData } from "../../../../testing/resources.ts";
import type { Row } from "../row.ts";

interface Source {
  name: string;
  file: string;
  selection?: PrepareSedOptions;
  options?: AutoFitOptions;
  goal?: { text: string; isMet: (result: FitResult) => boolean };
}

const SOURCES: Source[] = [
  {
    name: "Mrk 421",
    file: "SED_MW_Mrk421_EBL_DEABS.ecsv",
    goal: { text: "19 or less", isMet: ({ chi2 }) => chi2 <= 19 },
  },
  {
    name: "Mrk 501 with --host",
    file: "SED_MW_Mrk501_EBL_DEABS.ecsv",
    options: { host: true },
    goal: { text: "χ²/dof of 1 or less", isMet: ({ chi2, dof }) => chi2 <= dof },
  },
  {
    name: "PKS 1510-089 with --external",
    file: "agnpy_PKS1510-089.ecsv",
    options: { external: true },
    goal: { text: "χ²/dof of 2 or less", isMet: ({ chi2, dof }) => chi2 <= 2 * dof },
  },
  {
    name: "3C 345 with --external",
    file: "SED_3C345.ecsv",
    selection: { excludeDatasets: ["-1", "2"] },
    options: { external: true, bin: 0.15, range: [3e10, 1e29] },
    goal: {
      text: "under JetSeT's 31.7, on 24 points with 12 parameters or fewer",
      isMet: ({ chi2, points, dof }) => chi2 < 31.7 && points === 24 && points - dof <= 12,
    },
  },
  { name: "1RXS J101015.9-311909", file: "bjet_J1010.dat", selection: { z: 0.143 } },
  { name: "the SSDC archive of Mrk 421", file: "ssdc_lin_Mrk421.txt", selection: { z: 0.0308 } },
];

function measure({ name, file, selection, options, goal }: Source): Row {
  const sed = prepareSed(readSed(readFileSync(publicData(`seds/${file}`))), selection);
  const { result } = autoFit(sed, options);
  const { chi2, points, dof, converged, evaluations } = result;
  const { text, isMet } = goal ?? { text: "converges", isMet: () => true };
  return {
    label: `χ² of ${name} (${points} points, ${points - dof} free parameters, ${evaluations} spectra)`,
    value: chi2,
    unit: "",
    target: { text, met: converged && isMet(result) },
  };
}

/** How well the automatic fit does on real sources. */
export async function run(): Promise<Row[]> {
  return lacksPublicData() ? [] : SOURCES.map(measure);
}
