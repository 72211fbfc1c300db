import type { AnalysisRequest } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import type { Command } from "commander";
import { type AutomaticFlags, addAutomaticOptions, automaticOptionsOf } from "./options/automatic.ts";
import { addDataOptions, type DataFlags, readOptionsOf, selectionOf } from "./options/data.ts";
import { addModelOptions, adjustmentsOf, type ModelFlags } from "./options/model.ts";

export interface ProblemFlags extends DataFlags, ModelFlags, AutomaticFlags {
  model?: string;
}

/** The options that say which model meets which data. */
export function addProblemOptions(command: Command): Command {
  return addDataOptions(addModelOptions(addAutomaticOptions(command)));
}

/** The part of a request that those options make. */
export function problemOf(files: string[], flags: ProblemFlags): AnalysisRequest {
  const { model, bin, systematics, range } = flags;
  const idle = model === undefined && (["set", "freeze", "free"] as const).find((name) => flags[name]);
  if (idle) {
    throw new JettsError(
      "needs-model",
      `--${idle} changes a model, but none is given. Add --model; a fit with --out DIR writes one to start from.`,
    );
  }
  const { keepStrays, strays, ...automatic } = automaticOptionsOf(flags);
  // A reading option that is empty, as an unset variable of a script is, counts as not given.
  const reading = Object.entries(readOptionsOf(flags)).filter(([, value]) => value !== "");
  return {
    ...{ ...Object.fromEntries(reading), ...selectionOf(flags), ...automatic, ...adjustmentsOf(flags) },
    ...{ data: files, model, z: flags.z, bin, systematics, range },
    strays: keepStrays ? "keep" : strays,
  };
}
