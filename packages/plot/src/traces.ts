import { bottomMargin, createPanel, drawFrame, labelX, labelY, widestLabel, xTicks } from "./axes.ts";
import { createCanvas, finishFigure } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { linePath } from "./paths.ts";
import { createScale, extentOf, padRange } from "./scale.ts";
import { clip, drawText, strokePath } from "./svg.ts";
import { seriesColour } from "./theme.ts";
import { findTicks } from "./ticks.ts";
import type { PlotOptions } from "./types.ts";

/** More walkers or steps than these would only make the file larger. */
const MAX_WALKERS = 8;
const MAX_STEPS = 200;

/** A figure of the paths of a sampler's walkers. */
export interface TracePlot extends PlotOptions {
  /** For each variable, one array of values for each walker. */
  variables: readonly { label: string; walkers: readonly ArrayLike<number>[]; scale?: "linear" | "log" }[];
  /** The number of steps between stored values. Default 1. */
  thin?: number;
  /** The step of the first stored value. Default 0. */
  firstStep?: number;
}

/** Up to `count` evenly spread positions in a list, both ends among them. */
function spread(length: number, count: number): number[] {
  const kept = Math.min(length, count);
  return Array.from({ length: kept }, (_, index) =>
    Math.round((index * (length - 1)) / Math.max(kept - 1, 1)),
  );
}

/** Each variable against the step, as SVG. Up to 8 walkers and 200 steps are drawn, evenly spread. */
export function plotTraces(plot: TracePlot): string {
  checkPlot(plot, { variables: "list", thin: "number", firstStep: "number" });
  const { variables, thin = 1, firstStep = 0 } = plot;
  const canvas = createCanvas(plot, 860);
  const { font, colours } = canvas;
  const columns = canvas.width >= 700 && variables.length > 4 ? 2 : 1;
  const rows = Math.max(Math.ceil(variables.length / columns), 1);
  const margins = canvas.top + bottomMargin(canvas);
  const cellHeight = canvas.height ? (canvas.height - margins) / rows : 104;
  const cellWidth = canvas.width / columns;
  const panelHeight = Math.max(Math.round(cellHeight - font - 12), 12);
  const longest = Math.max(2, ...variables.map(({ walkers }) => walkers[0]?.length ?? 0));
  const ends = [firstStep, firstStep + (longest - 1) * thin];
  const x = { kind: "linear", range: padRange(extentOf([ends], "linear"), "linear", 0) } as const;

  const traces = variables.map(({ label, walkers, scale: kind = "linear" }) => {
    const lines = spread(walkers.length, MAX_WALKERS).map((walker) => {
      const steps = spread(walkers[walker].length, MAX_STEPS);
      return {
        x: steps.map((step) => firstStep + step * thin),
        y: steps.map((step) => walkers[walker][step]),
      };
    });
    const y = {
      kind,
      range: padRange(
        extentOf(
          lines.map((line) => line.y),
          kind,
        ),
        kind,
        0.06,
      ),
    };
    return { label, lines, y };
  });
  const spacing = font * 1.5;
  const widths = traces.map(({ y }) =>
    widestLabel(findTicks(createScale(y.kind, y.range, panelHeight, 0), { spacing }), font),
  );
  const margin = Math.max(0, ...widths) + 12;

  const panels = traces.map(({ label, lines, y }, index) => {
    const left = (index % columns) * cellWidth + margin;
    const top = canvas.top + Math.floor(index / columns) * cellHeight + font + 12;
    const panel = createPanel({ left, top, width: cellWidth - margin - 16, height: panelHeight }, x, y);
    const ticks = { x: xTicks(panel.x, font), y: findTicks(panel.y, { spacing }) };
    const walks = lines.map((line, walker) =>
      strokePath(linePath(panel, line.x, line.y), { colour: seriesColour(colours, walker), width: 0.7 }),
    );
    return (
      clip(panel.box, `<g stroke-opacity=".7">${walks.join("")}</g>`) +
      drawFrame(canvas, panel.box, ticks, false) +
      drawText(label, left + 4, top - 5, {
        size: font,
        colour: colours.ink,
        anchor: "start",
        maxWidth: panel.box.width,
      }) +
      labelY(canvas, panel.box, ticks.y, "", 0) +
      (index + columns >= traces.length
        ? labelX(canvas, panel.box, ticks.x, "Step", "bottom", [
            left - margin + 1,
            left - margin + cellWidth - 1,
          ])
        : "")
    );
  });
  return finishFigure(
    canvas,
    canvas.height ?? margins + rows * cellHeight,
    "Traces of the walkers",
    panels.join(""),
  );
}
