// Archives and programs that are known by the names of their columns, in whatever kind of table these come.

import { option } from "../messages.ts";
import { type Column, describeColumns } from "../read/columns.ts";
import { FLUX_UNIT, type Source } from "../read/source.ts";
import { cellText, findColumn } from "../table/table.ts";
import { Tally } from "../table/tally.ts";
import { numberIn } from "./fixed.ts";
import { fromGadf } from "./gadf.ts";
import { fromNed } from "./ned.ts";
import { VOU_NO_DATE } from "./vou.ts";

const VIZIER = [
  ["sed_freq", "frequency", "GHz"],
  ["sed_flux", "flux", "Jy"],
  ["sed_eflux", "error", "Jy"],
  ["sed_filter", "dataset", ""],
  ["time", "time", "d"],
];

/** Columns that tell the CSV files of VOU-Blazars and MMDC: the axis, the flux, and others. */
const BY_CONVENTION = [
  ["freq", "flux", "errflux", "mjdstart", "mjdend"],
  ["freq", "nufnu", "nufnuerr", "isul", "mjdstart", "mjdend"],
  ["frequency", "flux", "fluxerr"],
];

function fromVizier(source: Source): Source | undefined {
  const found = VIZIER.map(([name]) => findColumn(source, `_${name}`, name));
  if (!found[0] || !found[1]) return undefined;
  const columns = found.flatMap((column, i) =>
    column ? { ...column, name: VIZIER[i][1], unit: column.unit || VIZIER[i][2] } : [],
  );
  const tally = new Tally(source.lines ? "line" : "row");
  const seen = new Set<string>();
  for (let row = 0; row < source.length; row++) {
    const cells = columns.map((column) => cellText(column, row)).join("\n");
    if (seen.has(cells))
      tally.add(
        "Kept # repeating an earlier measurement, which thus weighs more",
        source.lines?.[row] ?? row + 1,
      );
    seen.add(cells);
  }
  return {
    ...source,
    columns,
    format: "VizieR",
    standard: true,
    warnings: [...source.warnings, ...tally.warnings()],
  };
}

/** These files state no units. Their names are common ones, so the values must also fit Hz and erg/(cm² s). */
function fromConvention(source: Source, columns: readonly Column[]): Source | undefined {
  const find = (key: string): Column | undefined =>
    columns.find((column) => column.key === key && !column.log);
  const keys = BY_CONVENTION.find((names) => names.every(find));
  const [axis, flux] = keys?.map(find) ?? [];
  if (!axis || !flux || flux.unit || !/^(?:hz)?$/i.test(axis.unit)) return undefined;
  for (let row = 0; row < source.length; row++) {
    const [nu, nuFnu] = [axis, flux].map((column) => numberIn(cellText(column, row)));
    if ((nu > 0 && nu < 1e6) || Math.abs(nuFnu) > 1e-5) return undefined;
  }
  const warning = `The columns are named as by MMDC, and were read in Hz and erg/(cm² s). Set ${option("fluxUnit")} for another unit.`;
  const warnings = keys?.length === 3 ? [warning, ...source.warnings] : source.warnings;
  const noDate = keys === BY_CONVENTION[0] ? VOU_NO_DATE : undefined;
  return { ...source, standard: true, noDate, warnings, defaults: { axisUnit: "Hz", fluxUnit: FLUX_UNIT } };
}

/** JetSeT and naima need no rewriting. */
function isPlainStandard(source: Source): boolean {
  const has = (...names: string[]): boolean => Boolean(findColumn(source, ...names)?.unit);
  return (has("x") && has("y")) || (has("energy") && has("flux") && has("flux_error", "flux_error_lo"));
}

export function applyDialect(table: Source): Source {
  const original = table.columns.map((column, i) => ({ number: i + 1, ...column }));
  const source = { ...table, columns: original };
  const known = fromNed(source) ?? fromVizier(source) ?? fromGadf(source);
  if (known) return { ...known, original };
  const scalars = { ...source, columns: source.columns.filter(({ width }) => width === 1) };
  return (
    fromConvention(scalars, describeColumns(scalars)) ?? { ...scalars, standard: isPlainStandard(source) }
  );
}
