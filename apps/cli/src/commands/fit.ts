import type { FitOptions } from "@jetts/fit";
import { type Command, InvalidArgumentError, Option } from "commander";
import { execute, type RunFlags } from "../execute.ts";
import { examples } from "../help.ts";
import { FILES_HELP } from "../options/data.ts";
import { MODEL_HELP } from "../options/model.ts";
import { parseCount, parseFolder, parseSeed, repeatable } from "../options/values.ts";
import { addProblemOptions, type ProblemFlags, problemOf } from "../problem.ts";
import { jsonOption } from "../terminal.ts";

interface Flags
  extends ProblemFlags,
    RunFlags,
    Pick<FitOptions, "method" | "simplex" | "repeats" | "starts" | "seed" | "maxEvaluations"> {
  profile?: string[];
  contour?: [string, string][];
}

function parsePair(text: string): [string, string] {
  const names = text.split(",").map((name) => name.trim());
  if (names.length === 2) return [names[0], names[1]];
  throw new InvalidArgumentError("Give two parameters with a comma between them, as in jet.s,jet.r.");
}

function run(files: string[], flags: Flags): Promise<void> {
  const { method, simplex, repeats, starts, seed, maxEvaluations, profile, contour } = flags;
  const fitting = { method, simplex, repeats, starts, seed, maxEvaluations };
  return execute(
    { ...problemOf(files, flags), task: "fit", ...fitting, profiles: profile, contours: contour },
    flags,
  );
}

export function methodOption(): Option {
  const help = "bounded least squares (the default), or variable metric with Hesse errors";
  return new Option("--method <name>", help).choices(["lm", "migrad"]);
}

export function addFitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit a model to an SED; with no model, choose one and fit it")
    .argument("[file...]", FILES_HELP)
    .option("--model <model>", MODEL_HELP)
    .option("--out <folder>", "write the model, tables, figures and an HTML report here", parseFolder)
    .addOption(jsonOption())
    .optionsGroup("Fitting:")
    .addOption(methodOption())
    .option("--simplex", "run a simplex search first")
    .option("--repeats <count>", "run the minimiser this many times in a row", parseCount)
    .option("--starts <count>", "try this many starting points and keep the best", parseCount)
    .option("--seed <number>", "the seed of the starting points (default: 1)", parseSeed)
    .option("--max-evaluations <count>", "compute no more than this many spectra", parseCount)
    .option(
      "--profile <name>",
      "find the profile-likelihood interval of a parameter or a quantity (repeatable)",
      repeatable(),
    )
    .option(
      "--contour <name,name>",
      "find the contours of two parameters (repeatable)",
      repeatable(parsePair),
    )
    .addHelpText(
      "after",
      examples(
        "jetts fit source.ecsv --z 0.03 --ebl Franceschini_2008 --out results",
        "jetts fit source.ecsv --model start.yaml --bin 0.2 --systematics 10% --profile jet.s",
        "jetts fit source.ecsv --prior jet.t_var=log-normal:1:0.3 --calibration XRT=10% --ebv 0.09",
        "jetts fit source.ecsv --state quiet=54000:57900 --state flare=58000:58200 --shared jet.R --shared jet.beam_obj",
        "jetts fit --state quiet=quiet.ecsv --state flare=flare.ecsv --per-state jet.N --per-state jet.s",
      ),
    )
    .action(run);
  addProblemOptions(command);
}
