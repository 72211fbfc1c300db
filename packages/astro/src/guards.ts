// How the packages of jetts refuse slips in the calls of a program. Programs have no need of these.
export { isMapping } from "./fields.ts";
export { recogniseCopies } from "./guards/copies.ts";
export { checkOptions, type OptionKind, type OptionRules } from "./guards/options.ts";
export { fixProperties, guardGetters, guardPrototype, refuseAssignment } from "./guards/properties.ts";
export { findSlip } from "./guards/slips.ts";
