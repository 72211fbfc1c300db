// The machine-readable tables of the AAS journals and the CDS, whose header describes each column byte by byte.
import { JettsError } from "@jetts/astro";
import type { Source } from "../read/source.ts";
import { addRow, createTable } from "../table/table.ts";

const SIGNATURE = /^\s*Byte-by-byte Description/i;
const FIELD = /^\s{0,9}(\d+)(?:\s*-\s*(\d+))?\s+\d*[AIFED]\d+(?:\.\d+)?\s+(\S+)\s+(\S+)\s*(.*)$/;
/** Before the explanation may stand a mark for a note, a range of values, and "?" with the value for none. */
const REMARKS = /^\*?(?:[[\]][^[\]]*[[\]])?(?:\?(?:=(\S+))?)?[+-]?=?\s*/;
const LONGEST_CELL = 1000;
const LINES_SEARCHED = 300;

function isRule(line: string): boolean {
  return /^[-=]{20}/.test(line);
}

/** Undefined for other text. */
export function readMrt(lines: readonly string[]): Source | undefined {
  const first = lines.slice(0, LINES_SEARCHED).findIndex((line) => SIGNATURE.test(line));
  if (first < 0) return undefined;
  const fields: {
    from: number;
    to: number;
    name: string;
    unit: string;
    description: string;
    blank?: string;
  }[] = [];
  let index = first + 1;
  for (; index < lines.length && !(fields.length > 0 && isRule(lines[index])); index++) {
    const [, from, to = from, unit, name, text] = FIELD.exec(lines[index].slice(0, 500)) ?? [];
    const [remarks = "", blank] = REMARKS.exec(text ?? "") ?? [];
    if (from)
      fields.push({
        from: Number(from) - 1,
        to: Math.min(Number(to), Number(from) + LONGEST_CELL),
        name,
        unit: /^\[?-+\]?$/.test(unit) ? "" : unit,
        description: text.slice(remarks.length),
        blank,
      });
    else if (fields.length > 0) fields[fields.length - 1].description += ` ${lines[index].trim()}`;
  }
  // Notes may follow, each closed by a rule.
  let start = index + 1;
  for (let i = start, rule = start; i < lines.length; i++) {
    if (isRule(lines[i])) rule = i + 1;
    else if (lines[i].trim() !== "") start = rule;
  }
  const table = createTable(fields);
  for (let i = start; i < lines.length; i++) {
    if (lines[i].trim() === "" || isRule(lines[i])) continue;
    const cells = fields.map(({ from, to, blank }) => {
      const cell = lines[i].slice(from, to).trim();
      return cell === blank || Number(cell) === Number(blank) ? "" : cell;
    });
    addRow(table, i + 1, cells);
  }
  if (
    table.length === 0 ||
    /^\s*\(End\)/.test(lines[start]) ||
    lines.slice(first + 1, start).some((line) => SIGNATURE.test(line))
  ) {
    throw new JettsError(
      "bad-table",
      "The file describes columns byte by byte, but is not one table with its rows. Put the rows below the description of their table, or download the table as a VOTable.",
    );
  }
  return { ...table, format: "MRT" };
}
