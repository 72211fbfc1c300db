import { loadAnalysis, type SavedAnalysis, saveAnalysis } from "@jetts/analysis";
import { readFields } from "@jetts/analysis/steps";
import type { Sed } from "@jetts/data";
import { buildModel } from "@jetts/io";
import { renderReport } from "@jetts/report";
import { observe } from "../state/observations.ts";
import { dataOf, findingsOf, observationsOf, requestOf } from "../state/request.ts";
import { AS_READ, currentResults, type Findings, type Work, withFindings } from "../state/work.ts";
import { outcomeOf } from "../text.ts";

/** The request that made the results, or else the one that fits or samples the work as it stands. */
function savedRequest(
  work: Work,
  { request, fit, posterior, checkpoint }: Findings,
): SavedAnalysis["request"] {
  if (work.sources.length === 0) return undefined;
  if (request) return { ...request, data: dataOf(work.sources) };
  // An archive that came with results but with no request has no data as read either, and is saved as it came.
  if ((fit || posterior || checkpoint) && work.attachments?.preparation) return undefined;
  return { ...requestOf(work), ...(posterior && { task: "sample", seed: posterior.seed }) };
}

/** The work as a .jetts archive, which is the same as the command line's. */
export function writeArchive(work: Work): Uint8Array {
  const { spec, sources, preparation, attachments } = work;
  const { spec: _, preparation: __, ...findings } = currentResults(work) ?? {};
  return saveAnalysis({
    ...findings,
    model: buildModel(spec),
    sed: observe(sources, preparation)?.prepared,
    request: savedRequest(work, findings),
    attachments,
  });
}

/** Without a request, an archive has only the data as fitted: binned already, and with their systematics. */
function asFitted(
  sed: Sed,
  file: string,
  { attachments }: SavedAnalysis,
): Pick<Work, "sources" | "preparation"> {
  const { range } = readFields({ range: Object(attachments?.preparation).range }, "the preparation");
  return { sources: [{ file, sed }], preparation: { ...AS_READ, range } };
}

/** What a model file holds. Without data in it, that is the model alone. */
export function readModelFile(bytes: Uint8Array, file: string): { change: Partial<Work>; notes: string[] } {
  const saved = loadAnalysis(bytes, { file });
  const { model, sed, request, fit, profiles, contours, posterior, checkpoint, warnings = [] } = saved;
  const spec = model.toSpec();
  // With a request, the warnings are those of its results. Without one, they are about the file.
  const notes = [...(request ? [] : warnings), ...model.warnings()];
  // Results that the page cannot show are still the user's.
  const all = Object.entries({ fit, profiles, contours, posterior, checkpoint });
  const unshown = {
    ...saved.attachments,
    ...Object.fromEntries(all.filter(([, value]) => value !== undefined)),
  };
  if (!sed)
    return { change: { spec, ...(Reflect.ownKeys(unshown).length > 0 && { attachments: unshown }) }, notes };

  const observations = request ? observationsOf(request) : asFitted(sed, file, saved);
  const work: Work = { spec, ...observations, attachments: saved.attachments };
  if (!fit && !posterior && !checkpoint && !saved.shape) return { change: work, notes };
  // Attachments are anybody's plain data. Results that make a report can be shown.
  if (outcomeOf(() => renderReport(saved)).problem === undefined)
    return { change: withFindings(work, findingsOf(saved)), notes };
  const misfit = "Its results do not belong to its model, and are not shown.";
  return { change: { ...work, attachments: unshown }, notes: [...notes, misfit] };
}
