import { JettsError } from "@jetts/astro";
import type { SedData, SedPoint } from "@jetts/data";
import { recoverPreparation } from "./archive/without-request.ts";
import { selectionOf } from "./instruments.ts";
import { mergeData } from "./prepare.ts";
import type { DataAsRead } from "./request/kinds.ts";
import { type AnalysisRequest, type OptionsOf, optionsOf } from "./request/schema.ts";
import type { CompleteRequest, SavedAnalysis } from "./result.ts";

// A request that starts from an archive takes from it whatever it does not say itself about its data. Strays, bins,
// systematics and range are rules, and hold for any data. A redshift, columns, data sets and times are facts about one
// source, as are its states, and hold only for its own data: files that share most of their detections with the archive's.

/** Reads the files of the request. */
export type ReadData = (options: OptionsOf<"read">) => DataAsRead[];

/** The data, with the options that an archive adds to those of the request. */
export interface Inheritance {
  data: DataAsRead[];
  options: Partial<AnalysisRequest>;
  /** Whether the data are those of the archive, or have grown from them. */
  isSameSource: boolean;
  warnings: string[];
}

/** How many of `points` are also among `others`. */
function countShared(points: readonly SedPoint[], others: readonly SedPoint[]): number {
  const fluxes = new Map<number, Set<number>>();
  for (const { nu, nuFnu } of others) fluxes.set(nu, (fluxes.get(nu) ?? new Set()).add(nuFnu));
  return points.filter(({ nu, nuFnu }) => fluxes.get(nu)?.has(nuFnu)).length;
}

/** Two sources can have a survey's limit or a rounded flux in common, but not most of their detections. */
function isSameSource(data: readonly DataAsRead[], earlier: CompleteRequest): boolean {
  const [now, before] = [data, earlier.data].map((files) =>
    files.flatMap(({ sed }) => sed.points.filter(({ limit }) => !limit)),
  );
  return countShared(now, before) > Math.min(now.length, before.length) / 2;
}

/** The data as the archive's reading options give them, if they then prove to be its own. */
function readAsBefore(read: ReadData, own: object, earlier: CompleteRequest): DataAsRead[] | undefined {
  try {
    const data = read({ ...optionsOf(earlier, "read"), ...own });
    return isSameSource(data, earlier) ? data : undefined;
  } catch (error) {
    if (error instanceof JettsError) return undefined;
    throw error;
  }
}

/** The earlier choice among the data sets that there are now. One that is new was never left out, and so is used. */
function chooseAsBefore(data: readonly DataAsRead[], earlier: CompleteRequest): OptionsOf<"select"> {
  const [now, before] = [data, earlier.data].map((files) => mergeData(files).datasets);
  const { datasets = [], excludeDatasets = [] } = earlier;
  if (now.length === before.length && now.every((name) => before.includes(name)))
    return optionsOf({ datasets: earlier.datasets, excludeDatasets: earlier.excludeDatasets }, "select");
  const wasLeftOut = (name: string): boolean =>
    excludeDatasets.includes(name) ||
    (datasets.length > 0 && before.includes(name) && !datasets.includes(name));
  return { excludeDatasets: now.filter(wasLeftOut) };
}

function choosesSets({ datasets, excludeDatasets }: AnalysisRequest): boolean {
  return datasets !== undefined || excludeDatasets !== undefined;
}

function describeUnused(request: AnalysisRequest, earlier: CompleteRequest): string[] {
  const { z, datasets, excludeDatasets, time, states } = earlier;
  const flags = [
    z !== undefined && request.z === undefined && "--z",
    !choosesSets(request) && datasets?.length && "--dataset",
    !choosesSets(request) && excludeDatasets?.length && "--exclude-dataset",
    time && !request.time && "--time",
    time && earlier.keepUndated && request.keepUndated === undefined && "--keep-undated",
    states && !request.states && "--state",
  ].filter(Boolean);
  const warning = `These are other data than the archive's, so its ${flags.join(" and ")} did not carry over. Give your own if you need any.`;
  return flags.length > 0 ? [warning] : [];
}

/** The archive's states, if all the files that they name are here. */
function statesAsBefore(data: readonly DataAsRead[], { states }: CompleteRequest): OptionsOf<"split"> {
  const named = Object.values(states ?? {}).flatMap((state) => state.data ?? []);
  return states && named.every((name) => data.some(({ file }) => file === name)) ? { states } : {};
}

