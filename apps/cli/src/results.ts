import { type AnalysisResult, saveAnalysis } from "@jetts/analysis";
import { writeChain } from "@jetts/fit";
import { saveModel } from "@jetts/io";
import { ARCHIVE } from "@jetts/io/output";
import {
  renderOutputs,
  summariseFit,
  summariseInstruments,
  summarisePosterior,
  summariseProfiles,
} from "@jetts/report";
import { toJson } from "./terminal.ts";

/** What `--json` prints. */
export function resultAsJson(result: AnalysisResult): object {
  const { request, fit, posterior, profiles, contours, notes = [], suggestions, warnings } = result;
  const { bin, systematics, range } = request;
  const settings = { bin, systematics, range };
  if (!posterior) return { ...fit, settings, fallbacks: notes, suggestions, profiles, contours, warnings };
  const { chain: _chain, checkpoint: _checkpoint, ...summary } = posterior;
  return { ...summary, settings, warnings };
}

/** The terminal's account of a run: what was done to the data, the results with their warnings, then any advice. */
export function resultAsText(result: AnalysisResult): string {
  const list = (title: string, lines: readonly string[] = []): string =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)].join("\n") : "";
  const { sed, title, preparation, notes, fit, posterior, profiles, suggestions } = result;
  return [
    list(`${title || sed.name || "Data"}${sed.simulated ? " (simulated data)" : ""}`, preparation),
    list("Fallbacks of the pre-fit", notes),
    posterior ? summarisePosterior(posterior) : fit && summariseFit(fit),
    summariseInstruments(result),
    profiles && summariseProfiles(profiles),
    list("What to try", suggestions),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** The files of an output folder, by name: the archive, the model as YAML, the tables, the figures and the report. */
export function resultAsFiles(result: AnalysisResult): Record<string, string | Uint8Array> {
  const { model, posterior } = result;
  const modelText = saveModel(model, { format: "yaml" });
  return {
    [ARCHIVE]: saveAnalysis(result),
    ...renderOutputs({ ...result, modelText }),
    "model.yaml": modelText,
    [posterior ? "posterior.json" : "fit.json"]: `${toJson(resultAsJson(result), 2)}\n`,
    ...(posterior && {
      "chain.csv": writeChain(posterior, { format: "csv", quantities: true }),
      "chain.ecsv": writeChain(posterior, { format: "ecsv", quantities: true }),
    }),
  };
}
