// Wording what was decided about each column of a table.
import type { Column } from "./columns.ts";
import { IN_FLUX_UNITS } from "./conversion.ts";
import type { ColumnReading, TableReading } from "./inspection.ts";
import type { Reading } from "./quantities.ts";
import type { Casting, Role } from "./roles/casting.ts";
import { fluxKind, tryFactor } from "./units.ts";

const MEANINGS: Record<Role, string> = {
  axis: "axis",
  edgeLow: "lower edge of the band",
  edgeHigh: "upper edge of the band",
  flux: "flux",
  error: "error",
  errorLow: "lower error",
  errorHigh: "upper error",
  fluxLow: "lower end of the bar",
  fluxHigh: "upper end of the bar",
  upperValue: "upper limit",
  lowerValue: "lower limit",
  limit: "flag of limits",
  flag: "flag of limits",
  lowerLimit: "flag of lower limits",
  detection: "flag of detections",
  ts: "test statistic",
  significance: "significance",
  unit: "unit of the flux",
  dataset: "data set",
  start: "start time",
  stop: "stop time",
  name: "name of the source",
  z: "redshift",
  simulated: "flag of simulated data",
  eblCorrected: "flag of EBL correction",
  remark: "remark on EBL correction",
};

export function meaningOf(role: Role, unit: string): string {
  const linear = unit.replace(/^log\((.*)\)$/, "$1");
  if (role === "flux" && fluxKind(linear)?.luminosity) return "luminosity";
  if (role !== "axis" || !linear) return MEANINGS[role];
  return tryFactor(linear, "Hz") ? "frequency" : tryFactor(linear, "erg") ? "energy" : "wavelength";
}

/** It serves a reading that was refused as well, as far as that came. */
export function accountOf({ source, units }: Reading, casting: Casting, name: string): TableReading {
  const { roles, evidence, disputed } = casting;
  const cast = (Object.keys(roles) as Role[]).filter((role) => !disputed.has(role));
  const ofFlux = (roles.flux && units.get(roles.flux)) ?? "";
  const unitOf = (column: Column, role: Role): string => {
    const inherits = !column.unit || (column.unit === roles.flux?.unit && !ofFlux.startsWith("log"));
    if (!inherits || !IN_FLUX_UNITS.some((each) => each === role)) return units.get(column) ?? column.unit;
    return role.startsWith("error") && ofFlux.startsWith("log") ? "dex" : ofFlux;
  };
  const isNorm = source.original?.some(
    ({ number, name }) => number === roles.flux?.number && /^norm$/i.test(name),
  );
  const scaledFrom = isNorm && `ref_${roles.flux?.key}`;
  // A pair of errors in one column of the file has become two columns of one number.
  const byNumber = new Map(casting.columns.map((column) => [column.number, column]));
  const byBoth = new Map(casting.columns.map((column) => [`${column.number} ${column.name}`, column]));
  const columns = (source.original ?? casting.columns).map((own, i): ColumnReading => {
    const { number = i + 1, name } = own;
    const column = byBoth.get(`${number} ${name}`) ?? byNumber.get(number);
    const role = cast.find((each) => roles[each] === column);
    if (name.toLowerCase().replace("dfde", "dnde") === scaledFrom)
      return { number, name, meaning: "reference model", unit: own.unit, evidence: ["format"] };
    if (!column || !role)
      return { number, name, meaning: null, unit: column?.unit ?? own.unit, evidence: [] };
    const unit = unitOf(column, role);
    const grounds = column.name === name ? (evidence.get(role) ?? []) : ["format"];
    return { number, name, meaning: meaningOf(role, unit), unit, evidence: grounds };
  });
  return { name, format: source.format ?? "table", columns: source.published ?? columns };
}
