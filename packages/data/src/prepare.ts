import { JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { option } from "./messages.ts";
import { Sed } from "./sed.ts";
import { SHARED_KEYS } from "./shared-keys.ts";

/** The usual steps between reading and fitting. A step that is not named is not taken. */
export interface PrepareSedOptions {
  /** Redshift, in place of the file's. */
  z?: number | null;
  /** Keep only these data sets. */
  datasets?: readonly string[];
  /** Leave out these data sets. */
  excludeDatasets?: readonly string[];
  /** Keep only what was observed in this span, in MJD. */
  time?: readonly [from: number, to: number];
  /** Keep the points without a date beside those that `time` selects. */
  keepUndated?: boolean;
  /** Bin width, in dex; 0 for no binning. */
  bin?: number;
  /** The share of the flux to add to each error in quadrature, such as 0.1. */
  systematics?: number;
  /** Keep only this range of frequency, in Hz. */
  range?: readonly [low: number, high: number];
}

function requirePoints(sed: Sed, cause: string): Sed {
  if (sed.length > 0) return sed;
  throw new JettsError("no-points", `No points are left: ${cause}.`);
}

function extent(values: readonly number[], format: (value: number) => string): string {
  return `${format(values.reduce((a, b) => Math.min(a, b)))} to ${format(values.reduce((a, b) => Math.max(a, b)))}`;
}

function selectTime(sed: Sed, time: readonly [number, number], keepUndated?: boolean): Sed {
  const dates = sed.points.flatMap(({ start, stop }) => [start, stop]).filter((date) => date !== null);
  const known = dates.length > 0 ? `The data span MJD ${extent(dates, String)}` : "The data have no dates";
  const cause = `lies wholly within the time span ${String(time)}. ${known}`;
  const remedy = dates.length > 0 ? "" : `. Set ${option("keepUndated")} to keep such points`;
  const kept = requirePoints(sed.filterTime(time, { keepUndated }), `none ${cause}${remedy}`);
  if (dates.length === 0 || kept.points.some(({ start, stop }) => (start ?? stop) !== null)) return kept;
  const warning = `Only undated points are left: no dated point ${cause}.`;
  return new Sed({ ...kept, warnings: [...kept.warnings, warning] });
}

function selectRange(sed: Sed, range: readonly [number, number]): Sed {
  const known = extent(
    sed.points.map((point) => point.nu),
    (nu) => nu.toExponential(2),
  );
  return requirePoints(
    sed.filterFrequency(range),
    `none lies in the frequency range. The data span ${known} Hz`,
  );
}

/**
 * Selects data sets and times, bins, adds systematics and cuts to a range, in that order. Systematics follow
 * binning so that they do not average down, and the range comes last so that it does not move the bins.
 */
export function prepareSed(sed: Sed, options: PrepareSedOptions = {}): Sed {
  checkOptions(options, "the options that prepare an SED", {
    keys: {
      bin: "any",
      systematics: "any",
      range: "range",
      time: "range",
      keepUndated: "switch",
      z: "any",
      datasets: "any",
      excludeDatasets: "any",
    },
    beside: SHARED_KEYS,
    misnomers: {
      binWidth: "bin",
      rebin: "bin",
      fitRange: "range",
      nuRange: "range",
      timeRange: "time",
      mjd: "time",
      redshift: "z",
      z_cosm: "z",
      exclude: "excludeDatasets",
    },
  });
  const { z, datasets, excludeDatasets, time, keepUndated, bin, systematics, range } = options;
  let result = requirePoints(sed, "the SED is empty").with({ z: z ?? sed.z });
  if (excludeDatasets?.length) result = result.filterDatasets(excludeDatasets, { exclude: true });
  if (datasets?.length) {
    const chosen = new Set(sed.filterDatasets(datasets).datasets);
    result = result.filter((point) => chosen.has(point.dataset));
  }
  requirePoints(result, "every data set is left out");
  if (time) result = selectTime(result, time, keepUndated);
  if (bin !== undefined && bin !== 0) result = result.bin(bin);
  if (systematics !== undefined) result = result.addSystematics(systematics);
  return range ? selectRange(result, range) : result;
}
