export type { Analysis } from "./analysis.ts";
export { formatMeasurement, typesetUnit } from "./cells.ts";
export { writeCovariance, writeElectrons, writeQuantities, writeSpectrum } from "./data-tables.ts";
export {
  drawContour,
  drawCorner,
  drawElectrons,
  drawProfiles,
  drawScan,
  drawShape,
  drawTraces,
  type PosteriorFigureOptions,
} from "./figures.ts";
export { calibrationNotes, divideByCalibration } from "./instruments.ts";
export { writeLatexTable } from "./latex.ts";
export { renderOutputs } from "./outputs.ts";
export { type Html, type HtmlValue, html, htmlPage, htmlTable } from "./page/html.ts";
export { renderReport } from "./page/report.ts";
export { toPlotCurves, toPlotDatasets, toPlotResiduals, toStateCurves } from "./plot-arrays.ts";
export { drawSed, toSedPlot } from "./sed-figure.ts";
export {
  summariseEnergetics,
  summariseFit,
  summariseInstruments,
  summariseParameters,
  summarisePosterior,
  summariseProfiles,
  summariseShape,
} from "./terminal.ts";
