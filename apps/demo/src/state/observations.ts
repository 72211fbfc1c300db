import { type PreparedData, prepareData } from "@jetts/analysis/steps";
import { stepsOf } from "./request.ts";
import type { Preparation, Source } from "./work.ts";

/** The data at each stage on their way to the fit. */
export type Observations = PreparedData;

/** Merges and prepares the sources; undefined without any. It throws if the preparation is unsound. */
export function observe(sources: readonly Source[], preparation: Preparation): Observations | undefined {
  if (sources.length === 0) return undefined;
  const stages = prepareData(sources, stepsOf(sources, preparation));
  // A fit mends such errors itself, and the figure is to show the bars that it uses.
  return { ...stages, prepared: stages.prepared.repairErrors() };
}
