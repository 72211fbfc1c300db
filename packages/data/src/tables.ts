// The pieces below the SED readers, for other packages that open users' files.

export { isFiller, withoutTrailingBlanks } from "./formats/layout.ts";
export { quote } from "./messages.ts";
export { parseDate } from "./read/dates.ts";
export { readNamedSed } from "./read/named.ts";
export { type DecodedText, decodeText } from "./table/decode.ts";
export { isEcsv, readEcsv } from "./table/ecsv.ts";
export { type FitsUnit, isFits, readFits } from "./table/fits.ts";
export { parseLocalNumber, parseNumber } from "./table/numbers.ts";
export { BLANKS, forEachRow, splitCells, splitLines } from "./table/rows.ts";
export { columnNumbers, findColumn, type Table, type TableColumn } from "./table/table.ts";
export { Tally } from "./table/tally.ts";
export { type FileContent, unpackContent } from "./table/unpack.ts";
export { type ParsedYaml, parseYaml } from "./table/yaml.ts";
export { unguardText } from "./write/table.ts";
