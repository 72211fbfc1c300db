// Finding the names of the columns of a plain table, among titles and comments, and a line of units below them.
import { parseHeading } from "../read/headings.ts";
import { looksNumeric } from "../table/numbers.ts";
import { BLANKS } from "../table/rows.ts";
import type { ColumnHeading } from "../table/table.ts";
import {
  asUnits,
  COLUMNS_PREFIX,
  coversRow,
  knownNames,
  namesAxisAndFlux,
  namesQuantity,
  splitHeader,
  uncomment,
  unitsIn,
  unmangle,
} from "./header-cells.ts";
import { findNumberedList } from "./header-list.ts";
import { COMMENT, isFiller, type Layout } from "./layout.ts";

export interface Header {
  /** The index of its last line. */
  index: number;
  columns: ColumnHeading[];
}

type Names = { index: number; names: string[] };

const MOST_LINES_SEARCHED = 30;
const MOST_WRAPPED_LINES = 8;

function filledLines(lines: readonly string[], from: number, step: 1 | -1, most: number): number[] {
  const indices: number[] = [];
  for (let i = from; i >= 0 && i < lines.length && indices.length < most; i += step) {
    if (!isFiller(lines[i])) indices.push(i);
  }
  return indices;
}

/** The names of a header that starts in the comment `start` and runs on until each column has one. */
function wrappedNames(lines: readonly string[], start: number, layout: Layout): Names | undefined {
  const opening = uncomment(lines[start]);
  const announced = COLUMNS_PREFIX.test(opening);
  const marked = announced || /[,;\\]$/.test(opening.trimEnd());
  const leading = [...splitHeader(opening, layout).slice(0, 2), ...opening.split(/[,;]/, 3)];
  if (!COMMENT.test(lines[start]) || !(marked || leading.some((name) => namesQuantity(name))))
    return undefined;
  const parts = [opening];
  let found: Names | undefined;
  for (let index = start + 1; index < Math.min(layout.first, start + MOST_WRAPPED_LINES); index++) {
    const line = lines[index];
    if (line.trim() === "") continue;
    if (
      !COMMENT.test(line) ||
      isFiller(line) ||
      (!marked && (knownNames(line, layout) || asUnits(splitHeader(line, layout, false).slice(0, 1))))
    )
      break;
    // The last name too may run on, in a line that is indented.
    if (found && !/^[#%!]+ {2}[^,]+$/.test(line)) break;
    parts.push(uncomment(line));
    const bare = parts
      .map((part) => part.replace(COLUMNS_PREFIX, "").trim().replace(/ ?\\$/, ""))
      .filter(Boolean);
    // A line may break inside a name, or between two names with no comma.
    const names = [bare.join(" "), bare.map((part) => part.replace(/,$/, "")).join(",")]
      .map((text) => splitHeader(text, layout))
      .find(({ length }) => length === layout.typical.length);
    if (names && !names.some(looksNumeric) && (announced || namesAxisAndFlux(names)))
      found = { index, names };
    if (found && (found.index < index || /[)\]]$/.test(bare.at(-1) ?? ""))) break;
  }
  return found;
}

/** A line of unknown names must stand right above the rows, be announced, or be the only one that is no comment. */
function unknownNames(lines: readonly string[], above: readonly number[], layout: Layout): Names | undefined {
  const { delimiter, typical } = layout;
  const isAnnounced = (index: number): boolean => COLUMNS_PREFIX.test(uncomment(lines[index]));
  const near = above.filter((i, n) => n < 2 || (delimiter !== BLANKS && !COMMENT.test(lines[i])));
  return [...above.filter(isAnnounced), ...near]
    .map((index) => ({ index, names: splitHeader(lines[index], layout) }))
    .find(({ index, names }) => {
      const delimited = delimiter !== BLANKS && lines[index].includes(delimiter);
      // R puts its names in quotes, and gives none to the names of the rows.
      const lacksFirst =
        names.length === typical.length - 1 && [index, layout.first].every((i) => lines[i][0] === '"');
      const fits =
        names.length === typical.length || (delimited && names.length > typical.length) || lacksFirst;
      return fits && !names.some(looksNumeric) && !unitsIn(lines[index], layout);
    });
}

/** Undefined for a table without one. A title that starts with numbers looks like a row, so it may also lie below that. */
export function findHeader(lines: readonly string[], layout: Layout): Header | undefined {
  const above = filledLines(lines, layout.first - 1, -1, MOST_LINES_SEARCHED);
  const index = [...above, ...filledLines(lines, layout.first + 1, 1, 2)].find((i) =>
    knownNames(lines[i], layout),
  );
  const known = index === undefined ? undefined : { index, names: splitHeader(lines[index], layout) };
  const list = findNumberedList(lines, layout);
  let found =
    known && (!COMMENT.test(lines[known.index]) || known.names.length >= layout.typical.length)
      ? known
      : undefined;
  // The entries of a list may well look like headers themselves.
  if (list && found && COMMENT.test(lines[found.index]) && /^\W*(?:col\w*\W*)?\d/i.test(lines[found.index]))
    found = undefined;
  if (!found && list) {
    const named = unknownNames(
      lines,
      above.slice(0, 1).filter((i) => !COMMENT.test(lines[i])),
      layout,
    );
    if (
      namesAxisAndFlux(list.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name))) ||
      !(named ?? known)
    )
      return { index: layout.first - 1, columns: list };
  }
  for (const start of above) found ??= wrappedNames(lines, start, layout);
  const other =
    found || (known && coversRow(known.names, layout)) ? undefined : unknownNames(lines, above, layout);
  // A comment that names too few columns gives way to a line that names them all.
  found ??= other && !COMMENT.test(lines[other.index]) ? other : (known ?? other);
  if (!found) return undefined;

  const [next] = filledLines(lines, found.index + 1, 1, 1);
  const units = next === undefined ? undefined : unitsIn(lines[next], layout);
  const columns = found.names.map((name, i) => {
    const entry = list?.[i];
    const listed = entry && !parseHeading(name).unit ? entry.unit || parseHeading(entry.name).unit : "";
    return {
      name,
      unit: units?.[i] || listed,
      description: entry?.description || entry?.name,
      ...unmangle(name),
    };
  });
  return { index: units ? next : found.index, columns };
}
