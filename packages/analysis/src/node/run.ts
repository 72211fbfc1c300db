import { checkFields } from "@jetts/astro";
import { readFileBytes } from "@jetts/data/node";
import { sample } from "@jetts/fit";
import { sampleOnThreads } from "@jetts/fit/node";
import { loadArchiveFile } from "@jetts/io/node";
import { loadPlugins } from "@jetts/model/node";
import { toAnalysis } from "../archive/archive.ts";
import type { AnalysisRequest } from "../request/schema.ts";
import type { AnalysisResult } from "../result.ts";
import { CONTROLS, type RunControls, runWorkflow } from "../workflow.ts";

/** Options of `runRequestFromFiles`. */
export interface RunRequestFromFilesOptions extends RunControls {
  /** The modules that hold plugins, as paths or package names. A request never names code. */
  plugins?: readonly string[];
  /** How many threads sample. It changes the time and not the chain. Default: one per core. */
  threads?: number;
}

/** `runRequest` for Node: it reads the files that the request names from the disk, and samples on all cores. */
export async function runRequestFromFiles(
  request: AnalysisRequest,
  options: RunRequestFromFilesOptions = {},
): Promise<AnalysisResult> {
  checkFields(options, "the options of runRequestFromFiles", [...CONTROLS, "plugins", "threads"]);
  const { plugins: modules = [], threads } = options;
  const plugins = await loadPlugins(modules);
  return runWorkflow(request, options, {
    files: {
      readBytes: readFileBytes,
      openModel: async (path) => toAnalysis(await loadArchiveFile(path, { plugins })),
    },
    plugins,
    // `sample` never yields, so only `sampleOnThreads` hears a signal that another event aborts.
    sample:
      threads === 1 && !options.signal
        ? sample
        : (model, sed, settings) => sampleOnThreads(model, sed, { ...settings, threads, plugins: modules }),
  });
}
