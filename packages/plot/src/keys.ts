import { lineEntry } from "./legend.ts";
import { drawMarker } from "./markers.ts";
import { strokesOf } from "./sed-legend.ts";
import { AUTO_CLASS, autoStyle, coloursOf } from "./theme.ts";
import type { PlotCurve, PlotTheme } from "./types.ts";

function wrapKey(width: number, theme: PlotTheme, content: string): string {
  const start = theme === "auto" ? ` class="${AUTO_CLASS}">${autoStyle()}` : ">";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="14" viewBox="0 0 ${width} 14" aria-hidden="true"${start}${content}</svg>`;
}

/** The marker of a data set's `style`, as an SVG of 14 × 14 pixels, for a legend of your own. */
export function plotMarker(style: number, theme: PlotTheme = "light"): string {
  return wrapKey(14, theme, drawMarker(coloursOf(theme), style, 7, 7));
}

/** As `plotMarker`, for a figure that has `states`. The marker is grey, since colours then belong to the states. */
export function plotMarkerAmongStates(style: number, theme: PlotTheme = "light"): string {
  return wrapKey(14, theme, drawMarker(coloursOf(theme), style, 7, 7, true));
}

/** The line of each curve of an SED figure that has these `states`, as an SVG of 24 × 14 pixels, for a legend of your own. */
export function plotCurveKeys(
  curves: readonly Pick<PlotCurve, "role" | "state">[],
  theme: PlotTheme = "light",
  states: readonly string[] = [],
): string[] {
  return strokesOf(curves, coloursOf(theme), states).map((stroke) =>
    wrapKey(24, theme, lineEntry("", stroke).key(12, 7)),
  );
}
