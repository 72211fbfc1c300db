export * from "./constants.ts";
export * from "./cosmology.ts";
export { atPath, type DataPath, JettsError } from "./errors.ts";
export { checkFields, describeValue } from "./fields.ts";
export { suggestName } from "./suggest.ts";
export * from "./units.ts";
export { parseUnit } from "./units-parser.ts";
export type { Unit } from "./units-table.ts";
