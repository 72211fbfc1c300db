import type { SampleOptions } from "@jetts/fit";
import type { Command } from "commander";
import { execute, type RunFlags } from "../execute.ts";
import { examples } from "../help.ts";
import { FILES_HELP } from "../options/data.ts";
import { MODEL_HELP } from "../options/model.ts";
import { parseCount, parseFolder, parseNumber, parseSeed } from "../options/values.ts";
import { addProblemOptions, type ProblemFlags, problemOf } from "../problem.ts";
import { jsonOption } from "../terminal.ts";

export type PosteriorFlags = Pick<SampleOptions, "walkers" | "minEss" | "maxRhat">;

interface Flags
  extends ProblemFlags,
    RunFlags,
    PosteriorFlags,
    Pick<SampleOptions, "seed" | "maxEvaluations"> {}

function run(files: string[], flags: Flags): Promise<void> {
  const { walkers, minEss, maxRhat, seed, maxEvaluations } = flags;
  const sampling = { walkers, minEss, maxRhat, seed, maxEvaluations };
  return execute({ ...problemOf(files, flags), task: "sample", ...sampling }, flags);
}

/** The options that say how well to draw a posterior. */
export function addPosteriorOptions(command: Command): Command {
  return command
    .option("--walkers <count>", "the size of the ensemble (default: 32)", parseCount)
    .option(
      "--min-ess <size>",
      "run until every effective sample size reaches this (default: 400)",
      parseCount,
    )
    .option("--max-rhat <value>", "run until no split R-hat is above this (default: 1.01)", parseNumber);
}

export function addSampleCommand(program: Command): void {
  const command = program
    .command("sample")
    .description("draw the posterior of a model's parameters, on all cores")
    .argument("[file...]", FILES_HELP)
    .option("--model <model>", MODEL_HELP)
    .option(
      "--out <folder>",
      "write checkpoints, chains, tables, figures and an HTML report here",
      parseFolder,
    )
    .addOption(jsonOption())
    .optionsGroup("Sampling:");
  addPosteriorOptions(command)
    .option("--seed <number>", "the same seed gives the same chain (default: 1)", parseSeed)
    .option("--threads <count>", "how many threads to use (default: one for each core)", parseCount)
    .option("--max-evaluations <count>", "give up after this many spectra (default: 2e6)", parseCount)
    .option("--resume", "continue from the checkpoint in the output folder")
    .addHelpText(
      "after",
      examples(
        "jetts sample source.ecsv --model results/model.jetts --prior jet.beam_obj=gaussian:25:5 --out posterior",
        "jetts sample --state quiet=quiet.ecsv --state flare=flare.ecsv --per-state jet.N --prior jet.U_B/U_e=log-normal:1:1",
      ),
    )
    .action(run);
  addProblemOptions(command);
}
