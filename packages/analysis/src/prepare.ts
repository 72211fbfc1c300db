import { JettsError, suggestName } from "@jetts/astro";
import { type InstrumentRule, mergeSeds, mergeStates, prepareSed, Sed } from "@jetts/data";
import { dropStrays, type FrequencyRange } from "@jetts/fit";
import type { InstrumentOptions } from "@jetts/model";
import { rulesOf } from "./instruments.ts";
import type { DataAsRead } from "./request/kinds.ts";
import { type AnalysisRequest, type OptionsOf, optionsOf } from "./request/schema.ts";
import { filesOfState, warnOfSharedPoints, warnOfUnusedFiles } from "./state-data.ts";

/** All that happens to the points between reading and fitting. */
export interface Preparation
  extends Pick<AnalysisRequest, "z" | "states" | "instruments">,
    OptionsOf<"select" | "prepare"> {}

/** The data at each stage on their way to a fit. With states, each stage holds the tagged points of one after another. */
export interface PreparedData {
  /** Every point of every file. */
  readonly all: Sed;
  /** The chosen data sets and times, without strays if that is asked for. */
  readonly selected: Sed;
  /** Binned and with systematics, but not cut to `fittedRange`, since figures show the points outside it too. */
  readonly prepared: Sed;
}

/** A measurement that stands in two files weighs double in a fit. */
function warnOfRepeats(data: readonly DataAsRead[]): string[] {
  const firstFile = new Map<string, number>();
  return data.flatMap(({ file, sed }, index) => {
    const repeats = new Map<number, number>();
    for (const { nu, nuFnu, errorLow, errorHigh, start } of sed.points) {
      const key = [nu, nuFnu, errorLow, errorHigh, start].join();
      const first = firstFile.get(key) ?? index;
      firstFile.set(key, first);
      if (first < index) repeats.set(first, (repeats.get(first) ?? 0) + 1);
    }
    return Array.from(
      repeats,
      ([first, count]) =>
        `${file} repeats ${count} ${count === 1 ? "point" : "points"} of ${data[first].file}, which then count twice. Leave out one of the files, or the data sets that they share.`,
    );
  });
}

/** The points of all files as one SED, at the redshift `z` if that is given. */
export function mergeData(data: readonly DataAsRead[], z?: number): Sed {
  const seds = data.map(({ sed }) => (sed instanceof Sed ? sed : new Sed(sed)));
  if (seds.length === 1) return (z ?? seds[0].z) === seds[0].z ? seds[0] : mergeSeds(seds, { z });
  const merged = mergeSeds(seds, { z });
  return new Sed({ ...merged, warnings: [...merged.warnings, ...warnOfRepeats(data)] });
}

/** The frequencies that a fit takes in: with states, the span of all their ranges. Undefined for all. */
export function fittedRange({ range, states = {} }: Preparation): FrequencyRange | undefined {
  const ranges = Object.values(states).map((state) => state.range ?? range);
  if (ranges.length === 0) return range;
  if (!ranges.every((each) => each !== undefined)) return undefined;
  return [Math.min(...ranges.map(([low]) => low)), Math.max(...ranges.map(([, high]) => high))];
}

/** Refuses the name of a data set or a state that none of the data have. */
function checkNames(data: readonly DataAsRead[], preparation: Preparation): void {
  const { states = {} } = preparation;
  const known = [...new Set(data.flatMap(({ sed }) => sed.points.map(({ dataset }) => dataset)))];
  const check = (names: unknown, choices: string[], what: string, path: string[]): void => {
    const name = Array.isArray(names) ? names.find((each) => !choices.includes(each)) : undefined;
    if (name === undefined) return;
    const remedy = choices.length > 0 ? suggestName(name, choices) : "Give the data states first.";
    throw new JettsError(`unknown-${what.replace(" ", "")}`, `There is no ${what} "${name}". ${remedy}`, {
      path,
    });
  };
  for (const { key, ...rule } of rulesOf(preparation)) {
    check(rule.datasets, known, "data set", ["instruments", key]);
    check(rule.states, Object.keys(states), "state", ["instruments", key, "states"]);
  }
  for (const key of ["datasets", "excludeDatasets", "binApart"] as const) {
    check(preparation[key], known, "data set", [key]);
    for (const [state, own] of Object.entries(states))
      check(own[key], known, "data set", ["states", state, key]);
  }
}

function presentIn({ datasets }: Sed, names: readonly string[]): string[] {
  return names.filter((name) => datasets.includes(name));
}

