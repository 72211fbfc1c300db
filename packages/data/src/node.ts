export { readFileBytes, writeFileAtomic } from "./files.ts";
