import { wrapSvg } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { bandPath, linePath } from "./paths.ts";
import { drawSedAxes, layOutSed } from "./sed-axes.ts";
import { BAND_OPACITY, entriesOf, strokesOf } from "./sed-legend.ts";
import {
  CROWD,
  drawPoints,
  drawResidualPoints,
  findNearest,
  type PlotPoint,
  placeData,
} from "./sed-points.ts";
import { clip, fillPath, strokePath } from "./svg.ts";
import { stateColour } from "./theme.ts";
import type { PlotBand, PlotBox, PlotCurve, PlotRange, SedPlot } from "./types.ts";

const UNBINNED_OPACITY = 0.35;

/**
 * An SED figure in layers, for pages that redraw only what changed. The `draw…` methods return SVG fragments that
 * clip themselves; the axes go at the back. Make a new frame when the size, ranges, data or legend change.
 */
export interface SedFrame {
  /** In pixels. */
  width: number;
  height: number;
  panel: PlotBox;
  residualPanel: PlotBox | undefined;
  /** In Hz. */
  nuRange: PlotRange;
  /** In erg cm⁻² s⁻¹. */
  fluxRange: PlotRange;
  /** In σ. */
  residualRange: PlotRange | undefined;
  /** From Hz to pixels. */
  toX(nu: number): number;
  /** From erg cm⁻² s⁻¹ to pixels. */
  toY(nuFnu: number): number;
  /** From pixels to Hz. */
  toNu(x: number): number;
  /** From pixels to erg cm⁻² s⁻¹. */
  toFlux(y: number): number;
  /** The background, title, axes and legend. */
  drawAxes(): string;
  drawModel(curves: readonly PlotCurve[], band?: PlotBand | readonly PlotBand[]): string;
  drawData(): string;
  /** Takes one array for each data set, in σ. Empty for a frame that was made without residuals. */
  drawResiduals(residuals: readonly ArrayLike<number>[]): string;
  /** The data point nearest to a pixel, within `radius` pixels (default 16). */
  findPoint(x: number, y: number, radius?: number): PlotPoint | undefined;
  /** Wraps layers as a standalone SVG. */
  toSvg(...layers: string[]): string;
}

/** The layer of a frame that holds the pale `unbinned` points, behind the data. */
export interface UnbinnedLayer {
  drawUnbinned(): string;
  /** As `findPoint`, among these points. */
  findUnbinned(x: number, y: number, radius?: number): PlotPoint | undefined;
}

/** Lays out an SED figure, whose layers can then be drawn one by one. */
export function createSedFrame(plot: SedPlot): SedFrame & UnbinnedLayer {
  checkPlot(plot, {
    datasets: "list",
    unbinned: "list",
    curves: "list",
    band: "mapping",
    bands: "list",
    states: "list",
    notes: "list",
    residuals: "list",
    fitRange: "range",
    nuRange: "range",
    fluxRange: "range",
    residualRange: "range",
  });
  const layout = layOutSed(plot, (canvas, fluxRange) => entriesOf(plot, canvas, fluxRange));
  const { canvas, height, main, lower } = layout;
  const { colours } = canvas;
  const { states = [] } = plot;
  const data = placeData(main, plot.datasets ?? [], plot.fitRange, states);
  const unbinned = placeData(main, plot.unbinned ?? [], plot.fitRange, states);
  return {
    width: canvas.width,
    height,
    panel: main.box,
    residualPanel: lower?.box,
    nuRange: main.x.range,
    fluxRange: main.y.range,
    residualRange: lower?.y.range,
    toX: main.x.toPixel,
    toY: main.y.toPixel,
    toNu: main.x.toValue,
    toFlux: main.y.toValue,
    drawAxes: () => drawSedAxes(layout, plot.fitRange),
    drawModel(curves, band) {
      const strokes = strokesOf(curves, colours, states);
      const areas = [band ?? []].flat().map(({ nu, low, high, state }) => {
        const place = states.indexOf(state as string);
        const colour = place < 0 ? colours.band : stateColour(colours, place);
        return fillPath(bandPath(main, nu, low, high), colour, BAND_OPACITY);
      });
      // The first curve, usually the total, ends up on top.
      const lines = curves.map(({ nu, nuFnu }, index) =>
        strokePath(linePath(main, nu, nuFnu), strokes[index]),
      );
      return clip(main.box, areas.join("") + lines.reverse().join(""));
    },
    drawData: () => clip(main.box, drawPoints(main, data, colours)),
    drawUnbinned() {
      const points = drawPoints(main, unbinned, colours);
      return clip(main.box, points && `<g opacity="${UNBINNED_OPACITY}">${points}</g>`);
    },
    drawResiduals: (residuals) =>
      lower ? clip(lower.box, drawResidualPoints(lower, data, residuals, colours)) : "",
    findPoint: (x, y, radius = 16) => findNearest(main, data, [x, y], radius),
    findUnbinned: (x, y, radius = 16) => findNearest(main, unbinned, [x, y], radius),
    toSvg: (...layers) => wrapSvg(canvas, height, "Spectral energy distribution", layers.join("")),
  };
}

/** A spectral energy distribution with its data, model curves, band and residuals, as SVG. */
export function plotSed(plot: SedPlot): string {
  const frame = createSedFrame(plot);
  const layers = [
    frame.drawModel(plot.curves ?? [], [plot.band ?? [], plot.bands ?? []].flat()),
    frame.drawData(),
  ];
  const points = (plot.datasets ?? []).reduce((count, { nu }) => count + nu.length, 0);
  // A crowd of points would hide the model.
  if (points > CROWD) layers.reverse();
  return frame.toSvg(
    frame.drawAxes(),
    frame.drawUnbinned(),
    ...layers,
    frame.drawResiduals(plot.residuals ?? []),
  );
}
