import type { Sed } from "@jetts/data";
import {
  autoFit,
  contourParameters,
  type FitOptions,
  type FitResult,
  fit,
  profileParameter,
  suggestImprovements,
} from "@jetts/fit";
import { summariseFit, summariseProfiles } from "@jetts/report";
import { type Command, InvalidArgumentError, Option } from "commander";
import { examples } from "../help.ts";
import { FILES_HELP } from "../options/data.ts";
import { MODEL_HELP } from "../options/model.ts";
import { parseCount, parseFolder, parseSeed, repeatable } from "../options/values.ts";
import { readSelected } from "../preparation.ts";
import {
  addProblemOptions,
  automaticOptions,
  automaticProblem,
  givenProblem,
  type Problem,
  type ProblemFlags,
} from "../problem.ts";
import { describeRun, writeResults } from "../results.ts";
import {
  createProgress,
  EXIT,
  jsonOption,
  type OutputFlags,
  printResult,
  toJson,
  warn,
} from "../terminal.ts";

interface Flags
  extends ProblemFlags,
    OutputFlags,
    Pick<FitOptions, "method" | "simplex" | "repeats" | "starts" | "seed" | "maxEvaluations"> {
  out?: string;
  profile?: string[];
  contour?: [string, string][];
}

type Fitted = Problem & { fit: FitResult };

function parsePair(text: string): [string, string] {
  const names = text.split(",").map((name) => name.trim());
  if (names.length === 2) return [names[0], names[1]];
  throw new InvalidArgumentError("Give two parameters with a comma between them, as in jet.s,jet.r.");
}

async function solve(selected: Sed, flags: Flags): Promise<Fitted> {
  const { method, simplex, repeats, starts, seed, maxEvaluations } = flags;
  const show = createProgress();
  const options: FitOptions = {
    ...{ method, simplex, repeats, starts, seed, maxEvaluations },
    onProgress: ({ evaluations, chi2 }) =>
      show(() => `Fitting: χ² ${chi2.toPrecision(5)} after ${evaluations} spectra`),
  };
  if (flags.model === undefined) {
    const automatic = autoFit(selected, { ...options, ...(await automaticOptions(flags)) });
    return { ...automaticProblem(automatic), fit: automatic.result, suggestions: automatic.suggestions };
  }
  const problem = await givenProblem(flags.model, selected, flags);
  const { model, sed, range } = problem;
  const result = fit(model, sed, { ...options, range });
  return { ...problem, fit: result, suggestions: suggestImprovements(model, sed, { range }) };
}

async function run(files: string[], flags: Flags): Promise<void> {
  const fitted = await solve(await readSelected(files, flags), flags);
  const { model, sed, fit: result, settings, notes = [], suggestions } = fitted;
  const fullName = (name: string): string => model.parameter(name).fullName;
  const profiles = flags.profile?.map((name) => profileParameter(model, sed, result, fullName(name)));
  const contours = flags.contour?.map(([x, y]) =>
    contourParameters(model, sed, result, [fullName(x), fullName(y)]),
  );
  const later = [...(profiles ?? []), ...(contours ?? [])].flatMap((each) => each.warnings);
  const warnings = [...fitted.warnings, ...result.warnings, ...later];
  const json = { ...result, settings, fallbacks: notes, suggestions, profiles, contours, warnings };

  warn([...fitted.warnings, ...(flags.json ? result.warnings : []), ...later]);
  printResult(flags, json, () =>
    describeRun(fitted, [summariseFit(result), profiles ? summariseProfiles(profiles) : ""]),
  );
  if (flags.out !== undefined) {
    await writeResults(flags.out, { ...fitted, profiles, contours }, { "fit.json": `${toJson(json, 2)}\n` });
  }
  if (!result.converged) process.exitCode = EXIT.unfinished;
}

export function methodOption(): Option {
  const help = "bounded least squares (the default), or variable metric with Hesse errors";
  return new Option("--method <name>", help).choices(["lm", "migrad"]);
}

export function addFitCommand(program: Command): void {
  const command = program
    .command("fit")
    .description("fit a model to an SED; with no model, choose one and fit it")
    .argument("<file...>", FILES_HELP)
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
    .option("--profile <name>", "find a profile-likelihood interval (repeatable)", repeatable())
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
      ),
    )
    .action(run);
  addProblemOptions(command);
}
