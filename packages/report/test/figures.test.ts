import { readFileSync } from "node:fs";
import { Sed } from "@jetts/data";
import { fit, goodnessOfFit } from "@jetts/fit";
import { loadArchive } from "@jetts/io";
import { frequencyGrid, Model } from "@jetts/model";
import { Ebl, finke2010, LogLinear, TabulatedSpectrum } from "@jetts/templates";
import { describe, expect, it } from "vitest";
import { textsOf } from "../../plot/test/read-svg.ts";
import {
  drawScan,
  drawSed,
  formatMeasurement,
  renderOutputs,
  renderReport,
  summariseFit,
  toPlotCurves,
  toPlotResiduals,
  toSedPlot,
  writeLatexTable,
} from "../src/index.ts";
import { twoZones } from "./analysis.ts";

const flat = (name = "flat") => new LogLinear({ name, parameters: { alpha: 0, K: -11 } });
const sed = new Sed({
  points: [
    { nu: 1e12, nuFnu: 1.2e-11, errorLow: 1e-12, dataset: "a" },
    { nu: 1e9, nuFnu: 1e-11, errorLow: 1e-12, dataset: "b" },
    { nu: 1e15, nuFnu: 0.7e-11, errorLow: 1e-12, dataset: "b" },
    { nu: 1e18, nuFnu: 9e-11, errorLow: 1e-12, dataset: "a", limit: "upper" },
    { nu: 1e17, nuFnu: 1e-11, errorLow: 1e-12, dataset: "a" },
  ],
});

