import type { Canvas } from "./canvas.ts";
import { createScale, type Scale, type ScaleKind } from "./scale.ts";
import { boxPath, clamp, drawText, px, strokePath, type TextStyle } from "./svg.ts";
import { textWidth } from "./text.ts";
import { findTicks, type Ticks } from "./ticks.ts";
import type { PlotBox, PlotRange } from "./types.ts";

const SMALLEST_FONT = 8;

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

function sideOf(wanted: number): number {
  return Math.max(Math.round(wanted), 12);
}

export function createPanel(wanted: PlotBox, x: Span, y: Span): Panel {
  // Edges on half pixels keep the one-pixel frame sharp.
  const box = {
    left: Math.floor(wanted.left) + 0.5,
    top: Math.floor(wanted.top) + 0.5,
    width: sideOf(wanted.width),
    height: sideOf(wanted.height),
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
  const airy = findTicks(scale, { spacing: font * 1.9 });
  // One label gives no scale, so a low panel sets them closer.
  return airy.major.length > 1 ? airy : findTicks(scale, { spacing: font * 1.3 });
}

export function widestLabel(ticks: Ticks, font: number): number {
  return Math.max(0, ...ticks.major.map(({ label }) => textWidth(label, font)));
}

/** The room that these ticks' labels and an axis label need to the left of a panel. */
export function roomFor(canvas: Canvas, ticks: Ticks): number {
  return titleWidth(canvas) + widestLabel(ticks, canvas.font) + 6;
}

/** The room to the left of a panel of this height. Another height may have other ticks, with wider labels. */
export function leftMargin(canvas: Canvas, y: Span, height: number): number {
  return roomFor(canvas, yTicks(createScale(y.kind, y.range, sideOf(height), 0), canvas.font));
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

/** An axis label, as near to `middle` as the pixels of `room` allow. One that is too long shrinks, then is shortened. */
function fitLabel(
  { font, colours }: Canvas,
  label: string,
  middle: number,
  [from, to]: PlotRange,
): { at: number; style: TextStyle } {
  const size = Math.floor(clamp((to - from) / textWidth(label, 1), SMALLEST_FONT, font + 1) * 2) / 2;
  const half = Math.min(textWidth(label, size), to - from) / 2;
  return {
    at: clamp(middle, from + half, to - half),
    style: { size, colour: colours.ink, maxWidth: to - from },
  };
}

/** Tick labels moved into the pixels of `room`. One that would then touch its neighbour is left out. */
function fitNumbers({ major }: Ticks, font: number, [from, to]: PlotRange): Ticks["major"] {
  const placed = major.map(({ pixel, label }) => {
    const half = textWidth(label, font) / 2;
    return { label, half, wanted: pixel, pixel: clamp(pixel, from + half, to - half) };
  });
  return placed.filter(
    (tick) =>
      tick.pixel === tick.wanted ||
      placed.every(
        (other) => other === tick || Math.abs(other.pixel - tick.pixel) >= other.half + tick.half + 3,
      ),
  );
}

/** Tick labels and the axis label, below or above a panel. They keep to the pixels of `room`. */
export function labelX(
  canvas: Canvas,
  box: PlotBox,
  ticks: Ticks,
  label: string,
  side: "top" | "bottom" = "bottom",
  room: PlotRange = [1, canvas.width - 1],
): string {
  const { font, colours } = canvas;
  const [tickY, labelY] =
    side === "top"
      ? [box.top - 6, box.top - font - 12]
      : [box.top + box.height + font + 6, box.top + box.height + 2.5 * font + 11];
  const numbers = fitNumbers(ticks, font, room).map((tick) =>
    drawText(tick.label, tick.pixel, tickY, { size: font, colour: colours.ink }),
  );
  const { at, style } = fitLabel(canvas, label, box.left + box.width / 2, room);
  return numbers.join("") + (label ? drawText(label, at, labelY, style) : "");
}

/** Tick labels left of a panel, and the axis label with its outer edge at `edge` and within the pixels of `room`. */
export function labelY(
  canvas: Canvas,
  box: PlotBox,
  ticks: Ticks,
  label: string,
  edge: number,
  room: PlotRange = [box.top - 8, box.top + box.height + 22],
): string {
  const { font, colours } = canvas;
  const numbers = ticks.major.map((tick) =>
    drawText(tick.label, box.left - 5, tick.pixel + font * 0.36, {
      size: font,
      colour: colours.ink,
      anchor: "end",
    }),
  );
  const { at, style } = fitLabel(canvas, label, box.top + box.height / 2, room);
  return numbers.join("") + (label ? drawText(label, edge + font + 4, at, { ...style, rotate: -90 }) : "");
}

/** The frame and all labels of an ordinary panel, whose share of the figure's width is `room`. */
export function drawAxes(
  canvas: Canvas,
  panel: Panel,
  xLabel: string,
  yLabel: string,
  room: PlotRange = [0, canvas.width],
): string {
  const ticks = { x: xTicks(panel.x, canvas.font), y: yTicks(panel.y, canvas.font) };
  return (
    drawFrame(canvas, panel.box, ticks) +
    labelX(canvas, panel.box, ticks.x, xLabel, "bottom", [room[0] + titleWidth(canvas), room[1] - 1]) +
    labelY(canvas, panel.box, ticks.y, yLabel, room[0])
  );
}

/** The width of the strip in which an upright axis label stands. */
export function titleWidth({ font }: Canvas): number {
  return font * 2;
}
