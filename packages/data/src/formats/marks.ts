// Marks of limits that have no column of their own: "UL" or "# upper limit" at the end of a row.
import { isYes, namedLimit } from "../read/flags.ts";
import { parseHeading } from "../read/headings.ts";
import { ANY_FLUX, flagPattern, OTHER_NAMES } from "../read/roles/names.ts";
import { looksNumeric } from "../table/numbers.ts";
import { BLANKS } from "../table/rows.ts";
import type { TextTable } from "../table/table.ts";

export type Mark = "upper" | "lower";

export const MARKED = "Took # for limits by the mark at the end";
const FLAG_ROLES = ["limit", "lowerLimit", "detection", "flag"] as const;
const LIMIT_WORDS = /\b(?:(?:upper|lower)[ _-]?lim(?:it)?|uplim|lolim|[ul]\.?l)\b/i;
const DOUBT = /\b(?:no[nt]?|was|on|of|or|with|than|above|below|near|see|cf)\b|\?/i;
const CONFIDENCE = /[\d.]+ ?(?:%|-?sigma|σ)|\b(?:at|c\.?l|confidence|level)\b/gi;

/** What kind of flags a column of this name holds, if any. */
export function flagRole(name: string): (typeof FLAG_ROLES)[number] | undefined {
  const { key } = parseHeading(name);
  const role = FLAG_ROLES.find((own) => OTHER_NAMES[own].split(" ").includes(key));
  return role ?? (key.length > 2 && flagPattern(ANY_FLUX).test(key) ? "limit" : undefined);
}

export function isFlag(cell: string): boolean {
  return isYes(cell) || namedLimit(cell) !== undefined;
}

/** The limit that a word names. A lone U is as likely a filter. */
export function markOf(word: string): Mark | undefined {
  return (!/^[a-z]$/i.test(word) && namedLimit(word.replace(/^[([]|[)\]]$/g, ""))) || undefined;
}

/** The limit in a remark such as "95% upper limit". Null where a remark mentions one, but may not mean its own row. */
export function markIn(remark: string): Mark | null | undefined {
  const text = remark.slice(0, 200).trim();
  const [words] = LIMIT_WORDS.exec(text) ?? [];
  if (!words) return markOf(text);
  const others =
    text
      .replace(words, "")
      .replace(CONFIDENCE, "")
      .match(/[a-z]+/gi) ?? [];
  return others.length > 2 || DOUBT.test(text) ? null : /^u/i.test(words) ? "upper" : "lower";
}

/** A row without the comment at its end. Only "#" between blanks starts one whatever it says. */
export function splitRemark(line: string, delimiter: string): [row: string, remark?: string] {
  const found =
    /[#;!]|\s(?:%|\/\/)/.test(line) && /#(?![A-Z/0]+[!?]|N\/A)|(?<![A-Z0])!|;|\s(?:%|\/\/)/.exec(line);
  if (!found || found[0] === delimiter) return [line];
  const [row, remark] = [line.slice(0, found.index), line.slice(found.index + found[0].length)];
  const isInCell = row.split('"').length % 2 === 0 || (delimiter !== BLANKS && remark.includes(delimiter));
  const isComment = delimiter === BLANKS && found[0] === "#" && /\s$/.test(row);
  return row.trim() !== "" && !isInCell && (isComment || markIn(remark)) ? [row, remark] : [line];
}

/** Takes a mark, or the word for a detection, off the end of a row that has more than `width` cells, in place. */
export function takeMark(cells: string[], width: number): Mark | undefined {
  if (cells.length <= width || looksNumeric(cells[width])) return undefined;
  const whole = looksNumeric(cells[width - 1]) && markIn(cells.slice(width).join(" "));
  const tails = [2, 1].map((words) => markOf(cells.slice(-words).join(" ")));
  const mark = whole || tails[0] || tails[1];
  if (whole) cells.length = width;
  else if (mark || /^det(?:ect(?:ed|ion))?$/i.test(cells[cells.length - 1])) cells.length -= tails[0] ? 2 : 1;
  return mark;
}

/** Writes the marks of some rows into the table's column of flags, which is added if there is none. */
export function addMarks({ columns, length }: TextTable, marks: ReadonlyMap<number, Mark>): void {
  if (marks.size === 0) return;
  const flags = columns.filter(({ name, values }) =>
    values.every(isFlag)
      ? flagRole(name) || values.some(markOf)
      : flagRole(name) === "flag" && values.some(markOf),
  );
  if (flags.length === 0) {
    flags.push({ name: "is_limit", unit: "", width: 1, values: Array<string>(length).fill("") });
    columns.push(flags[0]);
  }
  for (const { values } of flags) for (const [row, mark] of marks) values[row] = mark;
}
