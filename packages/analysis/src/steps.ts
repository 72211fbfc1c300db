// Single steps of the workflow, for the front ends of jetts itself. They may change in any release.
export { adjustModel, findOtherRedshifts, masterOf, redshiftWarnings, SAME_REDSHIFT } from "./adjust.ts";
export { foreignAttachments, toAnalysis } from "./archive/archive.ts";
export { outdateResults } from "./archive/other-runs.ts";
export { taskOf } from "./archive/without-request.ts";
export { completeRequest } from "./complete.ts";
export { describePreparation } from "./describe.ts";
export { equipModel } from "./equip.ts";
export { instrumentName, instrumentsOf } from "./instruments.ts";
export {
  fittedRange,
  mergeData,
  type Preparation,
  type PreparedData,
  prepareData,
} from "./prepare.ts";
export { findIdleOption, readFields } from "./request/check.ts";
export { fileNameOf, renameFiles } from "./request/files.ts";
export { NAMES, SWITCH, TEXT } from "./request/kinds.ts";
export { parseRequest } from "./request/parse.ts";
export { keysOf, type OptionsOf, optionsOf } from "./request/schema.ts";
export { runWorkflow, type Surroundings } from "./workflow.ts";
