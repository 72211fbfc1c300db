import { describe, expect, it } from "vitest";
import { createSedFrame, plotCurveKeys, plotMarker, plotSed } from "../src/index.ts";
import { cornersOf, readSvg, textsOf } from "./read-svg.ts";

const radio = {
  name: "Radio",
  nu: [1e10, 1e12],
  nuFnu: [1e-13, 1e-12],
  errorLow: [5e-14, 0],
  errorHigh: [1e-13, 0],
};
const gamma = { name: "Gamma", nu: [1e24, 1e26], nuFnu: [1e-10, 1e-11], limit: [null, "upper"] };
const total = { name: "Total", nu: [1e10, 1e18, 1e26], nuFnu: [1e-13, 1e-10, 1e-11] };
const ranges = { nuRange: [1e8, 1e28], fluxRange: [1e-14, 1e-9] };
const near = (...values) => values.map((value) => expect.closeTo(value, 0.9));

describe("an SED frame", () => {
  const frame = createSedFrame({
    datasets: [radio, gamma],
    residuals: [],
    fitRange: [1e11, 1e28],
    ...ranges,
  });
  const { left, top, width, height } = frame.panel;

  it("maps logarithms to pixels and back", () => {
    expect([1e8, 1e18, 1e28].map(frame.toX)).toEqual(near(left, left + width / 2, left + width));
    expect([1e-14, 1e-13, 1e-9].map(frame.toY)).toEqual(near(top + height, top + 0.8 * height, top));
    expect(frame.toNu(frame.toX(3e15)) / 3e15).toBeCloseTo(1, 10);
    expect(frame.toFlux(frame.toY(2e-12)) / 2e-12).toBeCloseTo(1, 10);
  });

  it("draws a curve through its points, and breaks it at NaN", () => {
    const [line] = cornersOf(frame.drawModel([total]));
    expect(line).toEqual(total.nu.map((nu, i) => near(frame.toX(nu), frame.toY(total.nuFnu[i]))));
    const broken = { name: "", nu: [1e10, 1e11, 1e12, 1e13, 1e14], nuFnu: [1e-12, 1e-12, NaN, 1e-12, 1e-12] };
    expect(frame.drawModel([broken]).match(/M\d/g)).toHaveLength(2);
  });

  it("ends a curve that falls to zero at the edge of the panel", () => {
    const [line] = cornersOf(frame.drawModel([{ name: "", nu: [1e10, 1e12], nuFnu: [1e-12, 0] }]));
    expect(line[1][0]).toBeCloseTo(frame.toX(1e10), 0);
    expect(Math.abs(line[1][1] - top - height)).toBeLessThan(25);
  });

  it("draws asymmetric errors, and mutes the points outside the fit range", () => {
    const [muted, ...others] = readSvg(frame.drawData()).filter(({ name }) => name === "path");
    const bar = /^M(\S+) (\S+)V([\d.]+)/.exec(muted.attributes.d).slice(1).map(Number);
    expect(bar).toEqual(near(frame.toX(1e10), frame.toY(5e-14), frame.toY(2e-13)));
    expect([muted, ...others].map(({ attributes }) => "fill-opacity" in attributes)).toEqual([
      true,
      false,
      false,
    ]);
  });

  it("points an upper limit down and a lower limit up", () => {
    const stem = (limit) => {
      const datasets = [{ name: "", nu: [1e18], nuFnu: [1e-11], limit: [limit] }];
      return Number(/v(-?[\d.]+)/.exec(createSedFrame({ datasets, ...ranges }).drawData())[1]);
    };
    expect(stem("upper")).toBeGreaterThan(5);
    expect(stem("lower")).toBeLessThan(-5);
  });

  it("places residuals in σ, holds large ones at the edge, and leaves out NaN and muted points", () => {
    const box = frame.residualPanel;
    const sigma = box.height / 2 / frame.residualRange[1];
    const drawn = cornersOf(
      frame.drawResiduals([
        [1, -2],
        [1e6, NaN],
      ]),
    );
    expect(drawn).toEqual([
      [near(frame.toX(1e12), box.top + box.height / 2 + 2 * sigma)],
      [near(frame.toX(1e24), box.top + 1)],
    ]);
  });

  it("finds the point under the pointer", () => {
    expect(frame.findPoint(frame.toX(1e26) + 3, frame.toY(1e-11))).toMatchObject({ dataset: 1, index: 1 });
    expect(frame.findPoint(frame.toX(1e18), frame.toY(1e-11))).toBeUndefined();
  });

  it("puts 1 TeV at 2.418e26 Hz", () => {
    const label = readSvg(frame.toSvg(frame.drawAxes())).find(({ text }) => text === "1 TeV");
    expect(Number(label.attributes.x)).toBeCloseTo(frame.toX(2.418e26), 0);
  });

  it("redraws thousands of residuals in one element for each data set", () => {
    const nu = Array.from({ length: 4000 }, (_, i) => 10 ** (9 + i / 250));
    const crowd = createSedFrame({
      datasets: [{ name: "", nu, nuFnu: nu.map(() => 1e-11) }],
      residuals: [],
      ...ranges,
    });
    const paths = cornersOf(crowd.drawResiduals([nu.map(() => 0)]));
    expect(paths).toHaveLength(1);
    expect(paths[0].length).toBeGreaterThan(200);
    expect(paths[0].length).toBeLessThan(500);
  });
});

