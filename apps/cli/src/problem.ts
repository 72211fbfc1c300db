import type { AnalysisRequest } from "@jetts/analysis";
import type { SourceOptions } from "@jetts/batch";
import { type Command, Option } from "commander";
import { type AutomaticFlags, addAutomaticOptions, automaticOptionsOf } from "./options/automatic.ts";
import { addDataOptions, type DataFlags, preparationOf, readOptionsOf } from "./options/data.ts";
import { addModelOptions, adjustmentsOf, type ModelFlags } from "./options/model.ts";
import { dataOf, stateOption } from "./options/states.ts";
import { addStatisticOptions, type StatisticFlags } from "./options/statistic.ts";
import { lastOfEach, parseAssignment, parseNumber, repeatable } from "./options/values.ts";

export interface ProblemFlags
  extends DataFlags,
    ModelFlags,
    AutomaticFlags,
    StatisticFlags,
    Pick<AnalysisRequest, "perState" | "shared" | "ebv" | "blackHoleMass"> {
  model?: string;
  tie?: [name: string, formula: string][];
}

/** The options that say which model meets which data. */
export function addProblemOptions(command: Command, statesTakeFiles = true): Command {
  const shared = new Option(
    "--shared <name>",
    "share this parameter, and let all other free ones differ (repeatable)",
  );
  addModelOptions(addAutomaticOptions(command))
    .option(
      "--tie <name=formula>",
      'derive a parameter, as in "flare.jet.N=3*quiet.jet.N"',
      repeatable(parseAssignment),
    )
    .optionsGroup("What is known of the source:")
    .option("--ebv <mag>", "redden the model by this Galactic E(B−V)", parseNumber)
    .option("--black-hole-mass <suns>", "in solar masses, for the Eddington ratios", parseNumber)
    .optionsGroup("States, which are fitted together:")
    .addOption(stateOption(statesTakeFiles))
    .option("--per-state <name>", "let this parameter differ between the states (repeatable)", repeatable())
    .addOption(shared.argParser(repeatable()).conflicts("perState"));
  return addDataOptions(addStatisticOptions(command));
}

/** What those options say of any one source, apart from how it is read and its states. */
export function settingsOf(flags: ProblemFlags): SourceOptions {
  const { model, perState, shared, ebv, blackHoleMass, likelihood, dof, scatter } = flags;
  return {
    ...{ ...preparationOf(flags), ...automaticOptionsOf(flags), ...adjustmentsOf(flags) },
    ...{ model, perState, shared, ebv, blackHoleMass, likelihood, dof, scatter },
    ties: lastOfEach(flags.tie),
    priors: lastOfEach(flags.prior),
  };
}

/** The part of a request that those options make. */
export function problemOf(files: string[], flags: ProblemFlags): AnalysisRequest {
  const { keepStrays, strays, ...settings } = settingsOf(flags);
  // A reading option that is empty, as an unset variable of a script is, counts as not given.
  const reading = Object.entries(readOptionsOf(flags)).filter(([, value]) => value !== "");
  return {
    ...{ ...Object.fromEntries(reading), ...settings, ...dataOf(files, flags), z: flags.z },
    strays: keepStrays ? "keep" : strays,
  };
}
