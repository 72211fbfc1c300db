import type { Sed } from "@jetts/data";
import { credibleBand, errorBand, type Goodness, goodnessOfFit } from "@jetts/fit";
import { frequencyGrid, type Model } from "@jetts/model";
import {
  type PlotBand,
  type PlotCurve,
  type PlotDataset,
  type PlotOptions,
  plotSed,
  type SedPlot,
} from "@jetts/plot";
import { type Analysis, countCorrected, cuttingRange, titleOf } from "./analysis.ts";
import { checkAnalysis, checkFigureOptions } from "./check.ts";
import { breakDown, emits } from "./spectra.ts";

/** The frequencies over which a model without data is drawn or tabulated, in Hz. */
export const WHOLE_RANGE = [1e6, 1e30] as const;
const CURVE_POINTS = 601;
/** A band is smooth and costs many spectra, so it has fewer points. */
const BAND_POINTS = 161;
/** A limit that the model clears by this much in σ has no residual worth drawing. */
const QUIET_LIMIT = 0.5;

/** Splits a list that has one entry for each point of the SED into one list for each data set. */
function byDataset<T>(sed: Sed, entries: readonly T[]): T[][] {
  const lists = new Map<string, T[]>(sed.datasets.map((name) => [name, []]));
  for (const [index, { dataset }] of sed.points.entries()) lists.get(dataset)?.push(entries[index]);
  return [...lists.values()];
}

/** The data sets of an SED as @jetts/plot takes them, in the order of `sed.datasets`. */
export function toPlotDatasets(sed: Sed): PlotDataset[] {
  const names = sed.datasets;
  return byDataset(sed, sed.points).map((points, index) => ({
    name: names[index],
    nu: points.map(({ nu }) => nu),
    nuFnu: points.map(({ nuFnu }) => nuFnu),
    errorLow: points.map(({ errorLow }) => errorLow),
    errorHigh: points.map(({ errorHigh }) => errorHigh),
    limit: points.map(({ limit }) => limit),
    ...(countCorrected({ points }) > 0 && { eblCorrected: points.map(({ eblCorrected }) => !!eblCorrected) }),
  }));
}

/** Each data set has the style of its place in `order`, or the neutral one if it has none there. */
function styledDatasets(sed: Sed, order: readonly string[] | undefined): PlotDataset[] {
  const datasets = toPlotDatasets(sed);
  return order ? datasets.map((dataset) => ({ ...dataset, style: order.indexOf(dataset.name) })) : datasets;
}

/**
 * The total and each component at `nu` (Hz) as they reach the observer, and the unabsorbed total if there is
 * absorption. Where the model expression is no weighted sum, the components are intrinsic and are named so.
 * Parts that are zero throughout are left out. If `sed` has points that are corrected for the EBL, the total that they
 * are compared with takes the place of the unabsorbed one.
 */
export function toPlotCurves(model: Model, nu: ArrayLike<number>, sed?: Sed): PlotCurve[] {
  if (!emits(model)) return [];
  const { total, parts, isObserved, unabsorbed } = breakDown(model, nu);
  const shining = parts.filter(({ nuFnu }) => nuFnu.some((flux) => flux > 0));
  const curves: PlotCurve[] = [{ name: "Total", nu, nuFnu: total, role: "total" }];
  for (const { name, nuFnu } of parts.length > 1 ? shining : []) {
    curves.push({ name: isObserved ? name : `${name} (intrinsic)`, nu, nuFnu, role: "component" });
  }
  if (countCorrected(sed) > 0 && model.components.some(({ isEbl }) => isEbl))
    curves.push({ name: "Total, without EBL", nu, nuFnu: model.evaluateWithoutEbl(nu), role: "reference" });
  else if (unabsorbed) curves.push({ name: "Total, unabsorbed", nu, nuFnu: unabsorbed, role: "reference" });
  return curves;
}

/**
 * (data − model)/σ from a fit of `sed` or from `goodnessOfFit`, matching `toPlotDatasets(sed)`. A point outside
 * their frequency range gives NaN, and so do a limit that is well kept and a duplicate that is corrected for the EBL.
 */
export function toPlotResiduals({ residuals }: Pick<Goodness, "residuals">, sed: Sed): Float64Array[] {
  let next = 0;
  const values = sed.points.map(({ nu, nuFnu, eblCorrected, dataset }) => {
    const fitted = residuals[next];
    if (fitted?.nu !== nu) return Number.NaN;
    // A duplicate that was left out has the frequency of its original.
    if (eblCorrected && !(fitted.eblCorrected && fitted.nuFnu === nuFnu && fitted.dataset === dataset))
      return Number.NaN;
    const { residual, limit } = residuals[next++];
    return limit && Math.abs(residual) < QUIET_LIMIT ? Number.NaN : residual;
  });
  return byDataset(sed, values).map((list) => Float64Array.from(list));
}

/** The credible band if there is a posterior, or else the fit's error band where the data constrain it. */
function bandOf(model: Model, { fit, posterior }: Analysis, nu: Float64Array): PlotBand | undefined {
  if (posterior) {
    const { low, high } = credibleBand(model, posterior, nu);
    return { name: "68% credible band", nu, low, high };
  }
  if (!fit?.errorsValid) return undefined;
  const { low, high } = errorBand(model, fit, nu);
  // A gap in the band must not pass for a place without error.
  const name = high.every(Number.isFinite) ? "1σ band" : "1σ band, where constrained";
  return { name, nu, low, high: high.map((flux) => (flux < Infinity ? flux : Number.NaN)) };
}

/** A little more than any default axis around these data. */
function spanOf(sed: Sed | undefined): readonly [number, number] {
  if (!sed?.length) return WHOLE_RANGE;
  const low = sed.points.reduce((least, { nu }) => Math.min(least, nu), Infinity);
  const high = sed.points.reduce((most, { nu }) => Math.max(most, nu), 0);
  return [low / 10, high * 10];
}

/** Everything in the SED figure of an analysis, for `plotSed` or `createSedFrame`. `nuRange` is in Hz. */
export function toSedPlot(analysis: Analysis, nuRange?: readonly [number, number]): SedPlot {
  checkAnalysis(analysis);
  const { model, sed, unbinned, datasetOrder = unbinned?.datasets } = analysis;
  const plot: SedPlot = {
    title: titleOf(analysis),
    datasets: sed && styledDatasets(sed, datasetOrder),
    ...(unbinned && { unbinned: styledDatasets(unbinned, datasetOrder) }),
    fitRange: cuttingRange(analysis),
    nuRange,
  };
  if (!model || !emits(model)) return plot;
  const [low, high] = nuRange ?? spanOf(sed);
  return {
    ...plot,
    curves: toPlotCurves(model, frequencyGrid(low, high, CURVE_POINTS), sed),
    band: bandOf(model, analysis, frequencyGrid(low, high, BAND_POINTS)),
    residuals: sed?.length ? toPlotResiduals(goodnessOfFit(model, sed), sed) : undefined,
  };
}

/** The SED with whichever of data, model, components, band and residuals the analysis has, as SVG. */
export function drawSed(
  analysis: Analysis,
  options: PlotOptions & Pick<SedPlot, "nuRange" | "fluxRange" | "residualRange"> = {},
): string {
  checkFigureOptions(options, { nuRange: "range", fluxRange: "range", residualRange: "range" });
  return plotSed({ ...toSedPlot(analysis, options.nuRange), ...options });
}
