import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { prepareSed, readSed, Sed } from "../src/index.ts";
import { findBinMembers } from "../src/text.ts";

const point = (nu, nuFnu, share, more = {}) => ({ nu, nuFnu, errorLow: share * nuFnu, ...more });
const medianOf = (points) => prepareSed(new Sed({ points }), { bin: 0.2, binBy: "median" }).points;
const scatterWarnings = (sed, options = {}) =>
  prepareSed(sed, { bin: 0.2, systematics: 0.1, ...options }).warnings.filter((text) => /scatter/.test(text));

/** Seeded normal deviates. */
function normals(seed) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

describe("median bins", () => {
  test("lie on a power law, however their points are spread", () => {
    const points = Array.from({ length: 90 }, (_, i) => 1e14 * 10 ** (3 * (i / 90) ** 2));
    const bins = medianOf(points.map((nu) => point(nu, 1e17 / nu ** 2, 0.05)));
    expect(bins.length).toBeLessThan(20);
    for (const { nu, nuFnu } of bins) expect((nuFnu * nu ** 2) / 1e17).toBeCloseTo(1, 10);
  });

  test.each([
    [2, 0.836],
    [3, 0.941],
    [8, 0.983],
    [50, 0.995],
  ])("of %i points recover the median and the width of a log-normal source", (size, expected) => {
    // The expected widths follow from the tabulated means of normal order statistics.
    const normal = normals(size);
    const bins = Array.from({ length: Math.ceil(12000 / size) }, () => {
      const epochs = Array.from({ length: size }, () => point(1e18, Math.exp(0.7 * normal()), 1e-3));
      return medianOf(epochs)[0];
    });
    const mean = (value) => bins.reduce((sum, bin) => sum + value(bin), 0) / bins.length;
    expect(Math.abs(mean(({ nuFnu }) => Math.log(nuFnu)))).toBeLessThan(0.025);
    expect(mean((bin) => Math.log1p(bin.errorHigh / bin.nuFnu)) / 0.7).toBeCloseTo(expected, 1);
    expect(mean((bin) => -Math.log1p(-bin.errorLow / bin.nuFnu)) / 0.7).toBeCloseTo(expected, 1);
  });

  test("keep their points' own errors where these agree, and shrug off an outlier", () => {
    const agreeing = Array.from({ length: 6 }, () => point(1e18, 2, 0.1, { errorHigh: 0.6 }));
    expect(medianOf([...agreeing, point(1e18, 1e-3, 0.01)])).toMatchObject([
      { nu: 1e18, nuFnu: 2, errorLow: 0.2, errorHigh: 0.6 },
    ]);
  });

  test("end above zero", () => {
    for (const points of [
      [point(1e18, 1e-30, 0.1), point(1e18, 1, 0.1)],
      [point(1e18, 1, 3), point(1e18, 1, 2)],
    ]) {
      const [{ errorLow, nuFnu }] = medianOf(points);
      expect(errorLow / nuFnu).toBeCloseTo(0.99, 10);
    }
  });
});

