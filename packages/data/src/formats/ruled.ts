// Tables whose columns are marked out by a rule such as "----- ---": astropy's print and reStructuredText.
import type { Source } from "../read/source.ts";
import { looksNumeric } from "../table/numbers.ts";
import { addRow, createTable } from "../table/table.ts";
import { asUnits, namesAxisAndFlux } from "./header-cells.ts";
import { COMMENT, isFiller } from "./layout.ts";
import { readStatements } from "./plain.ts";
import { isTypeRow, stackHeadings } from "./stacked.ts";

const LINES_SEARCHED = 100;
const CUT =
  "The table was printed with rows or columns left out, in place of the dots. Write all of it to a file.";

function isRule(line: string): boolean {
  return line.length < 5000 && /^[ #]*[-=]+ [-=. ]*[-=.] *$/.test(line);
}

/** Undefined for other text, and for a table with any cell outside its stretch of the rule. */
export function readRuled(lines: readonly string[]): Source | undefined {
  const top = lines.slice(0, LINES_SEARCHED);
  const after = (i: number): string => (lines[i + 1]?.trim() ? lines[i + 1] : (lines[i + 2] ?? ""));
  const rule = top.findIndex((line, i) => i > 0 && isRule(line) && /(?:^|\s)[<>]?[+-]?\.?\d/.test(after(i)));
  if (rule < 0) return undefined;
  const spans = [...lines[rule].matchAll(/[-=.]+/g)].map(({ 0: run, index }) => [index, index + run.length]);
  const cut = (line: string): string[] | undefined => {
    const clear = spans.every(([, end], i) => line.slice(end, spans[i + 1]?.[0]).trim() === "");
    if (!clear || line.includes("\t") || line.slice(0, spans[0][0]).trim() !== "") return undefined;
    return spans.map(([start, end]) => line.slice(start, end).trim());
  };
  const numbers = (cells: string[] | undefined): number => cells?.filter(looksNumeric).length ?? 0;
  if (numbers(cut(after(rule))) < 2) return undefined;

  const header: string[][] = [];
  for (let i = rule - 1; i >= 0; i--) {
    if (lines[i].trim() === "") continue;
    if (isFiller(lines[i])) break;
    const cells = cut(lines[i].replace(/^#/, " "));
    if (!cells) return undefined;
    header.unshift(cells);
    if (!isTypeRow(cells) && !(asUnits(cells) && header.filter(asUnits).length === 1)) break;
  }
  if (header.length === 0 || numbers(header[0]) > 0 || header[0].includes("")) return undefined;
  const table = createTable(stackHeadings(header, spans.length));
  let shortened = lines[rule].includes("...");
  for (let i = rule + 1; i < lines.length; i++) {
    if (isFiller(lines[i]) || /^Length = \d+ rows/.test(lines[i])) continue;
    const cells = COMMENT.test(lines[i]) ? [] : cut(lines[i]);
    if (!cells || (numbers(cells) === 0 && namesAxisAndFlux(cells))) return undefined;
    if (cells.length === 0) continue;
    if (cells.every((cell) => cell === "...")) shortened = true;
    else addRow(table, i + 1, cells);
  }
  return {
    ...table,
    format: "fixed-width text",
    meta: readStatements(lines.slice(0, rule)),
    warnings: shortened ? [CUT] : [],
  };
}
