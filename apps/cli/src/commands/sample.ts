import { JettsError } from "@jetts/astro";
import {
  autoFit,
  bestDraw,
  type Posterior,
  type Prior,
  parsePrior,
  type SampleCheckpoint,
  type SampleOptions,
  type SampleProgress,
  writeChain,
} from "@jetts/fit";
import { sampleOnThreads } from "@jetts/fit/node";
import { loadArchiveFile } from "@jetts/io/node";
import { summarisePosterior } from "@jetts/report";
import type { Command } from "commander";
import { examples } from "../help.ts";
import { interruptible } from "../interrupt.ts";
import { FILES_HELP } from "../options/data.ts";
import { MODEL_HELP, pluginsOf } from "../options/model.ts";
import {
  parseAssignment,
  parseCount,
  parseFolder,
  parseNumber,
  parseSeed,
  repeatable,
} from "../options/values.ts";
import { readSelected } from "../preparation.ts";
import {
  addProblemOptions,
  automaticOptions,
  automaticProblem,
  givenProblem,
  type Problem,
  type ProblemFlags,
} from "../problem.ts";
import { archivePath, describeRun, saveArchive, writeResults } from "../results.ts";
import {
  createProgress,
  EXIT,
  jsonOption,
  type OutputFlags,
  printResult,
  progressBar,
  toJson,
  warn,
} from "../terminal.ts";

export interface PosteriorFlags extends Pick<SampleOptions, "walkers" | "minEss" | "maxRhat"> {
  prior?: [name: string, prior: Prior][];
}

interface Flags
  extends ProblemFlags,
    OutputFlags,
    PosteriorFlags,
    Pick<SampleOptions, "seed" | "maxEvaluations"> {
  out?: string;
  threads?: number;
  resume?: boolean;
}

function parseNamedPrior(text: string): [string, Prior] {
  const [name, prior] = parseAssignment(text);
  return [name, parsePrior(prior)];
}

function describeProgress({ stage, steps, ess, rhat, fraction }: SampleProgress): string {
  const quality =
    ess === null || rhat === null ? "" : `, effective size ${Math.round(ess)}, R-hat ${rhat.toFixed(3)}`;
  return `${progressBar(fraction)} ${stage}: ${steps} steps${quality}`;
}

async function readCheckpoint(flags: Flags): Promise<SampleCheckpoint> {
  if (flags.out === undefined) {
    throw new JettsError(
      "needs-out",
      "--resume continues the run in an output folder. Name that folder with --out.",
    );
  }
  const path = archivePath(flags.out);
  const { attachments } = await loadArchiveFile(path, { plugins: await pluginsOf(flags) });
  const checkpoint = attachments.checkpoint ?? (attachments.posterior as Posterior | undefined)?.checkpoint;
  if (checkpoint) return checkpoint as SampleCheckpoint;
  throw new JettsError("no-checkpoint", `${path} holds no checkpoint. Start the run without --resume.`);
}

async function draw(problem: Problem, flags: Flags): Promise<Posterior> {
  const { model, sed, range } = problem;
  const { seed, walkers, minEss, maxRhat, maxEvaluations, threads, out } = flags;
  const priors = Object.fromEntries(
    (flags.prior ?? []).map(([name, prior]) => [model.parameter(name).fullName, prior]),
  );
  const resume = flags.resume ? await readCheckpoint(flags) : undefined;
  const show = createProgress();
  const advice =
    out === undefined ? "With --out, a run can be resumed." : "Add --resume to continue the run.";
  // One save follows another, so that an older state never replaces a newer one.
  let saving = Promise.resolve();
  const onCheckpoint = (checkpoint: SampleCheckpoint): void => {
    if (out === undefined) return;
    saving = saving
      .then(() => saveArchive(out, problem, { checkpoint }))
      .catch((error: Error) => warn([`No checkpoint was saved. ${error.message}`]));
  };
  return interruptible(advice, (signal) =>
    sampleOnThreads(model, sed, {
      ...{
        range,
        priors,
        seed,
        walkers,
        minEss,
        maxRhat,
        maxEvaluations,
        threads,
        resume,
        signal,
        onCheckpoint,
      },
      plugins: flags.plugin,
      onProgress: (progress) => show(() => describeProgress(progress)),
    }).finally(() => saving),
  );
}

async function run(files: string[], flags: Flags): Promise<void> {
  const selected = await readSelected(files, flags);
  const problem =
    flags.model === undefined
      ? automaticProblem(autoFit(selected, await automaticOptions(flags)))
      : await givenProblem(flags.model, selected, flags);
  warn(problem.warnings);
  const posterior = await draw(problem, flags);
  const { chain: _chain, checkpoint: _checkpoint, ...summary } = posterior;
  const json = {
    ...summary,
    settings: problem.settings,
    warnings: [...problem.warnings, ...posterior.warnings],
  };

  if (flags.json) warn(posterior.warnings);
  printResult(flags, json, () => describeRun(problem, [summarisePosterior(posterior)]));
  if (flags.out !== undefined) {
    problem.model.setValues(bestDraw(posterior));
    const files = {
      "posterior.json": `${toJson(json, 2)}\n`,
      "chain.csv": writeChain(posterior, { format: "csv" }),
      "chain.ecsv": writeChain(posterior, { format: "ecsv" }),
    };
    await writeResults(flags.out, { ...problem, posterior }, files);
  }
  if (!posterior.converged) process.exitCode = EXIT.unfinished;
}

/** The options that say which posterior to draw, and how well. */
export function addPosteriorOptions(command: Command): Command {
  return command
    .option(
      "--prior <name=prior>",
      "flat:LO:HI, log-flat:LO:HI or gaussian:MEAN:SIGMA (repeatable; default: flat over the fit range in the parameter's scale)",
      repeatable(parseNamedPrior),
    )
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
    .argument("<file...>", FILES_HELP)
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
      ),
    )
    .action(run);
  addProblemOptions(command);
}