describe("instruments", () => {
  const sed = new Sed({
    points: [
      point(1e9, 1, 0.3, { dataset: "radio", errorHigh: 0.4 }),
      point(1e10, 1, 0.1, { dataset: "radio", limit: "lower" }),
      ...["A", "B", "C"].flatMap((dataset, i) =>
        [1, 1].map((flux, j) => point((1 + 0.02 * i + 0.01 * j) * 1e15, flux, 1e-3, { dataset })),
      ),
      point(1e18, 1, 1e-3, { dataset: "A" }),
    ],
  });
  const optical = (options) => prepareSed(sed, { bin: 0.5, range: [1e14, 1e16], ...options }).points;
  const names = (options) =>
    optical(options)
      .map(({ dataset }) => dataset)
      .sort();

  test("are binned apart when asked, or named by a rule", () => {
    expect(names({ binApart: false })).toEqual(["combined"]);
    expect(names({ binApart: true })).toEqual(["A", "B", "C"]);
    expect(names({ binApart: ["B"] })).toEqual(["B", "combined"]);
    expect(names({ instruments: [{ datasets: ["A", "B"] }], binBy: "median" })).toEqual(["A", "B", "C"]);
  });

  test("that are binned apart stay at their own frequencies", () => {
    expect(optical({ binApart: true }).map(({ nu }) => nu / 1e15)).toEqual(
      [1.005, 1.025, 1.045].map((nu) => expect.closeTo(nu, 4)),
    );
  });

  test("take the systematics of the last rule that matches, in place of the general share", () => {
    const instruments = [
      { range: [1e14, Infinity], systematics: 0.2 },
      { datasets: ["A"], range: [1e17, 1e19], systematics: 0.05 },
      { datasets: ["B"], systematics: 0 },
      { datasets: ["C"], upperLimits: false },
    ];
    const { points } = prepareSed(sed, { bin: 0.5, systematics: 0.3, instruments });
    expect(points.map(({ errorHigh }) => errorHigh)).toEqual(
      [0.5, Math.hypot(0.1, 0.3), 0.2, 0, 0.2, 0.05].map((error) => expect.closeTo(error, 2)),
    );
  });

  test("become upper limits in a band or by a rule, and lower limits stay", () => {
    const instruments = [
      { datasets: ["B"], upperLimits: false },
      { range: [1e17, 1e19], upperLimits: true },
    ];
    const { points } = prepareSed(sed, { bin: 0.5, systematics: 0.3, upperLimits: [0, 1e16], instruments });
    expect(points[0]).toMatchObject({ nuFnu: 1, errorLow: 0.5, errorHigh: 0.5, limit: "upper" });
    expect(
      points.filter(({ limit }) => limit !== "upper").map(({ dataset, limit }) => [dataset, limit]),
    ).toEqual([
      ["radio", "lower"],
      ["B", null],
    ]);
  });

  test("can be chosen by state", () => {
    const states = new Sed({ points: ["a", "b"].map((state) => point(1e9, 1, 0.1, { state })) });
    const { points } = prepareSed(states, { instruments: [{ states: ["b"], upperLimits: true }] });
    expect(points.map(({ limit }) => limit)).toEqual([null, "upper"]);
  });

  test("do not hide a copy that is corrected for the EBL", () => {
    const others = [1e25, 1e27].map((nu) => point(nu, 1, 0.1, { dataset: "seen" }));
    const copy = point(1e26, 3, 0.1, { dataset: "corrected", eblCorrected: true });
    const points = [point(1e26, 1, 0.1, { dataset: "seen" }), ...others, copy, { ...copy, nu: 1e24 }];
    const instruments = [{ datasets: ["corrected"], systematics: 0.3 }];
    expect(prepareSed(new Sed({ points }), { instruments }).dropEblDuplicates().length).toBe(4);
  });

  test("may be left out and keep their rule", () => {
    expect(
      names({ excludeDatasets: ["A", "B"], instruments: [{ datasets: ["A"] }], binApart: ["B"] }),
    ).toEqual(["C"]);
  });

  test.each([
    ['no data set "Radio". Did you mean "radio"?', { instruments: [{ datasets: ["Radio"] }] }],
    ['no data set "Radio"', { binApart: ["Radio"] }],
    ['no state "flare"', { instruments: [{ states: ["flare"] }] }],
    ["true, false or a list", { binApart: "A" }],
    ['"mean" or "median"', { binBy: "mode" }],
    ["the lower one first", { upperLimits: [1e11, 1e9] }],
    ["from 0 to 1", { instruments: [{ systematics: 10 }] }],
    ['Did you mean "datasets"', { instruments: [{ dataset: "A", systematics: 0.1 }] }],
    ["must be a list", { instruments: { A: {} } }],
  ])("refuse: %s", (message, options) => {
    expect(() => prepareSed(sed, options)).toThrow(message);
  });

  test("tell which points went into each bin", () => {
    const members = findBinMembers(sed, { bin: 0.5, binBy: "median", binApart: ["A"] });
    expect(members.map((bin) => bin.map(({ dataset }) => dataset[0]).join(""))).toEqual([
      "r",
      "r",
      "AA",
      "BBCC",
      "A",
    ]);
  });
});

describe("the warning of scatter", () => {
  const simulate = (seed, { slope, error, varies = 0 }) => {
    const normal = normals(seed);
    const points = Array.from({ length: 100 * seed }, (_, i) => {
      const nu = 1e17 * 10 ** (i / (50 * seed));
      const flux = 1e-11 * (nu / 1e17) ** slope * Math.exp(varies * normal());
      return { nu, nuFnu: flux * Math.exp(error * normal()), errorLow: error * flux };
    });
    return new Sed({ points });
  };

  test("spares a steady source, however steep, dense or noisy", () => {
    for (let seed = 1; seed <= 10; seed++)
      for (const slope of [0, -6])
        for (const error of [0.001, 0.1, 0.4])
          expect(scatterWarnings(simulate(seed, { slope, error }), { systematics: 0 })).toEqual([]);
  });

  test("comes once for a variable source, unless the errors cover it or the bins are not fitted as they are", () => {
    const sed = simulate(5, { slope: -1, error: 0.05, varies: 0.8 });
    expect(scatterWarnings(sed)).toEqual([expect.stringMatching(/--bin-by.*"median".*--time/)]);
    for (const options of [
      { binBy: "median" },
      { systematics: 0.6 },
      { upperLimits: [0, Infinity] },
      { bin: 0 },
    ])
      expect(scatterWarnings(sed, options)).toEqual([]);
  });

  describe.skipIf(lacksPublicData())("on real data", () => {
    test.each(["SED_MW_Mrk421_EBL_DEABS", "SED_MW_Mrk501_EBL_ABS", "agnpy_PKS1510-089"])(
      "spares the campaign %s",
      (name) => {
        expect(scatterWarnings(readSed(readFileSync(publicData(`seds/${name}.ecsv`))))).toEqual([]);
      },
    );

    const archival = publicData("catalogue/Mkn_501.csv");
    test.skipIf(!existsSync(archival))(
      "names the X-rays of the archival Mrk 501, which the median mends",
      () => {
        const sed = readSed(readFileSync(archival), { axisUnit: "eV", fluxUnit: "erg/cm2/s" });
        expect(scatterWarnings(sed)).toEqual([
          expect.stringMatching(
            /1\.8e18 Hz, 107 points give a mean of 1\.0e-11 .* ± 11%, against a median of 4\.9e-11/,
          ),
        ]);
        const [bin] = prepareSed(sed, { bin: 0.2, binBy: "median", range: [1.4e18, 2.3e18] }).points;
        expect(bin.nuFnu / 4.9364e-11).toBeCloseTo(1, 10);
      },
    );
  });
});
