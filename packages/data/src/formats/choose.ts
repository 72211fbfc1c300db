// Telling the tables of measured fluxes in a file from fitted curves, parameters and the rest.
import { JettsError } from "@jetts/astro";
import { quoteList } from "../messages.ts";
import { describeColumns, isAxisHeading, isFluxHeading } from "../read/columns.ts";
import type { Source } from "../read/source.ts";
import { scalarText } from "../table/ecsv.ts";
import { cellText, type Table } from "../table/table.ts";
import { applyDialect } from "./dialects.ts";
import { numberIn } from "./fixed.ts";
import { flatten } from "./vectors.ts";

const MODEL = /model|param|butterfly|bow.?tie|best.?fit|(?:^|[^a-z])fit(?:ted)?(?:.?curve)?$/i;
/** Columns that only a measurement has: limits and test statistics. */
const MEASURED = /(?:^|_)(?:ul\d*|ts|limit)$/i;
const ERROR = /err|unc|sigma|^e_f|^dy$/i;
const BAND = /^(?:(?:e2)?d[nf]de|e?flux|nufnu)_(?:lo|hi|ferr)$/i;
const MOST_LISTED = 10;
const FEWEST_ON_A_CURVE = 8;

function toSource(table: Table, format: string): Source {
  const { source: flat, omitted } = flatten(table);
  const source = applyDialect({ ...flat, format });
  const notes =
    omitted.length === 0 || source.standard
      ? []
      : [
          `Did not use ${quoteList(omitted, MOST_LISTED)}, whose cells hold more or fewer values than there are points.`,
        ];
  return { ...source, format: source.format ?? format, warnings: [...source.warnings, ...notes] };
}

function nameOf({ meta }: Source): string {
  return scalarText(meta.get("extname"));
}

function has({ columns }: Source, pattern: RegExp): boolean {
  return columns.some(({ name, ucd = "" }) => pattern.test(name) || pattern.test(ucd));
}

function holdsSed(source: Source): boolean {
  const columns = describeColumns(source);
  return source.length > 0 && columns.some(isAxisHeading) && columns.some(isFluxHeading);
}

/** True if the axis advances in equal steps or by equal factors, as where a function was evaluated. */
function isOnGrid(source: Source): boolean {
  const axis = describeColumns(source).find(isAxisHeading);
  const values = Array.from({ length: source.length }, (_, row) => numberIn(cellText(axis, row)));
  const even = (x: number[]): boolean =>
    x.slice(2).every((value, i) => Math.abs((value - x[i + 1]) / (x[1] - x[0]) - 1) < 0.01);
  return values.length >= FEWEST_ON_A_CURVE && (even(values) || even(values.map(Math.log)));
}

/** A curve is named as one, or lies on a grid with a band or no errors, beside a table that has errors. */
function isCurve(source: Source, others: readonly Source[]): boolean {
  if (has(source, MEASURED)) return false;
  if (MODEL.test(nameOf(source))) return true;
  const hasErrors = (table: Source): boolean => has(table, ERROR) && !has(table, BAND);
  return !hasErrors(source) && isOnGrid(source) && others.some(hasErrors);
}

/** The tables that look like measured SEDs, or else the first with rows, for which the options may name columns. */
export function chooseTables(tables: readonly Table[], format: string): Source[] {
  if (tables.length === 0)
    throw new JettsError("no-points", `The ${format} file holds no table. Check that it is the right file.`);
  const sources = tables.map((table) => toSource(table, format));
  if (sources.length === 1) return sources;
  const seds = sources.filter(holdsSed);
  const measured = seds.filter((source) => !isCurve(source, seds));
  const chosen = [measured, seds].find(({ length }) => length > 0) ?? [
    sources.find(({ length }) => length > 0) ?? sources[0],
  ];
  const passed = sources.filter((source) => source.length > 0 && !chosen.includes(source));
  const report = (curves: boolean, reason: string): string[] => {
    const names = passed
      .filter((source) => seds.includes(source) === curves)
      .map((source) => nameOf(source) || `table ${sources.indexOf(source) + 1}`);
    return names.length === 0 ? [] : [`Passed over ${quoteList(names, MOST_LISTED)}, ${reason}.`];
  };
  const warnings = [
    ...chosen[0].warnings,
    ...report(true, "where the file holds a fitted curve and no measurements"),
    ...report(false, "where the file holds no known columns of an SED"),
  ];
  return [{ ...chosen[0], warnings }, ...chosen.slice(1)];
}
