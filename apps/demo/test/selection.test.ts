import { Sed } from "@jetts/data";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { matches, summariseDatasets } from "../src/selection/datasets.ts";
import { formatDay, formatMoment, parseTime } from "../src/selection/dates.ts";
import { countOverTime, countPlaces } from "../src/selection/times.ts";
import { observe } from "../src/state/observations.ts";
import { AS_READ } from "../src/state/work.ts";
import { parseNumber } from "../src/text.ts";

describe("a typed time", () => {
  it.each([
    ["54911.5", 54911.5, 54911.5],
    ["MJD 2009", 2009, 2009],
    ["2454912", 54911.5, 54911.5],
    ["2009", 54832, 55196.99999],
    ["2009.5", 55014.5, 55014.5],
    ["2008-02", 54497, 54525.99999],
    ["2009-03-21", 54911, 54911.99999],
    ["2009/3/1", 54891, 54891.99999],
    ["21 Mar 2009", 54911, 54911.99999],
    [" 2009-03-21 12:00 UTC", 54911.5, 54911.5],
    ["2009-03-21T12:00:00+06:00", 54911.25, 54911.25],
  ])("%j runs from MJD %d to %d", (text, from, to) => {
    expect([parseTime(text, "from"), parseTime(text, "to")]).toEqual([from, to]);
  });

  it.each(["03/04/2009", "2009-02-30", "2009-13", "55,000", "-5", "1e9", "1700-01-01", "soon"])(
    "%j is refused",
    (text) => {
      expect(() => parseTime(text, "from")).toThrow(`"${text}" is `);
    },
  );

  it("is shown on the day that was typed, at either end", () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 99_999 }), (mjd) => {
        const day = formatDay(mjd);
        expect(parseTime(day, "from")).toBe(mjd);
        expect(formatMoment(parseTime(day, "to"))).toBe(`${day} 23:59`);
      }),
      { seed: 1 },
    );
  });
});

it("takes a number with the unit of its field, and with no other", () => {
  expect([parseNumber("10%", "%"), parseNumber("0.2 DEX", "dex"), parseNumber("1e11Hz", "Hz")]).toEqual([
    10, 0.2, 1e11,
  ]);
  for (const text of ["5 GHz", "10%", "1 Hz Hz"])
    expect(() => parseNumber(text, "Hz")).toThrow("Write it in Hz");
});

const day = fc.integer({ min: 55_000, max: 55_020 });
const span = fc.tuple(day, day).map((ends) => ends.sort());
const point = fc
  .tuple(fc.constantFrom("A", "B", "C"), fc.integer({ min: 90, max: 260 }), fc.option(span, { freq: 3 }))
  .map(([dataset, power, dates]) => ({
    dataset,
    nu: 10 ** (power / 10),
    nuFnu: 1e-11,
    start: dates?.[0],
    stop: dates?.[1],
  }));
const seds = fc.array(point, { minLength: 1, maxLength: 12 }).map((points) => new Sed({ points }));

it("counts and draws as inside the very points that a span keeps", () => {
  fc.assert(
    fc.property(seds, span, (sed, time) => {
      const { inside, partly, outside, undated } = countPlaces(sed.points, time);
      const { all, kept } = countOverTime(sed.points, [55_000, 55_021], time, 9);
      const sum = (counts) => counts.reduce((a, b) => a + b);
      expect([inside, sum(kept)]).toEqual(Array(2).fill(sed.filterTime(time).length));
      expect([inside + partly + outside, sum(all)]).toEqual(Array(2).fill(sed.length - undated));
    }),
    { seed: 2 },
  );
});

it("bears any choice, and names the one that leaves nothing", () => {
  const choices = fc.record({
    excluded: fc.subarray(["A", "B", "C"]),
    time: fc.option(span, { nil: undefined, freq: 2 }),
    range: fc.constantFrom(undefined, [1e20, 1e22]),
  });
  fc.assert(
    fc.property(seds, choices, (sed, { excluded, time, range }) => {
      const on = sed.filter(({ dataset }) => !excluded.includes(dataset));
      const chosen = time ? on.filterTime(time) : on;
      const fitted = range ? chosen.filterFrequency(range) : chosen;
      const { all, prepared, emptiness } = observe([{ file: "a", sed }], {
        ...AS_READ,
        excluded,
        time,
        range,
      });
      expect([all.points, prepared.points]).toEqual([sed.points, chosen.points]);
      expect(emptiness?.cause).toBe(
        ["datasets", "time", "range"][[on, chosen, fitted].findIndex(({ length }) => length === 0)],
      );
    }),
    { seed: 3, numRuns: 300 },
  );
});

it.each([{ bin: -1 }, { systematics: 2 }, { time: [2, 1] }, { range: [2, 1] }])(
  "refuses %j while no data set is on",
  (change) => {
    const sed = new Sed({ points: [{ nu: 1e9, nuFnu: 1e-12, dataset: "A" }] });
    expect(() => observe([{ file: "a", sed }], { ...AS_READ, excluded: ["A"], ...change })).toThrow();
  },
);

it("finds a data set by the words of its name and band", () => {
  const points = [
    { nu: 5e17, nuFnu: 1e-11, dataset: "Swift (XRT)", start: 54_900, stop: 55_300 },
    { nu: 6e17, nuFnu: 1e-11, dataset: "Swift (XRT)", start: 54_900, limit: "upper" },
  ];
  const [summary] = summariseDatasets(new Sed({ points }), [54_000, 55_000]);
  expect(summary).toEqual({
    name: "Swift (XRT)",
    size: "1 point, 1 limit (1 in the span)",
    band: "X-ray",
    years: "2009 to 2010",
  });
  expect([" (xrt swift", "x-ray", "", "swift radio", ".*"].map((search) => matches(summary, search))).toEqual(
    [true, true, true, false, false],
  );
});
