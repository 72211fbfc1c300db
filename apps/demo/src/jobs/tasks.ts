import type { AnalysisResult, CompleteRequest } from "@jetts/analysis";
import { prepareData, runWorkflow, type Surroundings } from "@jetts/analysis/steps";
import { JettsError } from "@jetts/astro";
import { sample } from "@jetts/fit";
import {
  type BestSoFar,
  fitterWithHelpers,
  HelperPool,
  sampleWithHelpers,
  stoppedFitter,
} from "@jetts/fit/unstable";
import { buildModel } from "@jetts/io";
import { prefit } from "../state/prefit.ts";
import { findingsOf } from "../state/request.ts";
import { Reporter } from "./progress.ts";
import type { Job, JobMessage, JobOutcome, Order } from "./protocol.ts";

const CHECKPOINT_SECONDS = 3;

type Send = (message: JobMessage) => void;

function refuseFile(path: string): never {
  throw new JettsError("needs-file", `The request names ${path}. Open it together with the request.`);
}

/** The page's requests hold their data and models. */
const PAGE: Surroundings = { files: { readBytes: refuseFile, openModel: refuseFile }, plugins: [], sample };

function outcomeOf(result: AnalysisResult): JobOutcome {
  return { spec: result.model.toSpec(), findings: findingsOf(result) };
}

/** Only an edit of the model's start values, with no result for a request to repeat. */
function prefitRequest(request: CompleteRequest): JobOutcome {
  const model = buildModel(request.model);
  const instruments = model.instruments.map(({ options }) => options);
  const { prepared } = prepareData(request.data, request, instruments);
  const findings = prefit(model, prepared);
  return { spec: model.toSpec(), findings };
}

/** Profiles and contours need a minimum, so a stopped fit has none. Its request still asks for them. */
async function keepStoppedFit(request: CompleteRequest, best: BestSoFar): Promise<JobOutcome> {
  const { profiles, contours, ...plain } = request;
  const result = await runWorkflow(plain, {}, { ...PAGE, fitter: stoppedFitter(best) });
  const asked = { ...(profiles && { profiles }), ...(contours && { contours }) };
  return outcomeOf({ ...result, request: { ...result.request, ...asked } });
}

/** A chain that is stopped in its warm-up gives its checkpoint. */
async function analyse(
  { request, resume }: Job,
  pool: HelperPool,
  send: Send,
  stop: AbortSignal,
): Promise<JobOutcome> {
  const reporter = new Reporter((progress) => send({ progress }), request.task === "sample");
  let saved: JobOutcome | undefined;
  try {
    const result = await runWorkflow(
      request,
      {
        resume: resume && { ...resume, request: resume.request && { ...resume.request, data: request.data } },
        onFitProgress: (progress) => reporter.reportFit(progress),
        onCheckpoint: (analysis) => {
          saved = outcomeOf(analysis);
          if (!stop.aborted) send({ checkpoint: saved });
        },
      },
      {
        ...PAGE,
        fitter: fitterWithHelpers(pool, (values) => reporter.noteBest(values)),
        sample: (model, sed, options) => {
          reporter.reportPlacing();
          return sampleWithHelpers(
            model,
            sed,
            { ...options, checkpointSeconds: CHECKPOINT_SECONDS },
            { pool, stop, onOutlook: (outlook) => reporter.reportSampling(outlook) },
          );
        },
      },
    );
    return outcomeOf(result);
  } catch (error) {
    if (saved && error === stop.reason) return saved;
    throw error;
  }
}

/** Does a job until it ends, or until `stop` ends its sampling. It sends its progress and its checkpoints. */
export async function runTask(
  { job, ports, stoppedAt }: Order,
  send: Send,
  stop: AbortSignal,
): Promise<JobOutcome> {
  if (job.kind === "prefit") return prefitRequest(job.request);
  if (stoppedAt) return keepStoppedFit(job.request, stoppedAt);
  const pool = new HelperPool(ports);
  return analyse(job, pool, send, stop).finally(() => pool.close());
}
