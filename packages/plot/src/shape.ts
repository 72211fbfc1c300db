import type { Panel } from "./axes.ts";
import { type Canvas, wrapSvg } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { lineEntry } from "./legend.ts";
import { markerPath, paintMarkers } from "./markers.ts";
import { isInside, linePath } from "./paths.ts";
import { drawSedAxes, layOutSed } from "./sed-axes.ts";
import { correctedEntries, datasetEntries } from "./sed-legend.ts";
import { drawPoints, placeData } from "./sed-points.ts";
import { clamp, clip, drawText, px, type Stroke, strokePath } from "./svg.ts";
import { textWidth } from "./text.ts";
import { seriesColour, seriesDash } from "./theme.ts";
import type { PlotCurve, PlotDataset, PlotOptions } from "./types.ts";

/** A hump of an SED: its top, in Hz and erg cm⁻² s⁻¹, and the curve fitted to it. */
export interface PlotPeak {
  name: string;
  nu: number;
  nuFnu: number;
  curve: { nu: ArrayLike<number>; nuFnu: ArrayLike<number> };
}

/** A figure of spectral indices and peak fits over the data. */
export interface ShapePlot extends PlotOptions {
  datasets: readonly PlotDataset[];
  /** The power law of each band, as a line. */
  indices?: readonly Omit<PlotCurve, "role">[];
  peaks?: readonly PlotPeak[];
}

function indexStroke({ colours }: Canvas, position: number): Stroke {
  return {
    colour: seriesColour(colours, position),
    width: 2.6,
    dash: position < 9 ? undefined : seriesDash(2),
  };
}

function peakStroke({ colours }: Canvas, position: number): Stroke {
  return { colour: colours.ink, width: 1.3, dash: seriesDash(position + 1) };
}

/** A star on each peak, with its name above it or else below. A name without room is left to the legend. */
function markPeaks({ colours, font }: Canvas, panel: Panel, peaks: readonly PlotPeak[]): string {
  const { left, top, width, height } = panel.box;
  const taken: { x: number; y: number; half: number }[] = [];
  let markup = "";
  for (const { name, nu, nuFnu } of peaks) {
    const [x, y] = [panel.x.toPixel(nu), panel.y.toPixel(nuFnu)];
    if (!isInside(panel, x, y)) continue;
    markup += paintMarkers(`M${px(x)} ${px(y)}${markerPath(4, 4.5)}`, colours.ink);
    const half = Math.min(textWidth(name, font - 1), width / 2) / 2;
    const across = clamp(x, left + half + 6, left + width - half - 6);
    const baseline = [y - 14, y - 16 - font, y + 10 + font, y + 12 + 2 * font].find(
      (down) =>
        down > top + font &&
        down < top + height - 4 &&
        taken.every(
          (other) => Math.abs(other.y - down) > font || Math.abs(other.x - across) > other.half + half + 4,
        ),
    );
    if (baseline === undefined) continue;
    taken.push({ x: across, y: baseline, half });
    const style = { size: font - 1, colour: colours.ink, halo: colours.background, maxWidth: 2 * half };
    markup += drawText(name, across, baseline, style);
  }
  return markup;
}

/** Spectral indices and peak fits over the data, as SVG. The data are muted so that the fits stand out. */
export function plotShape(plot: ShapePlot): string {
  checkPlot(plot, { datasets: "list", indices: "list", peaks: "list" });
  const { datasets, indices = [], peaks = [] } = plot;
  const curves = peaks.map(({ name, nu, nuFnu }) => ({ name, nu: [nu], nuFnu: [nuFnu * 1.5] }));
  const layout = layOutSed({ ...plot, curves }, (canvas) => [
    ...peaks.map(({ name }, position) => lineEntry(name, peakStroke(canvas, position))),
    ...indices.map(({ name }, position) => lineEntry(name, indexStroke(canvas, position))),
    ...correctedEntries(datasets, canvas.colours),
    ...datasetEntries(datasets, greyed(canvas)),
  ]);
  const { canvas, main, height } = layout;
  const marks = [
    drawPoints(main, placeData(main, datasets), greyed(canvas)),
    ...peaks.map(({ curve }, position) =>
      strokePath(linePath(main, curve.nu, curve.nuFnu), peakStroke(canvas, position)),
    ),
    ...indices.map(({ nu, nuFnu }, position) =>
      strokePath(linePath(main, nu, nuFnu), indexStroke(canvas, position)),
    ),
    markPeaks(canvas, main, peaks),
  ];
  return wrapSvg(
    canvas,
    height,
    "Spectral indices and peaks",
    drawSedAxes(layout) + clip(main.box, marks.join("")),
  );
}

function greyed({ colours }: Canvas): Canvas["colours"] {
  return { ...colours, series: [colours.faint] };
}
