import { JettsError, suggestName } from "@jetts/astro";
import type { Sed } from "@jetts/data";
import { credibleBand, errorBand, goodnessOfFit } from "@jetts/fit";
import { frequencyGrid, type Model } from "@jetts/model";
import { createSedFrame, type PlotBand, type PlotOptions, plotSed, type SedPlot } from "@jetts/plot";
import { type Analysis, cuttingRange, titleOf } from "./analysis.ts";
import { checkAnalysis, checkFigureOptions } from "./check.ts";
import { calibrationNotes, divideByCalibration } from "./instruments.ts";
import { styledDatasets, toPlotCurves, toPlotResiduals, toStateCurves } from "./plot-arrays.ts";
import { emits } from "./spectra.ts";
import { inEachState, inState, statesOf } from "./states.ts";

/** The frequencies over which a model without data is drawn or tabulated, in Hz. */
export const WHOLE_RANGE = [1e6, 1e30] as const;
const CURVE_POINTS = 601;
/** A band is smooth and costs many spectra, so it has fewer points. */
const BAND_POINTS = 161;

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

/** The SED figure of an analysis, and a way to get that of each state, which repeats none of the costly work. */
export interface SedFigures {
  whole: SedPlot;
  ofState(state: string): SedPlot;
}

/** Only the bands of the state `only` are computed, if it is given. */
export function sedFigures(
  analysis: Analysis,
  nuRange?: readonly [number, number],
  only?: string,
): SedFigures {
  checkAnalysis(analysis);
  const { sed, unbinned, datasetOrder = unbinned?.datasets } = analysis;
  const model = analysis.model && emits(analysis.model) ? analysis.model : undefined;
  const [low, high] = nuRange ?? spanOf(sed);
  const nu = model ? frequencyGrid(low, high, CURVE_POINTS) : [];
  const goodness = model && sed?.length ? goodnessOfFit(model, sed) : undefined;
  const bands = !model
    ? []
    : inEachState(model, (state) => {
        if (only && state && state !== only) return [];
        const band = bandOf(model, analysis, frequencyGrid(low, high, BAND_POINTS));
        return band ? [{ ...band, ...(state && { state }) }] : [];
      }).flat();

  const withData = (state?: string): SedPlot => {
    const isOwn = (point: { state?: string }): boolean => !state || (point.state ?? state) === state;
    const [own, behind] = [sed, unbinned].map((all) => (state ? all?.filter(isOwn) : all));
    const order = datasetOrder ?? (state ? sed?.datasets : undefined);
    const drawn = (points: Sed) => styledDatasets(model ? divideByCalibration(model, points) : points, order);
    const notes = model && own ? calibrationNotes(model, own) : [];
    return {
      title: state ? `${titleOf(analysis)}: ${state}` : titleOf(analysis),
      datasets: own && drawn(own),
      ...(behind && { unbinned: drawn(behind) }),
      fitRange: cuttingRange(analysis),
      nuRange,
      ...(notes.length > 0 && { notes }),
      ...(goodness &&
        own && { residuals: toPlotResiduals({ residuals: goodness.residuals.filter(isOwn) }, own) }),
    };
  };

  const states = statesOf(analysis);
  const whole: SedPlot = { ...withData(), ...(states.length > 0 && { states }) };
  if (model) whole.curves = toStateCurves(model, nu, sed);
  if (bands[0]?.state) {
    // The legend has one entry for all bands, which must tell of a gap in any.
    const [name] = bands.map((band) => band.name).sort((a, b) => b.length - a.length);
    whole.bands = bands.map((band) => ({ ...band, name }));
  } else if (model) whole.band = bands[0];
  return {
    whole,
    ofState(state) {
      const known = [...new Set([...(model?.states ?? []), ...(sed?.states ?? [])])];
      if (!known.includes(state)) {
        const remedy = known.length > 0 ? suggestName(state, known) : "This analysis has no states.";
        throw new JettsError("unknown-name", `There is no state "${state}". ${remedy}`);
      }
      const own = sed?.filter((point) => point.state === state);
      // The axes are those of the overlay, so that the states can be compared.
      const { nuRange, fluxRange } = createSedFrame(whole);
      return {
        ...withData(state),
        nuRange,
        fluxRange,
        curves: model && inState(model, state, () => toPlotCurves(model, nu, own)),
        band: bands.find((band) => (band.state ?? state) === state),
      };
    },
  };
}

/**
 * Everything in the SED figure of an analysis, for `plotSed` or `createSedFrame`. `nuRange` is in Hz. States are
 * overlaid, unless `state` names one to be shown alone, with its components. Points are divided by any calibration factor.
 */
export function toSedPlot(analysis: Analysis, nuRange?: readonly [number, number], state?: string): SedPlot {
  const { whole, ofState } = sedFigures(analysis, nuRange, state);
  return state === undefined ? whole : ofState(state);
}

/** The SED with whichever of data, model, components, band and residuals the analysis has, as SVG. States are overlaid, unless `state` names one. */
export function drawSed(
  analysis: Analysis,
  options: PlotOptions & Pick<SedPlot, "nuRange" | "fluxRange" | "residualRange"> & { state?: string } = {},
): string {
  checkFigureOptions(options, {
    nuRange: "range",
    fluxRange: "range",
    residualRange: "range",
    state: "text",
  });
  const { state, ...figure } = options;
  return plotSed({ ...toSedPlot(analysis, options.nuRange, state), ...figure });
}
