import type { SedFormat } from "@jetts/data";
import { simulateSed } from "@jetts/fit";
import type { Command } from "commander";
import { examples } from "../help.ts";
import {
  addModelOptions,
  MODEL_HELP,
  type OneModelFlags,
  oneStateOption,
  openModel,
} from "../options/model.ts";
import { parseSeed, parseShare } from "../options/values.ts";
import { modelInputs } from "../output-file.ts";
import { formatOption, openSedFile } from "../sed-file.ts";
import { jsonOption, type OutputFlags, printWritten, warn } from "../terminal.ts";
import { parseFrequencies } from "./eval.ts";

interface Flags extends OneModelFlags, OutputFlags {
  out: string;
  format?: SedFormat;
  seed?: number;
  nu?: Float64Array;
  relativeError?: number;
  noise: boolean;
}

async function run(path: string, flags: Flags): Promise<void> {
  const { seed, nu, relativeError, noise, out, format } = flags;
  const write = await openSedFile(out, format, await modelInputs(path, flags));
  const { model } = await openModel(path, flags);
  const sed = simulateSed(model, { seed, nu, relativeError, noise });
  warn(sed.warnings);
  const losses = await write(sed);
  // Without a format, the file is meant for jetts, which loses nothing.
  if (format) warn(losses);
  printWritten(flags, out, { points: sed.length, simulated: sed.simulated });
}

export function addSimulateCommand(program: Command): void {
  const command = program
    .command("simulate")
    .description("make a noisy SED from a model, marked as simulated")
    .argument("<model>", MODEL_HELP)
    .requiredOption("--out <file>", "write the points as .ecsv or .csv, or draw them as .svg")
    .addOption(formatOption())
    .option("--seed <number>", "the same seed gives the same noise (default: 1)", parseSeed)
    .option(
      "--nu <list>",
      "frequencies in Hz, or a grid LO:HI:COUNT (default: typical instruments)",
      parseFrequencies,
    )
    .option("--relative-error <share>", "the error of every point, as 0.1 or 10%", parseShare)
    .option("--no-noise", "give the errors, but leave the points on the model")
    .addOption(oneStateOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("jetts simulate model.yaml --seed 7 --out simulated.ecsv"))
    .action(run);
  addModelOptions(command);
}
