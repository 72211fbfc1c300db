// The data of the commands that fit no model.
import type { AnalysisRequest } from "@jetts/analysis";
import { fittedRange, prepareData } from "@jetts/analysis/steps";
import type { Sed } from "@jetts/data";
import { inspectSedFiles, readFileBytes } from "@jetts/data/node";
import { readNamedSed } from "@jetts/data/tables";
import { type DataFlags, preparationOf, readOptionsOf } from "./options/data.ts";
import { dataOf, dataPathsOf } from "./options/states.ts";

interface Prepared {
  /** Cut to the range. With states, its points are tagged. */
  sed: Sed;
  /** How the columns of each file were understood. */
  read: Awaited<ReturnType<typeof inspectSedFiles>>["files"];
  preparation: AnalysisRequest;
}

/** Reads and prepares files as a fit would. `settings` take the place of the flags. */
export async function readAndPrepare(
  files: string[],
  flags: DataFlags,
  settings: AnalysisRequest = {},
): Promise<Prepared> {
  const { states } = dataOf(files, flags);
  const ofStates = dataPathsOf({ states });
  const paths = [...files, ...new Set(ofStates.filter((path) => !files.includes(path)))];
  const options = readOptionsOf(flags);
  const { sed: merged, files: read } = await inspectSedFiles(paths, options);
  const readOne = async (file: string): Promise<{ file: string; sed: Sed }> => ({
    file,
    sed: readNamedSed(await readFileBytes(file), file, options, paths.length > 1),
  });
  const data = ofStates.length > 0 ? await Promise.all(paths.map(readOne)) : [{ file: "", sed: merged }];
  const own = Object.entries(states ?? {}).map(([name, state]) => [
    name,
    ofStates.length > 0 ? { data: files, ...state } : state,
  ]);
  const preparation = { ...preparationOf(flags), ...settings, z: flags.z, states: Object.fromEntries(own) };
  const { prepared } = prepareData(data, preparation);
  const range = fittedRange(preparation);
  return { sed: range ? prepared.filterFrequency(range) : prepared, read, preparation };
}

/** What `compute` gives for the points of each state, or for all if there are no states. */
export function mapStatesOf<Result>(sed: Sed, compute: (part: Sed, state?: string) => Result): Result[] {
  return sed.states.length > 0
    ? sed.states.map((state) => compute(sed.filterState(state), state))
    : [compute(sed)];
}
