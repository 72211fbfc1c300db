import { JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";

/** One measurement or limit, in the observer's frame. */
export interface SedPoint {
  /** Frequency, in Hz. */
  readonly nu: number;
  /** νFν, or the limit on it, in erg/(cm² s). */
  readonly nuFnu: number;
  /** The 1σ error towards lower flux, in erg/(cm² s). Always positive; for a limit, the σ that softens it. */
  readonly errorLow: number;
  /** The 1σ error towards higher flux, likewise. */
  readonly errorHigh: number;
  /** Null for a detection. */
  readonly limit: null | "upper" | "lower";
  /** The instrument, catalogue or campaign that the point belongs to. */
  readonly dataset: string;
  /** Start of the observation, in MJD; null if unknown. */
  readonly start: number | null;
  /** End of the observation, in MJD; null if unknown. */
  readonly stop: number | null;
  /** True if the flux is already corrected for absorption by the EBL. Other points lack the key. */
  readonly eblCorrected?: boolean;
  /**
   * True for a corrected point that is known not to repeat the observed point of its frequency and time, as when two
   * bins share a centre. It is never left out as a duplicate. Other points lack the key.
   */
  readonly unpaired?: boolean;
  /** The state of the source that the point belongs to, such as a flare. Points of no state lack the key. */
  readonly state?: string;
}

/** A point as a caller gives it. One error stands for both, and with none they are 20% of the flux. */
export type SedPointInput = Pick<SedPoint, "nu" | "nuFnu"> & Partial<SedPoint>;

/** The share of the flux that stands in for a missing error. */
export const DEFAULT_ERROR = 0.2;
/** No instrument measures a flux to this share: smaller errors are placeholders. */
export const TINY_ERROR = 1e-6;
export const DEFAULT_DATASET = "data";

export function isPositive(value: unknown): value is number {
  return typeof value === "number" && value > 0 && value < Infinity;
}

/** The point with `share` of its flux added to each error in quadrature. */
export function withSystematics(point: SedPoint, share: number): SedPoint {
  const extra = share * point.nuFnu;
  return {
    ...point,
    errorLow: Math.hypot(point.errorLow, extra),
    errorHigh: Math.hypot(point.errorHigh, extra),
  };
}

export function hasTinyError({ nuFnu, errorLow, errorHigh }: SedPoint): boolean {
  return Math.min(errorLow, errorHigh) < TINY_ERROR * nuFnu;
}

function findFault(point: SedPoint, { eblCorrected, unpaired, state }: SedPointInput): string | undefined {
  for (const key of ["nu", "nuFnu", "errorLow", "errorHigh"] as const) {
    if (!isPositive(point[key])) return `${key} must be a positive number, not ${String(point[key])}`;
  }
  if (point.limit !== null && point.limit !== "upper" && point.limit !== "lower") {
    return 'limit must be null, "upper" or "lower"';
  }
  if (typeof point.dataset !== "string") return "dataset must be text";
  if (!Number.isFinite(point.start ?? 0) || !Number.isFinite(point.stop ?? 0)) {
    return "start and stop must be MJD numbers or null";
  }
  if (typeof (eblCorrected ?? false) !== "boolean") return "eblCorrected must be true or false";
  if (typeof (unpaired ?? false) !== "boolean") return "unpaired must be true or false";
  if (state === "" || typeof (state ?? "") !== "string") return 'state must be a name, such as "flare"';
  return undefined;
}

const POINT_KEYS: Record<Exclude<keyof SedPoint, "state">, "any"> = {
  nu: "any",
  nuFnu: "any",
  errorLow: "any",
  errorHigh: "any",
  limit: "any",
  dataset: "any",
  start: "any",
  stop: "any",
  eblCorrected: "any",
  unpaired: "any",
};
const MISNOMERS = {
  error: "errorLow",
  err: "errorLow",
  sigma: "errorLow",
  nuFnuError: "errorLow",
  dy: "errorLow",
  UL: "limit",
  is_ul: "limit",
  upperLimit: "limit",
  T_start: "start",
  T_stop: "stop",
  deabsorbed: "eblCorrected",
};

/** Refuses a slip that would give a point the default error, or make a limit a detection. */
function checkKeys(input: SedPointInput, index: number): void {
  for (const key in input) {
    if (key in POINT_KEYS || key === "state") continue;
    checkOptions(input, `point ${index + 1} of the SED`, {
      keys: POINT_KEYS,
      beside: ["state"],
      misnomers: MISNOMERS,
    });
    return;
  }
}

/** A checked, complete and frozen copy of the point at `index`. */
export function completePoint(input: SedPointInput, index: number): SedPoint {
  if (typeof input !== "object" || input === null) {
    throw new JettsError("bad-point", `Point ${index + 1} of the SED must be an object with nu and nuFnu.`);
  }
  // A point that states all of these, as each of an earlier SED does, needs no look at its keys.
  if (input.errorLow === undefined || input.limit === undefined || input.dataset === undefined)
    checkKeys(input, index);
  const errorLow = input.errorLow ?? input.errorHigh ?? DEFAULT_ERROR * input.nuFnu;
  const point: SedPoint = {
    nu: input.nu,
    nuFnu: input.nuFnu,
    errorLow,
    errorHigh: input.errorHigh ?? errorLow,
    limit: input.limit ?? null,
    dataset: input.dataset ?? DEFAULT_DATASET,
    start: input.start ?? null,
    stop: input.stop ?? null,
  };
  const fault = findFault(point, input);
  if (fault) throw new JettsError("bad-point", `Point ${index + 1} of the SED: ${fault}.`);
  if (input.state) Object.assign(point, { state: input.state });
  if (!input.eblCorrected) return Object.freeze(point);
  return Object.freeze({ ...point, eblCorrected: true, ...(input.unpaired && { unpaired: true }) });
}
