import type { CompleteRequest } from "@jetts/analysis";
import { JettsError } from "@jetts/astro";
import type { Model } from "@jetts/model";
import { USUAL_OPTIONS } from "../projects/project.ts";
import { ingredientsOf } from "../state/first-guess.ts";
import { knownRedshift, lacksRedshift } from "../state/redshift.ts";
import { EVERY_FREQUENCY, requestOf, withSources } from "../state/request.ts";
import type { Result, Work } from "../state/work.ts";
import { equipmentOf } from "./equipment.ts";
import type { Job, JobKind, JobOptions } from "./protocol.ts";

/** The most spectra of a posterior, unless its request says otherwise. A run that is near it is continued with more. */
const USUAL_EVALUATIONS = 2e6;
/** The highest effective size that the sampler takes as a target. */
const HIGHEST_TARGET = 1e5;

/** The choices of the page that these requests make, the later ones winning. */
export function jobOptionsOf(requests: readonly Omit<CompleteRequest, "data">[]): JobOptions {
  const keys = Object.keys(USUAL_OPTIONS);
  const given = requests
    .flatMap(Object.entries)
    .filter(([key, value]) => keys.includes(key) && value !== undefined);
  return { ...USUAL_OPTIONS, ...Object.fromEntries(given) };
}

/** What a button of the page asks for. `model` is that of the work. */
export function requestFor(kind: JobKind, work: Work, model: Model, options: JobOptions): CompleteRequest {
  if (!work.assumesZ && (kind === "auto" ? !knownRedshift(work) : lacksRedshift(work, model)))
    throw new JettsError(
      "needs-redshift",
      "These data give no redshift. Type it first, or agree to assume one.",
    );
  const { method, starts, seed, minEss } = options;
  const request = requestOf(work);
  if (kind === "sample") return { ...request, task: "sample", seed, minEss };
  const fitting = { ...request, method, starts, seed };
  if (kind !== "auto") return fitting;
  return {
    ...fitting,
    model: undefined,
    redshiftFrom: undefined,
    ...ingredientsOf(model),
    ...equipmentOf(work, model),
    range: request.range ?? EVERY_FREQUENCY,
  };
}

/** The job that runs the request of a result again. */
export function repeatOf(result: Result): Job {
  return { kind: "request", request: withSources(result, result.sources) };
}

/** The effective size to continue a result to: the `chosen` one, or twice its own if it has reached that already. */
export function nextTarget({ posterior }: Result, chosen: number): number {
  if (!posterior?.converged) return chosen;
  const reached = Math.min(...Object.values(posterior.parameters).map(({ ess }) => ess));
  return chosen > reached ? chosen : Math.min(100 * Math.ceil(reached / 50), HIGHEST_TARGET);
}

/** The job that lengthens the chain of a posterior or of an unfinished run, on its own model and data. */
export function continuationOf(result: Result, minEss: number): Job {
  const { request, posterior, checkpoint = posterior?.checkpoint } = result;
  const spent = checkpoint?.evaluations ?? 0;
  const isNearLimit = spent > 0.9 * (request.maxEvaluations ?? USUAL_EVALUATIONS);
  const maxEvaluations = isNearLimit ? spent + USUAL_EVALUATIONS : request.maxEvaluations;
  return {
    kind: "sample",
    request: { ...withSources(result, result.sources), minEss, maxEvaluations },
    resume: { request, checkpoint },
  };
}
