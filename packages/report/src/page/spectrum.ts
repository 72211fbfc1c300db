import type { FitResult } from "@jetts/fit";
import type { Model } from "@jetts/model";
import { plotSed, type SedPlot } from "@jetts/plot";
import { type Analysis, countCorrected } from "../analysis.ts";
import type { SedFigures } from "../sed-figure.ts";
import { describeResiduals } from "../sentences.ts";
import { formatRange } from "../tables.ts";
import { responsiveFigure, STYLE } from "./blocks.ts";
import { type HtmlValue, html } from "./html.ts";

function isAtBestFit(model: Model, { parameters }: FitResult): boolean {
  return model.listParameters().every(({ fullName, value }) => {
    const best = parameters[fullName]?.value;
    return Math.abs(value - best) <= 1e-9 * Math.abs(best);
  });
}

function describeComponents({ curves = [] }: SedPlot): string {
  const components = curves.filter(({ role }) => role === "component");
  if (components.length === 0) return "";
  const isIntrinsic = components.some(({ name }) => name.endsWith("(intrinsic)"));
  return isIntrinsic ? "Components are intrinsic." : "Components are drawn as they reach the observer.";
}

export function spectrumSection(analysis: Analysis, { whole: plot, ofState }: SedFigures): HtmlValue {
  const { model, sed, fit, posterior } = analysis;
  const {
    curves = [],
    band,
    bands = band ? [band] : [],
    residuals,
    fitRange,
    unbinned,
    states = [],
    notes,
  } = plot;
  if (!sed && curves.length === 0) return undefined;
  const sentences = [
    model &&
      fit &&
      !isAtBestFit(model, fit) &&
      "The curves show the model's present values, not those of the best fit.",
    states.length > 0 && "Each state has a colour, and each data set a marker.",
    describeComponents(plot),
    notes &&
      "Points are divided by the calibration factors that the legend gives, so that they can be compared with the curves.",
    !posterior &&
      bands.some(({ high }) => Array.from(high).some(Number.isNaN)) &&
      "The band is left out where the data do not constrain the spectrum.",
    unbinned && "The points that went into the bins are drawn pale behind them.",
    fitRange &&
      `${unbinned ? "Points on grey" : "Pale points"} lie outside the fit range, ${formatRange(fitRange)} Hz.`,
    sed?.points.some(({ limit }) => limit) && "Arrows are limits.",
    countCorrected(sed) > 0 &&
      `Ringed points are corrected for the EBL${model?.components.some(({ isEbl }) => isEbl) ? ", and are compared with the dotted total, which is without it" : ""}.`,
    residuals && "Residuals are (data − model)/σ.",
    residuals && describeResiduals(model),
  ];
  const draw = (each: SedPlot, caption: string): HtmlValue =>
    responsiveFigure((width) => plotSed({ ...each, ...STYLE, width }), caption);
  return [
    draw(plot, sentences.filter(Boolean).join(" ")),
    states.map((state) => {
      const own = ofState(state);
      return html`<h3>${state}</h3>${draw(own, `This state alone. ${describeComponents(own)}`)}`;
    }),
  ];
}
