import type { SourceOptions } from "@jetts/batch";
import { type Command, Option } from "commander";
import { parseFrequencyRange, parseNumber, parseRange } from "./values.ts";

export interface ShapeFlags {
  syncRange?: [number, number];
  comptonRange?: [number, number];
  host?: boolean;
}

export interface AutomaticFlags extends ShapeFlags {
  emitters?: string;
  ebl?: string;
  external?: boolean;
  keepStrays?: boolean;
  dropStrays?: boolean;
  delta?: number;
  variabilityDays?: number;
  magneticField?: number | [number, number];
  cutoff?: number;
}

/** The options that steer the fits of the two humps. */
export function shapeOptions(): Option[] {
  const range = (name: string, hump: string): Option =>
    new Option(`--${name}-range <lo:hi>`, `fit the ${hump} hump over these frequencies, in Hz`).argParser(
      parseFrequencyRange,
    );
  return [
    new Option("--host", "allow for the light of a host galaxy"),
    range("sync", "synchrotron"),
    range("compton", "Compton"),
  ];
}

function automaticOptions(): Option[] {
  const parseField = (text: string): number | [number, number] =>
    text.includes(":") ? parseRange(text) : parseNumber(text);
  return [
    new Option("--emitters <name>", "lppl (the default), pl, plc, superexp, bkn, lp, lpep, or a plugin's"),
    new Option("--ebl <name>", "absorb by this EBL model, such as Franceschini_2008"),
    new Option("--external", "add a disk, a broad-line region and a torus, with the usual relations"),
    ...shapeOptions(),
    new Option("--delta <factor>", "the Doppler factor to start from").argParser(parseNumber),
    new Option("--variability-days <days>", "the variability time to start from").argParser(parseNumber),
    new Option("--magnetic-field <gauss>", "the field to start from, or a range LO:HI").argParser(parseField),
    new Option("--cutoff <hz>", "the low-frequency cut-off to start from").argParser(parseNumber),
  ];
}

/** The options of the automatic model, which takes the place of `--model`, and those for strays. */
export function addAutomaticOptions(command: Command): Command {
  const dropping = new Option("--drop-strays", "leave them out (the default with no model)");
  command
    .optionsGroup("Strays, which are detections over 10 times fainter than the data on both sides:")
    .option("--keep-strays", "fit them too (the default with a model file)")
    .addOption(dropping.conflicts("keepStrays"))
    .optionsGroup("With no model (defaults: --bin 0.2 --systematics 10% --range 1e11:1e29):");
  for (const option of automaticOptions()) command.addOption(option.conflicts("model"));
  return command;
}

export function automaticOptionsOf(flags: AutomaticFlags): SourceOptions {
  const { emitters, ebl, host, external, syncRange, comptonRange, delta, variabilityDays, cutoff } = flags;
  return {
    emitters,
    ebl,
    host,
    external,
    syncRange,
    comptonRange,
    delta,
    variabilityDays,
    cutoff,
    keepStrays: flags.keepStrays,
    strays: flags.dropStrays ? "drop" : undefined,
    B: flags.magneticField,
  };
}
