import { type Analysis, countCorrected, titleOf } from "../analysis.ts";
import { counted } from "../cells.ts";
import { type SedFigures, sedFigures } from "../sed-figure.ts";
import { formatProbability } from "../sentences.ts";
import { formatChi2 } from "../tables.ts";
import { list, warningList } from "./blocks.ts";
import { energeticsSection } from "./energetics.ts";
import { type Html, type HtmlValue, html, htmlPage } from "./html.ts";
import {
  dataSection,
  fitSection,
  modelSection,
  posteriorSection,
  profileSection,
  shapeSection,
} from "./sections.ts";
import { spectrumSection } from "./spectrum.ts";

function verdict(converged: boolean): Html {
  return converged ? html`<span class="good">Converged</span>` : html`<span class="bad">Not converged</span>`;
}

/** The few figures that a reader looks for first. */
function facts({ fit, posterior, shape }: Analysis): HtmlValue {
  const entries: [string, HtmlValue][] = [];
  if (fit) {
    entries.push(
      [`Fit (${fit.method})`, verdict(fit.converged)],
      ["χ² / dof", `${formatChi2(fit.chi2)} / ${fit.dof}`],
    );
    if (fit.probability !== null) entries.push(["Probability", formatProbability(fit.probability)]);
    const free = Object.values(fit.parameters).filter(({ status }) => status === "free");
    entries.push([
      "Constrained",
      `${free.filter(({ error }) => error !== null).length} of ${free.length} free`,
    ]);
  }
  if (posterior) {
    const least = Math.min(...Object.values(posterior.parameters).map(({ ess }) => ess));
    entries.push(
      ["Posterior", verdict(posterior.converged)],
      ["Effective samples", `≥ ${Math.floor(least)}`],
    );
  }
  if (shape?.sourceClass) entries.push(["Source class", shape.sourceClass]);
  const cards = entries.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`);
  return cards.length > 0 && html`<dl class="facts">${cards}</dl>\n`;
}

function subtitleOf({ sed, model }: Analysis): string {
  return [
    typeof sed?.z === "number" && `z = ${sed.z}`,
    sed && `${counted(sed.length, "point")} in ${counted(sed.datasets.length, "data set")}`,
    sed && sed.states.length > 1 && counted(sed.states.length, "state"),
    countCorrected(sed) > 0 && `${countCorrected(sed)} corrected for the EBL`,
    model && `model: ${model.expression}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The report around the SED figures, which have already been computed. */
export function renderPage(analysis: Analysis, figures: SedFigures): string {
  const all: [id: string, heading: string, content: HtmlValue][] = [
    ["spectrum", "Spectrum", spectrumSection(analysis, figures)],
    ["suggestions", "What to try", list(analysis.suggestions)],
    ["fit", "Fit", fitSection(analysis)],
    ["profiles", "Profiles", profileSection(analysis)],
    ["posterior", "Posterior", posteriorSection(analysis)],
    ["energetics", "Energetics", energeticsSection(analysis)],
    ["shape", "Shape and pre-fit", shapeSection(analysis)],
    ["data", "Data", dataSection(analysis)],
    ["model", "Model", modelSection(analysis)],
  ];
  const sections = all.filter(([, , content]) => content);
  const { sed, fit, posterior, shape, warnings = [] } = analysis;
  const shownBelow = new Set([sed, fit, posterior, shape].flatMap((part) => part?.warnings ?? []));
  return htmlPage({
    title: titleOf(analysis),
    subtitle: subtitleOf(analysis),
    body: [
      facts(analysis),
      warningList(warnings.filter((warning) => !shownBelow.has(warning))),
      sections.length > 2 &&
        html`<nav aria-label="Sections">${sections.map(([id, heading]) => html`<a href="#${id}">${heading}</a>`)}</nav>\n`,
      sections.map(
        ([id, heading, content]) => html`<section id="${id}"><h2>${heading}</h2>\n${content}</section>\n`,
      ),
    ],
  });
}

/** One self-contained HTML page with everything that the analysis holds. The model is left as it was. */
export function renderReport(analysis: Analysis): string {
  return renderPage(analysis, sedFigures(analysis));
}
