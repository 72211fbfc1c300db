export { type BuildModelOptions, buildModel } from "./build.ts";
export { type LoadModelOptions, loadArchive, loadModel, type ModelArchive } from "./load.ts";
export { type ModelFormat, type SaveModelOptions, saveModel } from "./save.ts";
export { type ReadEblTableOptions, readEblTable } from "./tables/ebl.ts";
export { type ReadSpectrumTableOptions, readSpectrumTable } from "./tables/spectrum.ts";
