// The pieces below the SED readers, for other packages that open users' files.
export { parseDate } from "./read/dates.ts";
export { readNamedSed } from "./read/named.ts";
export { type DecodedText, decodeText } from "./table/decode.ts";
export { isEcsv, readEcsv } from "./table/ecsv.ts";
export { type FitsUnit, isFits, readFits } from "./table/fits.ts";
export { parseNumber } from "./table/numbers.ts";
export { columnNumbers, findColumn, type Table, type TableColumn } from "./table/table.ts";
export { type FileContent, unpackContent } from "./table/unpack.ts";
export { type ParsedYaml, parseYaml } from "./table/yaml.ts";
