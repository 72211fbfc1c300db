import { type Analysis, drawSed } from "@jetts/report";
import { datasetNames, overview, unbinnedSed, view } from "./scene.ts";

/** The analysis with what makes its figure that of the screen: the same markers, and the points behind the bins. */
export function asOnScreen(analysis: Analysis): Analysis {
  return { ...analysis, unbinned: unbinnedSed.value, datasetOrder: datasetNames.value };
}

/** The figure of the SED as an SVG file, with the view that the screen has. */
export function drawFigure(analysis: Analysis): string {
  return drawSed(asOnScreen(analysis), { ...view.value, residualRange: overview.value.residualRange });
}
