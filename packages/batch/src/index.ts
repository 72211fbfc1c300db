export { gatherBatch } from "./gather.ts";
export type { BatchSource, SourceOptions } from "./options.ts";
export type { BatchOptions } from "./plan.ts";
export type { BatchResult } from "./result.ts";
export { type BatchProgress, type RunBatchOptions, runBatch } from "./run.ts";
export { type BatchSubmission, type SubmitBatchOptions, submitBatch } from "./slurm/submit.ts";
export { findSources } from "./sources/find.ts";
export { inspectManifest, type ManifestInspection, readManifest } from "./sources/manifest.ts";
