import { JettsError } from "@jetts/astro";
import { Random } from "@jetts/stats";
import { levenbergMarquardt, type Minimum, type Stopping } from "@jetts/stats/unstable";
import { assign, findParameter, valuesOf } from "../prefit/assign.ts";
import type { Assumptions } from "../prefit/options.ts";
import { prefitFromShape } from "../prefit/prefit-model.ts";
import type { WatchedObjective } from "../search/watched-objective.ts";
import { jetsOf } from "../statistic/jets.ts";
import { chi2Problem, logProblem } from "../statistic/problems.ts";
import type { AutoModel } from "./draft.ts";

const APPROACH: Stopping = { tolerance: 1, maxIterations: 25 };
const DESCENT: Stopping = { tolerance: 0.02, maxIterations: 40 };
/** Two descents that end within this of each other in χ² have found the same minimum. */
const SAME = 1;
/** The fewest starts after a good fit and after a poor one, and the most. Photon fields make many more minima. */
const STARTS = { plain: { good: 2, poor: 4, most: 8 }, external: { good: 4, poor: 8, most: 12 } };

/** Goes most of the way down from `start`, by default the model's values. Only the `varied` coordinates move. */
export function descend(
  objective: WatchedObjective,
  start: Float64Array = objective.space.position(),
  varied: readonly number[] = objective.order,
): Minimum {
  objective.space.clamp(start);
  const problem = { ...chi2Problem(objective, start), varied };
  const near = levenbergMarquardt(logProblem(objective, problem), start, APPROACH, true).x;
  return levenbergMarquardt(problem, near, DESCENT, true);
}

/** Pre-fits again with assumptions drawn from those of known blazars. False if the model refuses them. */
function prefitAnew({ model, sed, shape }: AutoModel, random: Random): boolean {
  const [jet] = jetsOf(model);
  const between = (low: number, high: number): number => low * (high / low) ** random.uniform();
  const peak = 10 ** (shape.synchrotronPeak?.Ep.value ?? 15);
  const assumptions: Assumptions = {
    delta: between(8, 45),
    cutoff: between(1e8, peak / 30),
    variabilityDays: between(3, 100),
    B: shape.sourceClass === "HSP" && !shape.disk ? between(0.005, 0.3) : between(0.02, 2),
  };
  try {
    const shell = findParameter(jet, "R_BLR_in");
    if (shell) assign(jet, { R_H: between(0.5, 200) * shell.value, theta_open: between(1, 10) });
    prefitFromShape(model, jet, sed, shape, assumptions);
    assign(jet, { gmax: between(1, 10) * jet.parameters.gmax.value });
    return true;
  } catch (error) {
    if (error instanceof JettsError) return false;
    throw error;
  }
}

/**
 * Descends from the pre-fit, and then from other pre-fits until the lowest minimum has been reached twice. The
 * objective remembers the lowest point.
 */
export function explore(objective: WatchedObjective, automatic: AutoModel, seed: number): void {
  const { model, settings } = automatic;
  const { good, poor, most } = settings.external ? STARTS.external : STARTS.plain;
  const random = new Random(seed, 1);
  const first = valuesOf(model.freeParameters());
  const dof = objective.statistic.points.length - objective.space.size;
  objective.chi2(objective.space.position());
  const minima = [descend(objective).chi2];
  for (let tried = 1; tried < most; tried++) {
    const lowest = Math.min(...minima);
    const isConfirmed = minima.filter((chi2) => chi2 < lowest + SAME).length > 1;
    if (isConfirmed && tried >= (lowest <= dof ? good : poor)) break;
    model.setValues(first);
    if (prefitAnew(automatic, random)) minima.push(descend(objective).chi2);
  }
}
