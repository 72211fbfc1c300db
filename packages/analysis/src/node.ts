export { type RequestFile, readRequestFile } from "./node/request-file.ts";
export { type RunRequestFromFilesOptions, runRequestFromFiles } from "./node/run.ts";
