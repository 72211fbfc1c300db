import { JettsError } from "@jetts/astro";
import { type Analysis, titleOf } from "./analysis.ts";
import {
  type Cell,
  type CellTable,
  exact,
  type Quantity,
  roundQuantity,
  typesetUnit,
  wideInterval,
} from "./cells.ts";
import { checkAnalysis } from "./check.ts";
import { goodnessOf, instrumentTable } from "./instrument-table.ts";
import { escapeLatex } from "./latex-text.ts";
import { fitQuantities, posteriorQuantities, quantityCell } from "./quantities.ts";
import { bestValue, flagsOf, medianValue, priorTable, profileCell, profileValue } from "./result-tables.ts";
import { describeResiduals, hasFittedScatter } from "./sentences.ts";
import { sideBySide } from "./side-by-side.ts";
import { formatChi2, roleOf } from "./tables.ts";

const STATES_ACROSS = 3;
/** LaTeX can hold back only 18 floats. */
const FLOATS_AT_ONCE = 12;
const NO_TABLE: CellTable = { header: [], rows: [] };

function setQuantity(quantity: Quantity): string {
  const [best, from, to] = wideInterval(quantity)?.map(setQuantity) ?? [];
  if (best) return `${best} (${from} to ${to})`;
  const { value, errors, power } = roundQuantity(quantity);
  const factor = power === 0 ? "" : ` \\times 10^{${power}}`;
  if (!errors) return `$${value}${factor}$`;
  if (errors.low !== errors.high) return `$${value}^{+${errors.high}}_{-${errors.low}}${factor}$`;
  return factor ? `$(${value} \\pm ${errors.low})${factor}$` : `$${value} \\pm ${errors.low}$`;
}

function setCell(cell: Cell): string {
  if (typeof cell === "string") return escapeLatex(cell);
  if ("value" in cell) return setQuantity(cell);
  if ("aside" in cell) return `\\quad ${escapeLatex(cell.aside)}`;
  return "code" in cell ? `\\texttt{${escapeLatex(cell.code)}}` : escapeLatex(typesetUnit(cell.unit));
}

function headingsOf({ fit, posterior }: Analysis): string[] {
  if (!posterior) return [fit ? "Best fit" : "Value"];
  return fit ? ["Best fit", "Posterior"] : ["Posterior"];
}

function tableOf({ model, fit, posterior, profiles = [] }: Analysis): CellTable {
  const rows = new Map(model?.parameterTable().map((row) => [row.name, row]));
  const fitted = new Map(Object.entries(fit?.parameters ?? {}));
  const sampled = new Map(Object.entries(posterior?.parameters ?? {}));
  const names = new Set([...rows.keys(), ...fitted.keys(), ...sampled.keys()]);
  return {
    header: ["Parameter", ...headingsOf({ fit, posterior }), "Unit", "Notes"],
    rows: Array.from(names, (name) => {
      const [row, best, draws] = [rows.get(name), fitted.get(name), sampled.get(name)];
      const profile = profiles.find((each) => each.name === name && each.sigma === 1);
      const interval = profile && profileValue(profile);
      const flags = fit && best ? flagsOf(fit, name) : [row ? roleOf(row) : (draws?.status ?? "")];
      const given = row && !draws ? exact(row.value) : "";
      return [
        { code: name },
        ...(fit || !posterior ? [interval ?? (best ? bestValue(best) : given)] : []),
        ...(posterior ? [draws ? medianValue(draws) : fit ? "" : given] : []),
        { unit: (row ?? best ?? draws)?.unit ?? "" },
        [...flags.filter((flag) => flag !== "free"), ...(interval ? ["profile"] : [])].join(", "),
      ];
    }),
  };
}

/** A 1σ profile takes the place of the fit's own interval, where the fit has one. */
function quantitiesOf({ fit, posterior, profiles = [] }: Analysis): CellTable {
  const [fitted, sampled] = [fit && fitQuantities(fit), posterior && posteriorQuantities(posterior)];
  const all = new Map([...(fitted ?? []), ...(sampled ?? [])].map((each) => [each.name, each]));
  return {
    header: ["Quantity", ...headingsOf({ fit, posterior }), "Unit", "Notes"],
    rows: Array.from(all, ([name, { unit, status }]) => {
      const profile =
        fit?.quantities?.[name]?.error && profiles.find((each) => each.name === name && each.sigma === 1);
      const [best, median] = [fitted, sampled].map((list) => {
        const quantity = list?.find((each) => each.name === name);
        return quantity ? [quantityCell(quantity)] : list ? [""] : [];
      });
      const notes = profile ? "profile" : status === "fixed" ? status : "";
      return [{ code: name }, ...(profile ? [profileCell(profile)] : best), ...median, { unit }, notes];
    }),
  };
}