it("keeps each data set's marker in the figure and the report, with the points behind the bins", () => {
  const at = (dataset, nu) => ({ dataset, nu, nuFnu: 1e-11 });
  const unbinned = new Sed({ points: [at("C", 1e10), at("C", 1e15), at("B", 1.01e15), at("B", 1e20)] });
  const analysis = { sed: unbinned.bin(0.5), unbinned, datasetOrder: ["A", "B", "C"] };
  const plot = toSedPlot(analysis);
  const styles = (sets) => Object.fromEntries(sets.map(({ name, style }) => [name, style]));
  expect([styles(plot.datasets), styles(plot.unbinned)]).toEqual([
    { B: 1, C: 2, combined: -1 },
    { B: 1, C: 2 },
  ]);
  for (const output of [drawSed(analysis), renderReport(analysis)]) {
    const [behind] = /<g opacity.*?<\/g>/.exec(output);
    expect(behind.match(/(?<=fill=")#\w+/g)).toEqual(["#009e73", "#d55e00"]);
  }
});

describe("the curves of a model", () => {
  const nu = [1e12, 1e24, 3e26];

  it("are absorbed and weighted as in the total, so that they add up to it", () => {
    const model = twoZones();
    model.expression = "(core + 3 * knot) * ebl";
    const curves = toPlotCurves(model, nu);
    expect(curves.map(({ name }) => name).join()).toBe(
      "Total,core.Sync,core.SSC,knot.Sync,knot.SSC,Total, unabsorbed",
    );
    const transmission = model.component("ebl").evaluate(nu);
    for (const [i, total] of model.evaluate(nu).entries()) {
      expect(curves.slice(1, 5).reduce((sum, { nuFnu }) => sum + nuFnu[i], 0) / total).toBeCloseTo(1, 12);
      expect((curves[5].nuFnu[i] * transmission[i]) / total).toBeCloseTo(1, 12);
    }
  });

  it("are called intrinsic where the expression is no sum", () => {
    const curves = toPlotCurves(new Model([flat("a"), flat("b")], "max(a, b)"), nu);
    expect(curves.map(({ name }) => name)).toEqual(["Total", "a (intrinsic)", "b (intrinsic)"]);
  });
});

describe("an SED figure", () => {
  it("has residuals by data set, but none outside the range or for a limit that is kept", () => {
    const goodness = goodnessOfFit(new Model([flat()]), sed, { range: [1e11, 1e20] });
    const rounded = toPlotResiduals(goodness, sed).map((list) =>
      Array.from(list, (value) => Math.round(value) + 0),
    );
    expect(rounded).toEqual([
      [2, NaN, 0],
      [NaN, -3],
    ]);
  });

  it("marks the fit range only if it leaves out a point", () => {
    expect(toSedPlot({ sed, range: [1e11, 1e20] }).fitRange).toEqual([1e11, 1e20]);
    expect(toSedPlot({ sed, range: [1e9, 1e18] }).fitRange).toBeUndefined();
  });

  it("has a band that reaches the error of the mean above a flat spectrum", () => {
    const model = new Model([flat()]);
    model.parameter("flat.alpha").frozen = true;
    const { band } = toSedPlot({ model, sed, fit: fit(model, sed) });
    expect((band.high[50] - 9.75e-12) / 0.5e-12).toBeCloseTo(1, 2);
    expect(band.low[50]).toBeLessThan(9.3e-12);
  });

  it("says so in every figure and in the LaTeX table if the data are simulated", () => {
    const files = renderOutputs({ model: twoZones(), sed: sed.with({ name: "Mock", simulated: true }) });
    for (const name of ["sed.svg", "electrons.svg", "parameters.tex", "report.html"]) {
      expect(files[name]).toContain("Mock (simulated data)");
    }
  });
});

it("draws a derived parameter against an input, and puts the input back", () => {
  const model = twoZones();
  model.parameter("knot.B").derive("8 * core.B");
  const texts = textsOf(drawScan(model, "knot.B", "core.B"));
  expect(texts).toEqual(expect.arrayContaining(["core.B (G)", "knot.B (G)", "8 * core.B"]));
  expect(model.parameter("core.B").value).toBe(0.05);
});

describe("a report", () => {
  const edited = (edit) => {
    const model = twoZones();
    edit(model);
    return { model };
  };
  const nu = [...frequencyGrid(1e10, 1e20, 20_000)];

  it.each([
    ["data alone", { sed }, "Detections"],
    ["absorption alone", { model: new Model([new Ebl({ table: finke2010 })]) }, "Finke_2010.z_cosm"],
    ["a dark jet", edited((model) => model.setValues({ "core.N": 0, "knot.N": 0, "knot.B": 0 })), "U_B/U_e"],
    [
      "a bare function",
      edited((model) => model.parameter("core.s").derive(({ r }) => 5 * r)),
      "cannot be saved",
    ],
    [
      "a long table",
      { model: new Model([new TabulatedSpectrum({ table: { nu, nuFnu: nu } })]) },
      "holds long tables",
    ],
  ])("can be made of %s", (_, analysis, words) => {
    const files = renderOutputs(analysis);
    expect(files["report.html"]).toContain(words);
    expect(files["report.html"].length).toBeLessThan(200_000);
    expect(Object.values(files).join()).not.toMatch(/NaN|Infinity|\[object/);
  });

  it("gives degenerate parameters no error, and says why", () => {
    const model = new Model([flat("a"), flat("b")]);
    for (const name of ["a.alpha", "b.alpha"]) model.parameter(name).frozen = true;
    const analysis = { model, sed, fit: fit(model, sed) };
    expect(writeLatexTable(analysis)).toMatch(/\\texttt\{a\.K\} & \$-11\.\d+\$ & degenerate \(group 1\)/);
    expect(renderReport(analysis)).toContain("cannot tell a.K and b.K apart");
  });

  it("does not hide a fit that stopped early, or a model that has moved since", () => {
    const model = twoZones();
    const analysis = { model, sed, fit: fit(model, sed, { maxEvaluations: 3 }) };
    model.parameter("core.B").value = 1;
    expect(summariseFit(analysis.fit)).toMatch(/^NOT CONVERGED/);
    expect(summariseFit(analysis.fit)).not.toContain("±");
    expect(writeLatexTable(analysis)).toContain("It did not converge.");
    expect(renderReport(analysis)).toMatch(/Not converged[\s\S]*not those of the best fit/);
  });
});

it.each([
  [[2.18346, 0.0712], "2.183 ± 0.071"],
  [[3.1e16, 3.5e15, 4.2e15], "(3.10 +0.42 -0.35)e16"],
  [[5e13, null], "5e13"],
])("formats the measurement %j", (input, text) => {
  expect(formatMeasurement(...input)).toBe(text);
});

it("reports the fit and the chain of an archive in the first format version", () => {
  const path = new URL("../../io/test/golden/1/model.jetts", import.meta.url);
  const { model, data, attachments } = loadArchive(readFileSync(path));
  const report = renderReport({ model, sed: data, ...attachments });
  expect(report).toMatch(/id="fit".*id="profiles".*id="posterior"/s);
  expect(report).not.toMatch(/NaN|undefined/);
});
