import { bottomMargin, createPanel, drawAxes, leftMargin, type Panel, type Span } from "./axes.ts";
import { type Canvas, finishFigure } from "./canvas.ts";
import { createLegend, type LegendEntry } from "./legend.ts";
import { markerPath, paintMarkers } from "./markers.ts";
import { isInside } from "./paths.ts";
import { axisRange } from "./scale.ts";
import { clamp, clip, px } from "./svg.ts";
import type { PlotAxis } from "./types.ts";

/** An axis and the values that it has to hold. */
export interface FilledAxis {
  axis: PlotAxis;
  values: ArrayLike<number>[];
  /** The share of the span that is added at each end. */
  padding: number;
}

function spanOf({ axis, values, padding }: FilledAxis): Span {
  return { kind: axis.scale ?? "linear", range: axisRange(axis, values, padding) };
}

/** A figure of one panel with a legend below it. */
export function singlePanelFigure(
  canvas: Canvas,
  [x, y]: readonly [FilledAxis, FilledAxis],
  entries: readonly LegendEntry[],
  drawMarks: (panel: Panel) => string,
): string {
  const natural = clamp(canvas.width * 0.56, 200, 520);
  const legend = createLegend(canvas, entries, leftMargin(canvas, spanOf(y), natural));
  const top = canvas.top + 10;
  const margins = top + bottomMargin(canvas) + legend.height;
  const height = canvas.height ?? Math.round(margins + natural);
  const left = leftMargin(canvas, spanOf(y), height - margins);
  const box = { left, top, width: canvas.width - left - 16, height: height - margins };
  const panel = createPanel(box, spanOf(x), spanOf(y));
  const content =
    drawAxes(canvas, panel, x.axis.label, y.axis.label) +
    clip(panel.box, drawMarks(panel)) +
    legend.draw(height - legend.height);
  return finishFigure(canvas, height, `${y.axis.label} against ${x.axis.label}`, content);
}

/** A dot that picks out one place, such as the best fit. */
export function drawDot({ colours }: Canvas, x: number, y: number): string {
  return paintMarkers(`M${px(x)} ${px(y)}${markerPath(0, 3.5)}`, colours.ink);
}

/** The dot at a pair of values, if they are in view. */
export function drawDotAt(canvas: Canvas, panel: Panel, at: { x: number; y: number } | undefined): string {
  if (!at) return "";
  const [x, y] = [panel.x.toPixel(at.x), panel.y.toPixel(at.y)];
  return isInside(panel, x, y) ? drawDot(canvas, x, y) : "";
}

export function dotEntry(canvas: Canvas, name: string): LegendEntry {
  return { name, key: (x, y) => drawDot(canvas, x, y) };
}
