import { bottomMargin, createPanel, drawAxes, type Panel } from "./axes.ts";
import { type Canvas, createCanvas, finishFigure } from "./canvas.ts";
import { checkPlot } from "./check.ts";
import { horizontalRule, linePath, stripPath } from "./paths.ts";
import { axisRange, extentOf } from "./scale.ts";
import { drawDotAt } from "./single.ts";
import { clamp, clip, drawText, fillPath, strokePath } from "./svg.ts";
import { seriesColour } from "./theme.ts";
import type { PlotOptions, PlotRange } from "./types.ts";

/** The profile likelihood of one parameter. */
export interface PlotProfile {
  label: string;
  /** Rising values of the parameter. */
  values: ArrayLike<number>;
  /** The rise of χ² above the best fit at each value. */
  deltaChi2: ArrayLike<number>;
  scale?: "linear" | "log";
  best?: number;
  /** Shaded. An infinite end runs to the edge. */
  interval?: PlotRange;
}

/** A figure of profile likelihoods. */
export interface ProfilePlot extends PlotOptions {
  profiles: readonly PlotProfile[];
}

function drawProfile(
  canvas: Canvas,
  panel: Panel,
  { values, deltaChi2, best, interval }: PlotProfile,
): string {
  const { colours, font } = canvas;
  const colour = seriesColour(colours, 0);
  const levels = [1, 2, 3].map((sigma) => {
    const rule = horizontalRule(panel, sigma ** 2);
    if (rule === "") return "";
    const style = { size: font - 2, colour: colours.faint };
    const y = panel.y.toPixel(sigma ** 2);
    const baseline = y - panel.box.top > font + 8 ? y - 4 : y + font;
    const label = drawText(`${sigma}σ`, panel.box.left + panel.box.width / 2, baseline, style);
    return strokePath(rule, { colour: colours.faint, width: 1, dash: "3 3" }) + label;
  });
  return (
    (interval ? fillPath(stripPath(panel, ...interval), colour, 0.13) : "") +
    levels.join("") +
    strokePath(linePath(panel, values, deltaChi2), { colour, width: 2 }) +
    drawDotAt(canvas, panel, best === undefined ? undefined : { x: best, y: 0 })
  );
}

/** Δχ² against each parameter, in a grid of panels with the 1σ, 2σ and 3σ levels, as SVG. */
export function plotProfiles(plot: ProfilePlot): string {
  checkPlot(plot, { profiles: "list" });
  const { profiles } = plot;
  const canvas = createCanvas(plot, clamp(profiles.length * 400, 440, 860));
  const columns = clamp(Math.floor(canvas.width / 270), 1, Math.max(profiles.length, 1));
  const rows = Math.max(Math.ceil(profiles.length / columns), 1);
  const cellWidth = canvas.width / columns;
  const cellHeight = canvas.height ? (canvas.height - canvas.top) / rows : clamp(cellWidth * 0.75, 200, 320);
  const margin = canvas.font * 4.2 + 6;
  const panels = profiles.map((profile, index) => {
    const edge = (index % columns) * cellWidth;
    const box = {
      left: edge + margin,
      top: canvas.top + Math.floor(index / columns) * cellHeight + 10,
      width: cellWidth - margin - 16,
      height: cellHeight - bottomMargin(canvas) - 10,
    };
    const [least, most] = extentOf([profile.deltaChi2], "linear") ?? [0, 0];
    const ceiling = clamp(most * 1.05, 1.5, 10);
    const panel = createPanel(
      box,
      { kind: profile.scale ?? "linear", range: axisRange(profile, [profile.values], 0.03) },
      { kind: "linear", range: [clamp(least, -10, 0) - 0.05 * ceiling, ceiling] },
    );
    return (
      drawAxes(canvas, panel, profile.label, "Δχ²", [edge, edge + cellWidth]) +
      clip(panel.box, drawProfile(canvas, panel, profile))
    );
  });
  return finishFigure(
    canvas,
    canvas.height ?? canvas.top + rows * cellHeight,
    "Profile likelihoods",
    panels.join(""),
  );
}
