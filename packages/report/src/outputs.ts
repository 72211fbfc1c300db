import { plotSed } from "@jetts/plot";
import { type Analysis, jetsOf, titleOf } from "./analysis.ts";
import { writeCovariance, writeElectrons, writeQuantities, writeSpectrum } from "./data-tables.ts";
import { drawContour, drawCorner, drawElectrons, drawProfiles, drawShape, drawTraces } from "./figures.ts";
import { writeLatexTable } from "./latex.ts";
import { renderPage } from "./page/report.ts";
import { sedFigures } from "./sed-figure.ts";

/**
 * The content of every file that an analysis gives, by file name: `report.html` and `sed.svg` always, and the other
 * figures and tables where there is something to put in them. The names hold none of the user's text, so
 * the figures of the states are numbered: `sed-1.svg` is that of the first.
 */
export function renderOutputs(analysis: Analysis): Record<string, string> {
  const figures = sedFigures(analysis);
  const { model, sed, fit, posterior, shape, profiles = [], contours = [] } = analysis;
  const titled = { title: titleOf(analysis) };
  // Figures of parameters are for papers and carry no heading, unless it has to say that the data are simulated.
  const bare = sed?.simulated ? titled : {};
  const files: Record<string, string> = {
    "report.html": renderPage(analysis, figures),
    "sed.svg": plotSed(figures.whole),
  };
  for (const [index, state] of (figures.whole.states ?? []).entries())
    files[`sed-${index + 1}.svg`] = plotSed(figures.ofState(state));
  if (model) {
    files["spectrum.ecsv"] = writeSpectrum(model);
    files["spectrum.csv"] = writeSpectrum(model, { format: "csv" });
  }
  if (model || fit || posterior) files["parameters.tex"] = writeLatexTable(analysis);
  if (Object.keys({ ...fit?.quantities, ...posterior?.quantities }).length > 0)
    files["quantities.ecsv"] = writeQuantities(analysis);
  if (fit?.covariance) files["covariance.ecsv"] = writeCovariance(fit);
  if (model && jetsOf(model).length > 0) {
    files["electrons.svg"] = drawElectrons(model, bare);
    files["electrons.ecsv"] = writeElectrons(model);
  }
  if (shape && sed) files["shape.svg"] = drawShape(sed, shape, titled);
  if (profiles.length > 0) files["profiles.svg"] = drawProfiles(profiles, bare);
  for (const [index, contour] of contours.entries())
    files[`contour-${index + 1}.svg`] = drawContour(contour, bare);
  if (posterior) {
    files["corner.svg"] = drawCorner(posterior, bare);
    files["traces.svg"] = drawTraces(posterior, bare);
  }
  return files;
}
