// What the formats with fixed columns have in common: they all become one table of νFν.
import { FLUX_UNIT, type Source } from "../read/source.ts";
import { parseLocalNumber } from "../table/numbers.ts";
import { addRow, createTable, type TextTable } from "../table/table.ts";
import { Tally } from "../table/tally.ts";

const PARTS = ["axis", "flux", "errorLow", "errorHigh", "limit", "dataset", "start", "stop"] as const;

/** The cells of one row, as the file has them. */
export type FixedRow = Partial<Record<(typeof PARTS)[number], string>>;

/** The number in a cell of a format that never groups thousands; NaN if there is none. */
export function numberIn(cell = ""): number {
  return parseLocalNumber(cell.replace(",", "."), "point") ?? NaN;
}

export class FixedTable {
  readonly tally: Tally;
  private readonly table: TextTable;
  private readonly places: "line" | "row";

  constructor(units: { axis?: string; flux?: string; error?: string } = {}, places: "line" | "row" = "line") {
    const { axis = "Hz", flux = FLUX_UNIT, error = flux } = units;
    this.places = places;
    this.tally = new Tally(places);
    this.table = createTable([
      { name: "frequency", unit: axis },
      { name: "flux", unit: flux },
      { name: "error_low", unit: error },
      { name: "error_high", unit: error },
      ...PARTS.slice(4).map((name) => ({ name })),
    ]);
  }

  get length(): number {
    return this.table.length;
  }

  add(place: number, row: FixedRow): void {
    addRow(
      this.table,
      place,
      PARTS.map((part) => row[part] ?? ""),
    );
  }

  finish(meta = new Map<string, unknown>()): Source {
    return { ...this.table, meta, places: this.places, standard: true, warnings: this.tally.warnings() };
  }
}
