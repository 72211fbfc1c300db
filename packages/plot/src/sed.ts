import { type Canvas, wrapSvg } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { areaEntry, type LegendEntry, lineEntry } from "./legend.ts";
import { drawMarker, paintRings, ringPath } from "./markers.ts";
import { bandPath, linePath } from "./paths.ts";
import { drawSedAxes, layOutSed } from "./sed-axes.ts";
import {
  CROWD,
  drawPoints,
  drawResidualPoints,
  findNearest,
  type PlotPoint,
  placeData,
} from "./sed-points.ts";
import { clip, fillPath, type Stroke, strokePath } from "./svg.ts";
import { type Colours, seriesColour, seriesDash } from "./theme.ts";
import type { PlotBand, PlotBox, PlotCurve, PlotDataset, PlotRange, SedPlot } from "./types.ts";

const BAND_OPACITY = 0.28;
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
  drawModel(curves: readonly PlotCurve[], band?: PlotBand): string;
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

export function strokesOf(curves: readonly Pick<PlotCurve, "role">[], colours: Colours): Stroke[] {
  let totals = 0;
  let components = 0;
  return curves.map(({ role = "total" }) => {
    if (role === "reference") return { colour: colours.faint, width: 1.3, dash: "1.5 3" };
    if (role === "total")
      return { colour: totals++ === 0 ? colours.ink : seriesColour(colours, totals - 1), width: 1.8 };
    components++;
    return { colour: seriesColour(colours, components - 1), width: 1.4, dash: seriesDash(components) };
  });
}

export function datasetEntries(datasets: readonly PlotDataset[], colours: Colours): LegendEntry[] {
  return datasets.map(({ name, style }, position) => ({
    name,
    key: (x, y) => drawMarker(colours, style ?? position, x, y),
  }));
}

/** The entry that explains the rings, if any point has one. */
export function correctedEntries(datasets: readonly PlotDataset[], colours: Colours): LegendEntry[] {
  return datasets.some(({ eblCorrected = [] }) => Array.from(eblCorrected).some(Boolean))
    ? [{ name: "Corrected for the EBL", key: (x, y) => paintRings(ringPath(x, y, 3), colours) }]
    : [];
}

/** Each data set once, in the order of the styles if there are points behind the bins. */
function listedSets(
  datasets: readonly PlotDataset[],
  unbinned: readonly PlotDataset[],
): readonly PlotDataset[] {
  if (unbinned.length === 0) return datasets;
  const styled = [datasets, unbinned].flatMap((sets) =>
    sets.map((set, position) => ({ ...set, style: set.style ?? position })),
  );
  const distinct = new Map(styled.map((set) => [`${set.style} ${set.name}`, set]));
  return [...distinct.values()].sort((a, b) => a.style - b.style);
}

function entriesOf(
  { datasets = [], unbinned = [], curves = [], band }: SedPlot,
  { colours }: Canvas,
  [faintest]: PlotRange,
): LegendEntry[] {
  const strokes = strokesOf(curves, colours);
  const isHidden = ({ role, nuFnu }: PlotCurve): boolean =>
    role === "component" && !Array.from(nuFnu).some((flux) => flux >= faintest);
  return [
    ...curves.flatMap((curve, index) => (isHidden(curve) ? [] : [lineEntry(curve.name, strokes[index])])),
    ...(band ? [areaEntry(band.name, colours.band, BAND_OPACITY)] : []),
    ...correctedEntries([...datasets, ...unbinned], colours),
    ...datasetEntries(listedSets(datasets, unbinned), colours),
  ];
}

/** Lays out an SED figure, whose layers can then be drawn one by one. */
export function createSedFrame(plot: SedPlot): SedFrame & UnbinnedLayer {
  checkPlot(plot, {
    datasets: "list",
    unbinned: "list",
    curves: "list",
    band: "mapping",
    residuals: "list",
    fitRange: "range",
    nuRange: "range",
    fluxRange: "range",
    residualRange: "range",
  });
  const layout = layOutSed(plot, (canvas, fluxRange) => entriesOf(plot, canvas, fluxRange));
  const { canvas, height, main, lower } = layout;
  const { colours } = canvas;
  const data = placeData(main, plot.datasets ?? [], plot.fitRange);
  const unbinned = placeData(main, plot.unbinned ?? [], plot.fitRange);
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
      const strokes = strokesOf(curves, colours);
      const area = band
        ? fillPath(bandPath(main, band.nu, band.low, band.high), colours.band, BAND_OPACITY)
        : "";
      // The first curve, usually the total, ends up on top.
      const lines = curves.map(({ nu, nuFnu }, index) =>
        strokePath(linePath(main, nu, nuFnu), strokes[index]),
      );
      return clip(main.box, area + lines.reverse().join(""));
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
  const layers = [frame.drawModel(plot.curves ?? [], plot.band), frame.drawData()];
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
