import { loadAnalysis, type SavedAnalysis, saveAnalysis } from "@jetts/analysis";
import { foreignAttachments, readFields } from "@jetts/analysis/steps";
import type { Sed } from "@jetts/data";
import { buildModel, loadArchive } from "@jetts/io";
import type { Model } from "@jetts/model";
import type { JobOptions } from "../jobs/protocol.ts";
import { jobOptionsOf } from "../jobs/requests.ts";
import { type Observations, observe } from "../state/observations.ts";
import { observationsOf } from "../state/request.ts";
import { holdsFor, isSamePreparation } from "../state/results.ts";
import { AS_READ, RESULT_KINDS, type Setup, type Work } from "../state/work.ts";
import { outcomeOf } from "../text.ts";
import { readResults, writeResults } from "./saved-results.ts";

/** The model of the work, under the name that the user has given its source. */
export function namedModel({ spec, name }: Work): Model {
  return buildModel(name ? { ...spec, name } : spec);
}

/** The data as they are fitted, under that name; undefined while there are none, or none is switched on. */
export function namedData(data: Observations | undefined, name: string | undefined): Sed | undefined {
  return data?.prepared.length ? data.prepared.with({ name }) : undefined;
}

/** Data that came already prepared are saved as they came, with the record of that, until more is done to them. */
function isAsItCame({ sources, preparation }: Work): boolean {
  const untouched = { ...AS_READ, range: preparation.range };
  return sources.length === 1 && !!sources[0].asFitted && isSamePreparation(untouched, preparation);
}

/** The work as a .jetts archive, which is the same as the command line's. */
export function writeArchive(work: Work): Uint8Array {
  const { sources, preparation } = work;
  const asItCame = isAsItCame(work);
  const record = asItCame && { preparation: { ...sources[0].asFitted, range: preparation.range } };
  return saveAnalysis({
    ...writeResults(work, sources.length > 0 && !asItCame),
    model: namedModel(work),
    sed: namedData(observe(sources, preparation), asItCame ? work.name : undefined),
    attachments: { ...work.attachments, ...record },
  });
}

/** Without a request, an archive has only the data as fitted: binned already, and with their systematics. */
function dataIn({ sed, request, fit, attachments }: SavedAnalysis, file: string): Omit<Setup, "spec"> {
  if (request) return observationsOf(request);
  if (!sed) return { sources: [], preparation: AS_READ };
  const { bin, systematics, range } = Object(attachments?.preparation);
  const { range: fitted = fit?.range ?? undefined, ...asFitted } = readFields(
    { bin, systematics, range },
    "the preparation",
  );
  const source = { file, sed, ...(attachments?.preparation !== undefined && { asFitted }) };
  return { sources: [source], preparation: { ...AS_READ, range: fitted } };
}

/** What a model file or an archive holds. */
export interface Opened {
  /** It has no sources if the file has no data. */
  readonly work: Work;
  readonly options: JobOptions;
  readonly notes: string[];
}

export function readModelFile(bytes: Uint8Array, file: string): Opened {
  const saved = loadAnalysis(bytes, { file });
  const { model, request, fit, profiles, contours, posterior, checkpoint, otherRuns, warnings = [] } = saved;
  // With a request, the warnings are those of its results. Without one, they are about the file.
  const notes = [...(request ? [] : warnings), ...model.warnings()];
  const setup = { spec: model.toSpec(), ...dataIn(saved, file) };
  const work: Work = { ...setup, name: request?.name, attachments: saved.attachments };
  const hasLooseResults =
    (fit || profiles || contours || posterior || checkpoint) && setup.sources.length === 0;
  const canShow = !hasLooseResults && (fit || !(profiles || contours));
  const results =
    canShow && outcomeOf(() => readResults(request ? saved : { ...saved, warnings: undefined }, setup)).value;
  if (!results) {
    // Results that the page cannot show are still the user's.
    const raw = foreignAttachments(loadArchive(bytes).attachments);
    const misfit = "Its results cannot be shown, and are kept as they are.";
    const attachments = { ...raw, ...saved.attachments };
    return { work: { ...work, attachments }, options: jobOptionsOf([]), notes: [...notes, misfit] };
  }
  const sampled = results.unfinished ?? results.posterior;
  // If nothing else tells why the posterior is outdated, its priors were given up.
  const wasOutdated = otherRuns?.some((run) => run.outdated && (run.posterior || run.checkpoint));
  const priors =
    wasOutdated && holdsFor(sampled, { ...setup, priors: sampled?.priors }) ? undefined : sampled?.priors;
  const options = jobOptionsOf(RESULT_KINDS.flatMap((kind) => results[kind]?.request ?? []));
  return { work: { ...work, priors, results }, options, notes };
}
