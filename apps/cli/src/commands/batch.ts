import { realpathSync } from "node:fs";
import { JettsError } from "@jetts/astro";
import type { BatchOptions, BatchProgress, BatchResult, BatchSource } from "@jetts/batch";
import { type Command, InvalidArgumentError, Option } from "commander";
import { examples } from "../help.ts";
import { interruptible } from "../interrupt.ts";
import { readOptionsOf } from "../options/data.ts";
import { MODEL_HELP } from "../options/model.ts";
import { statesOf } from "../options/states.ts";
import { parseCount, parseNumber, parseSeed, repeatable } from "../options/values.ts";
import { addProblemOptions, type ProblemFlags, settingsOf } from "../problem.ts";
import {
  createProgress,
  EXIT,
  jsonOption,
  note,
  type OutputFlags,
  printResult,
  progressBar,
  warn,
} from "../terminal.ts";
import { methodOption } from "./fit.ts";
import { addPosteriorOptions, type PosteriorFlags } from "./sample.ts";

const MOST_FAILURES_SHOWN = 20;

interface Flags
  extends ProblemFlags,
    OutputFlags,
    PosteriorFlags,
    Pick<BatchOptions, "out" | "sample" | "method" | "starts" | "seed" | "maxEvaluations">,
    Pick<BatchOptions, "threads" | "timeout" | "reports" | "force"> {
  manifest?: string;
  shard?: [number, number];
  gather?: boolean;
  slurm?: boolean;
  tasks?: number;
  sbatch?: string[];
}

function parseShard(text: string): [number, number] {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return [index, count];
  throw new InvalidArgumentError("Write it as I/N with I from 1 to N, such as 2/8.");
}

function optionsOf(flags: Flags): BatchOptions {
  const { out, method, starts, seed, maxEvaluations } = flags;
  const { sample, walkers, minEss, maxRhat, threads, timeout, reports, force } = flags;
  return {
    ...{ ...readOptionsOf(flags), ...settingsOf(flags), states: statesOf(flags) },
    ...{ out, method, starts, seed, maxEvaluations },
    ...{ sample, walkers, minEss, maxRhat, threads, timeout, reports, force },
    plugins: flags.plugin,
    inputs: flags.manifest === undefined ? undefined : [flags.manifest],
  };
}

/** Batches are loaded only here, so that no other command pays for them as it starts. */
const loadBatch = (): Promise<typeof import("@jetts/batch")> => import("@jetts/batch");

async function sourcesOf(paths: string[], { manifest }: Flags): Promise<BatchSource[]> {
  const { findSources, inspectManifest } = await loadBatch();
  if (paths.length === 0 && manifest === undefined) {
    throw new JettsError(
      "no-sources",
      "Name SED files or folders, or list them in a file given with --manifest.",
    );
  }
  const listed = manifest === undefined ? undefined : await inspectManifest(manifest);
  warn(listed?.warnings ?? []);
  return [...(listed?.sources ?? []), ...(paths.length === 0 ? [] : await findSources(paths))];
}

function describeProgress({ fitted, failed, skipped, total }: BatchProgress): string {
  const ended = fitted + failed + skipped;
  return `${progressBar(ended / total)} ${ended} of ${total} sources${failed > 0 ? `, ${failed} failed` : ""}`;
}

function describeResult(result: BatchResult): string {
  const { fitted, failed, skipped, pending, unconverged, index, kept } = result;
  return [
    `${fitted} fitted, ${failed} failed, ${skipped} skipped as done${pending > 0 ? `, ${pending} without a result` : ""}.`,
    ...(unconverged.length > 0 ? [`${unconverged.length} did not converge; the summary says why.`] : []),
    ...(kept ? [`The earlier results of ${kept.length} are kept, but are not in the summary.`] : []),
    index === null
      ? "The shard that ends last writes the summary."
      : `Wrote ${index}, with the summary table and the archives beside it.`,
  ].join("\n");
}

function noteSetAside(folder: string | undefined): void {
  if (folder !== undefined) note(`Set earlier results aside in ${folder}`);
}

/** Prints how a batch ended, with `more` among its JSON, and sets the exit code. */
function conclude(result: BatchResult, flags: Flags, more: object = {}): void {
  warn(
    result.failures.slice(0, MOST_FAILURES_SHOWN).map(({ name, message }) => `${name} failed: ${message}`),
  );
  if (result.failed > MOST_FAILURES_SHOWN)
    warn([`${result.failed - MOST_FAILURES_SHOWN} more failed; the summary lists them.`]);
  noteSetAside(result.setAside);
  printResult(flags, { ...more, ...result }, () => describeResult(result));
  if (result.failed + result.pending > 0) process.exitCode = EXIT.unfinished;
}

