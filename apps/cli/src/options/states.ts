import { existsSync } from "node:fs";
import type { AnalysisRequest } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import { InvalidArgumentError, Option } from "commander";
import { parseAssignment, parseRange } from "./values.ts";

interface State {
  data?: string[];
  time?: [number, number];
  keepUndated?: boolean;
}

export interface StateFlags {
  state?: Map<string, State>;
}

/** Digits and marks alone, as in a span of time that is mistyped. */
const LIKE_SPAN = /^(?=.*[:\d])[\d\s.,:e+-]+$/i;

/** Adds `NAME`, `NAME=FROM:TO`, `NAME=undated` or `NAME=FILE` to the states so far. */
function addState(text: string, states = new Map<string, State>()): Map<string, State> {
  if (!text.includes("=")) {
    if (/^\w+$/.test(text)) return states.set(text, states.get(text) ?? {});
    throw new InvalidArgumentError("Start with the name of the state, as in flare=58000:58200.");
  }
  const [name, value] = parseAssignment(text);
  const state = states.get(name) ?? {};
  if (value === "undated") return states.set(name, { ...state, keepUndated: true });
  if (!LIKE_SPAN.test(value) || existsSync(value))
    return states.set(name, { ...state, data: [...(state.data ?? []), value] });
  if (state.time)
    throw new InvalidArgumentError(`${name} already has a span of time. Give this one to another state.`);
  return states.set(name, { ...state, time: parseRange(value) });
}

/** In a batch, whose sources all have their own files, a state is a span of time. */
export function stateOption(takesFiles: boolean): Option {
  const help = takesFiles
    ? "a state of the source: NAME=FROM:TO in MJD, NAME=undated to add the points without a date, NAME=FILE for a file of its own, or NAME alone for the file arguments (repeatable)"
    : "a state of every source, with its span in MJD; NAME=undated adds the points without a date (repeatable)";
  return new Option(`--state <name=${takesFiles ? "span-or-file" : "from:to"}>`, help).argParser(addState);
}

export function statesOf({ state }: StateFlags): AnalysisRequest["states"] {
  return state && Object.fromEntries(state);
}

/** The data and states of a request. The `files` are those of every state that has none of its own. */
export function dataOf(files: string[], flags: StateFlags): Pick<AnalysisRequest, "data" | "states"> {
  const [without] = [...(flags.state ?? [])].find(([, { data }]) => !data) ?? [];
  if (files.length === 0 && (!flags.state || without !== undefined)) {
    const message = flags.state
      ? `The state ${without} has no data. Name an SED file, or add --state ${without}=FILE.`
      : "Name one or more SED files, or give each state its own with --state NAME=FILE.";
    throw new JettsError("no-data", message);
  }
  if (files.length > 0 && flags.state && without === undefined) {
    throw new JettsError(
      "unused-data",
      `Every state has files of its own, so none would use ${files[0]}. Give it to a state with --state NAME=${files[0]}, or drop it.`,
    );
  }
  return { data: files.length > 0 ? files : undefined, states: statesOf(flags) } as AnalysisRequest;
}

/** The paths of all data files of a request, those of its states included. */
export function dataPathsOf({ data, states = {} }: Pick<AnalysisRequest, "data" | "states">): string[] {
  return [data, ...Object.values(states).map((state) => state.data)]
    .flat()
    .filter((entry) => typeof entry === "string");
}
