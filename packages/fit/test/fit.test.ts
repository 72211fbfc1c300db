import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fit, goodnessOfFit } from "../src/index.ts";
import { curveModel, line, sedOf, valuesOf } from "./curves.ts";

const level = (value = 3) => curveModel({ a: { value } }, (_, p) => p.a);

describe.each([{ method: "lm" }, { method: "migrad" }, { method: "migrad", simplex: true, repeats: 2 }])(
  "fit with %o",
  (how) => {
    it("gives the weighted regression of a line, as plain data", () => {
      const model = line.model();
      const result = fit(model, line.sed, how);
      expect(result).toMatchObject({ converged: true, errorsValid: true, points: 7, dof: 5, warnings: [] });
      expect(result.chi2).toBeCloseTo(line.chi2, 8);
      expect(result.parameters["c.b"]).toMatchObject({
        start: 1,
        value: expect.closeTo(line.b, 6),
        error: expect.closeTo(Math.sqrt(line.varB), 8),
      });
      expect(result.covariance.matrix[0]).toEqual([
        expect.closeTo(line.varA, 8),
        expect.closeTo(line.cov, 8),
      ]);
      expect(result.covariance.correlation[0]).toEqual([
        1,
        expect.closeTo(line.cov / Math.sqrt(line.varA * line.varB), 8),
      ]);
      expect(goodnessOfFit(model, line.sed).chi2).toBe(result.chi2);
      expect(result.evaluations).toBe(model.components[0].calls - 1);
      expect(
        JSON.stringify(result, (_, value) => (Number.isNaN(value) || value === Infinity ? "lost" : value)),
      ).not.toMatch("lost");
    });

    it("gives physical errors for a log-scale parameter, from a start 8 decades off", () => {
      const { parameters } = fit(
        line.model({ scale: "log", value: 1e9 }, { scale: "log", value: 1e8 }),
        line.sed,
        how,
      );
      expect(parameters["c.a"].value).toBeCloseTo(line.a, 3);
      expect(parameters["c.a"].error).toBeCloseTo(Math.sqrt(line.varA), 4);
    });

    it.each([1e-12, 1e12])("does not mind parameters of size %f that start at 0", (unit) => {
      const model = curveModel(
        { a: { value: unit < 1 ? 0 : unit }, b: { value: 0 } },
        (x, p) => p.a / unit + p.b * x,
      );
      const { parameters } = fit(model, line.sed, how);
      expect(parameters["c.a"].value / unit).toBeCloseTo(line.a, 4);
      expect(parameters["c.a"].error / unit).toBeCloseTo(Math.sqrt(line.varA), 5);
    });

    it("leaves a start on a bound", () => {
      expect(fit(line.model({ min: 5 }, { fitRange: [1, 9] }), line.sed, how).chi2).toBeCloseTo(line.chi2, 6);
    });

    it("ends exactly on a bound that is in the way, and says so", () => {
      const { parameters, warnings, converged } = fit(
        line.model({}, { scale: "log", fitRange: [0.1, 1.7] }),
        line.sed,
        how,
      );
      expect(converged).toBe(true);
      expect(parameters["c.b"]).toMatchObject({ value: 1.7, atBound: "upper", range: [0.1, 1.7] });
      expect(parameters["c.a"]).toMatchObject({ value: expect.closeTo(line.aGiven(1.7), 4), atBound: null });
      expect(warnings[0]).toMatch("c.b ended on its upper bound, 1.7.");
    });

    it("treats a bound of a derived parameter, and an error of the model, as rejected steps", () => {
      const derived = line.model();
      derived.components[0].addParameter("twice", { value: 2, max: 3.4 });
      derived.parameter("c.twice").derive("2 * b");
      const throwing = curveModel({ a: { value: 5 }, b: { value: 1 } }, (x, p) => {
        if (p.b > 1.7) throw new JettsError("too-steep", "Too steep.");
        return p.a + p.b * x;
      });
      for (const model of [derived, throwing]) {
        const result = fit(model, line.sed, how);
        expect(result.converged).toBe(true);
        expect(valuesOf(model).slice(0, 2)).toEqual([
          expect.closeTo(line.aGiven(1.7), 3),
          expect.closeTo(1.7, 5),
        ]);
        expect(result.warnings.join()).toMatch(/c\.b stopped against values that the model refuses/);
      }
    });

    it("weighs asymmetric errors on the model's side", () => {
      // Between the points the model meets the upper error of one and the lower error of the other.
      const sed = sedOf([
        [1, 10, 9, { errorHigh: 1 }],
        [2, 20, 2, { errorHigh: 9 }],
      ]);
      const { value, error } = fit(level(), sed, how).parameters["c.a"];
      expect([value, error]).toEqual([expect.closeTo(12, 4), expect.closeTo(Math.sqrt(0.8), 6)]);
    });

    it("ignores a high upper limit, obeys a violated one, and stays finite on one", () => {
      const withLimit = (flux, limit, start) =>
        fit(
          level(start),
          sedOf([
            [1, 10, 1],
            [2, flux, 1, { limit }],
          ]),
          how,
        );
      expect(withLimit(1e3, "upper").parameters["c.a"]).toMatchObject({
        value: expect.closeTo(10, 6),
        error: expect.closeTo(1, 6),
      });
      // The root of a − 10 + φ(t)/Φ(t) with t = 6 − a, from SciPy.
      expect(withLimit(6, "upper").parameters["c.a"].value).toBeCloseTo(7.801435, 3);
      expect(withLimit(14, "lower").parameters["c.a"].value).toBeCloseTo(20 - 7.801435, 3);
      expect(withLimit(10, "upper", 10)).toMatchObject({
        converged: true,
        startChi2: expect.closeTo(2 * Math.LN2, 12),
      });
    });

    it("keeps any call limit exactly, and is never worse than its start", () => {
      fc.assert(
        fc.property(
          fc.integer({ min: 1, max: 150 }),
          fc.integer({ min: 1, max: 3 }),
          (maxEvaluations, starts) => {
            const model = curveModel(
              { a: { value: 1 }, k: { value: 0.5 } },
              (x, p) => p.a * Math.exp(p.k * x),
            );
            const result = fit(model, line.sed, { ...how, maxEvaluations, starts });
            expect(model.components[0].calls).toBe(result.evaluations);
            expect(result.evaluations).toBeLessThanOrEqual(maxEvaluations);
            expect(result.chi2).toBeLessThanOrEqual(result.startChi2);
            expect(goodnessOfFit(model, line.sed).chi2).toBe(result.chi2);
            if (result.errorsValid) return;
            expect(result).toMatchObject({ evaluations: maxEvaluations, covariance: null });
            expect(result.parameters["c.a"].error).toBeNull();
            expect(result.warnings.join()).toMatch("call limit");
          },
        ),
      );
    });

    it.each(["search", "errors"])("leaves the model as it was when cancelled during %s", (stage) => {
      const model = line.model({ scale: "log", value: 0.7 });
      const controller = new AbortController();
      const onProgress = (progress) =>
        progress.stage === stage && controller.abort(new JettsError("stop", "Stopped."));
      expect(() => fit(model, line.sed, { ...how, signal: controller.signal, onProgress })).toThrow(
        "Stopped.",
      );
      expect(valuesOf(model)).toEqual([0.7, 1]);
    });
  },
);

