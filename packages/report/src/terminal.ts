import type { FitResult, Posterior, Profile, SedShape } from "@jetts/fit";
import type { ParameterRow } from "@jetts/params";
import type { EnergeticsEntry } from "@jetts/radiative";
import type { Analysis } from "./analysis.ts";
import { type Cell, type CellTable, formatQuantity } from "./cells.ts";
import { checkAnalysis } from "./check.ts";
import { goodnessOf, instrumentTable } from "./instrument-table.ts";
import {
  explainQuantities,
  fitQuantities,
  posteriorQuantities,
  type QuantityResult,
  quantityTable,
} from "./quantities.ts";
import { fitTable, posteriorTable, priorTable, profileTable } from "./result-tables.ts";
import {
  describeChain,
  describeClass,
  describeGoodness,
  describeResiduals,
  describeSampling,
  describeSearch,
} from "./sentences.ts";
import { type StateLayout, sideBySide } from "./side-by-side.ts";
import { energeticsTables, indexTable, parameterTable, peakTable } from "./tables.ts";

/** In characters. */
const LINE = 110;

/** One line without control characters, which a terminal would obey. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\s]+/gu, " ").trim();
}

function cellText(cell: Cell): string {
  if (typeof cell === "string") return oneLine(cell);
  if ("aside" in cell) return `  ${cell.aside}`;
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

/** As many states stand beside each other as the line has room for, and at least two. */
function setStates(table: CellTable, layout: Partial<StateLayout> = {}): string {
  const texts = [5, 4, 3, 2].map((across) =>
    paragraphs(...sideBySide(table, { across, ...layout }).map((each) => setTables(each))),
  );
  const widths = texts.map((text) => Math.max(...text.split("\n").map(({ length }) => length)));
  return texts[widths.findIndex((width) => width <= Math.max(LINE, Math.min(...widths)))];
}

function setQuantities(quantities: readonly QuantityResult[], heading: string): string {
  return paragraphs(
    setStates(quantityTable(quantities, heading), { omit: ["95% interval", "Meaning"] }),
    explainQuantities(quantities),
  );
}

/** The parameters of a model or a component with their units, roles, ranges, links and formulas, as plain text. */
export function summariseParameters(model: { parameterTable(): readonly ParameterRow[] }): string {
  return setTables(parameterTable(model.parameterTable()));
}

/** A fit as plain text: convergence, χ², start and best values, errors and flags, priors and quantities, and then its warnings. States are side by side. */
export function summariseFit(fit: FitResult): string {
  return paragraphs(
    `${describeSearch(fit)}\n${describeGoodness(fit)}`,
    setStates(fitTable(fit), { omit: ["Start"], shares: fit.states }),
    setTables(priorTable(fit)),
    setQuantities(fitQuantities(fit), "Best fit"),
    bullets(fit.warnings),
  );
}

/** Profile-likelihood intervals as plain text, and then their warnings. */
export function summariseProfiles(profiles: readonly Profile[]): string {
  return paragraphs(setTables(profileTable(profiles)), bullets(profiles.flatMap(({ warnings }) => warnings)));
}

/** A posterior as plain text: convergence, credible intervals, diagnostics, priors and quantities, and then its warnings. States are side by side. */
export function summarisePosterior(posterior: Posterior): string {
  return paragraphs(
    `${describeSampling(posterior)}\n${describeChain(posterior)}`,
    setStates(posteriorTable(posterior)),
    setQuantities(posteriorQuantities(posterior), "Median and 68%"),
    bullets(posterior.warnings),
  );
}

/**
 * How the model was compared with the data, as plain text: the points, likelihood, scatter and calibration of each
 * instrument, and for a posterior, χ² of each state. It is empty if there are neither.
 */
export function summariseInstruments(analysis: Analysis): string {
  checkAnalysis(analysis);
  const { model, posterior } = analysis;
  const shares = posterior && model?.states.length ? goodnessOf(analysis)?.states : undefined;
  return paragraphs(
    setStates({ header: ["Best draw", ""], rows: [] }, { shares }),
    setTables(instrumentTable(analysis)),
    describeResiduals(model),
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
