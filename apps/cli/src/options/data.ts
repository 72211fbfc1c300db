import type { AnalysisRequest } from "@jetts/analysis";
import type { OptionsOf } from "@jetts/analysis/steps";
import type { ReadSedOptions } from "@jetts/data";
import { type Command, Option } from "commander";
import type { StateFlags } from "./states.ts";
import {
  addShare,
  isRange,
  parseFrequencyRange,
  parseNumber,
  parseRange,
  repeatable,
  type Shares,
} from "./values.ts";

export const FILES_HELP =
  "SED files in any supported format, merged into one; with --state, the data of every state that has no files of its own";

/** The options that supply what a file leaves out. Each flag is the library's option in kebab-case. */
function readingOptions(): Option[] {
  const column = (name: string, what: string): Option =>
    new Option(`--${name}-column <name>`, `the column of ${what}, by name or by number from 1`);
  const scale = (name: string, what: string): Option =>
    new Option(`--${name}-scale <scale>`, `whether ${what} are logarithms`).choices(["linear", "log"]);
  return [
    new Option("--axis-unit <unit>", "the unit of frequency, energy or wavelength, such as Hz, keV or nm"),
    new Option("--flux-unit <unit>", 'the unit of flux or luminosity, such as Jy or "erg/cm2/s"'),
    scale("axis", "the frequencies"),
    scale("flux", "the fluxes"),
    column("axis", "frequencies"),
    column("flux", "fluxes"),
    column("error", "errors"),
    column("error-low", "lower errors"),
    column("error-high", "upper errors"),
    column("flux-low", "the lower ends of the error bars"),
    column("flux-high", "the upper ends of the error bars"),
    column("limit", "limit flags"),
    column("dataset", "data-set names"),
    column("start", "start times"),
    column("stop", "stop times"),
    new Option("--zero-error <meaning>", "what an error of 0 means").choices(["unknown", "limit"]),
    new Option(
      "--filler <action>",
      "drop a row whose flux is a filler, or read its error as a limit",
    ).choices(["drop", "limit"]),
    new Option("--min-ts <ts>", "the test statistic of a detection (default: 4)").argParser(parseNumber),
    new Option("--ebl-corrected", "the fluxes are already corrected for the EBL"),
    new Option("--no-ebl-corrected", "they are as observed, whatever the file says"),
    new Option("--frame <frame>", "the frame of the values").choices(["observer", "rest"]),
    new Option("--photon-index <index>", "the index assumed for integral fluxes").argParser(parseNumber),
    new Option("--decimal <mark>", "the decimal mark").choices(["point", "comma"]),
    new Option("--encoding <name>", "the text encoding, such as windows-1250"),
  ];
}

export interface DataFlags extends ReadSedOptions, StateFlags {
  z?: number;
  bin?: number;
  binBy?: "mean" | "median";
  binApart?: boolean;
  systematics?: Shares;
  upperLimits?: [number, number];
  range?: [number, number];
  time?: [number, number];
  keepUndated?: boolean;
  dataset?: string[];
  excludeDataset?: string[];
}

/** The options of every command that reads data. */
export function addDataOptions(command: Command): Command {
  const binBy = new Option(
    "--bin-by <average>",
    "the weighted mean (the default), or the median with the scatter as its error",
  );
  command
    .optionsGroup("Data:")
    .option("--z <redshift>", "the redshift of the source, in place of the file's", parseNumber)
    .option("--bin <dex>", "bin in frequency at this width; 0 for no binning", parseNumber)
    .addOption(binBy.choices(["mean", "median"]))
    .option("--bin-apart", "never mix data sets in a bin")
    .option(
      "--systematics <share>",
      "add this share of the flux to each error, as 0.1 or 10%; XRT=5% or LO:HI=5% gives a data set or a band its own (repeatable)",
      addShare,
    )
    .option(
      "--upper-limits <lo:hi>",
      "count the detections in this band, in Hz, as upper limits",
      parseFrequencyRange,
    )
    .option("--range <lo:hi>", "use only these frequencies, in Hz", parseFrequencyRange)
    .option("--time <from:to>", "use only what was observed in this span, in MJD", parseRange)
    .option("--keep-undated", "keep the points without a date beside those that --time selects")
    .option("--no-keep-undated", "leave them out (the default, unless a --model archive kept them)")
    .option("--dataset <name>", "use only this data set (repeatable)", repeatable())
    .option("--exclude-dataset <name>", "leave out this data set (repeatable)", repeatable())
    .optionsGroup("What a file leaves out:");
  for (const option of readingOptions()) command.addOption(option);
  return command;
}

/** The flags that say how to read a file. */
export function readOptionsOf(flags: DataFlags): ReadSedOptions {
  const names = ["z", ...readingOptions().map((option) => option.attributeName())];
  return Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
}

/** Each data set or band that `--systematics` or `--calibration` names is an instrument. */
function instrumentsOf(flags: DataFlags & { calibration?: Shares }): AnalysisRequest["instruments"] {
  const instruments = new Map<string, object>();
  for (const key of ["systematics", "calibration"] as const) {
    for (const [target, share] of flags[key] ?? []) {
      if (target === "") continue;
      const range = isRange(target) ? parseFrequencyRange(target) : undefined;
      const name = range ? `band ${target}` : target;
      instruments.set(name, { ...instruments.get(name), ...(range && { range }), [key]: share });
    }
  }
  return instruments.size > 0 ? Object.fromEntries(instruments) : undefined;
}

/** The flags that say which points to keep, and what to make of them. */
export function preparationOf(
  flags: DataFlags & { calibration?: Shares },
): OptionsOf<"select" | "prepare"> & Pick<AnalysisRequest, "instruments"> {
  const { time, keepUndated, bin, binBy, binApart, upperLimits, range } = flags;
  return {
    ...{ time, keepUndated, datasets: flags.dataset, excludeDatasets: flags.excludeDataset },
    ...{ bin, binBy, binApart, upperLimits, range },
    systematics: flags.systematics?.get(""),
    instruments: instrumentsOf(flags),
  };
}
