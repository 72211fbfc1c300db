import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./resources.ts";

/** A real source whose automatic fit the manual quotes, in docs/performance.md. */
export interface Source {
  /** The first cell of its row in the manual. */
  name: string;
  file: string;
  selection?: { z?: number; excludeDatasets?: string[] };
  options?: { host?: boolean; external?: boolean; bin?: number; range?: [number, number] };
}

/** The figures of a source's row in the manual. */
export interface Documented {
  /** The least χ² that would be rounded to more than the quoted one. */
  chi2Limit: number;
  points: number;
  free: number;
}

export const SOURCES: readonly Source[] = [
  { name: "Mrk 421", file: "SED_MW_Mrk421_EBL_DEABS.ecsv" },
  { name: "Mrk 501", file: "SED_MW_Mrk501_EBL_DEABS.ecsv", options: { host: true } },
  { name: "PKS 1510-089", file: "agnpy_PKS1510-089.ecsv", options: { external: true } },
  {
    name: "3C 345, without data sets -1 and 2",
    file: "SED_3C345.ecsv",
    selection: { excludeDatasets: ["-1", "2"] },
    options: { external: true, bin: 0.15, range: [3e10, 1e29] },
  },
  { name: "1RXS J101015.9-311909, with limits", file: "bjet_J1010.dat", selection: { z: 0.143 } },
  { name: "Mrk 421, 3,550 archival rows", file: "ssdc_lin_Mrk421.txt", selection: { z: 0.0308 } },
];

/** Reads a source's figures from the manual, so that the tests and the benchmark hold the fit to what it says. */
export function readDocumented({ name }: Source): Documented {
  const page = readFileSync(join(root, "docs/performance.md"), "utf8");
  const rows = page.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  const row = rows.find((cells) => cells[1] === name);
  if (!row) throw new Error(`docs/performance.md has no row for ${name}.`);
  const [chi2, points, free] = row.slice(3);
  const decimals = chi2.split(".")[1]?.length ?? 0;
  return { chi2Limit: Number(chi2) + 0.5 / 10 ** decimals, points: Number(points), free: Number(free) };
}
