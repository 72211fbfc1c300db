import { JettsError } from "@jetts/astro";
import { withBuiltIns } from "@jetts/catalog";
import { Sed, type SedData } from "@jetts/data";
import { assembleModel, type Model, type ModelSpec, type Plugins } from "@jetts/model";
import { isFree, matchPriors } from "../priors/match.ts";
import type { Prior } from "../priors/prior.ts";
import { ModelTarget } from "../sample/model-target.ts";
import type { BoundedPrior } from "../sample/resolve-priors.ts";
import type { Run } from "../sample/run.ts";
import { Objective } from "../statistic/objective.ts";
import { type FrequencyRange, Statistic } from "../statistic/statistic.ts";

/** The plain data from which another thread builds the target of a run. */
export interface TargetCopy {
  spec: ModelSpec;
  data: SedData;
  range: FrequencyRange | undefined;
  priors: readonly BoundedPrior[];
  /** The priors of derived parameters and quantities, by full name. */
  constraints: Record<string, Prior>;
}

/** Builds a model from the built-in definitions and `plugins`. */
export function rebuildModel(spec: ModelSpec, plugins: Plugins): Model {
  return assembleModel(spec, withBuiltIns(plugins));
}

export function rebuildTarget(
  { spec, data, range, priors, constraints }: TargetCopy,
  plugins: Plugins,
): ModelTarget {
  const model = rebuildModel(spec, plugins);
  const beliefs = matchPriors(model, constraints).filter(({ subject }) => !isFree(subject));
  return new ModelTarget(new Objective(model, new Sed(data), range, beliefs), priors);
}

/** The objective's model as a spec from which another thread gets the very same spectrum, or else why there is none. */
export function copyModel(
  { model, statistic }: Objective,
  plugins: Plugins,
): { spec: ModelSpec } | { obstacle: string } {
  try {
    const spec = model.toSpec();
    const copy = new Statistic(rebuildModel(spec, plugins), new Sed({ points: statistic.points })).predict();
    const own = statistic.predict();
    if (copy.every((flux, i) => Object.is(flux, own[i]))) return { spec };
    return { obstacle: "A copy built from its spec gives another spectrum." };
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    return { obstacle: error.message };
  }
}

/** Undefined if the model cannot be copied, and then the run warns of that. */
export function copyTarget(
  run: Run,
  range: FrequencyRange | undefined,
  plugins: Plugins,
): TargetCopy | undefined {
  const { objective, priors } = run.target;
  const copy = copyModel(objective, plugins);
  const constraints = Object.fromEntries(
    objective.beliefs.map(({ subject, prior }) => [subject.fullName, prior]),
  );
  if ("spec" in copy) return { ...copy, data: run.sed.toData(), range, priors, constraints };
  run.warnings.push(
    `The run used one thread, since the model cannot be rebuilt in another. ${copy.obstacle}`,
  );
  return undefined;
}
