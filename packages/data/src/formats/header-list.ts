// Columns that the comments above a table list by number, as in "# 1: energy [TeV]" or "# (1) nu (2) flux".
import { parseHeading } from "../read/headings.ts";
import { isUnit } from "../read/units.ts";
import type { ColumnHeading } from "../table/table.ts";
import { COLUMNS_PREFIX, coversRow, namesQuantity, uncomment } from "./header-cells.ts";
import type { Layout } from "./layout.ts";

const MOST_LINES_SEARCHED = 200;
const NUMBER =
  /(?:^|(?<=[\s,;]))(?:col(?:umn|\.)? ?)?[([$#]?(\d{1,3})(?:[-–](\d{1,3}))?(?:[)\]][:.]?|\.(?!\d)|\s{0,9}[:=]|\s{1,9}-+\s|(?=\s))/gi;

/** An entry is a name, perhaps with a unit, and perhaps an explanation that may hold the unit instead. */
function describe(entry: string): ColumnHeading {
  const text = entry
    .replace(/^[\s:=-]+/, "")
    .slice(0, 200)
    .replace(/[\s,;.]+$/, "");
  const group = [...text.matchAll(/\[([^[\]]+)\]|\(((?:[^()]|\([^()]*\))+)\)/g)].find(
    ([, square, round], i, all) =>
      isUnit(square ?? round) && (square || (round.length > 1 && !all[i + 1]?.[1])),
  );
  const [name, ...rest] = text.split(/\s{2,}(?![\s[(])|\s[-–=]+\s|[:,]\s/);
  const description = rest.join(" ");
  // An explanation may also follow the unit with no mark between them.
  if (group && group.index > 0 && group.index < name.length) {
    const end = group.index + group[0].length;
    if (name[end] === " ") return { name: text.slice(0, end), description: text.slice(end).trim() };
  }
  const unit = parseHeading(name).unit ? "" : (group?.[1] ?? group?.[2] ?? parseHeading(text).unit);
  return { name, unit, description };
}

/** Undefined unless the lines above the first row count up the columns of a row, from 0 or from 1. */
export function findNumberedList(lines: readonly string[], layout: Layout): ColumnHeading[] | undefined {
  let entries: string[] = [];
  let best: ColumnHeading[] | undefined;
  let next = 1;
  for (const line of lines.slice(Math.max(0, layout.first - MOST_LINES_SEARCHED), layout.first)) {
    const text = uncomment(line).replace(COLUMNS_PREFIX, "");
    const marks = [...text.matchAll(NUMBER)];
    if (marks[0]?.index !== 0) continue;
    const first = Number(marks[0][1]);
    if (first !== next && first > 1) continue;
    if (first !== next) [entries, next] = [[], first];
    // Further along the line a number needs a mark, since "1 sigma" is no entry.
    const own = marks.filter((mark, i) => {
      const isNext = Number(mark[1]) === next && (i === 0 || /[^\d–-]/.test(mark[0]));
      if (isNext) next = Math.max(next, Number(mark[2] ?? 0)) + 1;
      return isNext;
    });
    own.forEach((mark, i) => {
      // An entry such as "2-3 bin edges" names several columns alike.
      const entry = text.slice(mark.index + mark[0].length, own[i + 1]?.index);
      entries.push(...Array<string>(Math.max(1, Number(mark[2] ?? 0) - Number(mark[1]) + 1)).fill(entry));
    });
    if (!coversRow(entries, layout)) continue;
    // Notes are numbered too, but name no axis or flux.
    const columns = entries.map(describe);
    if (columns.some(({ name, unit }) => namesQuantity(name, unit))) best = columns;
  }
  return best;
}
