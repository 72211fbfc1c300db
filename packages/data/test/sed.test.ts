import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { mergeSeds, prepareSed, readSed, Sed, writeSed } from "../src/index.ts";
import { expectPoints, refusal } from "./support.ts";

const sed = new Sed({
  points: [
    { nu: 1e9, nuFnu: 1e-14, errorLow: 3e-15, dataset: "radio", start: 55000, stop: 55002 },
    { nu: 1e17, nuFnu: 1e-11, errorLow: 1e-12, dataset: "XRT", start: 55010, stop: 55011 },
    { nu: 1.001e17, nuFnu: 2e-11, errorLow: 2e-12, dataset: "XMM", start: 55020, stop: 55021 },
    { nu: 1.002e17, nuFnu: 5e-11, limit: "upper", dataset: "XMM" },
  ],
});

const power = (low: number, high: number) =>
  fc.double({ min: low, max: high, noNaN: true }).map((x) => 10 ** x);
const label = fc
  .string({ unit: fc.constantFrom(..."ab 1.,;\t|\"'#=+-@<%é["), minLength: 1, maxLength: 6 })
  .filter((text) => text === text.trim());
const point = fc
  .tuple(
    power(7, 29),
    power(-17, -8),
    power(-3, 0),
    power(-3, 0),
    fc.constantFrom(null, "upper" as const, "lower" as const),
    label,
    fc.option(fc.integer({ min: 4e4, max: 7e4 })),
  )
  .map(([nu, nuFnu, low, high, limit, dataset, start]) => ({
    nu,
    nuFnu,
    errorLow: low * nuFnu,
    errorHigh: high * nuFnu,
    limit,
    dataset,
    start,
    stop: start && start + 0.5,
  }));
const anySed = fc
  .record({
    name: label,
    z: fc.option(power(-3, 1)),
    simulated: fc.boolean(),
    points: fc.array(point, { minLength: 1, maxLength: 12 }),
  })
  .map((data) => new Sed(data));

it("lists the points of each bin in the order of the bins", () => {
  const at = (nu, more = {}) => ({ nu, nuFnu: 1e-11, ...more });
  const sed = new Sed({
    points: [at(1e20), at(1e15), at(1.01e15, { limit: "upper" }), at(1e10), at(1.02e15)],
  });
  const members = sed.binMembers(0.5).map((points) => points.map(({ nu }) => nu));
  expect(members.toSorted((a, b) => a[0] - b[0])).toEqual([[1e10], [1e15, 1.02e15], [1.01e15], [1e20]]);
  expect(sed.binMembers(0.5).map(([{ limit }]) => limit)).toEqual(
    sed.bin(0.5).points.map(({ limit }) => limit),
  );
  expect(() => sed.binMembers(0)).toThrow("The bin width must be");
});

describe("binning", () => {
  it("takes the weighted mean, scales its error by the scatter, and keeps lone points and limits", () => {
    const [lone, ...others] = sed.bin(0.2).points;
    expect(lone).toEqual(sed.points[0]);
    expect(others.filter(({ limit }) => limit)).toEqual([sed.points[3]]);
    // Weights 4 : 1 give a formal error of 2/√5 and a χ² of 20.
    expectPoints(
      others.filter(({ limit }) => !limit),
      [{ nuFnu: 1.2e-11, errorLow: 4e-12, dataset: "combined", start: 55010, stop: 55021 }],
    );
  });

  it("uses the formal error where there is no scatter", () => {
    expectPoints(new Sed({ points: Array(4).fill(sed.points[1]) }).bin(0.2).points, [
      { nuFnu: 1e-11, errorLow: 5e-13 },
    ]);
  });

  it("sorts, keeps every limit, and stays within the fluxes", () => {
    fc.assert(
      fc.property(anySed, power(-2, 1.5), (data, width) => {
        const { points } = data.bin(width);
        const fluxes = data.points.map(({ nuFnu }) => nuFnu);
        expect(points.filter(({ limit }) => limit)).toHaveLength(
          data.filter(({ limit }) => limit !== null).length,
        );
        points.forEach(({ nu, nuFnu }, i) => {
          expect(nu).toBeGreaterThanOrEqual(points[i - 1]?.nu ?? 0);
          expect(nuFnu / Math.min(...fluxes)).toBeGreaterThan(1 - 1e-12);
          expect(nuFnu / Math.max(...fluxes)).toBeLessThan(1 + 1e-12);
        });
      }),
    );
  });
});

