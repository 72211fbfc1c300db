import { clamp, drawText } from "./svg.ts";
import { escapeXml } from "./text.ts";
import { AUTO_CLASS, autoStyle, type Colours, coloursOf } from "./theme.ts";
import type { PlotOptions } from "./types.ts";

const FONTS = "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";

/** What all parts of one figure share. */
export interface Canvas {
  options: PlotOptions;
  width: number;
  /** The height that the caller asked for, if any. */
  height: number | undefined;
  /** Where the room below the title starts. */
  top: number;
  /** The size of tick labels; other text follows from it. */
  font: number;
  colours: Colours;
}

function usableSize(size: number | undefined, least: number): number | undefined {
  return size !== undefined && Number.isFinite(size) ? Math.round(clamp(size, least, 20_000)) : undefined;
}

export function createCanvas(options: PlotOptions, defaultWidth: number): Canvas {
  const width = usableSize(options.width, 240) ?? defaultWidth;
  return {
    options,
    width,
    height: usableSize(options.height, 160),
    top: options.title ? 32 : 4,
    font: width < 520 ? 11 : 13,
    colours: coloursOf(options.theme),
  };
}

/** The background and the title. */
export function drawBackdrop({ options, width, font, colours }: Canvas, height: number): string {
  const style = { size: font + 3, colour: colours.ink, bold: true, maxWidth: (width - 16) / 1.1 };
  const title = options.title ? drawText(options.title, width / 2, 22, style) : "";
  return `<rect width="${width}" height="${height}" fill="${colours.background}"/>${title}`;
}

/** Wraps content as a standalone document. `name` is what a screen reader says when there is no title. */
export function wrapSvg({ options, width }: Canvas, height: number, name: string, content: string): string {
  const label = escapeXml(options.title || name);
  const description = options.description ? `<desc>${escapeXml(options.description)}</desc>` : "";
  const auto = options.theme === "auto";
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ` +
    `role="img" aria-label="${label}" font-family="${FONTS}"${auto ? ` class="${AUTO_CLASS}"` : ""}>` +
    `<title>${label}</title>${description}${auto ? autoStyle() : ""}${content}</svg>`
  );
}

/** A whole figure: backdrop and content, wrapped. */
export function finishFigure(canvas: Canvas, height: number, name: string, content: string): string {
  const whole = Math.ceil(height);
  return wrapSvg(canvas, whole, name, drawBackdrop(canvas, whole) + content);
}
