// The parts below the main entry, for @jetts/fit. They check no input, and any release may change them.
export { shortenAtBounds } from "./covariance/bounds.ts";
export {
  coordinateCovariance,
  type Directions,
  degenerateGroups,
  findDirections,
  jacobianResolution,
  propagate,
} from "./covariance/directions.ts";
export { hesseAxes } from "./covariance/hesse.ts";
export { leastSquaresCovariance } from "./covariance/plain-covariance.ts";
export { checkOption } from "./input.ts";
export { differenceStep, Jacobian } from "./minimise/jacobian.ts";
export { levenbergMarquardt } from "./minimise/levenberg-marquardt.ts";
export { measureNoise } from "./minimise/noise.ts";
export { solveLeastSquares } from "./minimise/plain-problem.ts";
export { dot, type Minimum, type Problem, type Stopping } from "./minimise/problem.ts";
export { simplex } from "./minimise/simplex.ts";
export { variableMetric } from "./minimise/variable-metric.ts";
export {
  chi2Probability,
  logNormalCdf,
  logNormalCdfSlope,
  logStudentCdf,
  logStudentPeak,
  normalQuantileOfLog,
} from "./probability.ts";
export { quantile } from "./sample/diagnostics.ts";
export { createEnsemble, type Ensemble, isWholeEnsemble } from "./sample/ensemble.ts";
export { describeDraws, findBestDraw, layOutDraws, readColumn } from "./sample/history.ts";
export { type Forecast, leastEvaluations, PEAK_BUDGET_PER_COORDINATE, Sampler } from "./sample/sampler.ts";
export { WARM_UP_STEPS } from "./sample/schedule.ts";
export { readSamplerSettings, type SamplerSettings } from "./sample/settings.ts";
export type { Target } from "./sample/target.ts";
export { type Round, Stepper, type Walk, walkAll } from "./sample/walk.ts";
