import { createCanvas } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { lineEntry } from "./legend.ts";
import { linePath } from "./paths.ts";
import { dotEntry, drawDotAt, singlePanelFigure } from "./single.ts";
import { strokePath } from "./svg.ts";
import { seriesColour, seriesDash, stateStroke } from "./theme.ts";
import type { PlotAxis, PlotOptions } from "./types.ts";

/** A figure of lines, such as a derived parameter against one of its inputs. */
export interface LinePlot extends PlotOptions {
  x: PlotAxis;
  y: PlotAxis;
  /** A line breaks at NaN. Those with a name are in the legend. Those of one `state` share its colour, as in an SED figure. */
  lines: readonly { name?: string; x: ArrayLike<number>; y: ArrayLike<number>; state?: string }[];
  /** One place to pick out, such as the present value. */
  marker?: { x: number; y: number; name?: string };
}

/** Lines on linear or logarithmic axes, as SVG. */
export function plotLines(plot: LinePlot): string {
  checkPlot(plot, { x: "mapping", y: "mapping", lines: "list", marker: "mapping" });
  const { lines, marker } = plot;
  const canvas = createCanvas(plot, 640);
  const states = [...new Set(lines.flatMap(({ state }) => state ?? []))];
  const strokes = lines.map(({ state }, style) => {
    if (state === undefined)
      return { colour: seriesColour(canvas.colours, style), width: 2, dash: seriesDash(style) };
    const stroke = stateStroke(canvas.colours, states.indexOf(state));
    const earlier = lines.slice(0, style).filter((line) => line.state === state).length;
    return { ...stroke, dash: seriesDash(earlier) ?? stroke.dash };
  });
  const entries = lines.flatMap(({ name }, index) => (name ? [lineEntry(name, strokes[index])] : []));
  if (marker?.name) entries.push(dotEntry(canvas, marker.name));
  return singlePanelFigure(
    canvas,
    [
      { axis: plot.x, values: [...lines.map(({ x }) => x), marker ? [marker.x] : []], padding: 0.02 },
      { axis: plot.y, values: [...lines.map(({ y }) => y), marker ? [marker.y] : []], padding: 0.06 },
    ],
    entries,
    (panel) =>
      lines.map(({ x, y }, index) => strokePath(linePath(panel, x, y), strokes[index])).join("") +
      drawDotAt(canvas, panel, marker),
  );
}
