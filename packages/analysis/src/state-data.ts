import { JettsError } from "@jetts/astro";
import { Sed } from "@jetts/data";
import type { DataAsRead } from "./request/kinds.ts";
import type { StateRequest } from "./request/schema.ts";

// Which files and points belong to which state.

type States = Readonly<Record<string, StateRequest>>;

function uses({ data }: StateRequest, file: string): boolean {
  return data?.includes(file) ?? true;
}

/** The files of one state, with no tags. A file that tags its points with any of the `states` gives only this state's. */
export function filesOfState(data: readonly DataAsRead[], states: States, name: string): DataAsRead[] {
  const files = data
    .filter(({ file }) => uses(states[name], file))
    .map(({ file, sed }) => {
      if (!sed.points.some(({ state }) => state)) return { file, sed };
      const isSorted = sed.points.some(({ state = "" }) => Object.hasOwn(states, state));
      const own = sed.points.filter(({ state = name }) => !isSorted || state === name);
      return { file, sed: new Sed({ ...sed, points: own.map(({ state: _, ...point }) => point) }) };
    });
  if (files.some(({ sed }) => sed.points.length > 0)) return files;
  throw new JettsError("no-points", "No points are left: its files hold only those of other states.");
}

export function warnOfUnusedFiles(data: readonly DataAsRead[], states: States): string[] {
  return data
    .filter(({ file }) => !Object.values(states).some((state) => uses(state, file)))
    .map(
      ({ file }) => `No state uses ${file}, so it is left out. Add it to the data of a state, or drop it.`,
    );
}

/** A measurement that two states select weighs double for the parameters that they share. */
export function warnOfSharedPoints({ points }: Sed): string[] {
  const owners = new Map<string, Set<string | undefined>>();
  for (const { nu, nuFnu, errorLow, errorHigh, limit, start, dataset, state } of points) {
    // The limit of a survey is the same number at any time.
    if (limit) continue;
    const key = [nu, nuFnu, errorLow, errorHigh, start, dataset].join();
    owners.set(key, (owners.get(key) ?? new Set()).add(state));
  }
  const shared = [...owners.values()].filter(({ size }) => size > 1);
  if (shared.length === 0) return [];
  const states = [...new Set(shared.flatMap((each) => [...each]))];
  return [
    `${shared.length} ${shared.length === 1 ? "detection counts" : "detections count"} in more than one of the states ${states.join(", ")}, which makes errors too small. Give the states their own files or times, and keep undated points in only one.`,
  ];
}
