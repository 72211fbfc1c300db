import { prepareSed, Sed } from "@jetts/data";
import {
  autoFit,
  bestDraw,
  type FitOptions,
  fit,
  prefitModel,
  type SampleProgress,
  sample,
  suggestImprovements,
} from "@jetts/fit";
import { buildModel } from "@jetts/io";
import type { Model } from "@jetts/model";
import { Ebl } from "@jetts/templates";
import { jetsOf } from "../editing/structure.ts";
import type { Findings } from "../state/work.ts";
import { formatNumber } from "../text.ts";
import type { JobKind, JobOutcome, JobProgress, JobRequest } from "./protocol.ts";

/** Takes a function, so that a report which is not sent costs nothing. */
type Report = (describe: () => JobProgress) => void;
type Task = (model: Model, sed: Sed, request: JobRequest, report: Report) => Findings & { model?: Model };

function fitOptions({ preparation, options }: JobRequest, report: Report): FitOptions {
  const { method, starts, seed } = options;
  return {
    ...{ method, starts, seed },
    range: preparation.range,
    onProgress: ({ chi2, start }) =>
      report(() => ({
        text: `χ² ${formatNumber(chi2)}${starts > 1 ? `, start ${start} of ${starts}` : ""}`,
        fraction: starts > 1 ? (start - 1) / starts : undefined,
      })),
  };
}

function describeSampling({ stage, steps, ess, fraction }: SampleProgress): JobProgress {
  const text = ess === null ? `${stage}, step ${steps}` : `effective size ${Math.round(ess)}`;
  return { text, fraction };
}

/** Builds a new model from the same ingredients as the present one. */
const runAuto: Task = (model, _, request, report) => {
  const [jet] = jetsOf(model);
  const { bin, systematics, range = [1, 1e40] } = request.preparation;
  const found = autoFit(new Sed(request.sed), {
    ...fitOptions(request, report),
    ...{ bin, systematics, range },
    // The page has dealt with strays, and its χ² must be of the same points.
    keepStrays: true,
    emitters: jet?.emitters,
    ebl: model.components.find((component) => component instanceof Ebl)?.table,
    host: model.components.some(({ type }) => type === "host"),
    external: jet?.fields.some(({ name }) => name !== "cmb"),
  });
  const { result, shape, suggestions, warnings, prefit } = found;
  return { model: found.model, fit: result, shape, suggestions, notes: [...warnings, ...prefit.fallbacks] };
};

const runPrefit: Task = (model, sed) => {
  const { shape, fallbacks } = prefitModel(model, sed);
  return { shape, notes: [...shape.warnings, ...fallbacks] };
};

const runFit: Task = (model, sed, request, report) => {
  const result = fit(model, sed, fitOptions(request, report));
  const { shape, notes } = request.known;
  return {
    fit: result,
    shape,
    notes,
    suggestions: suggestImprovements(model, sed, { range: request.preparation.range }),
  };
};

/** A model that is at its best fit stays there; any other moves to the best draw. */
const runSample: Task = (model, sed, { preparation, options, known }, report) => {
  const posterior = sample(model, sed, {
    range: preparation.range,
    seed: options.seed,
    minEss: options.minEss,
    onProgress: (progress) => report(() => describeSampling(progress)),
  });
  if (!known.fit) model.setValues(bestDraw(posterior));
  return { ...known, posterior };
};

const TASKS: Record<JobKind, Task> = { auto: runAuto, prefit: runPrefit, fit: runFit, sample: runSample };

/** Does a job from start to end. */
export function runTask(request: JobRequest, report: Report): JobOutcome {
  const { bin, systematics } = request.preparation;
  const given = buildModel(request.spec);
  const sed = prepareSed(new Sed(request.sed), { bin, systematics });
  const { model = given, ...findings } = TASKS[request.kind](given, sed, request, report);
  return { spec: model.toSpec(), findings };
}
