export { loadArchiveFile, loadModelFile, saveModelFile } from "./node/model-files.ts";
export { readEblTableFile, readSpectrumTableFile } from "./node/table-files.ts";
