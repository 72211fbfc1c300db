import { JettsError } from "@jetts/astro";
import { showValue } from "../wording.ts";
import type { WatchedObjective } from "./watched-objective.ts";

/**
 * Brings the model into its fit ranges and makes it the objective's first best point. Errors of the model get
 * through here, since a start that cannot be computed is a mistake, not a rejected step.
 * Returns a warning for each parameter that had to be moved.
 */
export function scoreStart(objective: WatchedObjective): string[] {
  const { model, space, statistic, signal } = objective;
  const given = space.position();
  const x = given.slice();
  space.clamp(x);
  const moved = space.parameters
    .map((parameter, i) => ({ parameter, value: space.valueAt(i, x[i]) }))
    .filter((_, i) => x[i] !== given[i]);
  const warnings = moved.map(
    ({ parameter: { fullName, value: outside, unit }, value }) =>
      `${fullName} was ${showValue(outside, unit)}, outside its fit range, so the fit started it at ${showValue(value, unit)}.`,
  );
  model.setValues(Object.fromEntries(moved.map(({ parameter, value }) => [parameter.fullName, value])));

  objective.computeSignal();
  if (objective.record(x, statistic.sum(signal)) < Infinity) return warnings;
  throw new JettsError(
    "bad-start",
    "At its start values the model is too bright for χ² to be finite. Start nearer to the data.",
  );
}
