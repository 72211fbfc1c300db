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
  /** Absent, like `state`, if no point has one. An empty name stands for no state. */
  states?: string[];
  /** Indices into `states`. */
  state?: Uint32Array;
}

/** The distinct names, and the index of each of `all` among them. */
function enumerate(all: readonly string[]): [names: string[], indices: Uint32Array] {
  const names = [...new Set(all)];
  const indices = new Map(names.map((name, index) => [name, index]));
  return [names, new Uint32Array(all.map((name) => indices.get(name) as number))];
}

/** An unknown time is stored as NaN. */
export function toColumns({ file, sed }: DataAsRead): StoredFile {
  const { name, z, simulated, warnings, points } = sed;
  const [datasets, dataset] = enumerate(points.map((point) => point.dataset));
  const [states, state] = enumerate(points.map((point) => point.state ?? ""));
  const numbers = NUMBERS.map((key) => [
    key,
    new Float64Array(points.map((point) => point[key] ?? Number.NaN)),
  ]);
  const marks = points.map(({ eblCorrected, unpaired }) => (eblCorrected ? (unpaired ? 2 : 1) : 0));
  return {
    ...{ file, name, z, simulated, warnings, datasets },
    ...Object.fromEntries(numbers),
    dataset,
    limit: new Uint8Array(points.map(({ limit }) => LIMITS.indexOf(limit))),
    ...(marks.some(Boolean) && { eblCorrected: new Uint8Array(marks) }),
    ...(states.some(Boolean) && { states, state }),
  };
}

export function fromColumns(plain: unknown): DataAsRead {
  const stored = plain as StoredFile;
  const { nu, nuFnu, errorLow, errorHigh, start, stop } = stored ?? {};
  const { dataset, datasets, limit, eblCorrected, state, states = [] } = stored ?? {};
  const optional = [eblCorrected, state].map((column) => column ?? limit);
  const columns = [nu, nuFnu, errorLow, errorHigh, start, stop, dataset, limit, ...optional];
  if (
    ![datasets, states].every(Array.isArray) ||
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
      ...(state && states[state[i]] ? { state: states[state[i]] } : {}),
    }),
  );
  const { file, name, z, simulated, warnings } = stored;
  return { file: String(file), sed: new Sed({ name, z, simulated, warnings, points }) };
}
