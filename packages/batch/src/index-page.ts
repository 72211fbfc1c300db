import { formatMeasurement, type Html, type HtmlValue, html, htmlPage, htmlTable } from "@jetts/report";
import { filesOf, LAYOUT } from "./layout.ts";
import type { Measurement, Outcome } from "./outcome.ts";
import {
  hasResult,
  listParameters,
  type Measurements,
  measurementOf,
  type SummaryParameter,
  type SummaryRow,
  UNCONSTRAINED,
} from "./summary-table.ts";

const STATUS_LABELS: Record<Outcome["status"], string> = {
  converged: "Converged",
  unconverged: "Not converged",
  failed: "Failed",
  pending: "Pending",
};

/** The quantities that the page shows, in its order. The summary table has them all. */
const LEADING = ["t_var", "U_B/U_e", "P_jet", "P_jet/L_Edd", "nu_peak_sync", "compton_dominance"];

/** One line of a table: a source, or one of its states. */
interface Line {
  row: SummaryRow;
  state?: string;
  isFirst: boolean;
  /** What holds for this state, by names without the state. */
  found: Measurements;
}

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

function linesOf(rows: readonly SummaryRow[], key: "parameters" | "quantities"): Line[] {
  return rows.flatMap((row) =>
    (row.states ? Object.keys(row.states) : [undefined]).map((state, i) => {
      const own = Object.entries(row[key] ?? {}).flatMap(([name, measurement]) => {
        const [first, ...rest] = name.split(".");
        if (rest.length < 2) return [[name, measurement]];
        return first === state ? [[rest.join("."), measurement]] : [];
      });
      return { row, state, isFirst: i === 0, found: Object.fromEntries(own) };
    }),
  );
}

function measurementCell(found: Measurement | undefined): HtmlValue {
  if (!found) return false;
  const { value, low, high, unconstrained } = found;
  if (unconstrained) return unbroken(UNCONSTRAINED, "faint");
  return unbroken(formatMeasurement(value, low, high), low === null ? "faint" : "");
}

/** `facts` are the columns about a source as a whole, which stand on its first line. */
function linesTable(
  lines: readonly Line[],
  facts: Record<string, (row: SummaryRow) => HtmlValue>,
  columns: readonly SummaryParameter[],
): Html {
  const hasStates = lines.some(({ state }) => state);
  const header = [
    ...["Source", ...Object.keys(facts), ...(hasStates ? ["State"] : [])],
    ...columns.map(({ name, unit }) => (unit ? `${name} [${unit}]` : name)),
  ];
  const cells = lines.map(({ row, state, isFirst, found }, i) => [
    ...[nameCell, ...Object.values(facts)].map((cell) => isFirst && cell(row)),
    ...(hasStates ? [state] : []),
    ...columns.map((column) => {
      const own = measurementOf(found, column);
      const isRepeated = own && !isFirst && own === lines[i - 1].found[column.name];
      return isRepeated ? unbroken("shared", "faint") : measurementCell(own);
    }),
  ]);
  return htmlTable(header, cells);
}

function quantities(rows: readonly SummaryRow[]): HtmlValue {
  const converged = rows.filter(({ status }) => status === "converged");
  const lines = linesOf(converged, "quantities").filter(({ found }) => Object.keys(found).length > 0);
  const all = listParameters(lines.map(({ found }) => found));
  const columns = LEADING.flatMap((leading) => all.filter(({ name }) => name.endsWith(`.${leading}`)));
  if (columns.length === 0) return false;
  const earlier = converged.filter((row) => !row.quantities).length;
  return html`<section><h2>Physical quantities</h2>
<p class="faint">These are of the sources that converged. Errors span 68%, and an unconstrained quantity differs widely between models that fit as well.${
    earlier > 0 &&
    ` An earlier release made ${earlier} of the results, without quantities. Add --force to redo them.`
  }</p>
${linesTable(lines, {}, columns)}</section>\n`;
}

function results(rows: readonly SummaryRow[]): HtmlValue {
  if (rows.length === 0) return false;
  const lines = linesOf(rows, "parameters");
  const facts: Parameters<typeof linesTable>[1] = {
    Status: statusCell,
    z: ({ z }) => z ?? "–",
    ...(rows.some(({ sourceClass }) => sourceClass) && { Class: (row: SummaryRow) => row.sourceClass }),
    "χ² / dof": ({ chi2, dof }) => unbroken(`${chi2?.toFixed(1)} / ${dof}`),
    Warnings: ({ warnings }) => warnings.length,
    Archive: ({ name }) => html`<a href="${filesOf(name).archive}">.jetts</a>`,
  };
  const parameters = listParameters(lines.map(({ found }) => found)).filter(({ frozen }) => !frozen);
  return html`<section><h2>Results</h2>
<p class="faint">Errors span 68%. A value without one is frozen, is not constrained by the data, or comes from a fit that did not converge.</p>
${linesTable(lines, facts, parameters)}</section>\n`;
}

/** The page that lists every source, with links to its report and archive. */
export function renderIndex(rows: readonly SummaryRow[]): string {
  const simulated = rows.filter((row) => row.simulated).length;
  const solved = rows.filter(hasResult);
  return htmlPage({
    title: "Batch results",
    subtitle: html`${simulated > 0 && `The data of ${simulated} of these sources are simulated. `}The whole table:
<a href="${LAYOUT.csv}">${LAYOUT.csv}</a>, <a href="${LAYOUT.ecsv}">${LAYOUT.ecsv}</a>`,
    body: [counts(rows), troubles(rows), quantities(solved), results(solved)],
  });
}
