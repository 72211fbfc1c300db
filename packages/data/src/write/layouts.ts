// The columns and the header of each format.
import type { SedPoint } from "../point.ts";
import { saysCorrected } from "../read/roles/names.ts";
import { FLUX_UNIT } from "../read/source.ts";
import type { Sed } from "../sed.ts";
import {
  EXACT_COLUMN,
  type Exact,
  hasOddTimes,
  LOWER_LIMIT_COUNT,
  NU_COLUMN,
  ORDER_COLUMN,
  SIGNATURE,
  SIMULATED,
  STATE_COLUMN,
  shownDataset,
  shownState,
  shownText,
  toElectronVolts,
} from "./extras.ts";
import { type OutputColumn, type OutputTable, oneLineJson } from "./table.ts";

/** A table of an SED, and for each row whether it goes into a comment line. */
export interface SedTable extends OutputTable {
  commented?: readonly boolean[];
}

type Field = [
  name: string,
  unit: string,
  value: (point: SedPoint, row: number) => OutputColumn["values"][number],
];

/**
 * The least share by which Gammapy's energies must differ. It reads any that differ at all, but keeps their logarithms,
 * and cannot open its own copy of a table whose energies are much closer than this.
 */
const ENERGY_STEP = 1e-13;

export function isLowerLimit(point: SedPoint): boolean {
  return point.limit === "lower";
}

export function isAsymmetric(point: SedPoint): boolean {
  return point.errorLow !== point.errorHigh;
}

function meanError(point: SedPoint): number {
  return (point.errorLow + point.errorHigh) / 2;
}

function columns(points: readonly SedPoint[], fields: readonly (Field | false)[]): OutputColumn[] {
  return fields
    .filter((field) => field !== false)
    .map(([name, unit, value]) => ({ name, unit, values: points.map(value) }));
}

/** The last columns of every format, each only where the data need it. `name` is one that no header holds. */
function closingFields(points: readonly SedPoint[], forJetset: boolean, name = ""): (Field | false)[] {
  const exact = points.map((point) => {
    const { dataset, start, stop, state } = point;
    const values: Exact = {
      ...(shownText(name) !== name && { name }),
      ...(shownDataset(dataset, forJetset) !== dataset && { dataset }),
      ...(state && shownState(state) !== state && { state }),
      ...(hasOddTimes(point) && { start, stop }),
    };
    return Object.keys(values).length > 0 ? oneLineJson(values) : null;
  });
  // Without the column, a reader would go by the name of the data set.
  const marked = points.some(
    (point) => point.eblCorrected || saysCorrected(shownText(point.dataset), Infinity),
  );
  return [
    marked && ["ebl_corrected", "", (point) => point.eblCorrected === true],
    points.some(({ state }) => state) && [
      STATE_COLUMN,
      "",
      ({ state }) => (state ? shownState(state) : null),
    ],
    exact.some(Boolean) && [EXACT_COLUMN, "", (_, row) => exact[row]],
  ];
}

/** astropy keeps the description of a column but drops comment lines, so their count shows when they are lost. */
function signed(
  [first, ...others]: OutputColumn[],
  commented: readonly boolean[],
  simulated = false,
): SedTable {
  const hidden = commented.filter(Boolean).length;
  const description = [SIGNATURE, simulated && SIMULATED, hidden > 0 && `${LOWER_LIMIT_COUNT}${hidden}.`]
    .filter(Boolean)
    .join(" ");
  return { columns: [{ ...first, description }, ...others], commented };
}

/** JetSeT knows one error and upper limits only. It refuses a header without `z`, or with a key that it does not know. */
export function jetsetTable({ points, name, z, simulated }: Sed): SedTable {
  const asymmetric = points.some(isAsymmetric);
  const fields = columns(points, [
    ["x", "Hz", (point) => point.nu],
    ["dx", "Hz", () => 0],
    ["y", FLUX_UNIT, (point) => point.nuFnu],
    ["dy", FLUX_UNIT, meanError],
    ["T_start", "MJD", (point) => point.start ?? 0],
    ["T_stop", "MJD", (point) => point.stop ?? 0],
    ["UL", "", (point) => point.limit === "upper"],
    ["data_set", "", (point) => shownDataset(point.dataset, true)],
    asymmetric && ["dy_low", FLUX_UNIT, (point) => point.errorLow],
    asymmetric && ["dy_high", FLUX_UNIT, (point) => point.errorHigh],
    points.some(isLowerLimit) && ["LL", "", isLowerLimit],
    ...closingFields(points, true),
  ]);
  return {
    ...signed(fields, points.map(isLowerLimit), simulated),
    meta: { z, restframe: "obs", data_scale: "lin-lin", obj_name: name || undefined },
  };
}

