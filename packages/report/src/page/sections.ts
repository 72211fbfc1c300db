import { JettsError } from "@jetts/astro";
import type { FitResult } from "@jetts/fit";
import type { Model } from "@jetts/model";
import { plotSed, type SedPlot } from "@jetts/plot";
import { energetics } from "@jetts/radiative";
import { type Analysis, countCorrected, jetsOf } from "../analysis.ts";
import {
  drawContour,
  drawCorner,
  drawElectrons,
  drawProfiles,
  drawScan,
  drawShape,
  drawTraces,
} from "../figures.ts";
import {
  describeChain,
  describeClass,
  describeGoodness,
  describeSampling,
  describeSearch,
} from "../sentences.ts";
import {
  datasetTable,
  energeticsTables,
  fitTable,
  formatRange,
  indexTable,
  parameterTable,
  peakTable,
  posteriorTable,
  profileTable,
} from "../tables.ts";
import { correlationMatrix, figure, list, responsiveFigure, table, warningList } from "./blocks.ts";
import { type Html, type HtmlValue, html } from "./html.ts";

const STYLE = { theme: "auto", title: "" } as const;
const SMALL = { ...STYLE, width: 440 } as const;
const MAX_SCANS = 4;
const LONGEST_MODEL_TEXT = 100_000;

function isAtBestFit(model: Model, { parameters }: FitResult): boolean {
  return model.listParameters().every(({ fullName, value }) => {
    const best = parameters[fullName]?.value;
    return Math.abs(value - best) <= 1e-9 * Math.abs(best);
  });
}

export function spectrumSection(analysis: Analysis, plot: SedPlot): HtmlValue {
  const { model, sed, fit, posterior } = analysis;
  const { curves = [], band, residuals, fitRange, unbinned } = plot;
  if (!sed && curves.length === 0) return undefined;
  const components = curves.filter(({ role }) => role === "component");
  const isIntrinsic = components.some(({ name }) => name.endsWith("(intrinsic)"));
  const sentences = [
    model &&
      fit &&
      !isAtBestFit(model, fit) &&
      "The curves show the model's present values, not those of the best fit.",
    components.length > 0 &&
      (isIntrinsic ? "Components are intrinsic." : "Components are drawn as they reach the observer."),
    band &&
      !posterior &&
      Array.from(band.high).some(Number.isNaN) &&
      "The band is left out where the data do not constrain the spectrum.",
    unbinned && "The points that went into the bins are drawn pale behind them.",
    fitRange &&
      `${unbinned ? "Points on grey" : "Pale points"} lie outside the fit range, ${formatRange(fitRange)} Hz.`,
    sed?.points.some(({ limit }) => limit) && "Arrows are limits.",
    countCorrected(sed) > 0 &&
      `Ringed points are corrected for the EBL${model?.components.some(({ isEbl }) => isEbl) ? ", and are compared with the dotted total, which is without it" : ""}.`,
    residuals && "Residuals are (data − model)/σ.",
  ];
  return responsiveFigure(
    (width) => plotSed({ ...plot, ...STYLE, width }),
    sentences.filter(Boolean).join(" "),
  );
}

export function fitSection({ fit }: Analysis): HtmlValue {
  if (!fit) return undefined;
  const matrix = fit.covariance && correlationMatrix(fit.covariance);
  return [
    html`<p>${describeGoodness(fit)}</p><p class="faint">${describeSearch(fit)}</p>`,
    table(fitTable(fit)),
    warningList(fit.warnings),
    matrix && html`<h3>Correlations</h3>${matrix}`,
  ];
}

export function profileSection({ profiles = [], contours = [] }: Analysis): HtmlValue {
  if (profiles.length + contours.length === 0) return undefined;
  const caption =
    "The rise of χ² when one parameter is held and the others are fitted again. The interval is shaded.";
  const regions = contours.map((contour) =>
    figure(drawContour(contour, SMALL), `Confidence regions of ${contour.names.join(" and ")}.`),
  );
  return [
    table(profileTable(profiles)),
    warningList([...profiles, ...contours].flatMap(({ warnings }) => warnings)),
    profiles.length > 0 &&
      responsiveFigure(
        (width) => drawProfiles(profiles, { ...STYLE, width: Math.min(width, 450 * profiles.length) }),
        caption,
      ),
    regions.length > 0 && html`<div class="row">${regions}</div>`,
  ];
}

