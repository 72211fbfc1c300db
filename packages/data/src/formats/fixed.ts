// What the formats with fixed columns have in common: they all become one table of νFν.

import { meaningOf } from "../read/account.ts";
import type { Role } from "../read/roles/casting.ts";
import { FLUX_UNIT, type Source } from "../read/source.ts";
import { parseLocalNumber } from "../table/numbers.ts";
import { addRow, createTable, type TextTable } from "../table/table.ts";
import { Tally } from "../table/tally.ts";

const PARTS = ["axis", "flux", "errorLow", "errorHigh", "limit", "dataset", "start", "stop"] as const;

/** A column that a table has only if its format asks for it. */
type Extra = "eblCorrected";

/** The cells of one row, as the file has them. */
export type FixedRow = Partial<Record<(typeof PARTS)[number] | Extra, string>>;

/** The number in a cell of a format that never groups thousands; NaN if there is none. */
export function numberIn(cell = ""): number {
  return parseLocalNumber(cell.replace(",", "."), "point") ?? NaN;
}

export class FixedTable {
  readonly tally: Tally;
  private readonly table: TextTable;
  private readonly places: "line" | "row";

  private readonly parts: readonly (keyof FixedRow)[];

  constructor(
    units: { axis?: string; flux?: string; error?: string } = {},
    places: "line" | "row" = "line",
    extras: readonly Extra[] = [],
  ) {
    const { axis = "Hz", flux = FLUX_UNIT, error = flux } = units;
    this.parts = [...PARTS, ...extras];
    this.places = places;
    this.tally = new Tally(places);
    this.table = createTable([
      { name: "frequency", unit: axis },
      { name: "flux", unit: flux },
      { name: "error_low", unit: error },
      { name: "error_high", unit: error },
      ...this.parts.slice(4).map((name) => ({ name })),
    ]);
  }

  get length(): number {
    return this.table.length;
  }

  add(place: number, row: FixedRow): void {
    addRow(
      this.table,
      place,
      this.parts.map((part) => row[part] ?? ""),
    );
  }

  /** `own` lists the columns of the file in their order, each with what it was read as, if anything. */
  finish(
    format: string,
    own: readonly (readonly [name: string, role?: Role])[],
    meta = new Map<string, unknown>(),
  ): Source {
    const [axis, flux, error] = this.table.columns.map(({ unit }) =>
      meta.get("data_scale") === "log-log" ? `log(${unit})` : unit,
    );
    const published = own.map(([name, role], i) => {
      const unit = role?.startsWith("error")
        ? error.replace(/^log.*/, "dex")
        : role?.startsWith("flux")
          ? flux
          : role === "axis"
            ? axis
            : "";
      return {
        number: i + 1,
        name,
        meaning: role ? meaningOf(role, unit) : null,
        unit,
        evidence: role ? ["format"] : [],
      };
    });
    return {
      ...this.table,
      format,
      published,
      meta,
      places: this.places,
      standard: true,
      warnings: this.tally.warnings(),
    };
  }
}
