import { shorten, typeset } from "./text.ts";
import type { PlotBox } from "./types.ts";

/** A finite coordinate, to a tenth of a pixel. */
export function px(value: number): number {
  return Math.round(value * 10) / 10;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export interface TextStyle {
  size: number;
  colour: string;
  anchor?: "start" | "middle" | "end";
  /** Degrees, clockwise. */
  rotate?: number;
  bold?: boolean;
  /** Longer text is shortened. */
  maxWidth?: number;
  /** The colour of an outline that keeps the text readable over other marks. */
  halo?: string;
}

export function drawText(text: string, x: number, y: number, style: TextStyle): string {
  const { size, colour, anchor = "middle", rotate, bold, maxWidth, halo } = style;
  const content = typeset(maxWidth === undefined ? text : shorten(text, size, maxWidth), size);
  const place = rotate
    ? `transform="translate(${px(x)} ${px(y)}) rotate(${rotate})"`
    : `x="${px(x)}" y="${px(y)}"`;
  const weight = bold ? ' font-weight="bold"' : "";
  const outline = halo
    ? ` stroke="${halo}" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`
    : "";
  return `<text ${place} font-size="${size}" fill="${colour}" text-anchor="${anchor}"${weight}${outline}>${content}</text>`;
}

export interface Stroke {
  colour: string;
  width: number;
  dash?: string;
}

export function strokePath(path: string, { colour, width, dash }: Stroke): string {
  if (path === "") return "";
  const dashes = dash ? ` stroke-dasharray="${dash}"` : "";
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"${dashes}/>`;
}

export function fillPath(path: string, colour: string, opacity: number): string {
  return path === ""
    ? ""
    : `<path d="${path}" fill="${colour}" fill-opacity="${opacity}" fill-rule="evenodd"/>`;
}

export function boxPath({ left, top, width, height }: PlotBox): string {
  return `M${px(left)} ${px(top)}h${px(width)}v${px(height)}h${px(-width)}z`;
}

/** Clips with a nested viewport. Unlike a clip path it needs no id, so any number of figures can share a page. */
export function clip(box: PlotBox, content: string): string {
  if (content === "") return "";
  const [x, y, width, height] = [box.left, box.top, box.width, box.height].map(px);
  return `<svg x="${x}" y="${y}" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" overflow="hidden">${content}</svg>`;
}
