import { JettsError } from "@jetts/astro";
import type { FitSettings } from "../options.ts";
import { valuesOf } from "../prefit/assign.ts";
import { type Belief, isFree } from "../priors/match.ts";
import type { Prior } from "../priors/prior.ts";
import { WatchedObjective } from "../search/watched-objective.ts";
import { splitName } from "./adjustments.ts";
import type { Draft, Seed } from "./draft.ts";
import { descend, explore } from "./explore.ts";

/** The shared parameters start from the fits of this many states at most. */
const MOST_ANCHORS = 3;

type Values = Readonly<Record<string, number>>;

/**
 * The best values that `search` finds for other data or priors. Its spectra count as those of the `joint` search, and
 * report as those do.
 */
function fitAside(
  joint: WatchedObjective,
  { automatic: { model, sed }, priors }: Omit<Seed, "state">,
  settings: FitSettings,
  search: (objective: WatchedObjective) => unknown,
): Values {
  const onProgress: FitSettings["onProgress"] = ({ evaluations }) => {
    joint.evaluations = evaluations;
    joint.begin("search");
  };
  let objective: WatchedObjective | undefined;
  try {
    objective = new WatchedObjective(
      model,
      sed,
      { ...settings, priors, onProgress, onBest: undefined },
      joint.evaluations,
    );
    search(objective);
    objective.space.set(objective.best.x);
  } catch (error) {
    // What suits all states together need not suit one, such as a prior on what this one holds. Its pre-fit serves then.
    if (objective || !(error instanceof JettsError)) throw error;
  } finally {
    if (objective) joint.evaluations = objective.evaluations;
  }
  return valuesOf(model.listParameters());
}

/**
 * Fits each state alone. From each of the best measured, it then fits the other states' own parameters, and at last
 * all together.
 */
function exploreStates(objective: WatchedObjective, { seeds }: Draft, settings: FitSettings): void {
  const { space, order, model } = objective;
  const first = space.position();
  objective.chi2(first);
  const names = space.names.map((name) => splitName(name, model.states));
  const alone = new Map(
    seeds.map((seed) => [
      seed.state,
      fitAside(objective, seed, settings, (own) => explore(own, seed.automatic, settings.seed)),
    ]),
  );
  const moved = (from: Float64Array, indices: readonly number[], values: Values): Float64Array => {
    const x = from.map((now, i) => (indices.includes(i) ? space.coordinateOf(i, values[names[i][1]]) : now));
    space.clamp(x);
    return x;
  };
  const isSound = (x: Float64Array): boolean => objective.chi2(x) < Infinity;

  for (const [anchor, values] of [...alone].slice(0, MOST_ANCHORS)) {
    let x = moved(first, order, values);
    for (const state of model.states) {
      const own = order.filter((i) => names[i][0] === state);
      if (state === anchor || own.length === 0) continue;
      const starts = [values, alone.get(state)].flatMap((each) => (each ? [moved(x, own, each)] : []));
      const minima = starts.filter(isSound).map((start) => descend(objective, start, own));
      x = minima.sort((a, b) => a.chi2 - b.chi2)[0]?.x ?? x;
    }
    if (isSound(x)) descend(objective, x);
  }
  if (isSound(first)) descend(objective, first);
}

/** In the place of a flat prior on what is not free, a log-normal one whose range is ±3σ. */
function soften({ subject, prior }: Belief): Prior {
  const [low, high] = (prior.range ?? [0, 0]).map(Math.log10);
  if (isFree(subject) || prior.type === "gaussian" || !Number.isFinite(low + high)) return prior;
  return { type: "gaussian", scale: "log", mean: (low + high) / 2, sigma: (high - low) / 6 };
}

/** A descent creeps along the edge of a flat prior and stops in the nearest dip, so one more starts from well inside. */
function descendFromInside(objective: WatchedObjective, { automatic }: Draft, settings: FitSettings): void {
  const { beliefs, space } = objective;
  if (beliefs.every((belief) => soften(belief) === belief.prior)) return;
  const first = space.position();
  objective.chi2(first);
  const priors = Object.fromEntries(beliefs.map((belief) => [belief.subject.fullName, soften(belief)]));
  fitAside(objective, { automatic, priors }, settings, descend);
  descend(objective);
  space.set(first);
}

/** Looks for the best minimum of an automatic model, with or without states. The objective remembers the lowest point. */
export function exploreDraft(objective: WatchedObjective, draft: Draft, settings: FitSettings): void {
  descendFromInside(objective, draft, settings);
  if (draft.seeds.length > 0) exploreStates(objective, draft, settings);
  else explore(objective, draft.automatic, settings.seed);
}
