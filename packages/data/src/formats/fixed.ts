// What the formats with fixed columns have in common: they all become one table of νFν.
import { FLUX_UNIT, type Source } from "../read/source.ts";
import { tryFactor } from "../read/units.ts";
import { parseLocalNumber } from "../table/numbers.ts";
import { addRow, createTable, type TextTable } from "../table/table.ts";
import { Tally } from "../table/tally.ts";

const PARTS = ["axis", "flux", "errorLow", "errorHigh", "limit", "dataset", "start", "stop"] as const;

/** A column that a table has only if its format asks for it. */
type Extra = "ebl_corrected";

const MEANINGS = {
  flux: "flux",
  error: "error",
  errorLow: "lower error",
  errorHigh: "upper error",
  fluxLow: "lower end of the bar",
  fluxHigh: "upper end of the bar",
  limit: "flag of limits",
  dataset: "data set",
  start: "start time",
  stop: "stop time",
  unit: "unit of the flux",
  ebl_corrected: "flag of EBL correction",
};

/** What a column of the file may be read as. */
export type Part = "axis" | keyof typeof MEANINGS;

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
    own: readonly (readonly [name: string, part?: Part])[],
    meta = new Map<string, unknown>(),
  ): Source {
    const [axis, flux, error] = this.table.columns.map(({ unit }) =>
      meta.get("data_scale") === "log-log" ? `log(${unit})` : unit,
    );
    const plain = this.table.columns[0].unit;
    const quantity = tryFactor(plain, "Hz") ? "frequency" : tryFactor(plain, "eV") ? "energy" : "wavelength";
    const published = own.map(([name, part], i) => ({
      number: i + 1,
      name,
      meaning: part === "axis" ? quantity : part ? MEANINGS[part] : null,
      unit:
        part === "axis"
          ? axis
          : part?.startsWith("flux")
            ? flux
            : part?.startsWith("error")
              ? error.replace(/^log.*/, "dex")
              : "",
      evidence: part ? ["format"] : [],
    }));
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
