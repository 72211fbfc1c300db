import { JettsError } from "@jetts/astro";
import type { DataAsRead } from "./kinds.ts";
import type { AnalysisRequest, CheckedRequest, StateRequest } from "./schema.ts";

// A request lists each of its files once, under `data`, and its states refer to them by name.

type Entry = string | DataAsRead;

function nameOf(entry: Entry): string {
  return typeof entry === "string" ? entry : entry.file;
}

/** A path without its folders, which is the same on every machine. */
export function fileNameOf(path: string): string {
  return path.replace(/^.*[\\/]/s, "");
}

/** The name of each file, with as many of its folders as tell it from the others. */
export function nameFiles(data: readonly Entry[]): string[] {
  const paths = data.map((entry) => (typeof entry === "string" ? entry.split(/[\\/]/) : [entry.file]));
  return paths.map((parts) => {
    const endOf = (path: string[], depth: number): string => path.slice(-depth).join("/");
    const others = paths.filter((path) => String(path) !== String(parts));
    let depth = 1;
    while (depth < parts.length && others.some((path) => endOf(path, depth) === endOf(parts, depth))) depth++;
    return endOf(parts, depth);
  });
}

function mapStates(
  request: AnalysisRequest,
  change: (state: StateRequest, name: string) => StateRequest,
): AnalysisRequest {
  const states = Object.entries(request.states ?? {}).map(([name, state]) => [name, change(state, name)]);
  return request.states ? { ...request, states: Object.fromEntries(states) } : request;
}

/** The request with `data` in the place of its own, entry by entry. Its states follow. */
export function renameFiles(request: CheckedRequest, data: readonly Entry[]): CheckedRequest {
  const names = request.data.map(nameOf);
  const rename = (entry: Entry): string => nameOf(data[names.indexOf(nameOf(entry))]);
  return {
    ...mapStates(request, (state) => (state.data ? { ...state, data: state.data.map(rename) } : state)),
    data,
  };
}

/** Moves the files of the states into the request's own list. */
export function gatherFiles(request: AnalysisRequest): CheckedRequest {
  const data = [...(request.data ?? [])];
  const enter = (entry: Entry): string => {
    const isSame = (other: Entry): boolean =>
      nameOf(other) === nameOf(entry) &&
      (typeof entry === "string" || (typeof other !== "string" && other.sed === entry.sed));
    if (data.some(isSame)) return nameOf(entry);
    let file = nameOf(entry);
    for (let copy = 2; data.some((other) => nameOf(other) === file); copy++)
      file = `${nameOf(entry)} (${copy})`;
    data.push(typeof entry === "string" ? entry : { ...entry, file });
    return file;
  };
  const named = mapStates(request, (state, name) => {
    if (state.data) return { ...state, data: [...new Set(state.data.map(enter))] };
    if (request.data) return state;
    const message = `The state ${name} has no data. Give it its own, as in "data: [${name}.ecsv]", or give data for all states.`;
    throw new JettsError("no-data", message, { path: ["states", name] });
  });
  if (data.length === 0)
    throw new JettsError("no-data", 'The request names no data. Add them, as in "data: [source.ecsv]".');
  if (!request.data || data.length === request.data.length) return { ...named, data };
  // The list has grown, so a state with no files of its own has to name those that were given for all.
  const common = [...new Set(request.data.map(nameOf))];
  return { ...mapStates(named, (state) => ({ data: common, ...state })), data };
}