describe("the steps before a fit", () => {
  it("add systematics in quadrature, where asked, and leave the original alone", () => {
    expectPoints(sed.addSystematics(0.4, { datasets: ["radio"] }).points.slice(0, 2), [
      { errorLow: 5e-15 },
      { errorLow: 1e-12 },
    ]);
    expect(sed.points[0].errorLow).toBe(3e-15);
  });

  it("filter by frequency, time and data set", () => {
    expect(sed.filterFrequency([1e9, 1e17]).datasets).toEqual(["radio", "XRT"]);
    expect(sed.filterTime([55001, 55015])).toMatchObject({
      datasets: ["XRT"],
      warnings: [expect.stringContaining("1 point without a date")],
    });
    expect(sed.filterDatasets(["XMM"], { exclude: true })).toHaveLength(2);
    expect(refusal(() => sed.filterDatasets(["xrt"])).message).toContain('Did you mean "XRT"');
  });

  it("repair errors that would rule a χ²", () => {
    const repaired = new Sed({ points: [{ nu: 1e9, nuFnu: 1e-14, errorLow: 1e-26 }] }).repairErrors();
    expectPoints(repaired.points, [{ errorLow: 2e-15 }]);
    expect(repaired.warnings).toHaveLength(1);
  });

  it("run in order, and say why nothing is left", () => {
    const prepared = prepareSed(sed, { bin: 0.2, systematics: 0.1, range: [1e11, 1e29] });
    expect(prepared).toEqual(sed.bin(0.2).addSystematics(0.1).filterFrequency([1e11, 1e29]));
    expect(refusal(() => prepareSed(sed, { time: [1, 2] })).message).toContain("55000 to 55021");
  });

  it("refuse nonsense", () => {
    const actions = [
      () => sed.bin(0),
      () => sed.addSystematics(10),
      () => sed.filterFrequency([2, 1]),
      () => new Sed({ points: [{ nu: -1, nuFnu: 1 }] }),
    ];
    expect(actions.map((action) => refusal(action).code)).toEqual([
      "bad-bin",
      "bad-systematics",
      "bad-range",
      "bad-point",
    ]);
  });

  it("merge, with a warning where redshifts differ", () => {
    const merged = mergeSeds([sed, sed.with({ z: 0.1 }), sed.with({ z: 0.2 })]);
    expect(merged).toMatchObject({ z: 0.1, length: 12, warnings: [expect.stringContaining("0.1, 0.2")] });
  });
});

describe("writing", () => {
  it.each(["jetset", "gammapy", "csv"] as const)("as %s loses nothing", (format) => {
    fc.assert(
      fc.property(anySed, (data) => {
        const read = readSed(writeSed(data, { format }));
        expectPoints(read.points, data.points, 1e-14);
        expect(read).toMatchObject({ name: data.name, z: data.z, simulated: data.simulated, warnings: [] });
      }),
      { numRuns: Number(process.env.JETTS_TEST_RUNS ?? 100) },
    );
  });

  it("keeps text from running as a formula", () => {
    const points = ["=SUM(A1)", "@x", "-1"].map((dataset) => ({ nu: 1e9, nuFnu: 1e-14, dataset }));
    const cells = writeSed(new Sed({ points }), { format: "csv" })
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",")[5]);
    expect(cells).toEqual(["'=SUM(A1)", "'@x", "-1"]);
  });
});
