import { checkFields, JettsError } from "@jetts/astro";
import type { FileContent } from "@jetts/data";
import { type LoadModelOptions, loadArchive, type ModelArchive, saveModel } from "@jetts/io";
import type { SavedAnalysis } from "../result.ts";
import { outdatedIn, readOtherRuns, storedRunsIn, storeResults } from "./other-runs.ts";
import {
  type Attachments,
  FINDINGS,
  omit,
  pick,
  RESULTS,
  readFindings,
  readSavedRequest,
  storeRequest,
} from "./parts.ts";
import { requestOfPage } from "./without-request.ts";

/** The attachments without the request, what goes with it, or what stood in for it. */
export function foreignAttachments(attachments: Attachments = {}): Attachments {
  const ours = [
    ...("dataAsRead" in attachments ? ["request", "dataAsRead", "findings"] : []),
    ...(isPage(attachments.page) ? ["page"] : []),
  ];
  return omit(attachments, [...ours, "preparation"]);
}

function isPage(page: unknown): boolean {
  return "files" in Object(page);
}

/** The bytes of a .jetts archive with the model, the data as read and as fitted, the request and all results. */
export function saveAnalysis(analysis: SavedAnalysis): Uint8Array {
  const { model, sed, request, attachments } = checkFields(
    analysis,
    "an analysis",
  ) as unknown as SavedAnalysis;
  const own = request && {
    ...storeRequest(request),
    findings: pick(analysis, FINDINGS),
    preparation: pick(request, ["bin", "systematics", "range"]),
  };
  return saveModel(model, { data: sed, attachments: { ...attachments, ...own, ...storeResults(analysis) } });
}

/** `saved` with the request that is among its attachments, in the present form or in that of the first demo. */
function withRequest(saved: SavedAnalysis): SavedAnalysis {
  const { attachments: others = {} } = saved;
  const attachments = foreignAttachments(others);
  if ("dataAsRead" in others)
    return { ...saved, ...readFindings(others.findings), request: readSavedRequest(others), attachments };
  return isPage(others.page) ? { ...saved, request: requestOfPage(saved), attachments } : saved;
}

/** The analysis in an opened archive. What cannot be read stays among the attachments, and a warning says why. */
export function toAnalysis({ model, data, attachments, warnings }: ModelArchive): SavedAnalysis {
  const outdated = outdatedIn(attachments);
  const current = RESULTS.filter((name) => !outdated.includes(name));
  const saved: SavedAnalysis = {
    ...{ model, sed: data, warnings },
    ...pick(attachments, current),
    attachments: omit(attachments, current),
  };
  try {
    const analysis = withRequest(saved);
    if (storedRunsIn(attachments).length === 0) return analysis;
    return {
      ...analysis,
      otherRuns: readOtherRuns(attachments, analysis.request),
      attachments: omit(analysis.attachments ?? {}, [...outdated, "otherRuns"]),
    };
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    return {
      ...saved,
      warnings: [`The archive's request and its data as read are not used. ${error.message}`],
    };
  }
}

/** Reads an archive or a model file with all that it holds of an analysis. It runs no code from the file. */
export function loadAnalysis(content: FileContent, options: LoadModelOptions = {}): SavedAnalysis {
  return toAnalysis(loadArchive(content, options));
}
