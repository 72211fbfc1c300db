import { JettsError } from "@jetts/astro";
import { Sed, type SedData, type SedPoint } from "@jetts/data";
import type { DataAsRead } from "../request/kinds.ts";

const NUMBERS = ["nu", "nuFnu", "errorLow", "errorHigh", "start", "stop"] as const;
const LIMITS = [null, "upper", "lower"] as const;
const MARKS = [{}, { eblCorrected: true }, { eblCorrected: true, unpaired: true }] as const;

/** A data file as an archive holds it. Columns take far less room and time than a mapping for each point. */
interface StoredFile extends Omit<SedData, "points">, Record<(typeof NUMBERS)[number], Float64Array> {
  file: string;
  datasets: string[];
  /** Indices into `datasets`. */
  dataset: Uint32Array;
  /** Indices into `LIMITS`. */
  limit: Uint8Array;
  /** Indices into `MARKS`. Absent if no point is corrected for the EBL. */
  eblCorrected?: Uint8Array;
}

/** An unknown time is stored as NaN. */
export function toColumns({ file, sed }: DataAsRead): StoredFile {
  const { name, z, simulated, warnings, points } = sed;
  const datasets = [...new Set(points.map(({ dataset }) => dataset))];
  const indices = new Map(datasets.map((dataset, index) => [dataset, index]));
  const numbers = NUMBERS.map((key) => [
    key,
    new Float64Array(points.map((point) => point[key] ?? Number.NaN)),
  ]);
  const marks = points.map(({ eblCorrected, unpaired }) => (eblCorrected ? (unpaired ? 2 : 1) : 0));
  return {
    ...{ file, name, z, simulated, warnings, datasets },
    ...Object.fromEntries(numbers),
    dataset: new Uint32Array(points.map(({ dataset }) => indices.get(dataset) as number)),
    limit: new Uint8Array(points.map(({ limit }) => LIMITS.indexOf(limit))),
    ...(marks.some(Boolean) && { eblCorrected: new Uint8Array(marks) }),
  };
}

export function fromColumns(plain: unknown): DataAsRead {
  const stored = plain as StoredFile;
  const { nu, nuFnu, errorLow, errorHigh, start, stop, dataset, datasets, limit, eblCorrected } =
    stored ?? {};
  const columns = [nu, nuFnu, errorLow, errorHigh, start, stop, dataset, limit, eblCorrected ?? limit];
  if (
    !Array.isArray(datasets) ||
    !columns.every((each) => ArrayBuffer.isView(each) && each.length === nu.length)
  )
    throw new JettsError(
      "corrupt-archive",
      "The data as read are damaged in this archive. Use another copy.",
    );
  const time = (mjd: number): number | null => (Number.isNaN(mjd) ? null : mjd);
  const points = Array.from(
    nu,
    (_, i): SedPoint => ({
      ...{ nu: nu[i], nuFnu: nuFnu[i], errorLow: errorLow[i], errorHigh: errorHigh[i] },
      ...{
        limit: LIMITS[limit[i]],
        dataset: datasets[dataset[i]],
        start: time(start[i]),
        stop: time(stop[i]),
      },
      ...MARKS[eblCorrected?.[i] ?? 0],
    }),
  );
  const { file, name, z, simulated, warnings } = stored;
  return { file: String(file), sed: new Sed({ name, z, simulated, warnings, points }) };
}
