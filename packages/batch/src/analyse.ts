import { prepareSed, type Sed } from "@jetts/data";
import { readSedFiles } from "@jetts/data/node";
import { autoFit, bestDraw, fit, sample, suggestImprovements } from "@jetts/fit";
import { saveModel } from "@jetts/io";
import type { Model, Plugins } from "@jetts/model";
import { type Analysis, renderReport } from "@jetts/report";
import {
  AUTOMATIC,
  FITTING,
  findIdleOption,
  PREPARING,
  pick,
  READING,
  RUNNING,
  SAMPLING,
  SELECTING,
  type SourceOptions,
} from "./options.ts";
import { describeFailure, failure, type Product, summariseAnalysis } from "./outcome.ts";
import { openStartModel } from "./start-model.ts";

/** One source with all its options, as a worker receives it. */
export interface Job {
  name: string;
  files: string[];
  options: SourceOptions;
  report: boolean;
}

type Preparation = Pick<SourceOptions, keyof typeof PREPARING>;
type Solution = Analysis & { model: Model; sed: Sed; settings: Preparation };

/** Without its duration, a result is the same bytes wherever it is computed. */
function timeless<Result extends { seconds: number }>(result: Result): Result {
  return { ...result, seconds: 0 };
}

function solveAutomatically(selected: Sed, options: SourceOptions, plugins: Plugins): Solution {
  const steering = { ...AUTOMATIC, ...PREPARING, ...FITTING, ...(!options.sample && RUNNING) };
  const automatic = autoFit(selected, { ...pick(options, steering), plugins });
  const { model, sed, shape, suggestions } = automatic;
  const { bin, systematics, range } = automatic.settings;
  return {
    ...{ model, sed, shape, suggestions },
    settings: { bin, systematics, range },
    fit: timeless(automatic.result),
    notes: automatic.prefit.fallbacks,
    warnings: [...sed.warnings, ...automatic.warnings],
  };
}

async function solveFrom(
  path: string,
  selected: Sed,
  options: SourceOptions,
  plugins: Plugins,
): Promise<Solution> {
  const { model, attachments } = await openStartModel(path, options, selected.z, plugins);
  const settings = { ...pick(attachments.preparation ?? {}, PREPARING), ...pick(options, PREPARING) };
  const { range, ...steps } = settings;
  const sed = prepareSed(selected, steps);
  const unplaced = sed.z === null ? ["The data give no redshift, so that of the model is used."] : [];
  const solution = { model, sed, settings, warnings: [...sed.warnings, ...unplaced] };
  if (options.sample) return solution;
  const result = fit(model, sed, { ...pick(options, { ...FITTING, ...RUNNING }), range });
  return { ...solution, fit: timeless(result), suggestions: suggestImprovements(model, sed, { range }) };
}

async function produce({ name, files, options, report }: Job, plugins: Plugins): Promise<Product> {
  const idle = findIdleOption(options);
  if (idle) return failure(idle);
  const selected = prepareSed(await readSedFiles(files, pick(options, READING)), pick(options, SELECTING));
  const solution =
    options.model === undefined
      ? solveAutomatically(selected, options, plugins)
      : await solveFrom(options.model, selected, options, plugins);
  const { model, sed, settings } = solution;
  const { range } = settings;
  if (options.sample) {
    solution.posterior = timeless(
      sample(model, sed, { ...pick(options, { ...SAMPLING, ...RUNNING }), range }),
    );
    model.setValues(bestDraw(solution.posterior));
  }
  model.name = name;
  const attachments = { preparation: settings, fit: solution.fit, posterior: solution.posterior };
  return {
    outcome: summariseAnalysis(solution),
    archive: saveModel(model, { data: sed, attachments }),
    report: report
      ? renderReport({ ...solution, title: name, range, modelText: saveModel(model, { format: "yaml" }) })
      : undefined,
  };
}

/** Fits or samples one source. It writes nothing, and whatever goes wrong is the source's outcome. */
export function analyseSource(job: Job, plugins: Plugins): Promise<Product> {
  return produce(job, plugins).catch((error) => failure(describeFailure(error)));
}
