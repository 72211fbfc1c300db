// Entries of a manifest that share a name, and each give one state of that source.
import { isDeepStrictEqual } from "node:util";
import { keysOf } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import type { BatchSource, SourceOptions } from "../options.ts";

/** An entry as it is written, without the manifest's defaults. */
export interface Entry extends Required<BatchSource> {
  /** Its place among the entries. */
  index: number;
  state?: string;
}

/** The options that go by the names of parameters, and so can be given for one state. */
const BY_NAME = ["set", "priors", "ties"] as const;

function refuse({ index }: Entry, key: string, message: string): never {
  throw new JettsError("bad-manifest", message, { path: ["sources", index, key] });
}

/** What every row gives alike holds for the source, and anything else for the state of its row. */
function joinByName(rows: readonly Entry[], key: (typeof BY_NAME)[number]): object | undefined {
  const entries = rows.flatMap(({ state, options }) =>
    Object.entries(options[key] ?? {}).map(([name, value]) => {
      const isCommon = rows.every((row) => isDeepStrictEqual(row.options[key]?.[name], value));
      return [isCommon || name.split(".").length > 2 ? name : `${state}.${name}`, value];
    }),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** An instrument that every row gives alike holds for the source. Otherwise each row's is one of its own state. */
function joinInstruments(rows: readonly Entry[]): object | undefined {
  const entries = rows.flatMap(({ state, options }) =>
    Object.entries(options.instruments ?? {}).map(([name, instrument]) => {
      if (rows.every((row) => isDeepStrictEqual(row.options.instruments?.[name], instrument)))
        return [name, instrument];
      const own = { ...(!instrument.range && { datasets: [name] }), ...instrument, states: [state] };
      return [`${name}_${state}`, own];
    }),
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function joinRows(rows: readonly Entry[]): Entry {
  const ofState = [...keysOf("select", "prepare"), "likelihood", "dof", "scatter"];
  const states = new Map<string, object>();
  const options: Record<string, unknown> = {};
  for (const row of rows) {
    const { name, state, files } = row;
    if (state === undefined)
      refuse(row, "state", `Another row gives a state of "${name}". Name the state of this one too.`);
    if (states.has(state))
      refuse(row, "state", `"${name}" has the state ${state} twice. List all its files in one row, as a;b.`);
    const own: Record<string, unknown> = { data: files };
    for (const [key, value] of Object.entries(row.options)) {
      if (key === "states")
        refuse(row, key, 'An entry that is one "state" has no "states". Drop one of the two.');
      if ([...BY_NAME, "instruments"].includes(key)) continue;
      if (ofState.includes(key)) own[key] = value;
      else if (key in options && !isDeepStrictEqual(options[key], value))
        refuse(row, key, `All states of "${name}" share this option. Give it once, or the same in each row.`);
      else options[key] = value;
    }
    states.set(state, own);
  }
  for (const key of BY_NAME) options[key] = joinByName(rows, key);
  const joined = { ...options, instruments: joinInstruments(rows), states: Object.fromEntries(states) };
  return { ...rows[0], files: [], options: joined as SourceOptions };
}

/** The entries, with the states of each source joined into one, in the place of the first. */
export function joinStateRows(entries: readonly Entry[]): Entry[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) if (!groups.get(entry.name)?.push(entry)) groups.set(entry.name, [entry]);
  const split = new Set(entries.flatMap(({ name, state }) => (state === undefined ? [] : name)));
  return entries.flatMap((entry) => {
    const rows = groups.get(entry.name) as Entry[];
    if (!split.has(entry.name)) return entry;
    return entry === rows[0] ? joinRows(rows) : [];
  });
}
