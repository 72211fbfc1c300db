import type { Goodness } from "@jetts/fit";
import { type Cell, type CellTable, dropEmptyColumns } from "./cells.ts";
import { splitState } from "./states.ts";
import { formatChi2 } from "./tables.ts";

/** How the states of a table are set. */
export interface StateLayout {
  /** The most states beside each other. Further ones go into further tables. */
  across: number;
  /** The headings of the columns that only the table of shared rows has. */
  omit?: readonly string[];
  /** Adds χ² and the number of points of each state. */
  shares?: Goodness["states"];
}

/** Lists of at most `most` items, as equal in length as can be. */
function evenChunks<T>(items: readonly T[], most: number): T[][] {
  const count = Math.ceil(items.length / most);
  const edge = (index: number): number => Math.ceil((index * items.length) / count);
  return Array.from({ length: count }, (_, index) => items.slice(edge(index), edge(index + 1)));
}

function isNumber(cell: Cell | undefined): boolean {
  return typeof cell === "object" && "value" in cell;
}

/**
 * Turns a table whose rows start with a full name and its value into a table of the shared rows, and tables with one
 * column for each state. Another column stays one where the states agree on it, and else becomes a row below the values.
 */
export function sideBySide(table: CellTable, { across, omit = [], shares = {} }: StateLayout): CellTable[] {
  const shared: Cell[][] = [];
  const own = new Map<string, Map<string, Cell[]>>();
  const found = new Set(Object.keys(shares));
  for (const row of table.rows) {
    const [state, name] = splitState((row[0] as { code: string }).code);
    if (state === undefined) shared.push(row);
    else {
      found.add(state);
      own.set(name, (own.get(name) ?? new Map()).set(state, row));
    }
  }
  if (found.size < 2) return [dropEmptyColumns(table)];
  const { header } = table;
  const others = [...header.keys()].filter((column) => column > 1 && !omit.includes(header[column]));

  const tableOf = (states: string[]): CellTable => {
    const line = (label: Cell, cells: Cell[]): Cell[] => [label, ...cells, ...others.map(() => "")];
    const rows = [...own].flatMap(([name, byState]) => {
      const cellsOf = (column: number): Cell[] => states.map((state) => byState.get(state)?.[column] ?? "");
      const below: Cell[][] = [];
      const common = others.map((column): Cell => {
        const [first = "", ...rest] = states.flatMap((state) => byState.get(state)?.[column] ?? []);
        const isAlike =
          !isNumber(first) && rest.every((cell) => JSON.stringify(cell) === JSON.stringify(first));
        if (isAlike) return first;
        below.push(line({ aside: header[column].toLowerCase() }, cellsOf(column)));
        return "";
      });
      return [[{ code: name }, ...cellsOf(1), ...common], ...below];
    });
    if (states.every((state) => Object.hasOwn(shares, state))) {
      rows.push(
        line(
          "χ²",
          states.map((state) => formatChi2(shares[state].chi2)),
        ),
        line(
          "Points",
          states.map((state) => String(shares[state].points)),
        ),
      );
    }
    return { header: [header[0], ...states, ...others.map((column) => header[column])], rows };
  };
  return [{ header, rows: shared }, ...evenChunks([...found], across).map(tableOf)]
    .filter(({ rows }) => rows.length > 0)
    .map(dropEmptyColumns);
}
