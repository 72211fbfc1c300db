import { mergeData, type PreparedData, prepareData } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { prepareSed, type Sed } from "@jetts/data";
import { formatDay, formatPeriod } from "../selection/dates.ts";
import { periodOfPoints } from "../selection/times.ts";
import { formatNumber } from "../text.ts";
import { stepsOf } from "./request.ts";
import type { Preparation, Source } from "./work.ts";

/** The choice that leaves no point to fit. */
export interface Emptiness {
  readonly cause: "datasets" | "time" | "range";
  readonly message: string;
}

/** The data at each stage on their way to the fit. */
export interface Observations extends PreparedData {
  /** Set if nothing can be fitted. `selected` and `prepared` are then empty, unless the cause is the range. */
  readonly emptiness?: Emptiness;
}

function whyNoneChosen(all: Sed, { excluded }: Preparation): Emptiness {
  const points = all.points.filter(({ dataset }) => !excluded.includes(dataset));
  if (points.length === 0) {
    return {
      cause: "datasets",
      message: "Every data set is switched off. Tick those that you want under Data.",
    };
  }
  const subject = points.length < all.length ? "The data sets that are on" : "The data";
  const period = periodOfPoints(points);
  const message = period
    ? `No point lies wholly within the time span. ${subject} are from ${formatPeriod(period, formatDay)}. Widen the span, or clear it.`
    : `${subject} have no dates, so the time span leaves out every point. Clear it, or tick “Keep undated points”.`;
  return { cause: "time", message };
}

function whyNoneFitted(prepared: Sed, { range }: Preparation): Emptiness | undefined {
  if (!range || prepared.filterFrequency(range).length > 0) return undefined;
  const frequencies = Float64Array.from(prepared.points, ({ nu }) => nu).sort();
  const show = (ends: readonly number[]): string =>
    [...new Set(ends.map((nu) => formatNumber(nu, 3)))].join(" to ");
  const known = show([frequencies[0], frequencies[frequencies.length - 1]]);
  return {
    cause: "range",
    message: `No point lies in the fitted range, ${show(range)} Hz. The chosen points are at ${known} Hz. Widen “Fit only” under Data, or choose other data sets.`,
  };
}

/**
 * Merges and prepares the sources; undefined without any. It throws if the preparation is unsound, but one that merely
 * leaves no points is a step on the way to another choice.
 */
export function observe(sources: readonly Source[], preparation: Preparation): Observations | undefined {
  if (sources.length === 0) return undefined;
  const steps = stepsOf(sources, preparation);
  try {
    const stages = prepareData(sources, { ...steps, range: undefined });
    // A fit mends such errors itself, and the figure is to show the bars that it uses.
    const prepared = stages.prepared.repairErrors();
    return { ...stages, prepared, emptiness: whyNoneFitted(prepared, preparation) };
  } catch (error) {
    if (!(error instanceof JettsError && error.code === "no-points")) throw error;
    const all = mergeData(sources, steps.z);
    const none = all.filter(() => false);
    // The steps that were not reached must be sound for when points come back.
    const { time, bin, systematics, range } = steps;
    prepareSed(all, { bin, systematics });
    if (time) none.filterTime(time);
    if (range) none.filterFrequency(range);
    return { all, selected: none, prepared: none, emptiness: whyNoneChosen(all, preparation) };
  }
}
