import { JettsError } from "@jetts/astro";
import type { Posterior } from "@jetts/fit";
import type { Model } from "@jetts/model";
import type { Analysis } from "../analysis.ts";
import { drawContour, drawCorner, drawProfiles, drawScan, drawShape, drawTraces } from "../figures.ts";
import { goodnessOf, instrumentTable } from "../instrument-table.ts";
import {
  explainQuantities,
  fitQuantities,
  posteriorQuantities,
  type QuantityResult,
  quantityTable,
} from "../quantities.ts";
import { fitTable, posteriorTable, priorTable, profileTable } from "../result-tables.ts";
import {
  describeChain,
  describeClass,
  describeGoodness,
  describeResiduals,
  describeSampling,
  describeSearch,
  hasFittedScatter,
} from "../sentences.ts";
import { splitState } from "../states.ts";
import { datasetTable, indexTable, parameterTable, peakTable } from "../tables.ts";
import {
  correlationMatrix,
  figure,
  list,
  note,
  responsiveFigure,
  STYLE,
  stateTables,
  table,
  warningList,
} from "./blocks.ts";
import { type Html, type HtmlValue, html } from "./html.ts";

const SMALL = { ...STYLE, width: 440 } as const;
/** A corner plot of more parameters than these is too fine for the width of the page. */
const MOST_IN_CORNER = 12;
/** With more than these, it scrolls rather than shrinks. */
const MOST_SHRUNK = 15;
const MAX_SCANS = 4;
const LONGEST_MODEL_TEXT = 100_000;

function quantityBlock(quantities: readonly QuantityResult[], heading: string): HtmlValue {
  if (quantities.length === 0) return undefined;
  const tables = stateTables(quantityTable(quantities, heading));
  return html`<h3>Quantities</h3>${tables}${note(explainQuantities(quantities))}`;
}

export function fitSection({ model, fit }: Analysis): HtmlValue {
  if (!fit) return undefined;
  const matrix = fit.covariance && correlationMatrix(fit.covariance);
  return [
    html`<p>${describeGoodness(fit)}</p>${note(describeResiduals(model))}<p class="faint">${describeSearch(fit)}</p>`,
    stateTables(fitTable(fit), { omit: ["Start"], shares: fit.states }),
    warningList(fit.warnings),
    fit.priors && html`<h3>Priors</h3>${table(priorTable(fit))}`,
    quantityBlock(fitQuantities(fit), "Best fit"),
    matrix && html`<h3>Correlations</h3>${matrix}`,
  ];
}

export function profileSection({ fit, profiles = [], contours = [] }: Analysis): HtmlValue {
  if (profiles.length + contours.length === 0) return undefined;
  const statistic = fit && (fit.priors || hasFittedScatter(fit)) ? "−2 ln L, with any priors," : "χ²";
  const caption = `The rise of ${statistic} when one parameter or quantity is held and the rest is fitted again. The interval is shaded.`;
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

/** One corner plot, or one for each state if that would be too large. */
function corners(posterior: Posterior): HtmlValue {
  const free = Object.keys(posterior.parameters).filter(
    (name) => posterior.parameters[name].status === "free",
  );
  const states = new Set(free.flatMap((name) => splitState(name)[0] ?? []));
  const draw = (parameters: string[], subject: string): Html =>
    figure(
      drawCorner(posterior, { ...STYLE, parameters }),
      `${subject}, singly and in pairs.`,
      parameters.length > MOST_SHRUNK ? "huge" : "large",
    );
  if (free.length <= MOST_IN_CORNER || states.size < 2) return draw(free, "The free parameters");
  return Array.from(states, (state) =>
    draw(
      free.filter((name) => (splitState(name)[0] ?? state) === state),
      `The shared parameters and those of ${state}`,
    ),
  );
}

export function posteriorSection(analysis: Analysis): HtmlValue {
  const { model, posterior } = analysis;
  if (!posterior) return undefined;
  const shares = model?.states.length ? goodnessOf(analysis)?.states : undefined;
  return [
    html`<p class="${posterior.converged ? "plain" : "bad"}">${describeSampling(posterior)}</p><p class="faint">${describeChain(posterior)}</p>`,
    stateTables(posteriorTable(posterior), { shares }),
    shares &&
      note("Beside the states, ESS and R-hat are the worst among them, and χ² is that of the best draw."),
    warningList(posterior.warnings),
    quantityBlock(posteriorQuantities(posterior), "Median and 68%"),
    corners(posterior),
    figure(
      drawTraces(posterior, { ...STYLE, width: 900 }),
      "Some of the walkers after warm-up. Each should cross the whole range many times.",
      "large",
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

export function dataSection(analysis: Analysis): HtmlValue {
  const { sed, fit, preparation = [] } = analysis;
  const rows = table(instrumentTable(analysis));
  const instruments = rows && html`<h3>Instruments</h3>${rows}`;
  if (!sed) return instruments ? [list(preparation), instruments] : list(preparation);
  return [
    sed.simulated && html`<p>These data are simulated. They are not observations.</p>`,
    list(preparation),
    warningList(sed.warnings),
    table(datasetTable(sed, fit)),
    instruments,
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
