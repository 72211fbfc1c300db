import { readFileSync } from "node:fs";
import { writeSed } from "@jetts/data";
import { columnNumbers, findColumn, readEcsv } from "@jetts/data/tables";
import { simulateSed } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import { folderWith } from "./folder.ts";

export const hump = (Ep) => ({
  components: { hump: { type: "log-parabola", parameters: { Ep, b: -0.2, Sp: -10 } } },
});
const nu = Array.from({ length: 12 }, (_, i) => 10 ** (13 + i / 3));
export const observe = (Ep, seed = 1) =>
  writeSed(simulateSed(buildModel(hump(Ep)), { nu, seed, relativeError: 0.02 }), { format: "jetset" });
export const PEAKS = [14.6, 14.8, 15, 15.2, 15.4];

/** Five simulated sources and a model to start from, for the built package or its source. */
export async function catalogue({ findSources, runBatch }) {
  const at = folderWith(Object.fromEntries(PEAKS.map((Ep, i) => [`seds/s${i}.ecsv`, observe(Ep, i)])));
  const options = { out: at("out"), model: at("start.json", JSON.stringify(hump(15))), threads: 1 };
  const sources = await findSources([at("seds")]);
  const column = (name) => {
    const table = readEcsv(readFileSync(at("out/summary.ecsv"), "utf8"));
    const found = findColumn(table, name);
    return /hump|chi2|^z$/.test(name) ? [...columnNumbers(table, found)] : found.values;
  };
  return { at, options, sources, column, run: (more) => runBatch(sources, { ...options, ...more }) };
}
