import { formatMeasurement, type Html, type HtmlValue, html, htmlPage, htmlTable } from "@jetts/report";
import { filesOf, LAYOUT } from "./layout.ts";
import type { Outcome } from "./outcome.ts";
import { hasResult, listParameters, measurementOf, type SummaryRow } from "./summary-table.ts";

const STATUS_LABELS: Record<Outcome["status"], string> = {
  converged: "Converged",
  unconverged: "Not converged",
  failed: "Failed",
  pending: "Pending",
};

function unbroken(content: HtmlValue, style = ""): Html {
  return html`<span class="number ${style}">${content}</span>`;
}

function nameCell({ name, report }: SummaryRow): Html {
  return unbroken(report ? html`<a href="${filesOf(name).report}">${name}</a>` : name);
}

function statusCell({ status }: SummaryRow): Html {
  return unbroken(STATUS_LABELS[status], status === "converged" ? "good" : "bad");
}

function counts(rows: readonly SummaryRow[]): Html {
  const cards = Object.entries(STATUS_LABELS).map(([status, label]) => {
    const count = rows.filter((row) => row.status === status).length;
    if (count === 0 && status === "pending") return false;
    const style = count === 0 ? "" : status === "converged" ? "good" : "bad";
    return html`<div><dt>${label}</dt><dd class="${style}">${count}</dd></div>`;
  });
  return html`<dl class="facts"><div><dt>Sources</dt><dd>${rows.length}</dd></div>${cards}</dl>\n`;
}

function troubles(rows: readonly SummaryRow[]): HtmlValue {
  const cells = rows
    .filter((row) => row.status !== "converged")
    .map((row) => [nameCell(row), statusCell(row), row.message]);
  return (
    cells.length > 0 &&
    html`<section><h2>To look into</h2>${htmlTable(["Source", "Status", "Reason"], cells)}</section>\n`
  );
}

function results(rows: readonly SummaryRow[]): HtmlValue {
  if (rows.length === 0) return false;
  const parameters = listParameters(rows).filter(({ frozen }) => !frozen);
  const classed = rows.some(({ sourceClass }) => sourceClass);
  const header = [
    ...["Source", "Status", "z", ...(classed ? ["Class"] : []), "χ² / dof", "Warnings", "Archive"],
    ...parameters.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name)),
  ];
  const cells = rows.map((row) => [
    [nameCell(row)],
    statusCell(row),
    row.z ?? "–",
    ...(classed ? [row.sourceClass] : []),
    unbroken(`${row.chi2?.toFixed(1)} / ${row.dof}`),
    row.warnings.length,
    html`<a href="${filesOf(row.name).archive}">.jetts</a>`,
    ...parameters.map((parameter) => {
      const found = measurementOf(row, parameter);
      return (
        found &&
        unbroken(formatMeasurement(found.value, found.low, found.high), found.low === null ? "faint" : "")
      );
    }),
  ]);
  return html`<section><h2>Results</h2>
<p class="faint">Errors span 68%. A value without one is frozen, is not constrained by the data, or comes from a fit that did not converge.</p>
${htmlTable(header, cells)}</section>\n`;
}

/** The page that lists every source, with links to its report and archive. */
export function renderIndex(rows: readonly SummaryRow[]): string {
  const simulated = rows.filter((row) => row.simulated).length;
  return htmlPage({
    title: "Batch results",
    subtitle: html`${simulated > 0 && `The data of ${simulated} of these sources are simulated. `}The whole table:
<a href="${LAYOUT.csv}">${LAYOUT.csv}</a>, <a href="${LAYOUT.ecsv}">${LAYOUT.ecsv}</a>`,
    body: [counts(rows), troubles(rows), results(rows.filter(hasResult))],
  });
}
