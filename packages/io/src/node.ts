export { loadArchiveFile, loadModelFile, saveModelFile } from "./node/model-files.ts";
export { readEblTableFile } from "./node/table-files.ts";
