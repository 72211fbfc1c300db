import { JettsError } from "@jetts/astro";
import { type Analysis, titleOf } from "./analysis.ts";
import {
  type Cell,
  type CellTable,
  dropEmptyColumns,
  exact,
  type Quantity,
  roundQuantity,
  typesetUnit,
} from "./cells.ts";
import { checkAnalysis } from "./check.ts";
import { escapeLatex } from "./latex-text.ts";
import { bestValue, flagsOf, formatChi2, medianValue, profileValue, roleOf } from "./tables.ts";

function setQuantity(quantity: Quantity): string {
  const { value, errors, power } = roundQuantity(quantity);
  const factor = power === 0 ? "" : ` \\times 10^{${power}}`;
  if (!errors) return `$${value}${factor}$`;
  if (errors.low !== errors.high) return `$${value}^{+${errors.high}}_{-${errors.low}}${factor}$`;
  return factor ? `$(${value} \\pm ${errors.low})${factor}$` : `$${value} \\pm ${errors.low}$`;
}

function setCell(cell: Cell): string {
  if (typeof cell === "string") return escapeLatex(cell);
  if ("value" in cell) return setQuantity(cell);
  return "code" in cell ? `\\texttt{${escapeLatex(cell.code)}}` : escapeLatex(typesetUnit(cell.unit));
}

function tableOf({ model, fit, posterior, profiles = [] }: Analysis): CellTable {
  const rows = new Map(model?.parameterTable().map((row) => [row.name, row]));
  const fitted = new Map(Object.entries(fit?.parameters ?? {}));
  const sampled = new Map(Object.entries(posterior?.parameters ?? {}));
  const names = new Set([...rows.keys(), ...fitted.keys(), ...sampled.keys()]);
  return dropEmptyColumns({
    header: ["Parameter", "Unit", fit ? "Best fit" : "Value", "Posterior", "Notes"],
    rows: Array.from(names, (name) => {
      const [row, best, draws] = [rows.get(name), fitted.get(name), sampled.get(name)];
      const profile = profiles.find((each) => each.name === name && each.sigma === 1);
      const interval = profile && profileValue(profile);
      const flags = fit && best ? flagsOf(fit, name) : [row ? roleOf(row) : (draws?.status ?? "")];
      const given = row && !draws ? exact(row.value) : "";
      const isMerged = posterior !== undefined && fit === undefined;
      return [
        { code: name },
        { unit: (row ?? best ?? draws)?.unit ?? "" },
        isMerged ? "" : (interval ?? (best ? bestValue(best) : given)),
        draws ? medianValue(draws) : isMerged ? given : "",
        [...flags.filter((flag) => flag !== "free"), ...(interval ? ["profile"] : [])].join(", "),
      ];
    }),
  });
}

function captionOf(analysis: Analysis): string {
  const { fit, posterior, sed, model, title } = analysis;
  const name = title || sed?.name || model?.name ? ` for ${escapeLatex(titleOf(analysis))}` : "";
  const sentences = [`Model parameters${name}.`];
  if (fit) {
    sentences.push(`The fit has $\\chi^2$ = ${formatChi2(fit.chi2)} for ${fit.dof} degrees of freedom.`);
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

/**
 * The parameters as a LaTeX `table` that needs no package. Values are rounded to their errors, which come from
 * the fit (or a parameter's 1σ profile, if given) and from the posterior.
 */
export function writeLatexTable(analysis: Analysis): string {
  checkAnalysis(analysis);
  const { header, rows } = tableOf(analysis);
  if (rows.length === 0) {
    throw new JettsError(
      "no-parameters",
      "There are no parameters to tabulate. Give a model, a fit or a posterior.",
    );
  }
  const line = (row: Cell[]): string => `    ${row.map(setCell).join(" & ")} \\\\`;
  return [
    "\\begin{table}",
    "  \\centering",
    "  \\small",
    "  \\renewcommand{\\arraystretch}{1.25}",
    `  \\caption{${captionOf(analysis)}}`,
    `  \\begin{tabular}{${"l".repeat(header.length)}}`,
    "    \\hline",
    line(header),
    "    \\hline",
    ...rows.map(line),
    "    \\hline",
    "  \\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}
