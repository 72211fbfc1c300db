import { conversionFactor, JettsError, PLANCK } from "@jetts/astro";
import { checkOptions } from "@jetts/astro/guards";
import { decodeText, isEcsv, isFits, readEcsv, readFits, unpackContent } from "@jetts/data/tables";
import { Ebl, type EblTable } from "@jetts/templates";
import { located } from "../locate.ts";
import { readRedshiftColumns, readXspecTable } from "./ebl-columns.ts";
import { badEblTable, type EblGrid } from "./ebl-grid.ts";
import { readEblText } from "./ebl-text.ts";

/** Gilmore et al. (2012) fill the redshifts that they did not compute with 1e10 at every energy. */
const FILLER_DEPTH = 1e10;

/** What `readEblTable` takes. */
export interface ReadEblTableOptions {
  /** The name of the table, and by default of its component. */
  readonly name?: string;
  /** The unit of the energies, such as `TeV` or `Hz`. Used only where the file leaves it out. */
  readonly energyUnit?: string;
  /** The file's name, with which each message starts. */
  readonly file?: string;
}

/** Refuses slips in the options of `readEblTable`. */
export function checkEblOptions(options: ReadEblTableOptions): void {
  checkOptions(options, "the options of an EBL table", {
    keys: { energyUnit: "text", name: "text", file: "text" },
    misnomers: { unit: "energyUnit", axisUnit: "energyUnit" },
  });
}

function readGrid(content: string | Uint8Array): EblGrid {
  if (typeof content !== "string" && isFits(content)) {
    const units = readFits(content);
    if (units.some(({ name }) => name === "PARAMETERS" || name === "SPECTRA")) return readXspecTable(units);
    const table = units.find((unit) => unit.table)?.table;
    if (!table) throw badEblTable("This FITS file holds no table. Check that it is the right file.");
    return readRedshiftColumns(table);
  }
  const { text } = decodeText(content);
  return isEcsv(text) ? readRedshiftColumns(readEcsv(text)) : readEblText(text);
}

function toHertz(unit: string | undefined): number {
  if (!unit) {
    throw new JettsError(
      "needs-energy-unit",
      'The file does not say what unit its energies are in. Set the option energyUnit, or add a comment such as "# Energies in TeV".',
    );
  }
  return /hz$/i.test(unit) ? conversionFactor(unit, "Hz") : conversionFactor(unit, "erg") / PLANCK;
}

function risingOrder(values: ArrayLike<number>): number[] {
  return Array.from(values, (_, i) => i).sort((a, b) => values[a] - values[b]);
}

function checkedDepth(grid: EblGrid, i: number, j: number): number {
  const tau = grid.depth(i, j);
  if (tau >= 0 && tau < Infinity) return tau;
  throw badEblTable(
    `The optical depth at z = ${grid.redshifts[i]} and energy ${grid.energies[j]} is ${tau}. Each must be a finite number from 0 up.`,
  );
}

/**
 * Reads optical depths for `Ebl`. The layout is told by content, gzipped or not: JetSeT's ECSV or FITS with a
 * column for each redshift, an XSPEC table of exp(−τ), or the text of the ebltable package.
 */
export function readEblTable(
  content: string | Uint8Array | ArrayBuffer,
  options: ReadEblTableOptions = {},
): EblTable {
  checkEblOptions(options);
  return located({ file: options.file }, () => {
    const grid = readGrid(unpackContent(content));
    const factor = toHertz(grid.unit || options.energyUnit);
    const columns = risingOrder(grid.energies);
    const rows = risingOrder(grid.redshifts).filter((i) =>
      columns.some((j) => grid.depth(i, j) !== FILLER_DEPTH),
    );
    const table = {
      name: options.name,
      nu: columns.map((j) => grid.energies[j] * factor),
      z: rows.map((i) => grid.redshifts[i]),
      tau: rows.map((i) => columns.map((j) => checkedDepth(grid, i, j))),
    };
    // The component checks the axes.
    return new Ebl({ name: "ebl", table }).table as EblTable;
  });
}
