import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  type AnalysisRequest,
  type AnalysisResult,
  loadAnalysis,
  type SavedAnalysis,
  saveAnalysis,
} from "@jetts/analysis";
import { type RequestFile, type RunRequestFromFilesOptions, runRequestFromFiles } from "@jetts/analysis/node";
import { foreignAttachments } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import {
  ARCHIVE,
  defaultThreads,
  listModelInputs,
  openResultFolder,
  type ResultFolder,
} from "@jetts/io/output";
import { interruptible } from "./interrupt.ts";
import { pluginsOf } from "./options/model.ts";
import { dataPathsOf } from "./options/states.ts";
import { showingProgress } from "./progress.ts";
import { resultAsFiles, resultAsJson, resultAsText } from "./results.ts";
import { EXIT, note, type OutputFlags, printResult, warn } from "./terminal.ts";

/** The flags that say where and how a request runs, and not what it asks for. */
export interface RunFlags extends OutputFlags {
  out?: string;
  plugin?: string[];
  threads?: number;
  resume?: boolean;
}

/** The file that a request came from. */
type Origin = Omit<RequestFile, "request"> & { path: string };

async function openFolder(
  out: string,
  request: AnalysisRequest,
  flags: RunFlags,
  origin?: Origin,
): Promise<ResultFolder> {
  const model = typeof request.model === "string" ? request.model : undefined;
  return openResultFolder(out, {
    inputs: [
      ...dataPathsOf(request),
      ...(await listModelInputs(model, flags.plugin)),
      ...(origin && !origin.saved ? [origin.path] : []),
    ],
    startsFrom: origin?.saved ? origin.path : model,
    continues: flags.resume,
    onNotice: note,
  });
}

/** The run in the output folder; if that has none, the one in the archive that is being run. */
async function findRunToResume(flags: RunFlags, origin?: Origin): Promise<SavedAnalysis> {
  const file = flags.out === undefined ? undefined : join(flags.out, ARCHIVE);
  const plugins = await pluginsOf(flags);
  const inFolder =
    file && existsSync(file) ? loadAnalysis(await readFileBytes(file), { file, plugins }) : undefined;
  const found = [inFolder, origin?.saved].find((saved) => saved?.checkpoint ?? saved?.posterior?.checkpoint);
  if (found) return found;
  const searched = origin?.saved ? origin.path : flags.out;
  if (searched === undefined)
    throw new JettsError(
      "needs-out",
      "--resume continues the run in an output folder. Name that folder with --out.",
    );
  throw new JettsError("no-checkpoint", `${searched} holds no checkpoint. Start the run without --resume.`);
}

/** Runs a request to sample, so that Ctrl+C leaves a checkpoint. */
function sampleInterruptibly(
  request: AnalysisRequest,
  options: RunRequestFromFilesOptions,
  saveCheckpoint: ((analysis: AnalysisResult) => Promise<void>) | undefined,
): Promise<AnalysisResult> {
  const advice = saveCheckpoint ? "Add --resume to continue the run." : "With --out, a run can be resumed.";
  let saving: Promise<void> | undefined;
  const onCheckpoint = (analysis: AnalysisResult): void => {
    saving = saveCheckpoint?.(analysis).catch((error: Error) =>
      warn([`No checkpoint was saved. ${error.message}`]),
    );
  };
  return interruptible(advice, (signal) =>
    runRequestFromFiles(request, { ...options, signal, onCheckpoint }).finally(() => saving),
  );
}

/** Runs a request, prints its result, and writes it to any output folder, which is checked and locked beforehand. */
export async function execute(request: AnalysisRequest, flags: RunFlags, origin?: Origin): Promise<void> {
  const { out, plugin: plugins, threads = defaultThreads() } = flags;
  const folder = out === undefined ? undefined : await openFolder(out, request, flags, origin);
  try {
    const withOrigin = (analysis: AnalysisResult): AnalysisResult => ({
      ...analysis,
      warnings: [...(origin?.warnings ?? []), ...analysis.warnings],
      attachments: { ...foreignAttachments(origin?.saved?.attachments), ...analysis.attachments },
    });
    let shown: readonly string[] = [];
    const options: RunRequestFromFilesOptions = {
      ...{ ...showingProgress(), plugins, threads },
      resume: flags.resume ? await findRunToResume(flags, origin) : undefined,
      onReady(ready) {
        shown = withOrigin(ready).warnings;
        warn(shown);
      },
    };
    const saveCheckpoint =
      folder &&
      (async (analysis: AnalysisResult) => folder.publish({ [ARCHIVE]: saveAnalysis(withOrigin(analysis)) }));
    const result = withOrigin(
      await (request.task === "sample"
        ? sampleInterruptibly(request, options, saveCheckpoint)
        : runRequestFromFiles(request, options)),
    );

    const found = result.posterior ?? result.fit;
    const inText = flags.json
      ? []
      : [found, ...(result.profiles ?? [])].flatMap((part) => part?.warnings ?? []);
    warn(result.warnings.filter((warning) => !shown.includes(warning) && !inText.includes(warning)));
    printResult(flags, resultAsJson(result), () => resultAsText(result));
    await folder?.publish(resultAsFiles(result));
    if (out !== undefined)
      note(`Wrote ${join(out, "report.html")}, with the model, tables and figures beside it.`);
    if (!found?.converged) process.exitCode = EXIT.unfinished;
  } finally {
    await folder?.close();
  }
}
