// The one owner of output folders and files, for the packages and commands that write results. It needs Node.
export { type Claim, type ClaimOptions, claimFolder, type Verdict } from "./output/claim.ts";
export { EarlierFolder, isSetAside } from "./output/earlier.ts";
export { checkOutputFile, type OutputFileOptions, writeOutputFile } from "./output/file.ts";
export { listModelInputs, protectInputs } from "./output/inputs.ts";
export { checkPlaces } from "./output/places.ts";
export { type ReplaceOptions, replaceFiles } from "./output/replace.ts";
export { ARCHIVE } from "./output/result-files.ts";
export { openResultFolder, type ResultFolder, type ResultFolderOptions } from "./output/result-folder.ts";
export { defaultThreads } from "./output/threads.ts";
