// Cells as numbers: decimal marks, "<" before a limit, and "±" before an error.
import { quote } from "../messages.ts";
import { type DecimalMark, parseLocalNumber, parseNumber } from "../table/numbers.ts";
import { placeOf, type TableColumn } from "../table/table.ts";
import type { Questions } from "./questions.ts";
import type { Source } from "./source.ts";

/** NaN for an empty cell, and undefined for text that is no number. */
export type Cell = number | undefined;

export interface FluxCell {
  value: Cell;
  error?: Cell;
  limit?: "upper" | "lower";
}

/** The first row of a column whose number needs each mark, and the first that the mark would change. */
type Evidence = Partial<Record<DecimalMark | "open", number>>;

const LIMIT_SIGN = /^[<>≤≥]=?\s*/;
const PLUS_MINUS = /\s*(?:±|\+\/?-)\s*/;

function gatherEvidence(values: readonly string[]): Evidence {
  const evidence: Evidence = {};
  values.forEach((cell, row) => {
    if (!cell.includes(",") && (evidence.point !== undefined || !cell.includes("."))) return;
    for (const part of cell.replace(LIMIT_SIGN, "").split(/±|\+\/-/, 2)) {
      const [point, comma] = [parseLocalNumber(part.trim(), "point"), parseLocalNumber(part.trim(), "comma")];
      if (Object.is(point, comma)) continue;
      evidence[comma === undefined ? "point" : point === undefined ? "comma" : "open"] ??= row;
    }
  });
  return evidence;
}

/** Reads the numeric columns of one table, each with the decimal mark that it or its neighbours show. */
export class CellReader {
  /** By the cells, which a column shares with its copies. */
  private readonly marks = new Map<TableColumn["values"], DecimalMark>();

  constructor(
    source: Source,
    columns: readonly TableColumn[],
    given: DecimalMark | undefined,
    questions: Questions,
  ) {
    const found = columns.map(({ values }) => (Array.isArray(values) ? gatherEvidence(values) : {}));
    const shown = (list: Evidence[]): DecimalMark[] =>
      (["point", "comma"] as const).filter((mark) => list.some((evidence) => evidence[mark] !== undefined));
    columns.forEach((column, i) => {
      const { open, comma } = found[i];
      const own = shown([found[i]]);
      const marks = own.length > 0 ? own : shown(found);
      const cell = (row: number): string => `${quote(String(column.values[row]))} in ${placeOf(source, row)}`;
      if (own.length === 1 || given)
        this.marks.set(column.values, own.length === 1 ? own[0] : (given ?? "point"));
      else if (marks.length === 1) this.marks.set(column.values, marks[0]);
      else if (
        open !== undefined &&
        (source.semicolons || marks.length > 0 || String(column.values[open]).includes(","))
      ) {
        questions.ask(
          "decimal",
          `The mark of ${cell(open)} may be a decimal one or separate thousands.`,
          'to "point" or "comma"',
        );
      } else if (comma === undefined) this.marks.set(column.values, "point");
    });
  }

  /** A column without a mark mixes both, in numbers that each show their own. */
  private parse(column: TableColumn, text: string): Cell {
    const mark = this.marks.get(column.values);
    if (mark === "point") return parseNumber(text) ?? parseLocalNumber(text, mark);
    return parseLocalNumber(text, "comma") ?? (mark ? undefined : parseLocalNumber(text, "point"));
  }

  number(column: TableColumn | undefined, row: number): Cell {
    const value = column?.values[row] ?? NaN;
    return column && typeof value === "string" ? this.parse(column, value) : Number(value);
  }

  /** An error may start with "±". */
  error(column: TableColumn | undefined, row: number): Cell {
    const value = this.number(column, row);
    if (value !== undefined || !column) return value;
    return this.parse(column, String(column.values[row]).replace(/^(?:±|\+\/?-)\s*/, ""));
  }

  flux(column: TableColumn, row: number): FluxCell {
    const value = this.number(column, row);
    const text = value === undefined ? String(column.values[row]) : "";
    if (value !== undefined || text.length > 200) return { value };
    if (LIMIT_SIGN.test(text)) {
      return {
        value: this.parse(column, text.replace(LIMIT_SIGN, "")),
        limit: /^[<≤]/.test(text) ? "upper" : "lower",
      };
    }
    const [, inside = text, exponent = ""] = /^\((.*)\)(.*)$/.exec(text) ?? [];
    const parts = inside.split(PLUS_MINUS);
    // In 1.2±0.3e-12 the exponent may or may not hold for both.
    if (parts.length !== 2 || (/[ex×]/i.test(parts[1]) && !/[ex×]/i.test(parts[0]))) return { value };
    return { value: this.parse(column, parts[0] + exponent), error: this.parse(column, parts[1] + exponent) };
  }
}
