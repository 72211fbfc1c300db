import type { FitResult, Posterior, Profile, SedShape } from "@jetts/fit";
import type { ParameterRow } from "@jetts/params";
import type { EnergeticsEntry } from "@jetts/radiative";
import { type Cell, type CellTable, formatQuantity } from "./cells.ts";
import {
  describeChain,
  describeClass,
  describeGoodness,
  describeSampling,
  describeSearch,
} from "./sentences.ts";
import {
  energeticsTables,
  fitTable,
  indexTable,
  parameterTable,
  peakTable,
  posteriorTable,
  profileTable,
} from "./tables.ts";

/** One line without control characters, which a terminal would obey. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ").trim();
}

function cellText(cell: Cell): string {
  if (typeof cell === "string") return oneLine(cell);
  return "value" in cell ? formatQuantity(cell) : oneLine("code" in cell ? cell.code : cell.unit);
}

/** Tables in aligned columns, which they share. */
function setTables(...tables: CellTable[]): string {
  const blocks = tables
    .filter(({ rows }) => rows.length > 0)
    .map(({ header, rows }) => [header, ...rows].map((row) => row.map(cellText)));
  const widths = (blocks[0]?.[0] ?? []).map((_, column) =>
    blocks.flat().reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const line = (row: string[]): string =>
    row
      .map((cell, column) => cell.padEnd(widths[column]))
      .join("  ")
      .trimEnd();
  const rule = widths.map((width) => "─".repeat(Math.min(width, 60)));
  return blocks.map(([header, ...rows]) => [header, rule, ...rows].map(line).join("\n")).join("\n\n");
}

function bullets(warnings: readonly string[]): string {
  return [...new Set(warnings)].map((warning) => `- ${oneLine(warning)}`).join("\n");
}

function paragraphs(...blocks: string[]): string {
  return blocks.filter(Boolean).join("\n\n");
}

/** The parameters of a model or a component with their units, roles, ranges, links and formulas, as plain text. */
export function summariseParameters(model: { parameterTable(): readonly ParameterRow[] }): string {
  return setTables(parameterTable(model.parameterTable()));
}

/** A fit as plain text: convergence, χ², start and best values, errors and flags, and then its warnings. */
export function summariseFit(fit: FitResult): string {
  return paragraphs(
    `${describeSearch(fit)}\n${describeGoodness(fit)}`,
    setTables(fitTable(fit)),
    bullets(fit.warnings),
  );
}

/** Profile-likelihood intervals as plain text, and then their warnings. */
export function summariseProfiles(profiles: readonly Profile[]): string {
  return paragraphs(setTables(profileTable(profiles)), bullets(profiles.flatMap(({ warnings }) => warnings)));
}

/** A posterior as plain text: convergence, credible intervals, diagnostics and priors, and then its warnings. */
export function summarisePosterior(posterior: Posterior): string {
  return paragraphs(
    `${describeSampling(posterior)}\n${describeChain(posterior)}`,
    setTables(posteriorTable(posterior)),
    bullets(posterior.warnings),
  );
}

/** The source class, peaks and spectral indices as plain text, and then their warnings. */
export function summariseShape(shape: SedShape): string {
  return paragraphs(
    describeClass(shape),
    setTables(peakTable(shape)),
    setTables(indexTable(shape)),
    bullets(shape.warnings),
  );
}

/** The result of `energetics` as plain text, group by group. */
export function summariseEnergetics(entries: readonly EnergeticsEntry[]): string {
  return setTables(...energeticsTables(entries));
}
