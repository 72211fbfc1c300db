export { loadAnalysis, saveAnalysis } from "./archive/archive.ts";
export { checkRequest } from "./request/check.ts";
export type { DataAsRead } from "./request/kinds.ts";
export type { InstrumentRequest } from "./request/nested.ts";
export type { AnalysisRequest, CheckedRequest, StateRequest } from "./request/schema.ts";
export type { AnalysisResult, CompleteRequest, OtherRun, SavedAnalysis } from "./result.ts";
export { type RunRequestOptions, runRequest } from "./run.ts";
export type { RunControls } from "./workflow.ts";
