import { readEcsv } from "@jetts/data/tables";
import * as plot from "@jetts/plot";
import { energetics, Jet } from "@jetts/radiative";
import * as report from "@jetts/report";

/** The look may change. A figure or a text must still be one, and show what it was given. */
function shows(text: string, start: string, content: string): boolean {
  return text.startsWith(start) && text.includes(content) && !/\bNaN\b|\bundefined\b/.test(text);
}

export function usePlots() {
  const [nu, nuFnu] = [
    [1e13, 1e15, 1e18],
    [5e-12, 7e-11, 2e-11],
  ];
  const dataset: plot.PlotDataset = { name: "Points", nu, nuFnu, limit: [null, null, "upper"], style: 2 };
  const curve: plot.PlotCurve = { name: "Curve", nu, nuFnu, role: "total" };
  const options: plot.PlotOptions = { width: 600, height: 400, theme: "dark", title: "A title" };
  const sed: plot.SedPlot = {
    ...options,
    datasets: [dataset],
    curves: [curve],
    nuRange: [1e12, 1e19],
    fluxRange: [1e-12, 1e-9],
  };
  const axes: Record<"x" | "y", plot.PlotAxis> = { x: { label: "x", scale: "log" }, y: { label: "y" } };
  const values = Array.from({ length: 200 }, (_, i) => Math.sin(i));
  const frame: plot.SedFrame = plot.createSedFrame(sed);
  const figures = [
    plot.plotSed(sed),
    frame.toSvg(frame.drawAxes(), frame.drawData(), frame.drawModel([curve])),
    plot.plotShape({ ...options, datasets: [dataset], indices: [curve] }),
    plot.plotLines({ ...options, ...axes, lines: [{ x: [1, 10], y: [2, 3] }], marker: { x: 3, y: 2.5 } }),
    plot.plotContours({ ...options, ...axes, contours: [{ name: "68%", x: [1, 2, 3], y: [1, 3, 1] }] }),
    plot.plotCorner({
      ...options,
      variables: [
        { label: "a", values },
        { label: "b", values: values.map(Math.cos) },
      ],
    }),
    plot.plotTraces({ ...options, variables: [{ label: "a", walkers: [values] }], thin: 2 }),
    plot.plotProfiles({ ...options, profiles: [{ label: "a", values: [1, 2, 3], deltaChi2: [1, 0, 1] }] }),
  ];
  return {
    figures: figures.map((svg) => shows(svg, "<svg", "A title")),
    frame: [frame.toNu(frame.toX(3e14)), frame.toFlux(frame.toY(2e-11)), frame.width],
    found: frame.findPoint(frame.toX(1e15), frame.toY(7e-11))?.index,
    keys: [plot.plotMarker(1, "light"), ...plot.plotCurveKeys([curve])].map((svg) =>
      shows(svg, "<svg", "</svg>"),
    ),
    rounded: plot.roundMeasurement(0.012345, 0.00021, 0.0004),
  };
}

export function useReports(analysis: report.Analysis) {
  const { model, sed, fit, posterior, shape, profiles, contours } = analysis;
  const jet = model?.component("jet");
  if (!(model && sed && fit && posterior && shape && profiles && contours && jet instanceof Jet))
    throw new Error("The analysis is incomplete.");
  const options: plot.PlotOptions = { title: "A title" };
  const figures = [
    report.drawSed(analysis, { ...options, nuRange: [1e10, 1e28] }),
    plot.plotSed({ ...report.toSedPlot(analysis), ...options }),
    report.drawShape(sed, shape, options),
    report.drawElectrons(jet, options),
    report.drawProfiles(profiles, options),
    report.drawContour(contours[0], options),
    report.drawCorner(posterior, { ...options, parameters: ["jet.s", "jet.N"] }),
    report.drawTraces(posterior, options),
    report.drawScan(model, "jet.B", "jet.R_H", { ...options, values: [1e17, 1e18] }),
  ];
  const texts = [
    report.summariseFit(fit),
    report.summarisePosterior(posterior),
    report.summariseProfiles(profiles),
  ];
  const files = report.renderOutputs(analysis);
  const cell: report.Html = report.html`<b>${"a < b"}</b>`;
  const columnsOf = (ecsv: string) =>
    Object.fromEntries(readEcsv(ecsv).columns.map(({ name, values }) => [name, values[0]]));
  return {
    figures: figures.map((svg) => shows(svg, "<svg", "A title")),
    texts: [...texts, report.summariseParameters(model)].map((text) => shows(text, "", "jet.s")),
    shape: shows(report.summariseShape(shape), "", "HSP"),
    energetics: shows(report.summariseEnergetics(energetics(jet)), "", "P_jet"),
    latex: shows(report.writeLatexTable(analysis), "", "tabular"),
    report: shows(report.renderReport({ ...analysis, title: "A & B" }), "<!", "A &amp; B"),
    page: shows(report.htmlPage({ title: "T", body: report.htmlTable(["h"], [[cell]]) }), "<!", String(cell)),
    files: Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.length > 0])),
    words: [
      String(cell),
      report.formatMeasurement(2.1514, 0.0049),
      report.typesetUnit("cm-3"),
    ],
    tables: [
      report.writeSpectrum(model, { format: "ecsv", nu: [1e15] }),
      report.writeCovariance(fit, { format: "ecsv" }),
      report.writeElectrons(jet, { format: "ecsv" }),
    ].map(columnsOf),
    curve: report.toPlotCurves(model, [1e15])[0],
    datasets: report.toPlotDatasets(sed).map(({ name }) => name),
    residuals: report.toPlotResiduals(fit, sed)[0],
  };
}
