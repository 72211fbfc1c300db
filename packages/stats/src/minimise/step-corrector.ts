import type { LocalModel } from "./local-model.ts";
import { addMultiple, dot, type Problem, Trial } from "./problem.ts";

const MOST_CORRECTIONS = 3;
/** A step that gains this share of its prediction needs no correction. */
export const GOOD_RATIO = 0.75;

/**
 * The second-order correction of a step that left a curved valley. The residuals at the trial show what the linear
 * model missed, and solving again with that included costs one call where a new Jacobian costs one per coordinate.
 */
export class StepCorrector {
  private readonly model: LocalModel;
  private readonly corrected: Trial;
  private readonly correctedStep: Float64Array;
  private readonly missed: Float64Array;
  private readonly gradient: Float64Array;

  constructor(problem: Problem, model: LocalModel) {
    this.model = model;
    this.corrected = new Trial(problem);
    this.correctedStep = new Float64Array(model.size);
    this.missed = new Float64Array(problem.count);
    this.gradient = new Float64Array(model.size);
  }

  /**
   * Lowers `trial`, which is `step` away from `origin`, until it gains most of what was `predicted` or stops
   * gaining, and keeps `step` up to date.
   * `damping` and `radius` are those that the step was found with.
   */
  correct(
    origin: Trial,
    step: Float64Array,
    trial: Trial,
    predicted: number,
    damping: number,
    radius: number,
  ): void {
    const { model, corrected, correctedStep, missed, gradient } = this;
    const goal = origin.chi2 - GOOD_RATIO * predicted;
    const { columns } = model.jacobian;
    for (let round = 0; round < MOST_CORRECTIONS && trial.chi2 > goal && trial.chi2 < Infinity; round++) {
      missed.set(trial.residuals);
      for (let j = 0; j < step.length; j++) addMultiple(missed, -step[j], columns[j]);
      for (let j = 0; j < step.length; j++) gradient[j] = dot(columns[j], missed);
      model.solve(damping, correctedStep, gradient);
      if (!(dot(correctedStep, correctedStep) < 4 * radius ** 2)) return;
      if (!(corrected.stepFrom(origin.x, correctedStep).chi2 < trial.chi2)) return;
      trial.copy(corrected);
      step.set(correctedStep);
    }
  }
}