describe("an SED figure", () => {
  it("holds all the data by default, and is not flattened by a model that plunges", () => {
    const curves = [{ ...total, nuFnu: [1e-13, 1e-10, 1e-80] }];
    const { nuRange, fluxRange } = createSedFrame({ datasets: [radio, gamma], curves });
    expect(nuRange[0] < 1e10 && nuRange[1] > 1e26).toBe(true);
    expect(fluxRange[0] < 1e-13 && fluxRange[0] > 1e-15 && fluxRange[1] > 1e-10).toBe(true);
  });

  it("sizes the residual axis for the points in the fit range alone", () => {
    const plot = { datasets: [radio], residuals: [[40, 1]] };
    expect(createSedFrame(plot).residualRange[1]).toBeGreaterThan(40);
    expect(createSedFrame({ ...plot, fitRange: [1e11, 1e29] }).residualRange).toEqual([-3.5, 3.5]);
  });

  it("has no legend entry for a component that is too faint to see", () => {
    const curves = [1e-12, 1e-20].map((flux) => ({
      ...total,
      name: `At ${flux}`,
      nuFnu: [0, flux, 0],
      role: "component",
    }));
    expect(textsOf(plotSed({ curves, ...ranges })).filter((text) => text.startsWith("At"))).toEqual([
      "At 1e-12",
    ]);
  });

  it("names each curve, the band and each data set in its legend, unless told not to", () => {
    const plot = { datasets: [radio], curves: [total], band: { name: "Band", nu: [], low: [], high: [] } };
    expect(textsOf(plotSed(plot)).slice(-3)).toEqual(["Total", "Band", "Radio"]);
    expect(textsOf(plotSed({ ...plot, legend: false }))).not.toContain("Radio");
  });

  it("has 252 markers that differ, and a neutral one", () => {
    expect(new Set(Array.from({ length: 253 }, (_, index) => plotMarker(index - 1))).size).toBe(253);
  });

  it("keeps its size, and counts the legend entries that have no room", () => {
    const datasets = Array.from({ length: 90 }, (_, i) => ({ ...radio, name: `Catalogue ${i}` }));
    const svg = plotSed({ datasets, width: 400, height: 300 });
    expect(readSvg(svg)[0].attributes).toMatchObject({ width: "400", height: "300" });
    const shown = textsOf(svg).filter((text) => text.startsWith("Cat")).length;
    expect(textsOf(svg).at(-1)).toBe(`and ${90 - shown} more`);
  });

  it("gives keys that match its own lines and markers", () => {
    const curves = [total, { ...total, role: "component" }];
    const paint = (svg) =>
      readSvg(svg).flatMap(({ name, attributes: { d, ...rest } }) => (name === "path" ? [rest] : []));
    const frame = createSedFrame({ datasets: [{ ...gamma, style: 4 }], theme: "dark", ...ranges });
    expect(plotCurveKeys(curves, "dark").flatMap(paint)).toEqual(paint(frame.drawModel(curves)).reverse());
    expect(paint(plotMarker(4, "dark"))).toEqual(paint(frame.drawData()));
  });
});
