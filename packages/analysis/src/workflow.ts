import { atPath, JettsError } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import {
  autoFit,
  bestDraw,
  contourParameters,
  type FitOptions,
  type FitProgress,
  fit,
  type Posterior,
  profileParameter,
  type SampleCheckpoint,
  type SampleOptions,
  type SampleProgress,
  suggestImprovements,
} from "@jetts/fit";
import { type Fitter, matchSubjects } from "@jetts/fit/unstable";
import type { Model, Plugins } from "@jetts/model";
import { foreignAttachments } from "./archive/archive.ts";
import { completeRequest, type Files } from "./complete.ts";
import { warnOfLostSelection } from "./inherit.ts";
import { warnOfIdleBinning } from "./prepare.ts";
import { checkRequest } from "./request/check.ts";
import { type AnalysisRequest, optionsOf } from "./request/schema.ts";
import type { AnalysisResult, CompleteRequest, SavedAnalysis } from "./result.ts";
import { type SetUp, setUpAutomatic, setUpGiven } from "./set-up.ts";

/** How to follow and steer the run of a request. Only `resume` has a say in its result. */
export interface RunControls {
  /** An analysis with a posterior or a checkpoint, whose chain is to be continued. It must be of the same problem. */
  resume?: SavedAnalysis;
  /** Cancels the run, which then throws the signal's reason. A sampler first calls `onCheckpoint`. */
  signal?: AbortSignal;
  /** Called once the model and the data are ready, with the warnings about them. */
  onReady?(analysis: AnalysisResult): void;
  onFitProgress?(progress: FitProgress): void;
  onSampleProgress?(progress: SampleProgress): void;
  /** Called every ten seconds of sampling with what `saveAnalysis` and then `resume` take. */
  onCheckpoint?(analysis: AnalysisResult): void;
}

/** The keys of `RunControls`. */
export const CONTROLS: readonly string[] = [
  "resume",
  "signal",
  "onReady",
  "onFitProgress",
  "onSampleProgress",
  "onCheckpoint",
];

/** What continuing a chain needs of an earlier analysis. */
type Resumed = Omit<SavedAnalysis, "model">;

type Controls = Omit<RunControls, "resume"> & { resume?: Resumed };

/** What differs from one place of running to another. */
export interface Surroundings {
  files: Files;
  plugins: Plugins;
  sample(model: Model, sed: Sed, options: SampleOptions): Posterior | Promise<Posterior>;
  /** By default the library's `fit` and `autoFit`. */
  fitter?: Fitter;
}

/** The check of a request has brought each prior into its plain form. */
function priorsOf({ priors }: CompleteRequest): FitOptions["priors"] {
  return priors as FitOptions["priors"];
}

function withWarnings(analysis: AnalysisResult, ...lists: (readonly string[])[]): AnalysisResult {
  return { ...analysis, warnings: [...new Set([analysis.warnings, ...lists].flat())] };
}

/** The seed and the limit of a request to sample are the sampler's, and not those of the fit that precedes it. */
function fitOptions(request: CompleteRequest, { signal, onFitProgress }: Controls): FitOptions {
  const running = request.task === "fit" && optionsOf(request, "run");
  return {
    ...optionsOf(request, "fit"),
    ...running,
    priors: priorsOf(request),
    signal,
    onProgress: onFitProgress,
  };
}

async function findBestFit(
  ready: AnalysisResult,
  controls: Controls,
  fitter: Fitter,
): Promise<AnalysisResult> {
  const { request, model, sed, range } = ready;
  const { signal } = controls;
  // A mistyped name is refused before the fit.
  const fullNames = (key: string, name: string): string[] =>
    atPath([key], () => matchSubjects(model, name)).map(({ fullName }) => fullName);
  const names = request.profiles?.flatMap((name) => fullNames("profiles", name));
  const pairs = request.contours?.flatMap((pair) => {
    const [x, y] = pair.map((name) => fullNames("contours", name));
    return (x.length > y.length ? x : y).map((_, i): [string, string] => [x[i] ?? x[0], y[i] ?? y[0]]);
  });

  const result = ready.fit ?? (await fitter.fit(model, sed, { ...fitOptions(request, controls), range }));
  const suggestions = ready.suggestions ?? suggestImprovements(model, sed, { range });
  const profiles = names?.map((name) => profileParameter(model, sed, result, name, { signal }));
  const contours = pairs?.map((pair) => contourParameters(model, sed, result, pair, { signal }));
  const found = [result, ...(profiles ?? []), ...(contours ?? [])];
  return withWarnings(
    { ...ready, fit: result, suggestions, profiles, contours },
    ...found.map(({ warnings }) => warnings),
  );
}