describe("fit", () => {
  it("lets a bug in a component through, with the model as it was", () => {
    const model = curveModel({ a: { value: 5, scale: "log" } }, (_, p) => (p.a > 9 ? p.missing.field : p.a));
    expect(() => fit(model, line.sed)).toThrow(TypeError);
    expect(valuesOf(model)).toEqual([5]);
  });

  it("escapes a local minimum with more starts, the same way for the same seed", () => {
    const wave = (x, { k }) => 3 + Math.sin(k * x);
    const sed = sedOf(Array.from({ length: 20 }, (_, i) => [0.25 * i, wave(0.25 * i, { k: 4 }), 0.1]));
    const run = (options) =>
      fit(curveModel({ k: { value: 1.5, scale: "log", fitRange: [0.5, 8] } }, wave), sed, options);
    expect(run({}).chi2).toBeGreaterThan(1000);
    const [first, again, other] = [1, 1, 2].map((seed) => run({ starts: 20, seed }));
    expect(first.parameters["c.k"].value).toBeCloseTo(4, 5);
    expect({ ...again, seconds: 0 }).toEqual({ ...first, seconds: 0 });
    expect(other.evaluations).not.toBe(first.evaluations);
  });

  it("moves a start into its fit range, with a warning", () => {
    const result = fit(line.model({}, { value: 50, fitRange: [0, 4] }), line.sed);
    expect(result.chi2).toBeCloseTo(line.chi2, 6);
    expect(result.warnings).toEqual(["c.b was 50, outside its fit range, so the fit started it at 4."]);
  });

  it("climbs from 30 decades too faint, and does not call a plateau a minimum", () => {
    const faint = curveModel({ a: { value: 1e-30, scale: "log" } }, (_, p) => p.a);
    expect(fit(faint, sedOf([[1, 10, 1]])).parameters["c.a"].value).toBeCloseTo(10, 3);
    const dark = curveModel({ a: { value: 1 } }, () => 0);
    expect(fit(dark, line.sed)).toMatchObject({
      converged: false,
      errorsValid: false,
      degenerate: [["c.a"]],
    });
  });

  it("warns that a poor fit's errors are too small", () => {
    expect(fit(level(), line.sed).warnings.join()).toMatch(/does not describe the data/);
  });

  it.each([
    [/no free parameters/, line.model({ frozen: true }, { frozen: true }), {}],
    [/c\.a is fitted on a log scale, so it cannot start at 0/, line.model({ value: 0, scale: "log" }), {}],
    [/needs at least 2 points, but the range holds 1/, line.model(), { range: [1, 20] }],
    [/the data run from 1.00e\+1 to 1.00e\+7 Hz/, line.model(), { range: [1e11, 1e29] }],
    [/too bright/, level(1e200), {}],
    [/is NaN at/, curveModel({ a: { value: 1 } }, () => Number.NaN), {}],
    [/Did you mean "migrad"/, line.model(), { method: "migrat" }],
    [/Did you mean "starts"/, line.model(), { start: 3 }],
    [/maxEvaluations must be a whole number/, line.model(), { maxEvaluations: 0 }],
    [/seed must be a whole number/, line.model(), { seed: 0.5 }],
  ])("refuses with %s", (message, model, options) => {
    const before = valuesOf(model);
    expect(() => fit(model, line.sed, options)).toThrow(message);
    expect(valuesOf(model)).toEqual(before);
  });

  it("refuses limits alone", () => {
    expect(() => fit(level(), sedOf([[1, 2, 1, { limit: "upper" }]]))).toThrow(/limits alone/);
  });
});
