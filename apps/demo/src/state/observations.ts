import {
  fittedRange,
  mergeData,
  optionsOf,
  type PreparedData,
  prepareData,
  readFields,
} from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { mergeStates, type PrepareSedOptions, prepareSed, Sed, type SedPoint } from "@jetts/data";
import type { FrequencyRange } from "@jetts/fit";
import type { ModelSpec } from "@jetts/model";
import { formatDay, formatPeriod } from "../selection/dates.ts";
import { selectionOf, sourcesOf, statesOf, withStates } from "../selection/selection.ts";
import { periodOfPoints } from "../selection/times.ts";
import { formatNumber } from "../text.ts";
import { stepsOf } from "./request.ts";
import type { Preparation, Setup, Source } from "./work.ts";

/** The choice that leaves no point to fit. */
export interface Emptiness {
  readonly cause: "datasets" | "time" | "range";
  readonly message: string;
  /** The state that it is made in. */
  readonly state?: string;
}

/** The data at each stage on their way to the fit. */
export interface Observations extends PreparedData {
  /** Set if nothing can be fitted. `selected` and `prepared` are then empty, unless the cause is the range. */
  readonly emptiness?: Emptiness;
  /** The points that each state chooses from, and what is done to them. Without states, the one key is undefined. */
  readonly ofState: ReadonlyMap<string | undefined, { all: Sed; steps: PrepareSedOptions }>;
  readonly isBinned: boolean;
  /** The frequencies that are fitted, in any state. */
  readonly range?: FrequencyRange;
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

type Stages = Pick<Observations, "all" | "selected" | "prepared" | "emptiness">;

function orNoPoints<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof JettsError && error.code === "no-points") return undefined;
    throw error;
  }
}

/** As much of one state, or of work without states, as there is to show when something leaves no point to fit. */
function remainsOf(all: Sed, preparation: Preparation): Stages {
  const sources = [{ file: "", sed: all }];
  const steps = stepsOf(sources, preparation);
  const stages = orNoPoints(() => prepareData(sources, { ...steps, range: undefined }));
  if (stages) return { ...stages, emptiness: whyNoneFitted(stages.prepared, preparation) };
  const none = all.filter(() => false);
  // The steps that were not reached must be sound for when points come back.
  const { time, bin, systematics, range } = steps;
  if (all.length > 0) prepareSed(all, { bin, systematics });
  if (time) none.filterTime(time);
  if (range) none.filterFrequency(range);
  return { all, selected: none, prepared: none, emptiness: whyNoneChosen(all, preparation) };
}

/** The points that a state chooses from. A file that sorts its points into these states gives only its own. */
function pointsOf(sources: readonly Source[], preparation: Preparation, name: string): Sed {
  const all = mergeData(sourcesOf(sources, selectionOf(preparation, name)), preparation.z);
  if (all.states.length === 0) return all;
  const isOwn = ({ state = name }: SedPoint): boolean =>
    state === name || !statesOf(preparation).includes(state);
  return new Sed({ ...all, points: all.points.filter(isOwn).map(({ state: _, ...point }) => point) });
}

function remainsOfStates(all: Sed, own: ReadonlyMap<string, Sed>, preparation: Preparation): Stages {
  const parts = Array.from(own, ([state, sed]) => ({
    state,
    ...remainsOf(sed, withStates(preparation, [], state)),
  }));
  const [selected, prepared] = (["selected", "prepared"] as const).map((stage) => {
    const left = parts.filter((part) => part[stage].length > 0).map((part) => [part.state, part[stage]]);
    return left.length > 0 ? mergeStates(Object.fromEntries(left)) : all.filter(() => false);
  });
  const { state, emptiness } = parts.find((part) => part.emptiness) ?? parts[0];
  const { cause = "datasets", message = "Its files hold no point of it." } = emptiness ?? {};
  return {
    all,
    selected,
    prepared,
    emptiness: { cause, state, message: `The state ${state} has nothing to fit. ${message}` },
  };
}

/**
 * Merges and prepares the sources; undefined without any. It throws if the preparation is unsound, but one that merely
 * leaves no points is a step on the way to another choice. The model's `instruments` have bins of their own.
 */
export function observe(
  sources: readonly Source[],
  preparation: Preparation,
  { instruments = {} }: Pick<ModelSpec, "instruments"> = {},
): Observations | undefined {
  if (sources.length === 0) return undefined;
  const steps = stepsOf(sources, preparation);
  // What no request can hold could not be saved.
  readFields({ upperLimits: steps.upperLimits, instruments: steps.instruments }, "the preparation");
  const ofModel = Object.values(instruments).filter(({ datasets }) => datasets);
  const whole = orNoPoints(() => prepareData(sources, steps, ofModel));
  const own = new Map(statesOf(preparation).map((state) => [state, pointsOf(sources, preparation, state)]));
  const all = whole && own.size === 0 ? whole.all : mergeData(sources, steps.z);
  const stages =
    whole ?? (own.size > 0 ? remainsOfStates(all, own, preparation) : remainsOf(all, preparation));
  const rules = [...ofModel, ...Object.values(steps.instruments ?? {})];
  const ofState = new Map(
    (own.size > 0 ? [...own] : [[undefined, all] as const]).map(([state, sed]) => [
      state,
      {
        all: sed,
        steps: {
          ...optionsOf({ ...steps, ...(state && steps.states?.[state]) }, "prepare"),
          instruments: rules,
        },
      },
    ]),
  );
  return {
    ...{ ...stages, all, ofState, range: fittedRange(steps) },
    // A fit mends such errors itself, and the figure is to show the bars that it uses.
    prepared: stages.prepared.repairErrors(),
    isBinned: [...ofState.values()].some((each) => each.steps.bin),
  };
}

/** The data of a setup that has some. */
export function dataOf(setup: Setup): Observations {
  return observe(setup.sources, setup.preparation, setup.spec) as Observations;
}