export function posteriorSection({ posterior }: Analysis): HtmlValue {
  if (!posterior) return undefined;
  return [
    html`<p class="${posterior.converged ? "plain" : "bad"}">${describeSampling(posterior)}</p><p class="faint">${describeChain(posterior)}</p>`,
    table(posteriorTable(posterior)),
    warningList(posterior.warnings),
    figure(drawCorner(posterior, STYLE), "The free parameters, singly and in pairs.", "large"),
    figure(
      drawTraces(posterior, { ...STYLE, width: 900 }),
      "Some of the walkers after warm-up. Each should cross the whole range many times.",
      "large",
    ),
  ];
}

export function energeticsSection({ model, fit }: Analysis): HtmlValue {
  const jets = jetsOf(model);
  if (jets.length === 0) return undefined;
  return [
    fit?.degenerate.length
      ? html`<p class="faint">The fit leaves some parameters open, so these figures are those of one model among many that fit as well.</p>`
      : undefined,
    jets.map((jet) => [
      jets.length > 1 && html`<h3><code>${jet.name}</code></h3>`,
      html`<div class="aligned">${energeticsTables(energetics(jet)).map(table)}</div>`,
    ]),
    responsiveFigure(
      (width) => drawElectrons(jets, { ...STYLE, width: Math.min(width, 620) }),
      "The electron spectrum in the frame of the blob.",
    ),
  ];
}

export function shapeSection({ shape, sed, notes = [] }: Analysis): HtmlValue {
  if (!shape) return list(notes);
  const caption =
    "Each hump as a log-cubic, and each band as a power law with its photon index (dN/dE ∝ E^index).";
  return [
    html`<p>${describeClass(shape)}</p>`,
    sed && responsiveFigure((width) => drawShape(sed, shape, { ...STYLE, width }), caption),
    table(peakTable(shape)),
    table(indexTable(shape)),
    warningList(shape.warnings),
    notes.length > 0 && html`<h3>Pre-fit</h3>${list(notes)}`,
  ];
}

export function dataSection({ sed, fit, preparation = [] }: Analysis): HtmlValue {
  if (!sed) return list(preparation);
  return [
    sed.simulated && html`<p>These data are simulated. They are not observations.</p>`,
    list(preparation),
    warningList(sed.warnings),
    table(datasetTable(sed, fit)),
  ];
}

/** Each of the first few derived parameters against an input, a free one if it has any. */
function scans(model: Model): Html[] {
  return model
    .listParameters()
    .filter(({ role, inputs }) => role === "derived" && inputs.some((input) => input.role === "independent"))
    .slice(0, MAX_SCANS)
    .map(({ fullName, inputs }) => {
      const choices = inputs.filter(({ role }) => role === "independent");
      const input = (choices.find(({ free }) => free) ?? choices[0]).fullName;
      return figure(drawScan(model, fullName, input, SMALL), `How ${fullName} follows ${input}.`);
    });
}

/** The model as a file. One with a bare function has none. */
function modelFile({ model, modelText }: Analysis): HtmlValue {
  let text: string | undefined;
  try {
    text = modelText ?? (model && JSON.stringify(model.toSpec(), undefined, 2));
  } catch (error) {
    if (!(error instanceof JettsError)) throw error;
    return warningList([`This model cannot be saved. ${error.message}`]);
  }
  if (!text) return undefined;
  return text.length > LONGEST_MODEL_TEXT
    ? html`<p class="faint">The model file holds long tables, and is not shown here.</p>`
    : html`<h3>Model file</h3><pre>${text}</pre>`;
}

export function modelSection(analysis: Analysis): HtmlValue {
  const { model } = analysis;
  if (!model) return modelFile(analysis);
  return [
    html`<p>The spectrum is <code>${model.expression}</code>.</p>`,
    table(parameterTable(model.parameterTable())),
    html`<div class="row">${scans(model)}</div>`,
    modelFile(analysis),
  ];
}
