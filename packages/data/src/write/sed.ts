import { checkFields, ELECTRON_VOLT, JettsError, PLANCK, suggestName } from "@jetts/astro";
import type { SedPoint } from "../point.ts";
import type { Sed } from "../sed.ts";
import { type OutputColumn, writeTable } from "./table.ts";

/** JetSeT's ECSV, Gammapy's flux points as ECSV, or CSV for a spreadsheet. */
export type SedFormat = "jetset" | "gammapy" | "csv";

const FLUX_UNIT = "erg / (cm2 s)";

type Field = [name: string, unit: string, value: (point: SedPoint) => OutputColumn["values"][number]];

function columns(sed: Sed, fields: readonly (Field | false)[]): OutputColumn[] {
  return fields
    .filter((field) => field !== false)
    .map(([name, unit, value]) => ({ name, unit, values: sed.points.map(value) }));
}

function hasLowerLimits(sed: Sed): boolean {
  return sed.points.some((point) => point.limit === "lower");
}

/** JetSeT knows one error and upper limits only. Further columns appear when the data need them. */
function writeJetset(sed: Sed): string {
  const asymmetric = sed.points.some((point) => point.errorLow !== point.errorHigh);
  const fields = columns(sed, [
    ["x", "Hz", (point) => point.nu],
    ["dx", "Hz", () => 0],
    ["y", FLUX_UNIT, (point) => point.nuFnu],
    ["dy", FLUX_UNIT, (point) => (point.errorLow + point.errorHigh) / 2],
    ["T_start", "MJD", (point) => point.start ?? 0],
    ["T_stop", "MJD", (point) => point.stop ?? 0],
    ["UL", "", (point) => point.limit === "upper"],
    ["data_set", "", (point) => point.dataset],
    asymmetric && ["dy_low", FLUX_UNIT, (point) => point.errorLow],
    asymmetric && ["dy_high", FLUX_UNIT, (point) => point.errorHigh],
    hasLowerLimits(sed) && ["LL", "", (point) => point.limit === "lower"],
  ]);
  const meta = {
    z: sed.z ?? undefined,
    restframe: "obs",
    data_scale: "lin-lin",
    obj_name: sed.name || undefined,
    simulated: sed.simulated || undefined,
  };
  return writeTable({ columns: fields, meta }, { format: "ecsv" });
}

/** The format has no lower limits: they get a column of their own, and Gammapy sees a row without a value. */
function writeGammapy(sed: Sed): string {
  const dated = sed.points.some((point) => point.start !== null || point.stop !== null);
  const fields = columns(sed, [
    ["e_ref", "eV", (point) => (point.nu * PLANCK) / ELECTRON_VOLT],
    ["e2dnde", FLUX_UNIT, (point) => (point.limit ? NaN : point.nuFnu)],
    ["e2dnde_err", FLUX_UNIT, (point) => (point.errorLow + point.errorHigh) / 2],
    ["e2dnde_errn", FLUX_UNIT, (point) => point.errorLow],
    ["e2dnde_errp", FLUX_UNIT, (point) => point.errorHigh],
    ["e2dnde_ul", FLUX_UNIT, (point) => (point.limit === "upper" ? point.nuFnu : NaN)],
    hasLowerLimits(sed) && ["e2dnde_ll", FLUX_UNIT, (point) => (point.limit === "lower" ? point.nuFnu : NaN)],
    ["is_ul", "", (point) => point.limit === "upper"],
    ["instrument", "", (point) => point.dataset],
    dated && ["mjd_start", "d", (point) => point.start ?? NaN],
    dated && ["mjd_stop", "d", (point) => point.stop ?? NaN],
  ]);
  const meta = {
    SED_TYPE: "e2dnde",
    source: sed.name || undefined,
    redshift: sed.z ?? undefined,
    simulated: sed.simulated || undefined,
  };
  return writeTable({ columns: fields, meta }, { format: "ecsv" });
}

/** Comment lines trip up most CSV readers, so what holds for the whole SED is repeated in columns. */
function writeCsv(sed: Sed): string {
  const fields = columns(sed, [
    ["nu", "Hz", (point) => point.nu],
    ["nuFnu", FLUX_UNIT, (point) => point.nuFnu],
    ["errorLow", FLUX_UNIT, (point) => point.errorLow],
    ["errorHigh", FLUX_UNIT, (point) => point.errorHigh],
    ["limit", "", (point) => point.limit],
    ["dataset", "", (point) => point.dataset],
    ["start", "MJD", (point) => point.start],
    ["stop", "MJD", (point) => point.stop],
    sed.name !== "" && ["object", "", () => sed.name],
    sed.z !== null && ["redshift", "", () => sed.z],
    sed.simulated && ["simulated", "", () => true],
  ]);
  return writeTable({ columns: fields }, { format: "csv" });
}

/**
 * Writes an SED as text, by default as JetSeT's ECSV. `readSed` gets back its points, name, redshift and simulated mark
 * from each format.
 */
export function writeSed(sed: Sed, options: { format?: SedFormat } = {}): string {
  checkFields(options, "the options of a writer", ["format"]);
  const { format = "jetset" } = options;
  if (format === "jetset") return writeJetset(sed);
  if (format === "gammapy") return writeGammapy(sed);
  if (format === "csv") return writeCsv(sed);
  const hint = suggestName(String(format), ["jetset", "gammapy", "csv"]);
  throw new JettsError("unknown-format", `There is no SED format "${format}". ${hint}`);
}
