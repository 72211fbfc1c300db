// Long runs on web workers, and steps of a request, for the packages of jetts itself. Any release may change these.

export { adjustParameters, giveMass, splitAsAsked } from "./auto/adjustments.ts";
export type { TailoredOptions } from "./auto/tailoring.ts";
export { type BestSoFar, type Fitter, fitterWithHelpers, stoppedFitter } from "./helpers/fitters.ts";
export { help } from "./helpers/helper.ts";
export { HelperPool } from "./helpers/pool.ts";
export { type SampleOutlook, sampleWithHelpers } from "./helpers/sample-with-helpers.ts";
export { covers, instrumentOf, type Place, USUAL_DOF } from "./likelihoods/choose.ts";
export { readPrior } from "./priors/prior.ts";
export { matchSubjects } from "./quantities.ts";
export { splitState } from "./state-names.ts";