/** The `rules` as they hold for one state, whose data sets are those of `sed`. */
function rulesFor(sed: Sed, rules: readonly InstrumentRule[], state?: string): InstrumentRule[] | undefined {
  const held = rules
    .filter(({ states }) => states?.includes(state as string) !== false)
    .map(({ datasets, range, systematics, upperLimits }) => ({
      ...{ range, systematics, upperLimits },
      datasets: datasets && presentIn(sed, datasets),
    }));
  return held.length > 0 ? held : undefined;
}

function prepareOne(
  all: Sed,
  preparation: Preparation,
  rules: InstrumentRule[],
  state?: string,
): PreparedData {
  const { strays, range, binApart, ...treatment } = optionsOf(preparation, "prepare");
  const chosen = prepareSed(all, optionsOf(preparation, "select"));
  const selected = strays === "drop" ? dropStrays(chosen) : chosen;
  const options = {
    ...{ ...treatment, instruments: rulesFor(selected, rules, state) },
    binApart: typeof binApart === "object" ? presentIn(selected, binApart) : binApart,
  };
  const prepared = prepareSed(selected, options);
  if (!range) return { all, selected, prepared };
  // Only the bins in the range are worth a warning.
  const { warnings } = prepareSed(selected, { ...options, range });
  return { all, selected, prepared: new Sed({ ...prepared, warnings }) };
}

function prepareState(
  data: readonly DataAsRead[],
  preparation: Preparation,
  rules: InstrumentRule[],
  state: string,
): PreparedData {
  const own = { ...preparation, ...optionsOf(preparation.states?.[state] ?? {}, "select", "prepare") };
  const all = mergeData(filesOfState(data, preparation.states ?? {}, state), own.z);
  const [datasets, excludeDatasets] = [own.datasets, own.excludeDatasets].map((names = []) =>
    presentIn(all, names),
  );
  if (own.datasets?.length && datasets.length === 0)
    throw new JettsError(
      "no-points",
      `No points are left: its files have none of the data sets ${own.datasets.join(", ")}.`,
    );
  const stages = prepareOne(all, { ...own, datasets, excludeDatasets }, rules, state);
  if (!own.range || String(own.range) === String(fittedRange(preparation))) return stages;
  return { ...stages, prepared: stages.prepared.filterFrequency(own.range) };
}

/**
 * Merges, selects, bins, adds systematics and makes upper limits, state by state if there are any. The data sets of
 * the model's own `instruments` are binned apart too. It refuses a step that leaves no points, the range included.
 */
export function prepareData(
  data: readonly DataAsRead[],
  preparation: Preparation,
  instruments: readonly InstrumentOptions[] = [],
): PreparedData {
  const { states = {}, z } = preparation;
  const rules = [...instruments.filter(({ datasets }) => datasets), ...rulesOf(preparation)];
  const names = Object.keys(states);
  if (names.length > 0 || preparation.instruments || preparation.binApart) checkNames(data, preparation);
  if (names.length === 0) return prepareOne(mergeData(data, z), preparation, rules);
  const parts = names.map((state) => {
    try {
      return prepareState(data, preparation, rules, state);
    } catch (error) {
      if (!(error instanceof JettsError)) throw error;
      throw new JettsError(error.code, `In the state "${state}": ${error.message}`, {
        path: ["states", state],
        cause: error,
      });
    }
  });
  const [all, selected, prepared] = (["all", "selected", "prepared"] as const).map((stage) =>
    mergeStates(Object.fromEntries(names.map((state, i) => [state, parts[i][stage]])), { z }),
  );
  const range = fittedRange(preparation);
  const warnings = [
    ...prepared.warnings,
    ...warnOfUnusedFiles(data, states),
    ...warnOfSharedPoints(range ? selected.filterFrequency(range) : selected),
  ];
  return { all, selected, prepared: new Sed({ ...prepared, warnings }) };
}

/** A given model bins nothing by default, so a way of binning that was `asked` for may have no bins to act on. */
export function warnOfIdleBinning(asked: Preparation, { bin, states = {} }: Preparation): string[] {
  const owners = Object.keys(states).length > 0 ? Object.keys(states) : [""];
  const isIdle = (key: "binBy" | "binApart"): boolean => {
    const asking = owners.filter((name) => asked.states?.[name]?.[key] ?? asked[key]);
    return asking.length > 0 && asking.every((name) => !(states[name]?.bin ?? bin));
  };
  return (["binBy", "binApart"] as const)
    .filter(isIdle)
    .map(
      (key) =>
        `The option ${key} has no effect, since the points are not binned. Give a width too (--bin 0.2).`,
    );
}
