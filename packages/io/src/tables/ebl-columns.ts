import { columnNumbers, type FitsUnit, findColumn, parseNumber, type Table } from "@jetts/data/tables";
import { badEblTable, type EblGrid } from "./ebl-grid.ts";

/** exp(−104) is the first to round to 0 in single precision, so that is what a stored 0 stands for. */
const OPAQUE_DEPTH = 104;

/** JetSeT's layout, in ECSV or FITS: a column `energies`, and one such as `z_0.01` for each redshift. */
export function readRedshiftColumns(table: Table): EblGrid {
  const [dropped] = table.warnings;
  if (dropped) throw badEblTable(`An EBL table must be whole, and this one is not. ${dropped}`);
  const energies = findColumn(table, "energies", "energy");
  if (!energies || table.columns.some(({ width }) => width !== 1)) {
    throw badEblTable('An EBL table needs a column "energies", and one such as "z_0.1" for each redshift.');
  }
  const columns = table.columns.filter((column) => column !== energies);
  const redshifts = columns.map(({ name }) => {
    const z = /^z_/i.test(name) ? parseNumber(name.slice(2)) : undefined;
    if (z !== undefined) return z;
    throw badEblTable(
      `The column ${JSON.stringify(name)} names no redshift. Name it like "z_0.1", or remove it.`,
    );
  });
  const depths = columns.map((column) => columnNumbers(table, column));
  return {
    energies: columnNumbers(table, energies),
    unit: energies.unit,
    redshifts,
    depth: (i, j) => depths[i][j],
  };
}

function xspecColumn(
  units: readonly FitsUnit[],
  extension: string,
  name: string,
): { values: Float64Array; unit: string } {
  const table = units.find((unit) => unit.name === extension)?.table;
  const column = table && findColumn(table, name);
  if (table && column) return { values: columnNumbers(table, column), unit: column.unit };
  throw badEblTable(
    `This XSPEC table has no column ${name} in an extension ${extension}. It may be cut short.`,
  );
}

/** An XSPEC table model (OGIP 92-009) of exp(−τ), with redshift as its one parameter, as Gammapy ships them. */
export function readXspecTable(units: readonly FitsUnit[]): EblGrid {
  const low = xspecColumn(units, "ENERGIES", "ENERG_LO");
  const high = xspecColumn(units, "ENERGIES", "ENERG_HI").values;
  const redshifts = xspecColumn(units, "SPECTRA", "PARAMVAL").values;
  const transmissions = xspecColumn(units, "SPECTRA", "INTPSPEC").values;
  if (transmissions.length !== redshifts.length * high.length) {
    throw badEblTable(
      "An XSPEC table of the EBL has one parameter, redshift, and a value for each energy bin.",
    );
  }
  return {
    energies: low.values.map((energy, j) => Math.sqrt(energy * high[j])),
    unit: low.unit || "keV",
    // Single precision stores 0.1 as 0.100000001.
    redshifts: redshifts.map((z) => Number(z.toPrecision(7))),
    depth: (i, j) => {
      const transmission = transmissions[i * high.length + j];
      return transmission === 0 ? OPAQUE_DEPTH : 0 - Math.log(transmission);
    },
  };
}