async function submit(sources: BatchSource[], flags: Flags): Promise<void> {
  const { submitBatch } = await loadBatch();
  const command = [process.execPath, realpathSync(process.argv[1])];
  const { result, ...submission } = await submitBatch(sources, {
    ...optionsOf(flags),
    tasks: flags.tasks,
    sbatch: flags.sbatch,
    command,
  });
  const { submitted, skipped, arrayJob, gatherJob, index } = submission;
  warn(submission.warnings);
  if (result) return conclude(result, flags, submission);
  noteSetAside(submission.setAside);
  printResult(flags, { fitted: 0, failed: 0, ...submission }, () =>
    arrayJob === null
      ? `Nothing to submit: ${skipped} skipped as done. Wrote ${index}.`
      : `${submitted} submitted in job ${arrayJob}, ${skipped} skipped as done.\nOnce it has ended, job ${gatherJob} writes ${index}.`,
  );
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const sources = await sourcesOf(paths, flags);
  if (flags.slurm) return submit(sources, flags);
  const idle = (["tasks", "sbatch"] as const).find((name) => flags[name]);
  if (idle) throw new JettsError("needs-slurm", `--${idle} steers a Slurm job. Add --slurm, or drop it.`);

  const { gatherBatch, runBatch } = await loadBatch();
  const show = createProgress();
  const onProgress = (progress: BatchProgress): void => show(() => describeProgress(progress));
  const advice = `Run the same command again${flags.force ? ", without --force," : ""} to continue.`;
  const result = flags.gather
    ? await gatherBatch(sources, optionsOf(flags))
    : await interruptible(advice, (signal) =>
        runBatch(sources, { ...optionsOf(flags), shard: flags.shard, signal, onProgress }),
      );
  conclude(result, flags);
}

export function addBatchCommand(program: Command): void {
  const command = program
    .command("batch")
    .description("fit or sample many sources, on all cores or on a cluster")
    .argument("[file-or-folder...]", "SED files, one for each source, or folders of them")
    .requiredOption(
      "--out <folder>",
      "write an archive and a report for each source, a summary table and an index here",
    )
    .option("--manifest <file>", "a CSV, ECSV, YAML or JSON list of sources, each with its own z and options")
    .option("--model <model>", `${MODEL_HELP}, whose z_cosm takes each source's redshift`)
    .option(
      "--threads <count>",
      "worker threads (default: SLURM_CPUS_PER_TASK or one for each core; with --slurm, one for each task)",
      parseCount,
    )
    .option("--timeout <seconds>", "fail a source that takes longer than this", parseNumber)
    .option("--force", "redo the sources that are done, too")
    .option("--no-reports", "write no HTML report for each source")
    .addOption(jsonOption())
    .optionsGroup("On a cluster:")
    .addOption(
      new Option("--slurm", "submit a job array, and a job that gathers the summary").conflicts([
        "shard",
        "gather",
      ]),
    )
    .option("--tasks <count>", "the most tasks in the job array (default: 32)", parseCount)
    .option(
      "--sbatch <option>",
      "pass this on to sbatch, as in --sbatch=--time=30 (repeatable)",
      repeatable(),
    )
    .option("--shard <i/n>", "take only part I of N, counted from 1", parseShard)
    .addOption(
      new Option("--gather", "only write the summary of the results that are there").conflicts([
        "shard",
        "force",
      ]),
    )
    .optionsGroup("Fitting and sampling:")
    .addOption(methodOption())
    .option("--starts <count>", "try this many starting points for each source", parseCount)
    .option("--seed <number>", "the seed for each source (default: 1)", parseSeed)
    .option("--max-evaluations <count>", "the most spectra for each source's fit or posterior", parseCount)
    .option("--sample", "draw a posterior for each source");
  addPosteriorOptions(command)
    .addHelpText(
      "after",
      examples(
        "jetts batch seds/ --ebl Franceschini_2008 --out results",
        "jetts batch seds/ --bin-by median --likelihood student-t --prior jet.t_var=log-normal:1:0.5 --out results",
        "jetts batch seds/ --state before=54000:57000 --state after=57000:60000 --per-state jet.N --out results",
        "jetts batch --manifest sources.csv --sample --out results --slurm --sbatch=--time=2:00:00",
      ),
    )
    .action(run);
  addProblemOptions(command, false);
}
