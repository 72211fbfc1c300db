import { type ReadSedOptions, readSed, type SedData } from "@jetts/data";
import type { Source } from "./work.ts";

export function readSource(file: string, bytes: Uint8Array, options: ReadSedOptions): Source {
  const defaultDataset = file.replace(/(?<=.)\.\w+(\.gz)?$/i, "");
  return { file, sed: readSed(bytes, { defaultDataset, ...options }), origin: { bytes, options } };
}

/** Whether two SEDs hold the same measurements, whatever their data sets are called. */
export function hasSamePoints(a: SedData, b: SedData): boolean {
  const keys = ["nu", "nuFnu", "errorLow", "errorHigh", "limit", "start", "stop", "eblCorrected"] as const;
  return (
    a.points.length === b.points.length &&
    a.points.every((point, i) => keys.every((key) => point[key] === b.points[i][key]))
  );
}

/** Storage gives copies, which are compared at each move of a slider. */
const verdicts = new WeakMap<SedData, WeakMap<SedData, boolean>>();

function isSameSed(a: SedData, b: SedData): boolean {
  if (a === b) return true;
  const known = verdicts.get(a) ?? new WeakMap<SedData, boolean>();
  const verdict =
    known.get(b) ??
    (a.z === b.z &&
      hasSamePoints(a, b) &&
      a.points.every(({ dataset }, i) => dataset === b.points[i].dataset));
  verdicts.set(a, known.set(b, verdict));
  return verdict;
}

/** Whether two lists of files give the same data. */
export function isSameData(a: readonly Source[], b: readonly Source[]): boolean {
  return a.length === b.length && a.every(({ sed }, i) => isSameSed(sed, b[i].sed));
}
