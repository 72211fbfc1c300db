import { JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import type { FrequencyRange } from "@jetts/fit";
import { covers } from "@jetts/fit/unstable";
import type { InstrumentOptions } from "@jetts/model";
import { checkName } from "@jetts/params/declarations";
import type { InstrumentRequest } from "./request/nested.ts";
import type { AnalysisRequest } from "./request/schema.ts";

// What the instruments, likelihoods and scatters of a request mean for its data and for its model.

/** An instrument with its choice of points written out, its name in the model, and where the request has it. */
interface Asked extends InstrumentRequest {
  name: string;
  path: string[];
}

const COMPARING = ["likelihood", "dof", "scatter", "calibration"] as const;
const LONGEST_NAME = 90;

/** The name that the parameters of an instrument go by: `Swift_XRT` for `Swift/XRT`, and `_2MASS` for `2MASS`. */
export function instrumentName(key: string): string {
  const name = key
    .replace(/\W+/g, "_")
    .replace(/^_+|^(?=\d)|^$/, "_")
    .slice(0, LONGEST_NAME);
  try {
    checkName(name, "instrument");
    return name;
  } catch {
    return `${name}_`;
  }
}

/** The points that the instrument of this key stands for. */
export function selectionOf(key: string, { datasets, range, states }: InstrumentRequest): InstrumentOptions {
  return { datasets: datasets ?? (range ? undefined : [key]), range, states };
}

/** The entries of `instruments`, each with its key and its choice of points. */
export function rulesOf({ instruments = {} }: AnalysisRequest): (InstrumentRequest & { key: string })[] {
  return Object.entries(instruments).map(([key, each]) => ({ ...each, ...selectionOf(key, each), key }));
}

function compares(instrument: InstrumentOptions): boolean {
  return COMPARING.some((key) => instrument[key] !== undefined);
}

/** The general first, then those of states, then the named ones. */
function listAsked(request: AnalysisRequest): Asked[] {
  const comparison = ({
    likelihood,
    dof,
    scatter,
  }: Omit<InstrumentOptions, "states">): InstrumentOptions => ({ likelihood, dof, scatter });
  const unnamed: Asked[] = [
    { ...comparison(request), name: "data", path: [] },
    ...Object.entries(request.states ?? {}).map(([name, state]) => ({
      ...{ ...comparison(state), states: [name] },
      ...{ name, path: ["states", name] },
    })),
  ];
  const named = rulesOf(request).map(({ key, ...rule }) => ({
    ...rule,
    name: instrumentName(key),
    path: ["instruments", key],
  }));
  return [...unnamed.filter(compares), ...named].map((asked) =>
    asked.dof && !asked.likelihood ? { ...asked, likelihood: request.likelihood } : asked,
  );
}

/** Refuses instruments that say nothing, that contradict themselves, or whose parameters would have the same names. */
export function checkInstruments(request: AnalysisRequest): void {
  const names = new Set<string>();
  for (const asked of listAsked(request)) {
    const { name, path, dof, likelihood, systematics, upperLimits } = asked;
    const refuse = (message: string, ...keys: string[]): never => {
      throw new JettsError("bad-option", message, { path: [...path, ...keys] });
    };
    if (dof && likelihood !== "student-t")
      refuse("Only the likelihood student-t has degrees of freedom. Choose it, or drop dof.", "dof");
    for (const key of ["datasets", "states"] as const)
      if (asked[key]?.length === 0) refuse(`The list of ${key} is empty. Name some, or drop the key.`, key);
    if (!compares(asked) && systematics === undefined && upperLimits === undefined)
      refuse(
        `The instrument ${path[1]} has no effect. Give it a calibration, systematics, a likelihood, a scatter or upperLimits.`,
      );
    if (!compares(asked)) continue;
    if (names.has(name))
      refuse(
        `The parameters of two instruments or states would both be named ${name}. Rename one; an instrument then needs its datasets.`,
      );
    names.add(name);
  }
}

function toInstruments(list: readonly Asked[]): Record<string, InstrumentOptions> {
  const keys = ["datasets", "range", "states", ...COMPARING];
  const optionsOf = (asked: Asked): InstrumentOptions =>
    Object.fromEntries(
      Object.entries(asked).filter(([key, value]) => keys.includes(key) && value !== undefined),
    );
  return Object.fromEntries(list.filter(compares).map((asked) => [asked.name, optionsOf(asked)]));
}

/**
 * The instruments that a request gives its model, by name. Its general likelihood and scatter make `data`, and those
 * of a state make one of the state's name. One that only prepares points is none of the model's.
 */
export function instrumentsOf(request: AnalysisRequest): Record<string, InstrumentOptions> {
  return toInstruments(listAsked(request));
}

/** As `instrumentsOf`, but with a warning in the place of each that has no point to act on. */
export function matchInstruments(
  request: AnalysisRequest,
  sed: Sed,
  range: FrequencyRange | undefined,
): { instruments: Record<string, InstrumentOptions>; warnings: string[] } {
  const { points } = range ? sed.filterFrequency(range) : sed;
  const isMatched = (options: InstrumentOptions): boolean =>
    points.some((point) => covers({ options }, point));
  const asked = listAsked(request);
  const warnings = asked
    .filter((each) => !isMatched(each))
    .map(
      ({ path }) =>
        `The instrument ${path[1]} has no point among those that are fitted, so it has no effect. Check the selection and the range.`,
    );
  if (request.upperLimits && !isMatched({ range: request.upperLimits }))
    warnings.push(
      "No point that is fitted lies in the band of upper limits. Check the band, or widen the range (--range).",
    );
  return { instruments: toInstruments(asked.filter(isMatched)), warnings };
}