/** The points by rising frequency, each with its place in the SED and an energy in eV that no other row of the table has. */
export function gammapyRows(
  sed: Sed,
): { point: SedPoint; place: number; energy: number; commented: boolean }[] {
  // Gammapy refuses a table without rows, so where all points are lower limits, they stay as rows without a value.
  const hides = !sed.points.every(isLowerLimit);
  let least = 0;
  return sed.points
    .map((point, i) => ({ point, place: i + 1 }))
    .sort((a, b) => a.point.nu - b.point.nu)
    .map(({ point, place }) => {
      const commented = hides && isLowerLimit(point);
      const energy = Math.max(toElectronVolts(point.nu), commented ? 0 : least);
      if (!commented) least = energy * (1 + ENERGY_STEP);
      return { point, place, energy, commented };
    });
}

/** Gammapy has no lower limits, and a row without a value makes the χ² of its version 1.0 NaN. */
export function gammapyTable(sed: Sed): SedTable {
  const rows = gammapyRows(sed);
  const points = rows.map(({ point }) => point);
  const dated = points.some((point) => point.start !== null || point.stop !== null);
  const fields = columns(points, [
    ["e_ref", "eV", (_, row) => rows[row].energy],
    ["e2dnde", FLUX_UNIT, (point) => (point.limit ? NaN : point.nuFnu)],
    ["e2dnde_err", FLUX_UNIT, meanError],
    ["e2dnde_errn", FLUX_UNIT, (point) => point.errorLow],
    ["e2dnde_errp", FLUX_UNIT, (point) => point.errorHigh],
    ["e2dnde_ul", FLUX_UNIT, (point) => (point.limit === "upper" ? point.nuFnu : NaN)],
    points.some(isLowerLimit) && [
      "e2dnde_ll",
      FLUX_UNIT,
      (point) => (isLowerLimit(point) ? point.nuFnu : NaN),
    ],
    ["is_ul", "", (point) => point.limit === "upper"],
    ["instrument", "", (point) => shownDataset(point.dataset, false)],
    dated && ["mjd_start", "d", (point) => point.start ?? NaN],
    dated && ["mjd_stop", "d", (point) => point.stop ?? NaN],
    ...closingFields(points, false),
    [NU_COLUMN, "Hz", (point) => point.nu],
    rows.some(({ place }, row) => place !== row + 1) && [ORDER_COLUMN, "", (_, row) => rows[row].place],
  ]);
  return {
    ...signed(
      fields,
      rows.map(({ commented }) => commented),
      sed.simulated,
    ),
    meta: {
      SED_TYPE: "e2dnde",
      source: sed.name || undefined,
      redshift: sed.z ?? undefined,
      simulated: sed.simulated || undefined,
    },
  };
}

/** Comment lines trip up most CSV readers, so what holds for the whole SED is repeated in columns. */
export function csvTable({ points, name, z, simulated }: Sed): SedTable {
  const object = shownText(name);
  return {
    columns: columns(points, [
      ["nu", "Hz", (point) => point.nu],
      ["nuFnu", FLUX_UNIT, (point) => point.nuFnu],
      ["errorLow", FLUX_UNIT, (point) => point.errorLow],
      ["errorHigh", FLUX_UNIT, (point) => point.errorHigh],
      ["limit", "", (point) => point.limit],
      ["dataset", "", (point) => shownDataset(point.dataset, false)],
      ["start", "MJD", (point) => point.start],
      ["stop", "MJD", (point) => point.stop],
      name !== "" && ["object", "", () => object],
      z !== null && ["redshift", "", () => z],
      simulated && ["simulated", "", () => true],
      ...closingFields(points, false, name),
    ]),
  };
}
