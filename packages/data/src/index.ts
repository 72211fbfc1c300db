export { FILE_LIMITS } from "./limits.ts";
export { mergeSeds } from "./merge.ts";
export type { SedPoint, SedPointInput } from "./point.ts";
export { type PrepareSedOptions, prepareSed } from "./prepare.ts";
export type { ReadSedOptions } from "./read/options.ts";
export { readSed } from "./read/read.ts";
export { Sed, type SedData, type SedInput } from "./sed.ts";
export { type SedFormat, writeSed } from "./write/sed.ts";
export { type OutputColumn, type OutputTable, type TableFormat, writeTable } from "./write/table.ts";