/** The earlier rules of preparation, without the data sets and states that are no longer there. */
function rulesAsBefore(
  data: readonly DataAsRead[],
  states: object,
  earlier: CompleteRequest,
): Partial<AnalysisRequest> {
  const known = new Set(data.flatMap(({ sed }) => sed.points.map(({ dataset }) => dataset)));
  const keep = (names: readonly string[]): string[] => names.filter((name) => known.has(name));
  const instruments = Object.entries(earlier.instruments ?? {}).flatMap(([key, instrument]) => {
    const { datasets, ...others } = selectionOf(key, instrument);
    const rule = {
      ...{ ...instrument, datasets: datasets && keep(datasets) },
      states: others.states?.filter((state) => Object.hasOwn(states, state)),
    };
    return rule.datasets?.length === 0 || rule.states?.length === 0 ? [] : [[key, rule]];
  });
  const { binApart } = earlier;
  return {
    ...optionsOf(earlier, "prepare"),
    ...(typeof binApart === "object" && { binApart: keep(binApart) }),
    ...(instruments.length > 0 && { instruments: Object.fromEntries(instruments) }),
  };
}

/** A prior is no part of a model, and a run has only those that it names. */
function describeLostPriors(request: AnalysisRequest, { priors = {} }: CompleteRequest): string[] {
  const names = request.priors ? [] : Object.keys(priors);
  const warning = `The archive's priors on ${names.join(", ")} do not carry over. Give them again with --prior if you need them.`;
  return names.length > 0 ? [warning] : [];
}

/** Reads the data of a request that starts from `start`, and finds the options that carry over. */
export function inherit(request: AnalysisRequest, start: SavedAnalysis, read: ReadData): Inheritance {
  const earlier = start.request;
  const own = optionsOf(request, "read");
  if (!earlier)
    return { data: read(own), options: recoverPreparation(start), isSameSource: false, warnings: [] };
  const data = readAsBefore(read, own, earlier);
  const lost = describeLostPriors(request, earlier);
  if (!data) {
    const others = read(own);
    const options = rulesAsBefore(others, request.states ?? {}, earlier);
    return {
      data: others,
      options,
      isSameSource: false,
      warnings: [...describeUnused(request, earlier), ...lost],
    };
  }
  const split = statesAsBefore(data, earlier);
  const options = {
    ...optionsOf(earlier, "read"),
    ...rulesAsBefore(data, request.states ?? split.states ?? {}, earlier),
    ...split,
    ...(earlier.time && { time: earlier.time }),
    ...(earlier.time && earlier.keepUndated && { keepUndated: true }),
    ...(!choosesSets(request) && chooseAsBefore(data, earlier)),
  };
  return { data, options, isSameSource: true, warnings: lost };
}

/** The inherited instruments and the request's own. One that is both keeps its systematics and limits unless it has new ones. */
export function mergeInstruments(
  { instruments: before }: AnalysisRequest,
  { instruments }: AnalysisRequest,
): AnalysisRequest["instruments"] {
  if (!before) return instruments;
  const own = Object.entries(instruments ?? {}).map(([key, instrument]) => {
    const { systematics, upperLimits, datasets, range, states } = before[key] ?? {};
    const choosesAnew = instrument.datasets || instrument.range;
    return [
      key,
      { systematics, upperLimits, ...(!choosesAnew && { datasets, range, states }), ...instrument },
    ];
  });
  return { ...before, ...Object.fromEntries(own) };
}

/** A line that says which options came from the archive, if any did. */
export function describeInheritance(request: AnalysisRequest, { options }: Inheritance): string[] {
  const hasEffect = (value: unknown): boolean => value !== "keep" && value !== 0 && String(value) !== "";
  const taken = Object.entries(options).filter(([key, value]) => !(key in request) && hasEffect(value));
  const words = taken.map(([key, value]) => (key === "z" ? `z = ${value}` : key));
  return words.length > 0 ? [`As in the archive: ${words.join(", ")}`] : [];
}

/** An archive without a request does not say which points were chosen, so a change in them must be pointed out. */
export function warnOfLostSelection(request: AnalysisRequest, start: SavedAnalysis, sed: SedData): string[] {
  const before = start.sed;
  const { keepUndated: _, ...choices } = optionsOf(request, "select", "prepare", "split");
  if (start.request || !before || Object.keys(choices).length > 0) return [];
  const shared = countShared(sed.points, before.points);
  if (shared === 0 || (shared === sed.points.length && shared === before.length)) return [];
  return [
    `The archive was made from ${before.length} points, of which ${shared} are among these ${sed.points.length}. It does not record how they were chosen, so give any --dataset, --exclude-dataset or --time again.`,
  ];
}
