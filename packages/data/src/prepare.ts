import { describeValue, JettsError } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { type Bin, findBins } from "./bin.ts";
import { describeScatter } from "./bin-scatter.ts";
import { checkNames, checkShare, checkSpan } from "./checks.ts";
import { markUnpaired } from "./ebl-pairs.ts";
import { checkRule, type InstrumentRule, treatmentOf } from "./instruments.ts";
import { option, quote } from "./messages.ts";
import { type SedPoint, withSystematics } from "./point.ts";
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
  /** A bin is the weighted mean of its points (the default), or their median with their scatter as its error. */
  binBy?: "mean" | "median";
  /** Never mix any data sets in a bin (true), or never mix these with others. Their bins keep their name. */
  binApart?: boolean | readonly string[];
  /** The share of the flux to add to each error in quadrature, such as 0.1. */
  systematics?: number;
  /** The detections in this band, in Hz, become upper limits at their flux, softened by their upper error. */
  upperLimits?: readonly [low: number, high: number];
  /** Systematics and upper limits for some data sets or bands. Where rules overlap, the later wins. */
  instruments?: readonly InstrumentRule[];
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

/** Names are checked against the SED before any selection, so that a data set can be left out and keep its rule. */
function checkTreatment(sed: Sed, options: PrepareSedOptions): void {
  const { binApart, systematics, upperLimits, instruments } = options;
  if (Array.isArray(binApart)) checkNames(binApart, sed.datasets, "data set");
  else if (typeof (binApart ?? false) !== "boolean") {
    throw new JettsError(
      "bad-option",
      `The option binApart must be true, false or a list of data sets, not ${describeValue(binApart)}.`,
      { path: ["binApart"] },
    );
  }
  if (systematics !== undefined) checkShare(systematics);
  if (upperLimits) checkSpan(upperLimits, "band of upper limits");
  for (const rule of instruments ?? []) checkRule(rule, sed);
}

function binsOf(points: readonly SedPoint[], options: PrepareSedOptions): Bin[] {
  const { bin = 0, binBy, binApart, instruments } = options;
  if (bin === 0) return points.map((point) => ({ point, members: [point] }));
  const named = new Set([binApart, instruments?.map(({ datasets }) => datasets)].flat(3));
  return findBins(points, { width: bin, by: binBy, isApart: (name) => binApart === true || named.has(name) });
}

/** Copies that are corrected for the EBL are told by their errors, so they go before a step that treats points unalike. */
function withoutDuplicates(sed: Sed, { bin, upperLimits, instruments }: PrepareSedOptions): Sed {
  if (bin) return sed.dropEblDuplicates();
  if (!upperLimits && !instruments?.length) return sed;
  const distinct = sed.dropEblDuplicates();
  return new Sed({ ...distinct, points: markUnpaired(distinct.points) });
}

/** For each point that `prepareSed` makes of `sed` with no selection and no range, the points that went into it. */
export function findBinMembers(sed: Sed, options: PrepareSedOptions): (readonly SedPoint[])[] {
  return binsOf(withoutDuplicates(sed, options).points, options).map(({ members }) => members);
}

function treat(point: SedPoint, options: PrepareSedOptions): SedPoint {
  const { systematics, upperLimit } = treatmentOf(point, options);
  const widened = systematics ? withSystematics(point, systematics) : point;
  return upperLimit && !point.limit ? { ...widened, errorLow: widened.errorHigh, limit: "upper" } : widened;
}

/** Bins, adds systematics and makes upper limits. */
function binAndTreat(sed: Sed, options: PrepareSedOptions): Sed {
  const distinct = withoutDuplicates(sed, options);
  const bins = binsOf(distinct.points, options).map(({ point, members }) => ({
    point: treat(point, options),
    members,
  }));
  const [low, high] = options.range ?? [0, Infinity];
  const kept = bins.filter(({ point }) => point.nu >= low && point.nu <= high);
  const warnings = [...distinct.warnings, ...(options.binBy === "median" ? [] : describeScatter(kept))];
  return new Sed({ ...distinct, warnings, points: bins.map(({ point }) => point) });
}

function noteLostStates(sed: Sed, before: readonly string[]): Sed {
  const left = new Set(sed.states);
  const lost = before.filter((state) => !left.has(state));
  if (lost.length === 0) return sed;
  const warnings = lost.map((state) => `The selection leaves no points in the state ${quote(state)}.`);
  return new Sed({ ...sed, warnings: [...sed.warnings, ...warnings] });
}

/**
 * Selects data sets and times, bins, adds systematics, makes upper limits and cuts to a range, in that order.
 * Systematics follow binning so that they do not average down, and the range comes last so that it does not move the
 * bins. It warns where the points of mean bins scatter far more than the final errors allow.
 */
export function prepareSed(sed: Sed, options: PrepareSedOptions = {}): Sed {
  checkOptions(options, "the options that prepare an SED", {
    keys: {
      bin: "any",
      binBy: ["mean", "median"],
      binApart: "any",
      systematics: "any",
      upperLimits: "range",
      instruments: "list",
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
  const {
    z,
    datasets,
    excludeDatasets,
    time,
    keepUndated,
    bin,
    systematics,
    upperLimits,
    instruments,
    range,
  } = options;
  let result = requirePoints(sed, "the SED is empty").with({ z: z ?? sed.z });
  checkTreatment(sed, options);
  if (excludeDatasets?.length) result = result.filterDatasets(excludeDatasets, { exclude: true });
  if (datasets?.length) {
    const chosen = new Set(sed.filterDatasets(datasets).datasets);
    result = result.filter((point) => chosen.has(point.dataset));
  }
  requirePoints(result, "every data set is left out");
  if (time) result = selectTime(result, time, keepUndated);
  if (bin !== undefined || systematics || upperLimits || instruments) result = binAndTreat(result, options);
  return noteLostStates(range ? selectRange(result, range) : result, sed.states);
}
