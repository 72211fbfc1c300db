import { mergeSeds, prepareSed, Sed } from "@jetts/data";
import { dropStrays } from "@jetts/fit";
import type { Preparation, Source } from "./work.ts";

/** The data at each stage on their way to the fit. */
export interface Observations {
  /** Every point of every file. */
  readonly all: Sed;
  /** The data sets that are switched on, without strays if that is asked for. */
  readonly selected: Sed;
  /** Binned and with systematics, but not cut to the range: the figure shows the points outside it too. */
  readonly prepared: Sed;
}

/** Merges and prepares the sources; undefined without any. It throws if the preparation is unsound. */
export function observe(sources: readonly Source[], preparation: Preparation): Observations | undefined {
  if (sources.length === 0) return undefined;
  const { z, excluded, dropsStrays, bin, systematics, range } = preparation;
  const all = mergeSeds(
    sources.map(({ sed }) => new Sed(sed)),
    { z },
  );
  const present = new Set(all.datasets);
  const chosen = prepareSed(all, { excludeDatasets: excluded.filter((name) => present.has(name)) });
  const selected = dropsStrays ? dropStrays(chosen) : chosen;
  const prepared = prepareSed(selected, { bin, systematics }).repairErrors();
  // Only for its refusal of a range that holds no points.
  if (range) prepareSed(prepared, { range });
  return { all, selected, prepared };
}
