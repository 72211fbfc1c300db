import { type AnalysisResult, saveAnalysis } from "@jetts/analysis";
import { runRequestFromFiles } from "@jetts/analysis/node";
import { JettsError } from "@jetts/astro";
import { saveModel } from "@jetts/io";
import { renderReport } from "@jetts/report";
import { readDatasets, withoutAbsentInstruments } from "./absent-instruments.ts";
import { dataFilesOf, requestOf, type SourceOptions } from "./options.ts";
import { describeFailure, failure, type Product, summariseAnalysis } from "./outcome.ts";

/** One source with all its options, as a worker receives it. */
export interface Job {
  name: string;
  files: string[];
  options: SourceOptions;
  report: boolean;
}

/** Without its durations, a result is the same bytes wherever it is computed. */
function timeless({ fit, posterior, ...others }: AnalysisResult): AnalysisResult {
  return {
    ...others,
    fit: fit && { ...fit, seconds: 0 },
    posterior: posterior && { ...posterior, seconds: 0 },
  };
}

async function run(job: Job, plugins: readonly string[]): Promise<AnalysisResult> {
  const asked = requestOf(job);
  const options = { plugins, threads: 1 };
  try {
    return await runRequestFromFiles(asked, options);
  } catch (error) {
    if (!(error instanceof JettsError) || error.code !== "unknown-dataset") throw error;
    const { request, warnings } = withoutAbsentInstruments(
      asked,
      await readDatasets(dataFilesOf(job), asked),
    );
    if (warnings.length === 0) throw error;
    const result = await runRequestFromFiles(request, options);
    return { ...result, warnings: [...warnings, ...result.warnings] };
  }
}

async function produce(job: Job, plugins: readonly string[]): Promise<Product> {
  const result = timeless(await run(job, plugins));
  return {
    outcome: summariseAnalysis(result),
    archive: saveAnalysis(result),
    report: job.report
      ? renderReport({ ...result, modelText: saveModel(result.model, { format: "yaml" }) })
      : undefined,
  };
}

/** Fits or samples one source. It writes nothing, and whatever goes wrong is the source's outcome. */
export function analyseSource(job: Job, plugins: readonly string[]): Promise<Product> {
  return produce(job, plugins).catch((error) => failure(describeFailure(error)));
}
