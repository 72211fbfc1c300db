import type { Canvas } from "./canvas.ts";
import { createScale, type Scale, type ScaleKind } from "./scale.ts";
import { boxPath, clamp, drawText, px, strokePath } from "./svg.ts";
import { textWidth } from "./text.ts";
import { findTicks, type Ticks } from "./ticks.ts";
import type { PlotBox, PlotRange } from "./types.ts";

/** A rectangle with its two scales. */
export interface Panel {
  box: PlotBox;
  x: Scale;
  y: Scale;
}

/** An axis whose range is settled. */
export interface Span {
  kind: ScaleKind;
  range: PlotRange;
}

export function createPanel(wanted: PlotBox, x: Span, y: Span): Panel {
  // Edges on half pixels keep the one-pixel frame sharp.
  const box = {
    left: Math.floor(wanted.left) + 0.5,
    top: Math.floor(wanted.top) + 0.5,
    width: Math.max(Math.round(wanted.width), 12),
    height: Math.max(Math.round(wanted.height), 12),
  };
  return {
    box,
    x: createScale(x.kind, x.range, box.left, box.left + box.width),
    y: createScale(y.kind, y.range, box.top + box.height, box.top),
  };
}

export function xTicks(scale: Scale, font: number): Ticks {
  return findTicks(scale, { spacing: font * 3.4, font });
}

export function yTicks(scale: Scale, font: number): Ticks {
  return findTicks(scale, { spacing: font * 1.9 });
}

export function widestLabel(ticks: Ticks, font: number): number {
  return Math.max(0, ...ticks.major.map(({ label }) => textWidth(label, font)));
}

/** The room that tick labels and an axis label need to the left of a panel of about this height. */
export function leftMargin({ font }: Canvas, y: Span, height: number): number {
  return widestLabel(yTicks(createScale(y.kind, y.range, height, 0), font), font) + font * 2 + 10;
}

/** The room that tick labels and an axis label need below a panel. */
export function bottomMargin({ font }: Canvas): number {
  return font * 3 + 10;
}

export interface FrameTicks {
  x: Ticks;
  y: Ticks;
  /** Default: the same as `x`. */
  top?: Ticks;
}

/** The frame of a panel, with inward ticks on all sides and, if asked, grid lines. */
export function drawFrame({ colours }: Canvas, box: PlotBox, ticks: FrameTicks, grid = true): string {
  const { left, top, width, height } = box;
  const size = Math.min(width, height) < 130 ? 3.5 : 6;
  const marks = ({ major, minor }: Ticks, draw: (pixel: number, length: number) => string): string =>
    major.map(({ pixel }) => draw(px(pixel), size)).join("") +
    minor.map((pixel) => draw(px(pixel), size / 2)).join("");
  const frame =
    boxPath(box) +
    marks(ticks.x, (x, length) => `M${x} ${top + height}v${-length}`) +
    marks(ticks.top ?? ticks.x, (x, length) => `M${x} ${top}v${length}`) +
    marks(ticks.y, (y, length) => `M${left} ${y}h${length}M${left + width} ${y}h${-length}`);
  const lines =
    ticks.x.major.map(({ pixel }) => `M${px(pixel)} ${top}v${height}`).join("") +
    ticks.y.major.map(({ pixel }) => `M${left} ${px(pixel)}h${width}`).join("");
  return (
    (grid ? strokePath(lines, { colour: colours.grid, width: 1 }) : "") +
    strokePath(frame, { colour: colours.faint, width: 1 })
  );
}

/** Tick labels and the axis label, below or above a panel. */
export function labelX(
  canvas: Canvas,
  box: PlotBox,
  ticks: Ticks,
  label: string,
  side: "top" | "bottom" = "bottom",
): string {
  const { font, colours, width } = canvas;
  const [tickY, labelY] =
    side === "top"
      ? [box.top - 6, box.top - font - 12]
      : [box.top + box.height + font + 6, box.top + box.height + 2.5 * font + 11];
  const numbers = ticks.major.map((tick) => {
    const half = textWidth(tick.label, font) / 2 + 1;
    if (side === "top" && tick.pixel - half < box.left - 6) return "";
    return drawText(tick.label, clamp(tick.pixel, half, width - half), tickY, {
      size: font,
      colour: colours.ink,
    });
  });
  const style = { size: font + 1, colour: colours.ink, maxWidth: box.width + 20 };
  return numbers.join("") + (label ? drawText(label, box.left + box.width / 2, labelY, style) : "");
}

/** Tick labels left of a panel, and the axis label with its outer edge at `edge`. */
export function labelY(canvas: Canvas, box: PlotBox, ticks: Ticks, label: string, edge: number): string {
  const { font, colours } = canvas;
  const numbers = ticks.major.map((tick) =>
    drawText(tick.label, box.left - 5, tick.pixel + font * 0.36, {
      size: font,
      colour: colours.ink,
      anchor: "end",
    }),
  );
  const style = { size: font + 1, colour: colours.ink, rotate: -90, maxWidth: box.height + 30 };
  return numbers.join("") + (label ? drawText(label, edge + font + 5, box.top + box.height / 2, style) : "");
}

/** The frame and all labels of an ordinary panel. */
export function drawAxes(canvas: Canvas, panel: Panel, xLabel: string, yLabel: string, edge = 0): string {
  const ticks = { x: xTicks(panel.x, canvas.font), y: yTicks(panel.y, canvas.font) };
  return (
    drawFrame(canvas, panel.box, ticks) +
    labelX(canvas, panel.box, ticks.x, xLabel) +
    labelY(canvas, panel.box, ticks.y, yLabel, edge)
  );
}