function captionOf(analysis: Analysis): string {
  const { fit, posterior, sed, model, title } = analysis;
  const name = title || sed?.name || model?.name ? ` for ${escapeLatex(titleOf(analysis))}` : "";
  const sentences = [`Model parameters${name}.`];
  if (fit) {
    sentences.push(`The fit has $\\chi^2$ = ${formatChi2(fit.chi2)} for ${fit.dof} degrees of freedom.`);
    if (fit.priors) sentences.push("That is without the priors.");
    if (hasFittedScatter(fit)) sentences.push("A scatter was fitted, so $\\chi^2$ does not test the fit.");
    if (!fit.converged) sentences.push("It did not converge.");
    sentences.push(fit.errorsValid ? "Its errors are $1\\sigma$." : "It has no valid errors.");
    if (fit.degenerate.some((names) => names.length > 1)) {
      sentences.push("The data cannot tell the parameters of a degenerate group apart.");
    }
  }
  if (posterior) {
    sentences.push("Posterior values are medians with central 68\\% credible intervals.");
    if (!posterior.converged) sentences.push("The sampler did not converge.");
  }
  return sentences.join("\n    ");
}

/** The table of instruments at the width of a page. The priors have a table of their own. */
function narrowed({ header, rows }: CellTable): CellTable {
  const keep = <T>(row: T[]): T[] =>
    row.filter((_, column) => !["Covers", "Prior width"].includes(header[column]));
  return { header: keep(header), rows: rows.map(keep) };
}

function setTable(table: CellTable, caption: string): string {
  // The unit follows the name.
  const unit = table.header.lastIndexOf("Unit");
  const line = (cells: Cell[]): string => {
    const row = unit > 0 ? cells.toSpliced(unit, 1).toSpliced(1, 0, cells[unit]) : cells;
    return `    ${row.map(setCell).join(" & ")} \\\\`;
  };
  return [
    "\\begin{table}",
    "  \\centering",
    "  \\small",
    "  \\renewcommand{\\arraystretch}{1.25}",
    `  \\caption{${caption}}`,
    `  \\begin{tabular}{${"l".repeat(table.header.length)}}`,
    "    \\hline",
    line(table.header),
    "    \\hline",
    ...table.rows.map(line),
    "    \\hline",
    "  \\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}

/**
 * The parameters as a LaTeX `table` that needs no package. Values are rounded to their errors, which come from
 * the fit (or a parameter's 1σ profile, if given) and from the posterior. Further tables set the states side by side,
 * and give the quantities, the instruments and the priors.
 */
export function writeLatexTable(analysis: Analysis): string {
  checkAnalysis(analysis);
  const { model, fit, posterior } = analysis;
  const parameters = tableOf(analysis);
  if (parameters.rows.length === 0) {
    throw new JettsError(
      "no-parameters",
      "There are no parameters to tabulate. Give a model, a fit or a posterior.",
    );
  }
  const shares = fit
    ? fit.states
    : posterior && model?.states.length
      ? goodnessOf(analysis)?.states
      : undefined;
  const byState = (what: string): string =>
    `${what} of each state${fit && posterior ? ": the best fit, with the posterior below it" : ""}.`;
  const series = (
    table: CellTable,
    first: string,
    what: string,
    own?: typeof shares,
  ): [CellTable, string][] =>
    sideBySide(table, { across: STATES_ACROSS, shares: own }).map((each, index) => [
      each,
      index > 0 ? byState(what) : first,
    ]);
  const tables: [CellTable, string][] = [
    ...series(parameters, captionOf(analysis), "Parameters", shares),
    ...series(
      quantitiesOf(analysis),
      "Physical quantities. An unconstrained one differs widely between models that fit as well.",
      "Quantities",
    ),
    [narrowed(instrumentTable(analysis)), escapeLatex(`Instruments. ${describeResiduals(model)}`.trim())],
    [fit ? priorTable(fit) : NO_TABLE, "Priors of the fit."],
    [posterior ? priorTable(posterior) : NO_TABLE, "Priors of the posterior."],
  ];
  return tables
    .filter(([{ rows }]) => rows.length > 0)
    .map(
      ([table, caption], index) =>
        (index > 0 && index % FLOATS_AT_ONCE === 0 ? "\\clearpage\n" : "") + setTable(table, caption),
    )
    .join("\n");
}
