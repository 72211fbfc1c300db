import type { OtherRun, SavedAnalysis } from "@jetts/analysis";
import { bestDraw, goodnessOfFit } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import { renderReport } from "@jetts/report";
import { aligned } from "../editing/states.ts";
import { dataOf, type Observations } from "../state/observations.ts";
import { findingsOf, inferRequest, observationsOf, requestOf, withSources } from "../state/request.ts";
import { holdsFor, toResults } from "../state/results.ts";
import { isSameData } from "../state/sources.ts";
import {
  type Findings,
  isSame,
  RESULT_KINDS,
  type Result,
  type Results,
  type Setup,
  type Work,
} from "../state/work.ts";
import { outcomeOf } from "../text.ts";

// Between the results of the page and those of an archive, in both directions.

/** Engines round differently, and releases mend the physics a little. A larger change in χ² means another model. */
const SAME_CHI2 = 0.01;

const UNKNOWN_PRIORS =
  "The archive does not record the priors of this run. If it had any of its own, only the command that began it can continue it.";

/** Puts the model at the values that the findings report, and gives their χ². */
function moveTo(model: Model, { fit, posterior }: Findings): number | undefined {
  if (posterior) model.setValues(bestDraw(posterior));
  for (const [name, { value, status }] of Object.entries(fit?.parameters ?? {})) {
    if (status === "free" || status === "frozen")
      model.parameter(name).configure({ value, frozen: status === "frozen" });
  }
  return (fit ?? posterior)?.chi2;
}

/** A script can save results beside a model that it has changed since. They then get the model that gives them. */
function withOwnModel(result: Result, { prepared: sed, range }: Observations, isAtBestDraw: boolean): Result {
  const { spec, fit, posterior } = result;
  if (!fit && !posterior) return result;
  const model = buildModel(spec);
  const givesResult = outcomeOf(() => {
    const wanted = moveTo(model, result) as number;
    const { chi2 } = goodnessOfFit(model, sed, { range: fit?.range ?? range });
    return Math.abs(chi2 - wanted) <= SAME_CHI2 * (1 + wanted);
  }).value;
  if (!givesResult) return { ...result, lacksModel: true };
  return fit && !isAtBestDraw && !isSame(model.toSpec(), buildModel(spec).toSpec())
    ? { ...result, spec: model.toSpec() }
    : result;
}

function resultsOf(findings: Findings, setup: Setup): Results {
  const { request, priors } = inferRequest(findings, setup);
  const { fit, profiles, contours, posterior, shape } = findings;
  const data = dataOf(setup);
  const sed = data.prepared;
  // Attachments are anybody's plain data. Those that make a report can be shown.
  if (fit || posterior || shape) renderReport({ sed, fit, profiles, contours, posterior, shape });
  const warnings = findings.checkpoint && !findings.request ? [UNKNOWN_PRIORS] : findings.warnings;
  const results = Object.entries(toResults({ ...findings, request, warnings }, { ...setup, priors }));
  return Object.fromEntries(results.map(([kind, result]) => [kind, withOwnModel(result, data, !!posterior)]));
}

/** The results in an archive whose model and data are `setup`. It throws if they are no results of jetts. */
export function readResults(saved: SavedAnalysis, setup: Setup): Results {
  const { otherRuns = [] } = saved;
  const ofOthers = otherRuns.map((run) => {
    const { sources, preparation } = observationsOf(run.request);
    const own = {
      spec: run.model,
      preparation,
      sources: isSameData(sources, setup.sources) ? setup.sources : sources,
    };
    return resultsOf(findingsOf(run), aligned(own));
  });
  const isOwn = ([name, value]: [string, unknown]): boolean =>
    !otherRuns.some((run) => Reflect.get(run, name) === value);
  const own = Object.fromEntries(Object.entries(findingsOf(saved)).filter(isOwn));
  return Object.assign(setup.sources.length > 0 ? resultsOf(own, setup) : {}, ...ofOthers);
}

function merged(results: readonly Result[]): Findings {
  const warnings = results.some((result) => result.warnings)
    ? [...new Set(results.flatMap((result) => result.warnings ?? []))]
    : undefined;
  return findingsOf(Object.assign({}, ...results.map(findingsOf), { warnings, request: undefined }));
}

/**
 * The results as an archive holds them. Its own request is that of the last step that still holds, which is the one
 * that the command repeats or resumes. Without `ownRequest` it has none.
 */
export function writeResults(work: Work, ownRequest: boolean): Omit<SavedAnalysis, "model"> {
  const all = RESULT_KINDS.flatMap((kind) => work.results?.[kind] ?? []);
  const current = all.filter((result) => holdsFor(result, work));
  const main = ownRequest ? current.at(-1) : undefined;
  const own = current.filter(({ request }) => isSame(request, main?.request));
  const others = all.filter((result) => !own.includes(result));
  const otherRuns = others.map((result): OtherRun => {
    const sources = isSameData(result.sources, work.sources) ? work.sources : result.sources;
    const request = withSources(result, sources);
    return { ...findingsOf(result), request, model: result.spec, outdated: !current.includes(result) };
  });
  const { fit, profiles, contours, posterior, checkpoint } = merged(current);
  const present = requestOf(work);
  // A pre-fit takes no notice of priors, and those that came after it must not get lost.
  const request = main
    ? { ...withSources(main, work.sources), ...(main === work.results?.prefit && { priors: present.priors }) }
    : present;
  return {
    ...{ ...merged(own), fit, profiles, contours, posterior, checkpoint, otherRuns },
    request: ownRequest ? { ...request, name: work.name } : undefined,
  };
}
