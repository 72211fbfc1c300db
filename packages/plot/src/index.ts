export { type ContourPlot, plotContours } from "./contours.ts";
export { type CornerPlot, plotCorner } from "./corner.ts";
export { plotCurveKeys, plotMarker, plotMarkerAmongStates } from "./keys.ts";
export { type LinePlot, plotLines } from "./lines.ts";
export { type PlotProfile, type ProfilePlot, plotProfiles } from "./profiles.ts";
export { type RoundedMeasurement, roundMeasurement } from "./rounding.ts";
export { createSedFrame, plotSed, type SedFrame, type UnbinnedLayer } from "./sed.ts";
export type { PlotPoint } from "./sed-points.ts";
export { type PlotPeak, plotShape, type ShapePlot } from "./shape.ts";
export { plotTraces, type TracePlot } from "./traces.ts";
export type {
  PlotAxis,
  PlotBand,
  PlotBox,
  PlotCurve,
  PlotDataset,
  PlotOptions,
  PlotRange,
  PlotTheme,
  SedPlot,
} from "./types.ts";
