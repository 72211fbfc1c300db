import { join } from "node:path";
import { writeFileAtomic } from "@jetts/data/node";
import { saveModel } from "@jetts/io";
import { saveModelFile } from "@jetts/io/node";
import { renderOutputs } from "@jetts/report";
import type { Problem } from "./problem.ts";
import { note } from "./terminal.ts";

/** Where the archive of a run lies in its output folder. */
export function archivePath(folder: string): string {
  return join(folder, "model.jetts");
}

/** Writes the model, the data as fitted and `attachments` into the archive of the output folder. */
export function saveArchive(
  folder: string,
  problem: Problem,
  attachments: Record<string, unknown>,
): Promise<void> {
  const { model, sed, settings } = problem;
  return saveModelFile(archivePath(folder), model, {
    data: sed,
    attachments: { preparation: settings, ...attachments },
  });
}

/** Writes the archive, the model as YAML, the tables, the figures, the report and any `extra` files by name. */
export async function writeResults(
  folder: string,
  problem: Problem,
  extra: Record<string, string>,
): Promise<void> {
  const { fit, posterior, profiles, contours } = problem;
  await saveArchive(folder, problem, { fit, posterior, profiles, contours });
  const modelText = saveModel(problem.model, { format: "yaml" });
  const files = { ...renderOutputs({ ...problem, modelText }), "model.yaml": modelText, ...extra };
  await Promise.all(Object.entries(files).map(([name, text]) => writeFileAtomic(join(folder, name), text)));
  note(`Wrote ${join(folder, "report.html")}, with the model, tables and figures beside it.`);
}

/** The terminal's account of a run: what was done to the data, the `sections` of results, then any advice. */
export function describeRun(problem: Problem, sections: readonly string[]): string {
  const list = (title: string, lines: readonly string[] = []): string =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)].join("\n") : "";
  const { sed, preparation, notes, suggestions } = problem;
  return [
    list(`${sed.name || "Data"}${sed.simulated ? " (simulated data)" : ""}`, preparation),
    list("Fallbacks of the pre-fit", notes),
    ...sections,
    list("What to try", suggestions),
  ]
    .filter(Boolean)
    .join("\n\n");
}
