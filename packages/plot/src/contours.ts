import { createCanvas } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { lineEntry } from "./legend.ts";
import { polygonPath } from "./paths.ts";
import { dotEntry, drawDotAt, singlePanelFigure } from "./single.ts";
import { fillPath, strokePath } from "./svg.ts";
import { seriesColour, seriesDash } from "./theme.ts";
import type { PlotAxis, PlotOptions } from "./types.ts";

/** A figure of confidence regions of two parameters. */
export interface ContourPlot extends PlotOptions {
  x: PlotAxis;
  y: PlotAxis;
  /** The corners of each region, in order around it. */
  contours: readonly { name: string; x: ArrayLike<number>; y: ArrayLike<number> }[];
  best?: { x: number; y: number };
}

/** Closed confidence regions around a best fit, as SVG. */
export function plotContours(plot: ContourPlot): string {
  checkPlot(plot, { x: "mapping", y: "mapping", contours: "list", best: "mapping" });
  const { contours, best } = plot;
  const canvas = createCanvas(plot, 520);
  const colour = seriesColour(canvas.colours, 0);
  const strokes = contours.map((_, style) => ({ colour, width: 1.6, dash: seriesDash(style) }));
  const entries = contours.map(({ name }, index) => lineEntry(name, strokes[index]));
  if (best) entries.push(dotEntry(canvas, "Best fit"));
  return singlePanelFigure(
    canvas,
    [
      { axis: plot.x, values: [...contours.map(({ x }) => x), best ? [best.x] : []], padding: 0.1 },
      { axis: plot.y, values: [...contours.map(({ y }) => y), best ? [best.y] : []], padding: 0.1 },
    ],
    entries,
    (panel) =>
      contours
        .map(({ x, y }, index) => {
          const path = polygonPath(panel, x, y);
          return fillPath(path, colour, 0.16) + strokePath(path, strokes[index]);
        })
        .join("") + drawDotAt(canvas, panel, best),
  );
}
