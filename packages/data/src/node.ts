export { readFileBytes, writeFileAtomic } from "./files.ts";
export { readSedFiles } from "./read/files.ts";
