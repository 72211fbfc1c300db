import { checkFields, JettsError } from "@jetts/astro";
import { sample } from "@jetts/fit";
import type { Plugins } from "@jetts/model";
import { loadAnalysis } from "./archive/archive.ts";
import type { AnalysisRequest } from "./request/schema.ts";
import type { AnalysisResult } from "./result.ts";
import { CONTROLS, type RunControls, runWorkflow } from "./workflow.ts";

/** Options of `runRequest`. */
export interface RunRequestOptions extends RunControls {
  /** The content of each file that the request names, under that name. */
  files?: Readonly<Record<string, string | Uint8Array>>;
  /** Definitions beyond the built-in ones, or modules that export them. A request never names code. */
  plugins?: Plugins;
}

/** Fits or samples as a request says, in the calling thread and with no disk. The same request gives the same result. */
export async function runRequest(
  request: AnalysisRequest,
  options: RunRequestOptions = {},
): Promise<AnalysisResult> {
  checkFields(options, "the options of runRequest", [...CONTROLS, "files", "plugins"]);
  const { files = {}, plugins = [] } = options;
  const contentOf = (path: string): string | Uint8Array => {
    if (Object.hasOwn(files, path)) return files[path];
    throw new JettsError(
      "needs-file",
      `The request names ${path}. Give its content in the option files, or use runRequestFromFiles in Node.`,
    );
  };
  const readBytes = async (path: string): Promise<Uint8Array> => {
    const content = contentOf(path);
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  };
  return runWorkflow(request, options, {
    files: { readBytes, openModel: async (file) => loadAnalysis(contentOf(file), { file, plugins }) },
    plugins,
    sample,
  });
}
