import { JettsError } from "@jetts/astro";
import { prepareSed, Sed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import * as library from "../src/index.ts";
import { sampleOnThreads } from "../src/node.ts";
import { drawSource } from "./auto-population.ts";
import { problem } from "./sample-problems.ts";

const { fit, goodnessOfFit, sample, suggestImprovements } = library;
const source = drawSource("high", 2);
const bounded = (value) => ({ value, min: -9, max: 9 });
const { model, sed } = problem({ a: bounded(0.1), b: bounded(0.2) }, (a, b) => [a, b, a + b]);
const result = fit(model, sed);
const short = { walkers: 8, maxEvaluations: 3000 };
const posterior = sample(model, sed, short);
const SAMPLING =
  "range priors seed walkers minEss maxRhat maxEvaluations resume signal onProgress onCheckpoint checkpointSeconds";
const FITTING = "range method simplex repeats starts seed maxEvaluations signal onProgress";
const PREFIT = "delta B variabilityDays cutoff syncRange comptonRange";
const AUTOMATIC = `${PREFIT} bin systematics range emitters ebl host external keepStrays`;

/** Each function that takes options, and their keys. */
const CALLS = Object.entries({
  fit: [(options) => fit(model, sed, options), FITTING],
  goodnessOfFit: [(options) => goodnessOfFit(model, sed, options), "range"],
  suggestImprovements: [(options) => suggestImprovements(model, sed, options), "range"],
  sample: [(options) => sample(model, sed, options), SAMPLING],
  sampleOnThreads: [(options) => sampleOnThreads(model, sed, options), `${SAMPLING} threads`],
  credibleBand: [(options) => library.credibleBand(model, posterior, [1], options), "level draws"],
  writeChain: [(options) => library.writeChain(posterior, options), "format"],
  profileParameter: [
    (options) => library.profileParameter(model, sed, result, "t.a", options),
    "sigma points signal onProgress",
  ],
  contourParameters: [
    (options) => library.contourParameters(model, sed, result, ["t.a", "t.b"], options),
    "levels points signal onProgress",
  ],
  shapeSed: [(options) => library.shapeSed(source.sed, options), "syncRange comptonRange host disk"],
  prefitModel: [(options) => library.prefitModel(source.truth, source.sed, options), `${PREFIT} jet`],
  autoModel: [(options) => library.autoModel(source.sed, options), AUTOMATIC],
  autoFit: [(options) => library.autoFit(source.sed, options), `${AUTOMATIC} ${FITTING}`],
  simulateSed: [
    (options) => library.simulateSed(source.truth, options),
    "seed name bands nu relativeError noise",
  ],
}).map(([name, [call, keys]]) => ({ name, call: async (options) => call(options), keys: keys.split(" ") }));

describe.each(CALLS)("$name", ({ name, call, keys }) => {
  it("names an unknown key, alone or beside a known one", async () => {
    for (const options of [{ colour: 1 }, { [keys[0]]: undefined, colour: 1 }])
      await expect(call(options)).rejects.toMatchObject({ code: "unknown-name", path: ["colour"] });
  });

  it("suggests the key that was meant", async () => {
    await expect(call({ [`${keys[0]}x`]: 1 })).rejects.toThrow(`Did you mean "${keys[0]}"?`);
  });

  it("refuses options that are no plain object", async () => {
    const maps = name === "writeChain" ? [] : [new Map([[keys[0], 1]])];
    for (const options of [null, 3, "lm", [1e11, 1e29], ...maps])
      await expect(call(options)).rejects.toMatchObject({ code: "bad-type" });
  });

  it("refuses a value of the wrong kind for every key", async () => {
    for (const key of keys) {
      const values = [["1", "2"], new Map([["a", 1]]), ...(key === "name" ? [] : ["2"])];
      for (const value of values) await expect(call({ [key]: value }), key).rejects.toThrow(JettsError);
    }
  });
});

describe("a key from elsewhere", () => {
  it("is answered with the option that does its job", () => {
    expect(() => goodnessOfFit(model, sed, { fitRange: [1, 2] })).toThrow(
      '"fitRange" is not a key of the options of goodnessOfFit. Did you mean "range"?',
    );
    expect(() => sample(model, sed, { seed: 1, steps: 1000 })).toThrow(/"steps".*set "minEss"/);
    expect(() => sample(model, sed, posterior.checkpoint)).toThrow(/\{ resume: checkpoint \}/);
    expect(() => library.credibleBand(model, posterior, [1], { sigma: 2 })).toThrow(/"level"/);
    expect(() => library.errorBand(model, result, [1], { sigma: 2 })).toThrow(/always that of 1σ/);
  });

  it("is refused in a band to simulate", () => {
    const band = { dataset: "X", range: [1e17, 1e18], points: 3, relativeError: 0.1, sensitivty: 1e-12 };
    expect(() => library.simulateSed(source.truth, { bands: [band] })).toThrow(/"sensitivity"/);
  });
});

it("parsePrior refuses what is not text", () => {
  expect(() => library.parsePrior({ type: "flat" })).toThrow(/must be text/);
});

describe("one object for several calls", () => {
  const range = [1, 2];

  it.each([
    ["the options of a fit", { range, method: "migrad", starts: 2, simplex: true }],
    ["those of sampling on threads", { range, threads: 2, plugins: [], checkpointSeconds: 5 }],
    ["those of a batch", { range, out: "results", force: true, fluxUnit: "Jy", emitters: "bkn", z: 0.1 }],
    ["a band", { range, dataset: "X", points: 3, relativeError: 0.1 }],
    ["the result of a fit", { ...result, range }],
  ])("may be %s", (_, options) => {
    expect(goodnessOfFit(model, sed, options)).toEqual(goodnessOfFit(model, sed, { range }));
    expect(goodnessOfFit(model, sed, options).points).toBe(2);
    const [wide, narrow] = [options, { range }].map((each) => sample(model, sed, { ...each, ...short }));
    expect({ ...wide, seconds: 0 }).toEqual({ ...narrow, seconds: 0 });
  });

  it("may be the options or the settings of the automatic fit that prepared the data", () => {
    const options = { bin: 0.3, systematics: 0.2, range: [1e11, 1e29], delta: 20 };
    const { model, sed, settings, result, suggestions } = library.autoFit(source.sed, options);
    for (const each of [options, settings]) {
      expect(goodnessOfFit(model, sed, each).chi2).toBeCloseTo(result.chi2, 8);
      expect(suggestImprovements(model, sed, each)).toEqual(suggestions);
    }
  });

  it("may be an earlier band, for its level", () => {
    const band = library.credibleBand(model, posterior, [1], { level: 0.9 });
    expect(library.credibleBand(model, posterior, [1], band)).toEqual(band);
  });

  const points = Array.from({ length: 60 }, (_, i) => ({
    ...{ nu: 10 ** (12 + i / 10), nuFnu: 1e-11, errorLow: 1e-13, errorHigh: 1e-13 },
    ...{ dataset: "abc"[i % 3], start: 55000 + i, stop: 55000 + i },
  }));
  const raw = new Sed({ points });

  it.each([
    { bin: 0.5 },
    { systematics: 0.1 },
    { time: [55010, 55040] },
    { datasets: ["a", "b"] },
    { excludeDatasets: ["c"] },
  ])("is refused if it asks for %j of data that have not been through that", (options) => {
    const [step] = Object.keys(options);
    for (const call of [goodnessOfFit, suggestImprovements, sample])
      expect(() => call(source.truth, raw, options)).toThrow(`Pass prepareSed(sed, { ${step}: … })`);
    for (const all of [options, { bin: 0.5, systematics: 0.1, ...options }]) {
      const prepared = prepareSed(raw, all);
      expect(goodnessOfFit(source.truth, prepared, all)).toEqual(goodnessOfFit(source.truth, prepared));
    }
  });

  it("may keep undated points beside a time span", () => {
    const options = { time: [55010, 55040], keepUndated: true } as const;
    const mixed = new Sed({ points: [...points, { nu: 1e9, nuFnu: 1e-14 }] });
    const prepared = prepareSed(mixed, options);
    expect(goodnessOfFit(source.truth, prepared, options)).toEqual(goodnessOfFit(source.truth, prepared));
    expect(() => goodnessOfFit(source.truth, mixed, options)).toThrow('"time" has no effect');
    const strict = { ...options, keepUndated: false };
    expect(() => goodnessOfFit(source.truth, prepared, strict)).toThrow('"time" has no effect');
  });
});