function checkpointOf(request: AnalysisRequest, { checkpoint, posterior }: Resumed): SampleCheckpoint {
  if (request.task !== "sample")
    throw new JettsError("bad-option", "Only a posterior can be resumed, and this is a fit. Run it anew.");
  const found = checkpoint ?? posterior?.checkpoint;
  if (found) return found;
  throw new JettsError("no-checkpoint", "The archive holds no checkpoint. Start the run without --resume.");
}

/** A chain that is continued is repeated by the request that began it, run to the present targets. */
function continuedRequest(request: CompleteRequest, resume: Resumed): CompleteRequest {
  const { seed, walkers } = checkpointOf(request, resume);
  const { minEss, maxRhat, maxEvaluations } = request;
  const first = resume.request?.task === "sample" ? resume.request : request;
  return checkRequest({ ...first, seed, walkers, minEss, maxRhat, maxEvaluations }) as CompleteRequest;
}

async function drawPosterior(
  ready: AnalysisResult,
  { resume, signal, onSampleProgress, onCheckpoint }: Controls,
  { sample }: Surroundings,
): Promise<AnalysisResult> {
  const { request, model, sed, range } = ready;
  const begun = resume
    ? {
        ...ready,
        request: continuedRequest(request, resume),
        attachments: { ...ready.attachments, ...foreignAttachments(resume.attachments) },
      }
    : ready;
  const posterior = await sample(model, sed, {
    ...{ ...optionsOf(request, "sample", "run"), range, signal },
    priors: priorsOf(request),
    resume: resume && checkpointOf(request, resume),
    onProgress: onSampleProgress,
    onCheckpoint: onCheckpoint && ((checkpoint) => onCheckpoint({ ...begun, checkpoint })),
  });
  model.setValues(bestDraw(posterior));
  return withWarnings({ ...begun, posterior }, posterior.warnings);
}

/** The one workflow: read, prepare, choose a model if none is given, then fit or sample. */
export async function runWorkflow(
  plain: AnalysisRequest,
  controls: Controls,
  surroundings: Surroundings,
): Promise<AnalysisResult> {
  const { files, plugins, fitter = { fit, autoFit } } = surroundings;
  const asked = checkRequest(plain);
  if (controls.resume) checkpointOf(asked, controls.resume);
  const { request, start, isSameSource, inherited, warnings } = await completeRequest(asked, files, plugins);
  controls.signal?.throwIfAborted();

  const { assumed = [], ...setUp }: SetUp = start
    ? setUpGiven(request, start, plugins)
    : await setUpAutomatic(request, fitOptions(request, controls), plugins, fitter.autoFit);
  if (request.name !== undefined) setUp.model.name = request.name;
  const ready = withWarnings(
    {
      ...setUp,
      title: request.name,
      preparation: [...setUp.preparation, ...inherited],
      attachments: isSameSource ? start?.attachments : undefined,
    },
    warnings,
    warnOfIdleBinning(asked, request),
    start ? warnOfLostSelection(asked, start, setUp.sed) : [],
  );
  const samples = request.task === "sample";
  // A result warns of its model at the values that it ends on. Before a long run, that would come too late.
  controls.onReady?.(withWarnings(ready, samples ? ready.model.warnings() : []));
  if (!samples) return findBestFit(ready, controls, fitter);
  const result = await drawPosterior(ready, controls, surroundings);
  for (const [name, quantity] of Object.entries(result.posterior?.quantities ?? {}))
    if (!quantity.prior && assumed.some((each) => `.${name}`.endsWith(`.${each}`)))
      quantity.unconstrained = true;
  return result;
}
