import { LocalModel } from "./local-model.ts";
import { dot, leastGain, type Minimum, type Problem, type Stopping, Trial } from "./problem.ts";
import { GOOD_RATIO, StepCorrector } from "./step-corrector.ts";

const MOST_ATTEMPTS = 30;
/** The longest first step, in sizes. */
const FIRST_RADIUS = 1;

/** Damped Gauss-Newton steps inside a trust region that is a sphere in units of the problem's sizes. */
class Stepper {
  readonly current: Trial;
  readonly model: LocalModel;
  /** Whether the last iteration met a rejected position. */
  metRejection = false;
  private radius = FIRST_RADIUS;
  private readonly trial: Trial;
  private readonly step: Float64Array;
  private readonly corrector: StepCorrector;

  constructor(problem: Problem, start: ArrayLike<number>) {
    this.current = new Trial(problem).moveTo(start);
    this.model = new LocalModel(problem);
    this.trial = new Trial(problem);
    this.step = new Float64Array(start.length);
    this.corrector = new StepCorrector(problem, this.model);
  }

  /** The gain that the model predicts at its own minimum. */
  expectedGain(): number {
    this.model.solve(this.model.leastDamping, this.step);
    return this.model.gain(this.step);
  }

  /** Takes one step down, and returns its gain; 0 if no step that promises more than `least` succeeds. */
  descend(least: number): number {
    const { current, model, trial, step } = this;
    this.metRejection = false;
    for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      const damping = model.solveWithin(this.radius, step);
      const length = Math.sqrt(dot(step, step));
      const predicted = model.gain(step);
      trial.stepFrom(current.x, step);
      if (trial.chi2 === Infinity) this.metRejection = true;
      this.corrector.correct(current, step, trial, predicted, damping, this.radius);
      const gain = current.chi2 - trial.chi2;
      if (!(gain > 0.25 * predicted)) this.radius = length / 3;
      else if (gain > GOOD_RATIO * predicted) this.radius = Math.max(this.radius, 2 * length);
      if (gain > 0) {
        current.copy(trial);
        return gain;
      }
      if (!(predicted > least)) break;
    }
    return 0;
  }

  /** Lets the trust region, which poor derivatives may have shrunk, open again. */
  reopen(): void {
    this.radius = Math.max(this.radius, 0.1);
  }
}

/**
 * Bounded Levenberg–Marquardt from a `start` in the box. It runs on forward differences while they lead down,
 * and decides on convergence with central ones unless it is to be `rough`.
 */
export function levenbergMarquardt(
  problem: Problem,
  start: ArrayLike<number>,
  stopping: Stopping,
  rough = false,
): Minimum {
  const stepper = new Stepper(problem, start);
  const { current, model } = stepper;
  if (current.chi2 === Infinity) return model.conclude(current, true);
  let central = false;
  let stalls = 0;
  for (let iteration = 0; iteration < stopping.maxIterations; iteration++) {
    // Only central differences see a wall on either side.
    const isNearWall = stepper.metRejection || model.jacobian.rejectedAt.some(Boolean);
    model.updateGradient(current, central || isNearWall ? 2 : 1);
    model.updateCurvature();
    const least = leastGain(problem, stopping, current.chi2);
    const isLevel = stepper.expectedGain() < least;
    const gain = stepper.descend(least / 10);
    stalls = gain < least ? stalls + 1 : 0;
    if (stalls === 0 || (gain > 0 && !isLevel && stalls < (central ? 4 : 2))) continue;
    if (central || rough) return model.conclude(current, stepper.metRejection && !isLevel);
    central = true;
    stalls = 0;
    stepper.reopen();
  }
  return { ...model.conclude(current, false), ending: "iterations" };
}
