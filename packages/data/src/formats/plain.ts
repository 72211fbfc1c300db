// CSV, TSV and text in columns, with or without a header.
import { JettsError } from "@jetts/astro";
import { option } from "../messages.ts";
import { parseHeading } from "../read/headings.ts";
import type { ReadSedOptions } from "../read/options.ts";
import { OTHER_NAMES } from "../read/roles/names.ts";
import type { Source } from "../read/source.ts";
import { looksNumeric } from "../table/numbers.ts";
import { BLANKS, forEachRow, joinQuotedLines } from "../table/rows.ts";
import { addRow, createTable, type Table } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import { composeYaml } from "../table/yaml.ts";
import { unguardText } from "../write/table.ts";
import { findHeader, type Header } from "./header.ts";
import { knownNames, namesQuantity } from "./header-cells.ts";
import { COMMENT, closeUp, findLayout, isFiller, type Layout, withoutTrailingBlanks } from "./layout.ts";
import { addMarks, MARKED, type Mark, markIn, splitRemark, takeMark } from "./marks.ts";
import { completeHeadings, withoutRowNumbers } from "./unnamed.ts";

const STATEMENT =
  /^[\s#%!"]*(z|redshift|(?:z|redshift)[-_ ]?(?:src|source)|(?:src|source)[-_ ]?(?:z|redshift)|object|obj_name|simulated|restframe|data_scale|instrument|ebl[-_ ]corrected|epoch|t_?(?:start|stop)|(?:mjd|date)(?:[-_ ](?:start|stop|obs|beg|end|min|max))?)\s*[=:]\s*(.*)$/i;
/** Excel's way to name the delimiter. */
const SEPARATOR = /^"?sep=(.)"?[\s,;]*$/i;
const FORMAT_NAMES: Record<string, string> = { [BLANKS]: "plain text", "|": "plain text", "\t": "TSV" };
const MOST_CHECKED_FOR_HEADERS = 50;

/** A mapping or a list, as in `mjd: {min: 1, max: 2}`, is read as YAML. */
function statedValue(text: string): unknown {
  try {
    return /^[{[]/.test(text) ? composeYaml(text).value : text;
  } catch (error) {
    if (error instanceof JettsError) return text;
    throw error;
  }
}

/** The lines above a table may state such things as `z = 0.03`. */
export function readStatements(lines: readonly string[]): Map<string, unknown> {
  const meta = new Map<string, unknown>();
  for (const line of lines) {
    const [, key, value] = (line.length < 200 && STATEMENT.exec(line)) || [];
    if (key) meta.set(key.toLowerCase().replace(" ", "_"), statedValue(value.replace(/[\s,;"]+$/, "")));
  }
  return meta;
}

/** A second header may bring other columns or units, under which the rows below it would be misread. */
function refuseSecondTable(
  lines: readonly string[],
  from: number,
  layout: Layout,
  names: readonly string[],
): void {
  for (let i = from, checked = 0; i < lines.length && checked < MOST_CHECKED_FOR_HEADERS; i++) {
    if (/^[\s#"]*[<+-]?[\d.]/.test(lines[i]) || /\d[.,]\d/.test(lines[i]) || isFiller(lines[i])) continue;
    checked++;
    const others = knownNames(lines[i], layout);
    if (
      !others ||
      others.length < 2 ||
      others.join() === names.join() ||
      (COMMENT.test(lines[i]) && i < layout.first)
    )
      continue;
    throw new JettsError(
      "bad-table",
      `Line ${i + 1} starts a second table with other columns. Save each table as a file of its own; the files can be read together.`,
    );
  }
}

/** Makes a row of another width fit, if no cell can have slipped into the wrong column. */
function refit(cells: string[], width: number, { delimiter, typical }: Layout): string[] | undefined {
  if (delimiter !== BLANKS) return cells.length < width ? cells : undefined;
  const inPlace = cells
    .slice(0, width)
    .every((cell, i) => looksNumeric(cell) === looksNumeric(typical[i] ?? ""));
  if (!inPlace || cells.length < width) return inPlace ? cells : undefined;
  // The last column is text with blanks in it, such as a name or a reference.
  const isText = !looksNumeric(cells[width - 1]);
  return isText ? [...cells.slice(0, width - 1), cells.slice(width - 1).join(" ")] : undefined;
}

/** Between blanks, a name of two words would push the later names over the wrong columns. */
function refuseSurplusNames({ columns }: Table, line: number): void {
  const surplus = columns.filter(({ values }) => values.length > 0 && values.every((cell) => cell === ""));
  const optional =
    `${OTHER_NAMES.limit} ${OTHER_NAMES.lowerLimit} ${OTHER_NAMES.flag} ${OTHER_NAMES.dataset} note notes comment remark`.split(
      " ",
    );
  if (surplus.every(({ name }) => optional.includes(parseHeading(name).key))) return;
  throw new JettsError(
    "bad-table",
    `Line ${line} names ${columns.length} columns, but the rows have ${columns.length - surplus.length}. Put names that hold a blank in quotes.`,
  );
}

function choosesColumns(options: ReadSedOptions): boolean {
  return Object.keys(options).some((name) => name.endsWith("Column"));
}

/** True for a comment of unknown words, with commas that the rows do not have. */
function isProse({ index, columns }: Header, lines: readonly string[]): boolean {
  return (
    COMMENT.test(lines[index]) &&
    columns.some(({ name }) => name.endsWith(",")) &&
    !columns.some(({ name, unit }) => namesQuantity(name, unit))
  );
}

function byPosition(width: number, options: ReadSedOptions): Pick<Source, "defaults" | "warnings"> {
  if (width > 3 || choosesColumns(options)) return { warnings: [] };
  const parts = width === 3 ? "axis, flux and error" : "axis and flux";
  return {
    defaults: { axisColumn: 1, fluxColumn: 2, ...(width === 3 && { errorColumn: 3 }) },
    warnings: [
      `The file has no header, so its columns were read as ${parts}. Set ${option("fluxColumn")} and its like to choose.`,
    ],
  };
}

function unknownFormat(lines: readonly string[]): JettsError {
  if (lines.every(isFiller)) return new JettsError("no-points", "The file is empty.");
  return new JettsError(
    "unknown-format",
    "The file is in no known SED format, and has no rows of at least two numbers. Check that it is the right file, and complete.",
  );
}

export function readPlain(text: readonly string[], options: ReadSedOptions): Source {
  const lines = joinQuotedLines(text, COMMENT);
  const stated = SEPARATOR.exec(lines[0].slice(0, 100))?.[1];
  if (stated) lines[0] = "";
  const layout = findLayout(lines, stated);
  if (!layout) throw unknownFormat(lines);
  const named = findHeader(lines, layout);
  const header = named && isProse(named, lines) && !choosesColumns(options) ? undefined : named;
  const written = header?.columns.map(({ name }) => name) ?? layout.typical.map(() => "");
  // Runs of tabs that line up the columns are no empty cells.
  const gaps = header && (written.slice(1).includes("") || layout.typical.length > written.length);
  if (layout.delimiter === "\t" && gaps && layout.typical.includes("")) {
    return readPlain(
      lines.map((line) => line.replace(/\t+/g, "  ")),
      options,
    );
  }
  const completed = header && completeHeadings(header, lines, layout);
  const headings = completed?.columns ?? written.map((name) => ({ name }));
  const names = headings.map(({ name }) => name);
  const from = header ? header.index + 1 : layout.first;
  refuseSecondTable(lines, from, layout, written);
  const table = createTable(
    headings.map((heading, i) => ({ ...heading, name: heading.name || `column ${i + 1}` })),
  );
  const tally = new Tally();
  for (let i = 0; i < from; i++) {
    if (looksNumeric(lines[i].trim().split(/[\s,;]/, 1)[0]))
      tally.add("Dropped # above the start of the table", i + 1);
  }

  const { delimiter } = layout;
  const remarks = new Map<number, string>();
  const rows = lines.map((line, i) => {
    const [row, remark] = splitRemark(line, delimiter);
    if (remark !== undefined) remarks.set(i + 1, remark);
    return delimiter === BLANKS ? closeUp(row) : row;
  });
  const marks = new Map<number, Mark>();
  forEachRow(rows, { from, delimiter, comment: COMMENT }, tally, (all, line) => {
    if (isFiller(rows[line - 1])) return;
    if (lines[line - 1] !== text[line - 1])
      tally.add("Read # in which a quoted cell runs over several lines", line);
    const isShort = all.length < names.length;
    const found = all.length > names.length ? withoutTrailingBlanks(all) : all;
    const remark = remarks.get(line);
    const mark = takeMark(found, names.length) ?? (remark && markIn(remark));
    if (mark === null) tally.add("Ignored the comment that mentions a limit at the end of #", line);
    else if (!mark && remark !== undefined) tally.add("Ignored the comment at the end of #", line);
    const cells = found.length === names.length ? found : refit(found, names.length, layout);
    if (cells && mark) {
      marks.set(table.length, mark);
      tally.add(MARKED, line);
    }
    if (cells) addRow(table, line, lines[line - 1].includes("'") ? cells.map(unguardText) : cells);
    else tally.add(`Dropped # whose cells do not match the ${names.length} columns`, line);
    if (cells && isShort) tally.add("Took the last cells to be empty in # with too few", line);
  });
  if (header && delimiter === BLANKS) refuseSurplusNames(table, from);
  addMarks(table, marks);
  const { defaults, warnings } = completed
    ? { warnings: completed.warnings }
    : byPosition(names.length, options);
  return {
    ...table,
    columns: header ? withoutRowNumbers(table.columns, names[0]) : table.columns,
    format: FORMAT_NAMES[delimiter] ?? "CSV",
    meta: readStatements(lines.slice(0, from)),
    semicolons: delimiter === ";",
    defaults,
    warnings: [...warnings, ...tally.warnings()],
  };
}
