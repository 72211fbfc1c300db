import { describePrior } from "@jetts/fit";
import { readPrior } from "@jetts/fit/unstable";
import { rulesOf } from "./instruments.ts";
import type { InstrumentRequest } from "./request/nested.ts";
import type { AnalysisRequest, StateRequest } from "./request/schema.ts";

/** A step in words, if it is taken, and the flag that changes it. */
type Step = [words: unknown, flag: string];

const LIKELIHOODS = {
  gaussian: "Gaussian likelihood",
  "log-gaussian": "Gaussian likelihood in log flux",
  "student-t": "Student-t likelihood in log flux",
};

function percent(share: number): string {
  return `${Number((100 * share).toPrecision(6))}%`;
}

function showNumber(value: number): string {
  return value === 0 ? "0" : value.toExponential().replace("+", "");
}

function showBand([low, high]: readonly [number, number]): string {
  return `from ${showNumber(low)} to ${showNumber(high)} Hz`;
}

function describeSystematics(share: number): string {
  return `${share ? percent(share) : "No"} systematics added`;
}

function comparisonOf({
  likelihood,
  dof,
  scatter,
}: Pick<StateRequest, "likelihood" | "dof" | "scatter">): Step[] {
  return [
    [likelihood && LIKELIHOODS[likelihood], "likelihood"],
    [dof && `${dof} degrees of freedom`, "dof"],
    [
      scatter !== undefined && (scatter === "fit" ? "A fitted scatter" : `A scatter of ${scatter} dex`),
      "scatter",
    ],
  ];
}

function stepsOf(options: StateRequest): Step[] {
  const { datasets = [], excludeDatasets = [], time, keepUndated, strays, bin, binBy, binApart } = options;
  const { systematics, upperLimits, range } = options;
  const apart = binApart === true ? "All data sets" : [binApart || []].flat().join(", ");
  return [
    [datasets.length > 0 && `Only the data of ${datasets.join(", ")}`, "dataset"],
    [excludeDatasets.length > 0 && `Without the data of ${excludeDatasets.join(", ")}`, "exclude-dataset"],
    [time && `Observed from MJD ${time[0]} to ${time[1]}`, "time"],
    [time && keepUndated && "Any undated points kept", "keep-undated"],
    [strays === "drop" && "Any strays left out", "keep-strays"],
    [bin ? `Binned at ${bin} dex` : "Not binned", "bin"],
    [
      bin && binBy === "median" && "Each bin is the median of its points, with their scatter as its error",
      "bin-by",
    ],
    [bin && apart && `${apart} binned apart`, "bin-apart"],
    [describeSystematics(systematics ?? 0), "systematics"],
    [upperLimits && `Detections ${showBand(upperLimits)} count as upper limits`, "upper-limits"],
    [range ? `Frequencies ${showBand(range)}` : "All frequencies", "range"],
    ...comparisonOf(options),
  ];
}

/** The steps as one sentence. Names of the user's own keep their case. */
function inOneLine(title: string, steps: readonly unknown[]): string {
  const phrases = steps.filter((words) => typeof words === "string" && words) as string[];
  const lowered = phrases.map((words) =>
    words.replace(/^(A|All|Any|Binned|Detections|Each|Frequencies|No|Not|Observed|Only|Without) /, (word) =>
      word.toLowerCase(),
    ),
  );
  return phrases.length > 0 ? `${title}: ${lowered.join("; ")}` : title;
}

/** Says only what differs from the steps outside. */
function describeState(name: string, state: StateRequest, request: AnalysisRequest): string {
  const general = stepsOf(request);
  const own = stepsOf({ ...request, ...state }).map(([words, flag], i) =>
    words === general[i][0] || (!words && !general[i][0]) ? "" : words || `no --${flag}`,
  );
  const files = state.data?.map((entry) => (typeof entry === "string" ? entry : entry.file));
  return inOneLine(`State ${name}`, [files && `the data in ${files.join(", ")}`, ...own]);
}

function describeInstrument({ key, ...instrument }: InstrumentRequest & { key: string }): string {
  const { datasets, range, states, calibration, systematics, upperLimits } = instrument;
  return inOneLine(`Instrument ${key}`, [
    datasets && String(datasets) !== key && `the data of ${datasets.join(", ")}`,
    range && showBand(range),
    states && `in ${states.join(", ")}`,
    systematics !== undefined && describeSystematics(systematics),
    upperLimits !== undefined && `detections ${upperLimits ? "count as upper limits" : "stay detections"}`,
    ...comparisonOf(instrument).map(([words]) => words),
    calibration && `a fitted calibration factor, known to ${percent(calibration)}`,
  ]);
}

/** One line for each step, state, instrument, tie and prior. It names the flag that changes it, where there is one. */
export function describePreparation(request: AnalysisRequest): string[] {
  const { states = {}, perState, shared, ties = {}, priors = {}, ebv, blackHoleMass } = request;
  const lines = (steps: Step[]): string[] =>
    steps.flatMap(([words, flag]) => (words ? `${words} (--${flag})` : []));
  return [
    ...lines(stepsOf(request)),
    ...Object.entries(states).map(([name, state]) => describeState(name, state, request)),
    ...rulesOf(request).map(describeInstrument),
    ...lines([
      [perState?.length && `Each state has its own ${perState.join(", ")}`, "per-state"],
      [shared?.length && `The states share ${shared.join(", ")}`, "shared"],
      ...Object.entries(ties).map(([name, formula]): Step => [`${name} follows ${formula}`, "tie"]),
      ...Object.entries(priors).map(
        ([name, prior]): Step => [`Prior on ${name}: ${describePrior(readPrior(prior, name))}`, "prior"],
      ),
      [ebv !== undefined && `Galactic extinction for E(B−V) = ${ebv}`, "ebv"],
      [blackHoleMass && `A black hole of ${showNumber(blackHoleMass)} solar masses`, "black-hole-mass"],
    ]),
  ];
}
