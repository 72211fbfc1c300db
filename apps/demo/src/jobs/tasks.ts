import { type CompleteRequest, runRequest } from "@jetts/analysis";
import { prepareData } from "@jetts/analysis/steps";
import { type FitProgress, prefitModel, type SampleProgress } from "@jetts/fit";
import { buildModel } from "@jetts/io";
import { findingsOf } from "../state/request.ts";
import { formatNumber } from "../text.ts";
import type { Job, JobOutcome, JobProgress } from "./protocol.ts";

/** Takes a function, so that a report which is not sent costs nothing. */
type Report = (describe: () => JobProgress) => void;

function describeFitting({ chi2, start, starts }: FitProgress): JobProgress {
  return {
    text: `χ² ${formatNumber(chi2)}${starts > 1 ? `, start ${start} of ${starts}` : ""}`,
    fraction: starts > 1 ? (start - 1) / starts : undefined,
  };
}

function describeSampling({ stage, steps, ess, fraction }: SampleProgress): JobProgress {
  const text = ess === null ? `${stage}, step ${steps}` : `effective size ${Math.round(ess)}`;
  return { text, fraction };
}

/** Only an edit of the model's start values, with no result for a request to repeat. */
function prefit(request: CompleteRequest): JobOutcome {
  const model = buildModel(request.model);
  const { shape, fallbacks } = prefitModel(model, prepareData(request.data, request).prepared);
  return { spec: model.toSpec(), findings: { shape, notes: [...shape.warnings, ...fallbacks] } };
}

/** Does a job from start to end. */
export async function runTask({ kind, request }: Job, report: Report): Promise<JobOutcome> {
  if (kind === "prefit") return prefit(request);
  const result = await runRequest(request, {
    onFitProgress: (progress) => report(() => describeFitting(progress)),
    onSampleProgress: (progress) => report(() => describeSampling(progress)),
  });
  return { spec: result.model.toSpec(), findings: findingsOf(result) };
}
