import { type Analysis, drawSed } from "@jetts/report";
import { view } from "./scene.ts";

/** The figure of the SED as an SVG file, with the view that the screen has. */
export function drawFigure(analysis: Analysis): string {
  return drawSed(analysis, view.value);
}
