import { type PrepareSedOptions, prepareSed, type Sed } from "@jetts/data";
import { readSedFiles } from "@jetts/data/node";
import { type DataFlags, readOptionsOf, selectionOf } from "./options/data.ts";

/** How data were made ready for a fit. */
export type Preparation = Pick<PrepareSedOptions, "bin" | "systematics" | "range">;

/** The points of `files` that the flags select, not yet binned. */
export async function readSelected(files: string[], flags: DataFlags): Promise<Sed> {
  return prepareSed(await readSedFiles(files, readOptionsOf(flags)), selectionOf(flags));
}

/** One line for each step, naming the flag that changes it. */
export function describePreparation({ bin, systematics, range }: Preparation): string[] {
  const ends = range?.map((nu) => nu.toExponential().replace("+", ""));
  return [
    `${bin ? `Binned at ${bin} dex` : "Not binned"} (--bin)`,
    `${systematics ? `${Number((100 * systematics).toPrecision(6))}%` : "No"} systematics added (--systematics)`,
    `${ends ? `Frequencies from ${ends[0]} to ${ends[1]} Hz` : "All frequencies"} (--range)`,
  ];
}
