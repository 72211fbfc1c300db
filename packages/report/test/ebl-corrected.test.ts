import { Sed } from "@jetts/data";
import { goodnessOfFit } from "@jetts/fit";
import { Model } from "@jetts/model";
import { Ebl, franceschini2008, LogParabola } from "@jetts/templates";
import { describe, expect, it } from "vitest";
import { drawSed, renderReport, toPlotResiduals, toSedPlot } from "../src/index.ts";

const hump = new LogParabola({ parameters: { Ep: 26, Sp: -11, b: -0.2 } });
const model = new Model([hump, new Ebl({ table: franceschini2008, parameters: { z_cosm: 0.2 } })]);
const seen = { nu: 1e26, nuFnu: 2e-12, dataset: "seen" };
const raised = { nu: 1e26, nuFnu: 1e-11, dataset: "raised", eblCorrected: true };
const sed = new Sed({ points: [raised, { ...raised, nu: 1e27 }, { ...seen, nu: 1e25 }] });

describe("points that are corrected for the EBL", () => {
  it("are drawn with the total that they are compared with", () => {
    const { datasets = [], curves = [], residuals = [] } = toSedPlot({ model, sed });
    expect(datasets.map(({ eblCorrected }) => eblCorrected)).toEqual([[true, true], undefined]);
    const { name, nu, nuFnu } = curves[curves.length - 1];
    expect([name, nuFnu]).toEqual(["Total, without EBL", hump.evaluate(nu)]);
    expect(residuals[0][0]).toBeCloseTo(0, 9);
  });

  it("each have a ring in both panels, and one in the legend", () => {
    const arcs = (data: Sed) => drawSed({ model, sed: data }).match(/a(6 6|5\.1 5\.1) /g)?.length ?? 0;
    expect(arcs(sed)).toBe(2 * 5);
    expect(arcs(new Sed({ points: [seen] }))).toBe(0);
    expect(drawSed({ sed })).toContain("Corrected for the EBL");
  });

  it("are counted in the report", () => {
    const page = renderReport({ model, sed });
    for (const text of ["2 corrected for the EBL", "EBL-corrected", "compared with the dotted total"])
      expect(page).toContain(text);
    expect(renderReport({ model, sed: new Sed({ points: [seen] }) })).not.toMatch(/corrected/i);
  });

  it("do not take the residual of their original", () => {
    const both = new Sed({ points: [raised, seen] });
    const goodness = goodnessOfFit(model, both);
    expect(toPlotResiduals(goodness, both).map(([first]) => first)).toEqual([
      NaN,
      goodness.residuals[0].residual,
    ]);
  });
});
