import { JettsError } from "@jetts/astro";
import { levenbergMarquardt } from "../minimise/levenberg-marquardt.ts";
import type { Stopping } from "../minimise/problem.ts";
import { assign, findParameter, valuesOf } from "../prefit/assign.ts";
import type { Assumptions } from "../prefit/options.ts";
import { jetsOf, prefitFromShape } from "../prefit/prefit-model.ts";
import type { WatchedObjective } from "../search/watched-objective.ts";
import { chi2Problem, logProblem } from "../statistic/problems.ts";
import type { AutoModel } from "./auto-model.ts";

/** Another pre-fit to start from. `depth` is the blob's distance in units of the broad-line region's radius. */
interface Variant extends Assumptions {
  depth?: number;
}

const VARIANTS: readonly Variant[] = [
  { delta: 10, cutoff: 1e10, variabilityDays: 100, depth: 20 },
  { delta: 50, cutoff: 1e11, depth: 3 },
  { delta: 15, cutoff: 1e9, B: 1, depth: 0.5 },
  { delta: 20, cutoff: 1e11, variabilityDays: 100, B: 0.01, depth: 100 },
];

const APPROACH: Stopping = { tolerance: 1, maxIterations: 25 };
const DESCENT: Stopping = { tolerance: 0.02, maxIterations: 40 };

/** Goes most of the way down from the model's values. The objective remembers the lowest point. */
function descend(objective: WatchedObjective): void {
  const start = objective.space.position();
  objective.space.clamp(start);
  const problem = chi2Problem(objective, start);
  const near = levenbergMarquardt(logProblem(objective, problem), start, APPROACH, true).x;
  levenbergMarquardt(problem, near, DESCENT, true);
}

/** Descends from the pre-fit, and from other pre-fits while the best χ² is higher than a right model's would be. */
export function explore(objective: WatchedObjective, { model, shape }: AutoModel): void {
  const [jet] = jetsOf(model);
  const first = valuesOf(model.freeParameters());
  const dof = objective.statistic.length - objective.space.size;
  objective.chi2(objective.space.position());
  descend(objective);
  for (const { depth = 1, ...assumptions } of VARIANTS) {
    if (objective.best.chi2 <= dof) return;
    model.setValues(first);
    try {
      const shell = findParameter(jet, "R_BLR_in");
      if (shell) assign(jet, { R_H: depth * shell.value });
      prefitFromShape(model, jet, shape, assumptions);
    } catch (error) {
      if (error instanceof JettsError) continue;
      throw error;
    }
    descend(objective);
  }
}
