// The sources of one batch seldom have the same data sets, so an instrument is only of those that have its points.
import type { AnalysisRequest } from "@jetts/analysis";
import { instrumentName, optionsOf } from "@jetts/analysis/steps";
import { suggestName } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { readNamedSed } from "@jetts/data/tables";

/** The names of the data sets in `files`, read as the request says. */
export async function readDatasets(files: readonly string[], request: AnalysisRequest): Promise<string[]> {
  const distinct = [...new Set(files)];
  const names: string[] = [];
  for (const file of distinct) {
    const bytes = await readFileBytes(file);
    names.push(...readNamedSed(bytes, file, optionsOf(request, "read"), distinct.length > 1).datasets);
  }
  return [...new Set(names)];
}

/** The request with only the `known` data sets in its instruments, and a warning for each other one. */
export function withoutAbsentInstruments(
  request: AnalysisRequest,
  known: readonly string[],
): { request: AnalysisRequest; warnings: string[] } {
  const absent = new Set<string>();
  const keep = (names: readonly string[]): string[] => {
    for (const name of names) if (!known.includes(name)) absent.add(name);
    return names.filter((name) => known.includes(name));
  };
  const dropped: string[] = [];
  const instruments = Object.entries(request.instruments ?? {}).flatMap(([key, instrument]) => {
    const named = instrument.datasets ?? (instrument.range ? undefined : [key]);
    const datasets = named && keep(named);
    if (datasets?.length !== 0)
      return [[key, instrument.datasets ? { ...instrument, datasets } : instrument]];
    dropped.push(instrumentName(key));
    return [];
  });
  const remains = (name: string): boolean => !dropped.includes(name.split(".").at(-2) ?? "");
  const remaining = <Value>(values?: Readonly<Record<string, Value>>): Record<string, Value> | undefined =>
    values && Object.fromEntries(Object.entries(values).filter(([name]) => remains(name)));
  const { binApart, set, ties, priors, freeze, free, perState, profiles } = request;
  return {
    request: {
      ...request,
      instruments: instruments.length > 0 ? Object.fromEntries(instruments) : undefined,
      binApart: typeof binApart === "object" ? keep(binApart) : binApart,
      ...{ set: remaining(set), ties: remaining(ties), priors: remaining(priors) },
      ...{ freeze: freeze?.filter(remains), free: free?.filter(remains) },
      ...{ perState: perState?.filter(remains), profiles: profiles?.filter(remains) },
    },
    warnings: Array.from(
      absent,
      (name) =>
        `This source has no data set "${name}", so it is fitted without the options for that one. ${suggestName(name, known)}`,
    ),
  };
}
