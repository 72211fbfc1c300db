// How typed tables are split into cells and how points are prepared, for the packages of jetts. Programs have no need of these.
export { isFiller, withoutTrailingBlanks } from "./formats/layout.ts";
export { treatmentOf } from "./instruments.ts";
export { quote } from "./messages.ts";
export { findBinMembers } from "./prepare.ts";
export { parseLocalNumber } from "./table/numbers.ts";
export { BLANKS, forEachRow, splitCells, splitLines } from "./table/rows.ts";
export { Tally } from "./table/tally.ts";
export { unguardText } from "./write/table.ts";
