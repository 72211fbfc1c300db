import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { plotCorner, plotLines, plotProfiles, plotSed, plotShape, plotTraces } from "../src/index.ts";
import { textWidth } from "../src/text.ts";
import { readSvg } from "./read-svg.ts";

const SCRIPTS = { digits: "0123456789−+ν.", raised: "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᵥ˙" };

/** The four corners of each text, from the top of its capitals or exponents to just under its baseline. */
function outlinesOf(svg) {
  const elements = readSvg(svg);
  return elements.flatMap(({ name, attributes, text }, index) => {
    if (name !== "text" || text === "") return [];
    const size = Number(attributes["font-size"]);
    let [width, ascent] = [textWidth(text, size), 0.76 * size];
    for (let next = index + 1; elements[next]?.name === "tspan"; next++) {
      const span = elements[next];
      if (!span.attributes["font-size"]) continue;
      const script = [...span.text].map((glyph) => SCRIPTS.raised[SCRIPTS.digits.indexOf(glyph)]).join("");
      width += textWidth(script, size) - textWidth(span.text, size);
      ascent = 0.96 * size;
    }
    const descent = /[gjpqy(_]/.test(text) ? 0.2 * size : 0;
    const [x, y, degrees] = attributes.transform?.match(/-?[\d.]+/g).map(Number) ?? [
      +attributes.x,
      +attributes.y,
      0,
    ];
    const start = -width * { start: 0, middle: 0.5, end: 1 }[attributes["text-anchor"]];
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const corners = [
      [start, -ascent],
      [start + width, -ascent],
      [start + width, descent],
      [start, descent],
    ].map(([along, down]) => [x + along * cos - down * sin, y + along * sin + down * cos]);
    return [
      {
        text,
        corners,
        axes: [
          [cos, sin],
          [-sin, cos],
        ],
      },
    ];
  });
}

/** Two rectangles are apart if their shadows on the direction of some side are. Coordinates are rounded to 0.1. */
function overlap(a, b) {
  return [...a.axes, ...b.axes].every(([across, down]) => {
    const [first, second] = [a, b].map(({ corners }) => corners.map(([x, y]) => x * across + y * down));
    return Math.min(Math.max(...first) - Math.min(...second), Math.max(...second) - Math.min(...first)) > 0.2;
  });
}

function faultsOf(svg) {
  const { width, height } = readSvg(svg)[0].attributes;
  const outlines = outlinesOf(svg);
  return outlines.flatMap((each, index) => [
    ...(each.corners.some(([x, y]) => x < 0 || y < 0 || x > width || y > height)
      ? [`${each.text} is clipped`]
      : []),
    ...outlines
      .slice(0, index)
      .flatMap((other) => (overlap(each, other) ? `${other.text} meets ${each.text}` : [])),
  ]);
}

const share = fc.integer({ min: 0, max: 10_000 }).map((count) => count / 10_000);
const width = fc.oneof(fc.integer({ min: 280, max: 340 }), fc.integer({ min: 340, max: 1600 }));

/** A range that starts between two powers of ten, and spans from `least` to `most` decades. */
function logRange(from, to, least, most) {
  return fc.tuple(share, share).map(([place, size]) => {
    const low = from + place * (to - from);
    return [10 ** low, 10 ** (low + least * (most / least) ** size)];
  });
}

const values = logRange(-20, 45, 1e-4, 12);
const scale = fc.constantFrom("linear", "log");
const label = fc.constantFrom("jet.s", "jet.B (G)", "second_zone.gamma0_log_parab", "jet.R_BLR_in (cm)");
const between = ([low, high], count) =>
  Array.from({ length: count }, (_, index) => low + ((high - low) * ((index * 7) % count)) / (count - 1));
const variables = (most) =>
  fc.array(fc.record({ label, scale, range: values }), { minLength: 1, maxLength: most });

const FIGURES = {
  "the SED": fc
    .record({
      width,
      height: fc.option(fc.oneof(fc.integer({ min: 190, max: 280 }), fc.integer({ min: 280, max: 1000 })), {
        nil: undefined,
      }),
      nuRange: logRange(3, 32, 0.02, 30),
      fluxRange: logRange(-40, 4, 0.02, 45),
      reach: fc.option(logRange(0.5, 9, 1, 2), { nil: undefined }),
    })
    .map(({ reach, ...plot }) => ({
      ...plot,
      residuals: reach && [],
      residualRange: reach && [-reach[0], reach[0]],
    }))
    .map((plot) => [plotSed, plot]),
  "a legend": fc
    .record({
      width,
      names: fc.array(fc.oneof(label, fc.string({ maxLength: 60 })), { maxLength: 140, size: "max" }),
    })
    .map(({ width, names }) => [
      plotSed,
      { width, title: names[0], datasets: names.map((name) => ({ name, nu: [], nuFnu: [] })) },
    ]),
  "the peaks": fc
    .record({ width, tops: fc.array(fc.tuple(share, share), { maxLength: 4 }) })
    .map(({ width, tops }) => [
      plotShape,
      {
        width,
        datasets: [{ name: "All", nu: [1e9, 1e27], nuFnu: [1e-14, 1e-9] }],
        peaks: tops.map(([x, y], index) => ({
          name: ["Synchrotron", "Compton", "Host", "Disk"][index],
          nu: 10 ** (12 + 6 * x),
          nuFnu: 10 ** (-10.5 + 1.5 * y),
          curve: { nu: [], nuFnu: [] },
        })),
      },
    ]),
  lines: fc
    .record({
      width,
      height: fc.option(fc.integer({ min: 160, max: 400 }), { nil: undefined }),
      axes: fc.tuple(variables(1), variables(1)),
    })
    .map(({ axes: [[x], [y]], ...size }) => [
      plotLines,
      { ...size, x, y, lines: [{ name: y.label, x: [], y: [] }] },
    ]),
  profiles: fc.record({ width, all: variables(4), top: share }).map(({ width, all, top }) => [
    plotProfiles,
    {
      width,
      profiles: all.map(({ range, ...rest }) => ({ ...rest, values: range, deltaChi2: [-top, 12 * top] })),
    },
  ]),
  traces: fc
    .record({ width, all: variables(6), firstStep: fc.nat(1e6) })
    .map(({ all, ...rest }) => [
      plotTraces,
      { ...rest, variables: all.map(({ range, ...rest }) => ({ ...rest, walkers: [between(range, 20)] })) },
    ]),
  "the corner plot": fc.record({ width, all: variables(4) }).map(({ width, all }) => [
    plotCorner,
    {
      width: Math.max(width, 76 * (all.length + 1)),
      variables: all.map(({ range, ...rest }) => ({ ...rest, values: between(range, 50) })),
    },
  ]),
};

it("gives the frequency axis of a phone two labels or more at any zoom", () => {
  fc.assert(
    fc.property(logRange(3, 32, 0.05, 25), logRange(-20, -5, 0.05, 12), (nuRange, fluxRange) => {
      const texts = readSvg(plotSed({ width: 320, height: 220, nuRange, fluxRange })).filter(
        ({ name }) => name === "text",
      );
      const rows = texts.map(({ attributes }) => attributes.y);
      expect(rows.filter((y) => y === rows.at(-2)).length).toBeGreaterThanOrEqual(2);
    }),
    { seed: 12, numRuns: 500 },
  );
});

describe("no text meets another or leaves the figure", () => {
  it.each(Object.keys(FIGURES))("in %s, at any size and range", (name) => {
    fc.assert(
      fc.property(FIGURES[name], ([draw, plot]) => {
        expect(faultsOf(draw(plot))).toEqual([]);
      }),
      { seed: 12, numRuns: name === "the SED" ? 1000 : 80, endOnFailure: true },
    );
  });
});
