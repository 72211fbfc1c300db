import { LocalModel } from "./local-model.ts";
import { dot, leastGain, type Minimum, type Problem, type Stopping, Trial } from "./problem.ts";
import { StepCorrector } from "./step-corrector.ts";

const MOST_BACKTRACKS = 12;
/** The share of the first-order gain that a step must reach (Armijo's condition). */
const SUFFICIENT_SHARE = 1e-4;
const FIRST_RADIUS = 1;
/** A fall in χ² of this size is no effect of rounding. */
const FAR = 0.1;

/** Adds what a `step` and its `change` of gradient tell about the curvature: BFGS with Powell's damping. */
function updateMetric(model: LocalModel, step: Float64Array, change: Float64Array): void {
  const { size, curvature } = model;
  const expected = step.map((_, i) => model.curve(i, step));
  const before = dot(step, expected);
  const seen = dot(step, change);
  if (!(before > 0)) return;
  const share = seen >= 0.2 * before ? 1 : (0.8 * before) / (before - seen);
  const mixed = change.map((value, i) => share * value + (1 - share) * expected[i]);
  const after = dot(step, mixed);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      curvature[i * size + j] += (mixed[i] * mixed[j]) / after - (expected[i] * expected[j]) / before;
    }
  }
}

/**
 * Backtracks along `step`, at whose end `trial` is, by parabolas. It leaves `trial` at the accepted fraction of the
 * step, and returns that, or 0.
 */
function searchLine(model: LocalModel, current: Trial, step: Float64Array, trial: Trial): number {
  const slope = 2 * dot(model.gradient, step);
  // A corrected step may gain although it sets out uphill.
  if (!(slope < 0)) return trial.chi2 < current.chi2 ? 1 : 0;
  for (let k = 0, fraction = 1; k < MOST_BACKTRACKS; k++) {
    if (k > 0) trial.stepFrom(current.x, step, fraction);
    const rise = trial.chi2 - current.chi2;
    if (rise < SUFFICIENT_SHARE * slope * fraction) return fraction;
    const vertex = (-slope * fraction) / (2 * (rise - slope * fraction));
    fraction *= Math.min(0.5, Math.max(0.1, vertex));
  }
  return 0;
}

/**
 * A variable-metric search in the manner of Minuit's MIGRAD: quasi-Newton steps with a line search, until the
 * estimated distance to the minimum is below the tolerance. Bounds are kept as they are, not mapped through a
 * sine, so a start on a bound can leave it. The metric starts as JᵀJ, and a stop counts only with a fresh one.
 */
export function variableMetric(problem: Problem, start: ArrayLike<number>, stopping: Stopping): Minimum {
  const current = new Trial(problem).moveTo(start);
  const model = new LocalModel(problem);
  if (current.chi2 === Infinity) return model.conclude(current, true);
  const trial = new Trial(problem);
  const corrector = new StepCorrector(problem, model);
  const step = new Float64Array(start.length);
  let radius = FIRST_RADIUS;
  let chi2AtRefresh = Infinity;
  let age = 0;
  model.updateGradient(current, 2);
  for (let iteration = 0; iteration < stopping.maxIterations; iteration++) {
    if (age === 0) model.updateCurvature();
    const least = leastGain(problem, stopping, current.chi2);
    model.solve(model.leastDamping, step);
    const distance = model.gain(step);
    const damping = model.solveWithin(radius, step);
    corrector.correct(current, step, trial.stepFrom(current.x, step), model.gain(step), damping, radius);
    let fraction = searchLine(model, current, step, trial);
    if (fraction === 0 && age === 0 && distance > FAR && !(dot(model.gradient, step) < 0)) {
      // The correction has turned the step uphill, which says nothing of the way down.
      model.solveWithin(radius, step);
      fraction = searchLine(model, current, step, trial.stepFrom(current.x, step));
    }
    const before = current.chi2;
    if (fraction > 0) current.copy(trial);
    if (distance < least || fraction === 0) {
      const isSettled = age === 0 || chi2AtRefresh - current.chi2 < least;
      if (isSettled) return model.conclude(current, distance >= least && trial.chi2 === Infinity);
      chi2AtRefresh = current.chi2;
      age = 0;
      model.updateGradient(current, 2);
      continue;
    }
    const taken = step.map((value) => fraction * value);
    const length = Math.sqrt(dot(taken, taken));
    radius = fraction === 1 ? Math.max(radius, 2 * length) : Math.max(2 * length, radius / 4);
    const previous = model.gradient.slice();
    model.updateGradient(current, 2);
    // Far from the minimum the curvature changes faster than updates can follow it.
    age = current.chi2 < 0.8 * before || age > 2 * step.length ? 0 : age + 1;
    const change = model.gradient.map((value, i) => value - previous[i]);
    if (age > 0) updateMetric(model, taken, change);
  }
  return { ...model.conclude(current, false), ending: "iterations" };
}
