import { Sed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { credibleBand, sample } from "../src/sampling.ts";
import { banana, mean, problem, share } from "./sample-problems.ts";

/** The standard normal's quantiles at 2.5, 16, 50, 84 and 97.5%. */
const Z = { q025: -1.96, q16: -0.9945, q50: 0, q84: 0.9945, q975: 1.96 };
const SHARES = { q025: 0.025, q16: 0.16, q50: 0.5, q84: 0.84, q975: 0.975 };

/** Each true quantile has the right share of draws below it, within four standard errors at the stated size. */
function expectQuantiles(posterior, name, trueQuantile) {
  expect(posterior.converged).toBe(true);
  for (const [key, p] of Object.entries(SHARES)) {
    const below = share(posterior.chain.values[name], (value) => value < trueQuantile(p, Z[key]));
    const error = Math.sqrt((p * (1 - p)) / posterior.parameters[name].ess);
    expect(Math.abs(below - p), `${name} ${key}`).toBeLessThan(4 * error);
  }
}

describe("known distributions", () => {
  it("recovers a Gaussian with a correlation of 0.9999 and widths 1e12 apart", () => {
    const rho = 0.9999;
    const { model, sed } = problem(
      { a: { value: 3e-6, fitRange: [-1, 1] }, b: { value: 0, fitRange: [-1e8, 1e8] } },
      (a, b) => [a / 1e-6, (b / 1e6 - (rho * a) / 1e-6) / Math.sqrt(1 - rho * rho)],
    );
    const posterior = sample(model, sed);
    expectQuantiles(posterior, "t.a", (_, z) => 1e-6 * z);
    expectQuantiles(posterior, "t.b", (_, z) => 1e6 * z);
    for (const [key, z] of Object.entries(Z))
      expect(Math.abs(posterior.parameters["t.b"][key] / 1e6 - z)).toBeLessThan(0.15);
    expect(posterior.warnings).toEqual([]);
  });

  it("recovers a 20-dimensional Gaussian, whose χ² has a mean of 20", () => {
    const names = Array.from({ length: 20 }, (_, i) => `p${i}`);
    const { model, sed } = problem(
      Object.fromEntries(names.map((name) => [name, { value: 1, fitRange: [-50, 50] }])),
      (...p) => p.map((value, i) => value - (p[i - 1] ?? 0)),
    );
    const posterior = sample(model, sed);
    for (const i of [0, 9, 19]) expectQuantiles(posterior, `t.p${i}`, (_, z) => Math.sqrt(i + 1) * z);
    expect(Math.abs(mean(posterior.chain.chi2) - 20)).toBeLessThan(0.5);
  });

  it("follows a thin banana into its tails, with a derived parameter across it", () => {
    const { model, sed } = banana();
    model.component("t").addParameter("across", { value: 0 });
    model.parameter("t.across").derive("y - x^2");
    const posterior = sample(model, sed, { minEss: 4000 });
    expectQuantiles(posterior, "t.x", (_, z) => z);
    expectQuantiles(posterior, "t.across", (_, z) => 0.2 * z);
    expect(posterior.parameters["t.across"]).toMatchObject({ status: "derived", prior: null });
  });

  it("weighs two modes 4σ apart", () => {
    const density = (x) => 0.75 * Math.exp(-0.5 * (x + 2) ** 2) + 0.25 * Math.exp(-0.5 * (x - 2) ** 2);
    const { model, sed } = problem({ x: { value: 2, fitRange: [-12, 12] } }, (x) => [
      Math.sqrt(-2 * Math.log(density(x))),
    ]);
    // 0.75 Φ(2) + 0.25 Φ(−2)
    expect(Math.abs(share(sample(model, sed).chain.values["t.x"], (x) => x < 0) - 0.7386)).toBeLessThan(
      0.025,
    );
  });

  it("recovers a half-normal at a bound, and says that the prior cuts it", () => {
    const { model, sed } = problem({ x: { value: 0, min: 0, max: 20 } }, (x) => [x]);
    const posterior = sample(model, sed);
    const half = { 0.025: 0.0313, 0.16: 0.2019, 0.5: 0.6745, 0.84: 1.4051, 0.975: 2.2414 };
    expectQuantiles(posterior, "t.x", (p) => half[p]);
    expect(posterior.warnings).toEqual([expect.stringContaining("t.x (lower)")]);
  });

  it("keeps out of the region where a derived parameter would leave its bounds", () => {
    const unit = { value: 0.2, min: 0, max: 1 };
    const { model, sed } = problem({ a: unit, b: unit }, () => [0]);
    model.component("t").addParameter("sum", unit);
    model.parameter("t.sum").derive("a + b");
    const posterior = sample(model, sed);
    expectQuantiles(posterior, "t.sum", Math.sqrt);
    expectQuantiles(posterior, "t.a", (p) => 1 - Math.sqrt(1 - p));
  });

  it("reports an effective sample size that the scatter between seeds bears out", () => {
    const { model, sed } = banana();
    const scores = Array.from({ length: 24 }, (_, seed) => {
      const { chain, parameters } = sample(model, sed, { seed, walkers: 8 });
      return mean(chain.values["t.x"]) * Math.sqrt(parameters["t.x"].ess);
    });
    // With an exact size this is χ²/24, which exceeds 2.1 once in a thousand times.
    expect(mean(scores.map((score) => score ** 2))).toBeLessThan(2.1);
  });
});

describe.each(["linear", "log"])("priors on a parameter of %s scale", (scale) => {
  const run = (prior, residual = () => 0) => {
    const { model, sed } = problem({ x: { value: 20, scale, min: 0, fitRange: [1, 100] } }, (x) => [
      residual(x),
    ]);
    return sample(model, sed, { priors: prior && { "t.x": prior } });
  };
  const flat = (p) => 1 + 99 * p;
  const logFlat = (p) => 100 ** p;

  it("is flat in that scale by default", () =>
    expectQuantiles(run(), "t.x", scale === "log" ? logFlat : flat));
  it("can be flat", () => expectQuantiles(run({ type: "flat" }), "t.x", flat));
  it("can be log-flat", () => expectQuantiles(run({ type: "log-flat" }), "t.x", logFlat));
  it("can have a range that excludes the start and the fit range", () =>
    expectQuantiles(run({ type: "flat", range: [200, 300] }), "t.x", (p) => 200 + 100 * p));
  it("multiplies a Gaussian prior into a Gaussian likelihood", () => {
    const posterior = run({ type: "gaussian", mean: 30, sigma: 4 }, (x) => (x - 55) / 3);
    expectQuantiles(posterior, "t.x", (_, z) => 46 + 2.4 * z);
  });
});

describe("limits and asymmetric errors", () => {
  const run = (point) => {
    const { model } = problem({ x: { value: 0, fitRange: [-20, 20] } }, (x) => [x]);
    return sample(model, new Sed({ points: [{ nu: 1, nuFnu: 1000, errorLow: 1, errorHigh: 1, ...point }] }));
  };

  it("gives a split normal three quarters of its mass on the side of an error three times as large", () => {
    expect(Math.abs(share(run({ errorHigh: 3 }).chain.values["t.x"], (x) => x > 0) - 0.75)).toBeLessThan(
      0.025,
    );
  });

  it.each([
    ["upper", -1],
    ["lower", 1],
  ])("is flat on the allowed side of an %s limit, with a soft edge", (limit, side) => {
    const draws = run({ limit }).chain.values["t.x"];
    // The integral of Φ is 20 in all, and 1/√(2π) beyond the limit.
    expect(Math.abs(share(draws, (x) => side * x > 10) - 0.5)).toBeLessThan(0.025);
    expect(Math.abs(share(draws, (x) => side * x < 0) - 0.01995)).toBeLessThan(0.007);
  });
});

describe("credibleBand", () => {
  const { model, sed } = problem({ a: { value: 1, fitRange: [-30, 30] } }, (a) => [0.6 * a, 0.8 * a]);
  const posterior = sample(model, sed);

  it("matches the closed form for a linear model, and leaves the model alone", () => {
    const band = credibleBand(model, posterior, [2, 1], { draws: 8000, level: 0.95 });
    [0.8, 0.6].forEach((sigma, i) => {
      expect(Math.abs((band.low[i] - 1000) / sigma + 1.96)).toBeLessThan(0.15);
      expect(Math.abs((band.median[i] - 1000) / sigma)).toBeLessThan(0.07);
      expect(Math.abs((band.high[i] - 1000) / sigma - 1.96)).toBeLessThan(0.15);
    });
    expect(model.parameter("t.a").value).toBe(1);
  });

  it("refuses another model, and a level in per cent", () => {
    expect(() => credibleBand(banana().model, posterior, [1])).toThrow(/t\.a, which this model lacks/);
    expect(() => credibleBand(model, posterior, [1], { level: 68 })).toThrow(/between 0 and 1/);
  });
});
