// Long runs on web workers, for the front ends of jetts itself. Any release may change these.
export { type BestSoFar, type Fitter, fitterWithHelpers, stoppedFitter } from "./helpers/fitters.ts";
export { help } from "./helpers/helper.ts";
export { HelperPool } from "./helpers/pool.ts";
export { type SampleOutlook, sampleWithHelpers } from "./helpers/sample-with-helpers.ts";
