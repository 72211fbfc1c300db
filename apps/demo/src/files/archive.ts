import { loadAnalysis, type SavedAnalysis, saveAnalysis } from "@jetts/analysis";
import { foreignAttachments, readFields } from "@jetts/analysis/steps";
import type { Sed } from "@jetts/data";
import { loadArchive } from "@jetts/io";
import type { Model } from "@jetts/model";
import { aligned } from "../editing/states.ts";
import type { JobOptions } from "../jobs/protocol.ts";
import { jobOptionsOf } from "../jobs/requests.ts";
import { type Observations, observe } from "../state/observations.ts";
import { idlePriors, priorsOf } from "../state/priors.ts";
import { observationsOf } from "../state/request.ts";
import { currentResults, holdsFor, isSamePreparation } from "../state/results.ts";
import { AS_READ, RESULT_KINDS, type Setup, type Work } from "../state/work.ts";
import { outcomeOf } from "../text.ts";
import { namedModel } from "./named-model.ts";
import { readResults, writeResults } from "./saved-results.ts";

/** The data as they are fitted, under that name; undefined while there are none, or none is switched on. */
export function namedData(data: Observations | undefined, name: string | undefined): Sed | undefined {
  return data?.prepared.length ? data.prepared.with({ name }) : undefined;
}

/** Data that came already prepared are saved as they came, with the record of that, until more is done to them. */
function isAsItCame({ sources, preparation, priors }: Work): boolean {
  const untouched = { ...AS_READ, range: preparation.range };
  return (
    sources.length === 1 && !priors && !!sources[0].asFitted && isSamePreparation(untouched, preparation)
  );
}

/** The work as a .jetts archive, which is the same as the command line's. */
export function writeArchive(work: Work): Uint8Array {
  const { sources, preparation } = work;
  const asItCame = isAsItCame(work);
  const record = asItCame && { preparation: { ...sources[0].asFitted, range: preparation.range } };
  const model = namedModel(work);
  // A request can hold only the priors that it uses.
  const idle = idlePriors(work, model);
  return saveAnalysis({
    ...writeResults(work, sources.length > 0 && !asItCame),
    model,
    sed: namedData(observe(sources, preparation, work.spec), asItCame ? work.name : undefined),
    attachments: {
      ...work.attachments,
      ...record,
      ...(Object.keys(idle).length > 0 && { idlePriors: idle }),
    },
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

/** Takes up the priors that were saved beside the request. They outdate no result, since none could use them. */
function withIdlePriors(work: Work, model: Model): Work {
  const { idlePriors: saved, ...attachments } = work.attachments ?? {};
  const idle = outcomeOf(() => priorsOf(readFields({ priors: saved }, "the priors"), model)).value;
  if (!idle) return work;
  const priors = { ...idle, ...work.priors };
  const current = Object.entries(currentResults(work)).map(([kind, result]) => [kind, { ...result, priors }]);
  return { ...work, attachments, priors, results: { ...work.results, ...Object.fromEntries(current) } };
}

export function readModelFile(bytes: Uint8Array, file: string): Opened {
  const saved = loadAnalysis(bytes, { file });
  const { model, request, fit, profiles, contours, posterior, checkpoint, otherRuns, warnings = [] } = saved;
  // With a request, the warnings are those of its results. Without one, they are about the file.
  const notes = [...(request ? [] : warnings), ...model.warnings()];
  const setup = aligned({ spec: model.toSpec(), ...dataIn(saved, file) });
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
  // Earlier releases saved priors only with a posterior. If nothing else tells why that is outdated, they were given up.
  const wasOutdated = otherRuns?.some((run) => run.outdated && (run.posterior || run.checkpoint));
  const isGivenUp =
    wasOutdated &&
    (sampled?.posterior?.quantities || holdsFor(sampled, { ...setup, priors: sampled?.priors }));
  const priors = (request && priorsOf(request, model)) ?? (isGivenUp ? undefined : sampled?.priors);
  // An earlier fit that is outdated for no other reason was so by a prior.
  if (
    results.fit &&
    holdsFor(results.fit, { ...setup, priors }) &&
    otherRuns?.some((run) => run.outdated && run.fit)
  )
    Object.assign(results, { fit: { ...results.fit, isBeforePriors: true } });
  const options = jobOptionsOf(RESULT_KINDS.flatMap((kind) => results[kind]?.request ?? []));
  return { work: withIdlePriors({ ...work, priors, results }, model), options, notes };
}
