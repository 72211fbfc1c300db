export { readFileBytes, writeFileAtomic } from "./files.ts";
export { inspectSedFiles, readSedFiles } from "./read/files.ts";
