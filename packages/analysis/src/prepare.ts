import { mergeSeds, prepareSed, Sed } from "@jetts/data";
import { dropStrays } from "@jetts/fit";
import type { DataAsRead } from "./request/kinds.ts";
import { type OptionsOf, optionsOf } from "./request/schema.ts";

/** All that happens to the points between reading and fitting. */
export interface Preparation extends OptionsOf<"select" | "prepare"> {
  readonly z?: number;
}

/** The data at each stage on their way to a fit. */
export interface PreparedData {
  /** Every point of every file. */
  readonly all: Sed;
  /** The chosen data sets and times, without strays if that is asked for. */
  readonly selected: Sed;
  /** Binned and with systematics, but not cut to the range, since figures show the points outside it too. */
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

/** Merges the files, selects data sets and times, and leaves out strays. */
export function selectData(
  data: readonly DataAsRead[],
  preparation: Preparation,
): Omit<PreparedData, "prepared"> {
  const all = mergeData(data, preparation.z);
  const chosen = prepareSed(all, optionsOf(preparation, "select"));
  return { all, selected: preparation.strays === "drop" ? dropStrays(chosen) : chosen };
}

/** Selects, bins and adds systematics. It refuses a step that leaves no points, the range included. */
export function prepareData(data: readonly DataAsRead[], preparation: Preparation): PreparedData {
  const { bin, systematics, range } = preparation;
  const { all, selected } = selectData(data, preparation);
  const prepared = prepareSed(selected, { bin, systematics });
  if (range) prepareSed(prepared, { range });
  return { all, selected, prepared };
}

/** One line for each step, naming the flag that changes it. */
export function describePreparation(preparation: Preparation): string[] {
  const {
    datasets = [],
    excludeDatasets = [],
    time,
    keepUndated,
    strays,
    bin,
    systematics,
    range,
  } = preparation;
  const ends = range?.map((nu) => nu.toExponential().replace("+", ""));
  return [
    datasets.length > 0 && `Only the data of ${datasets.join(", ")} (--dataset)`,
    excludeDatasets.length > 0 && `Without the data of ${excludeDatasets.join(", ")} (--exclude-dataset)`,
    time && `Observed from MJD ${time[0]} to ${time[1]} (--time)`,
    time && keepUndated && "Any undated points kept (--keep-undated)",
    strays === "drop" && "Any strays left out (--keep-strays)",
    `${bin ? `Binned at ${bin} dex` : "Not binned"} (--bin)`,
    `${systematics ? `${Number((100 * systematics).toPrecision(6))}%` : "No"} systematics added (--systematics)`,
    `${ends ? `Frequencies from ${ends[0]} to ${ends[1]} Hz` : "All frequencies"} (--range)`,
  ].filter((line) => typeof line === "string");
}
