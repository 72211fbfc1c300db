import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  plotContours,
  plotCorner,
  plotLines,
  plotProfiles,
  plotSed,
  plotShape,
  plotTraces,
} from "../src/index.ts";
import { cornersOf, readSvg, textsOf } from "./read-svg.ts";

/** Each figure, with one text wherever it takes text and the same numbers wherever it takes numbers. */
const FIGURES = Object.entries({
  sed: (name, x, y, _scale, options) =>
    plotSed({
      datasets: [{ name, nu: x, nuFnu: y, errorLow: x }],
      curves: [{ name, nu: x, nuFnu: y }],
      band: { name, nu: x, low: x, high: y },
      residuals: [y],
      fitRange: [x[0], y[0]],
      ...options,
    }),
  shape: (name, nu, nuFnu, _scale, options) =>
    plotShape({
      datasets: [{ name, nu, nuFnu }],
      indices: [{ name, nu, nuFnu }],
      peaks: [{ name, nu: nu[0], nuFnu: nuFnu[0], curve: { nu, nuFnu } }],
      ...options,
    }),
  lines: (name, x, y, scale, options) =>
    plotLines({
      x: { label: name, scale },
      y: { label: name, scale },
      lines: [{ name, x, y }],
      marker: { name, x: x[0], y: y[0] },
      ...options,
    }),
  contours: (name, x, y, scale, options) =>
    plotContours({
      x: { label: name, scale },
      y: { label: name },
      contours: [{ name, x, y }],
      best: { x: x[0], y: y[0] },
      ...options,
    }),
  profiles: (label, values, deltaChi2, scale, options) =>
    plotProfiles({
      profiles: [{ label, values, deltaChi2, scale, best: values[0], interval: [values[0], Infinity] }],
      ...options,
    }),
  corner: (label, x, y, scale, options) =>
    plotCorner({
      variables: [
        { label, values: x, scale },
        { label, values: y },
      ],
      ...options,
    }),
  traces: (label, x, y, scale, options) =>
    plotTraces({ variables: [{ label, walkers: [x, y], scale }], ...options }),
});
const ELEMENTS = ["svg", "title", "desc", "style", "rect", "path", "text", "tspan", "g"];

describe.each(FIGURES)("the %s figure", (_, draw) => {
  it("keeps markup in a name as text", () => {
    const name = `</text><b a="1">&'`;
    const svg = draw(name, [1, 2], [3, 4], "linear", { title: name, description: name, width: 900 });
    const elements = readSvg(svg);
    expect(elements.filter((element) => !ELEMENTS.includes(element.name))).toEqual([]);
    expect(elements[0].attributes["aria-label"]).toBe(name);
    expect(textsOf(svg).filter((text) => text === name).length).toBeGreaterThan(1);
  });

  it("is well formed, with finite coordinates, for any text, numbers and size", () => {
    const number = fc.oneof(fc.double(), fc.double({ min: 1e-15, max: 1e28 }), fc.constantFrom(0, 1, -1));
    const options = fc.record(
      {
        width: fc.double(),
        height: fc.integer({ min: 0, max: 900 }),
        theme: fc.constantFrom("dark", "auto"),
      },
      { requiredKeys: [] },
    );
    const rows = fc.array(fc.tuple(number, number), { maxLength: 6 });
    fc.assert(
      fc.property(
        fc.string({ unit: "binary" }),
        rows,
        fc.constantFrom("linear", "log"),
        options,
        (name, pairs, scale, rest) => {
          const svg = draw(
            name,
            pairs.map(([x]) => x),
            pairs.map(([, y]) => y),
            scale,
            { title: name, ...rest },
          );
          const values = readSvg(svg).flatMap(({ attributes }) => Object.values(attributes));
          expect(values.filter((value) => /NaN|Infinity|undefined/.test(value))).toEqual([]);
        },
      ),
      { numRuns: 150 },
    );
  });
});

describe("the corner plot", () => {
  // A spiral that fills the plane as a standard normal distribution does.
  const count = 30_000;
  const radius = (i) => Math.sqrt(-2 * Math.log((i + 0.5) / count));
  const x = Array.from({ length: count }, (_, i) => radius(i) * Math.cos(2.399963 * i));
  const y = Array.from({ length: count }, (_, i) => radius(i) * Math.sin(2.399963 * i));
  const svg = plotCorner({
    variables: [
      { label: "a", values: x.map((value) => 5 + 2 * value) },
      { label: "b", values: y.map((value) => 10 ** (16 + 0.3 * value)), scale: "log" },
    ],
    width: 800,
  });

  it("states medians and 68% intervals, those of a log variable in dex", () => {
    expect(textsOf(svg)).toEqual(
      expect.arrayContaining(["5.0", "+2.0", "−2.0", "16.00", "+0.30", "−0.30", "log10 b"]),
    );
  });

  it("draws the regions of a normal distribution at Δχ² = 2.30 and 6.18", () => {
    const corners = cornersOf(svg);
    const widthOf = (path) =>
      Math.max(...path.map(([across]) => across)) - Math.min(...path.map(([across]) => across));
    const sigma = widthOf(corners.find((path) => path.length === 3)) / 2;
    const paths = readSvg(svg).filter(({ name }) => name === "path");
    const regions = corners.filter((_, i) => paths[i].attributes.d.includes("L"));
    expect(regions.map((path) => widthOf(path) / 2 / sigma)).toEqual([
      expect.closeTo(Math.sqrt(6.18), 1),
      expect.closeTo(Math.sqrt(2.3), 1),
    ]);
  });
});

it("leaves out a legend when told to", () => {
  const plot = { x: { label: "x" }, y: { label: "y" }, lines: [{ name: "Line", x: [1, 2], y: [1, 2] }] };
  expect([true, false].map((legend) => textsOf(plotLines({ ...plot, legend })).includes("Line"))).toEqual([
    true,
    false,
  ]);
});

describe("axes", () => {
  it("have two labels or more on a short log scale", () => {
    const labels = textsOf(
      plotTraces({ variables: [{ label: "B", scale: "log", walkers: [[0.028, 0.145]] }] }),
    );
    expect(labels.slice(1, 3)).toEqual(["0.05", "0.1"]);
  });

  const ticks = (scale, range) =>
    textsOf(plotLines({ x: { label: "|", scale, range }, y: { label: "" }, lines: [] }))
      .join(" ")
      .split(" |")[0];

  it("have round ticks in one notation", () => {
    expect(ticks("linear", [-0.12, 0.17])).toBe("−0.10 −0.05 0.00 0.05 0.10 0.15");
    expect(ticks("log", [0.01, 100])).toBe("0.01 0.1 1 10 100");
    expect(ticks("log", [1e16, 1e17])).toBe("1016 2×1016 5×1016 1017");
  });
});
