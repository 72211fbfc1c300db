import { mergeStates } from "@jetts/data";
import { Random } from "@jetts/stats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fit, goodnessOfFit, profileParameter } from "../src/index.ts";
import { Statistic } from "../src/statistic/statistic.ts";
import { curveModel, sedOf } from "./curves.ts";

function level(value, options) {
  const model = curveModel({ a: { value, scale: "log", min: 0 } }, (_, { a }) => a);
  if (options) model.addInstrument("data", options);
  return model;
}
const lnL = (flux, row, options) => goodnessOfFit(level(flux, options), sedOf([row])).lnLikelihood;

/** ∫ f(y) dy over a wide range of ln y. */
function integrate(f, low, high, steps = 6000) {
  const step = Math.log(high / low) / steps;
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const y = low * Math.exp((i + 0.5) * step);
    sum += f(y) * y * step;
  }
  return sum;
}

/** ln L of 10 ± 1.5 as a detection under a model of 8, and as each limit under 13, by scipy.stats norm, lognorm and t. */
const FROM_SCIPY = [
  [{ likelihood: "gaussian" }, -2.213292530202, -3.783184333682, -0.023012909329],
  [{ likelihood: "gaussian", scatter: 0.1 }, -2.138573401091, -1.686735629918, -0.2047179111],
  [{ likelihood: "log-gaussian" }, -2.43091574116, -3.215449417834, -0.040965016576],
  [{ likelihood: "log-gaussian", scatter: 0.1 }, -2.259510381857, -1.772784696449, -0.186160102156],
  [{ likelihood: "student-t" }, -2.487177873529, -2.556315810681, -0.080765545802],
  [{ likelihood: "student-t", dof: 1 }, -2.717407605869, -1.799870654465, -0.180707184927],
  [{ likelihood: "student-t", dof: 7, scatter: 0.1 }, -2.325498781504, -1.683306618297, -0.205498551738],
  [{ likelihood: "student-t", dof: 100 }, -2.432294161414, -3.177940186464, -0.04256455575],
];

describe("each likelihood", () => {
  it.each(FROM_SCIPY)("matches SciPy with %j", (options, detection, upper, lower) => {
    expect(lnL(8, [1, 10, 1.5], options)).toBeCloseTo(detection, 10);
    expect(lnL(13, [1, 10, 1.5, { limit: "upper" }], options)).toBeCloseTo(upper, 10);
    expect(lnL(13, [1, 10, 1.5, { limit: "lower" }], options)).toBeCloseTo(lower, 10);
  });

  it.each([
    { likelihood: "gaussian" },
    { likelihood: "gaussian", scatter: 0.03 },
    { likelihood: "log-gaussian", scatter: 0.2 },
    { likelihood: "student-t", dof: 5, scatter: 0.05 },
  ])("integrates to 1 over the measured flux, with unequal errors, for %j", (options) => {
    const errors = (y) => (options.likelihood === "gaussian" ? [0.5, 1.2] : [0.05 * y, 0.12 * y]);
    const density = (y) => Math.exp(lnL(10, [1, y, errors(y)[0], { errorHigh: errors(y)[1] }], options));
    expect(integrate(density, 0.2, 500, 1500)).toBeCloseTo(1, 4);
  });

  it("has the slopes of its own value, by the flux and by the scatter", () => {
    const kinds = fc.constantFrom("gaussian", "log-gaussian", "student-t");
    const limits = fc.constantFrom(null, "upper", "lower");
    fc.assert(
      fc.property(kinds, limits, fc.integer({ min: 3, max: 30 }), (likelihood, limit, flux) => {
        const model = level(flux + 0.5, { likelihood, scatter: 0.05 });
        const statistic = new Statistic(model, sedOf([[1, 10, 1, { limit, errorHigh: 2 }]]));
        const signal = statistic.predict();
        const { slope } = statistic.derivatives(signal);
        for (const row of [0, 1]) {
          const at = (step) => statistic.sum(signal.with(row, signal[row] + step));
          expect(slope[row]).toBeCloseTo((at(1e-6) - at(-1e-6)) / 4e-6, 5);
        }
      }),
    );
  });

  it("reports a Student-t residual as the Gaussian one that is as unlikely", () => {
    // With one degree of freedom, t = 1 is the upper quartile.
    const model = level(10 * Math.exp(-0.1), { likelihood: "student-t", dof: 1 });
    expect(goodnessOfFit(model, sedOf([[1, 10, 1]])).residuals[0].residual).toBeCloseTo(0.6744897502, 9);
  });
});

describe("a fit", () => {
  const random = new Random(3);
  const logs = Array.from({ length: 200 }, () => 0.6 * random.normal());
  const scattered = sedOf(logs.map((each, i) => [1 + i / 50, 5 * Math.exp(each), 0.05 * 5 * Math.exp(each)]));
  const mean = logs.reduce((sum, each) => sum + each) / logs.length;
  const spread = Math.sqrt(logs.reduce((sum, each) => sum + (each - mean) ** 2, 0) / logs.length);

  it.each(["lm", "migrad"])(
    "in log flux finds the textbook mean and scatter, and their errors, by %s",
    (method) => {
      const result = fit(level(1, { likelihood: "log-gaussian", scatter: "fit" }), scattered, { method });
      const { "c.a": a, "data.scatter": scatter } = result.parameters;
      const extra = Math.sqrt(spread ** 2 - 0.05 ** 2);
      expect(result.converged).toBe(true);
      expect(a.value / (5 * Math.exp(mean))).toBeCloseTo(1, 3);
      expect(a.error / a.value).toBeCloseTo(spread / Math.sqrt(200), 4);
      expect(a.errorHigh).toBeCloseTo(a.value * Math.expm1(a.error / a.value), 12);
      expect(a.errorLow).toBeCloseTo(-a.value * Math.expm1(-a.error / a.value), 12);
      expect(scatter.value * Math.LN10).toBeCloseTo(extra, 3);
      expect(scatter.error * Math.LN10).toBeCloseTo(spread ** 2 / extra / Math.sqrt(400), 4);
      expect(result.chi2).toBeCloseTo(200, 0);
      expect(result.probability).toBeNull();
    },
  );

  it("finds no scatter where there is none, and converges", () => {
    const sed = sedOf([1, 2, 3, 4].map((x) => [x, 10 + (x % 2) / 10, 1]));
    const result = fit(level(3, { scatter: "fit" }), sed);
    expect(result.converged).toBe(true);
    expect(result.parameters["data.scatter"].value).toBeLessThan(1e-3);
    expect(result.parameters["c.a"].error).toBeCloseTo(0.5, 3);
  });

  it("with Student-t is hardly moved by a point that is 100 times too faint", () => {
    const sed = sedOf([...[1, 2, 3, 4, 5, 6].map((x) => [x, 10, 1]), [7, 0.1, 0.01]]);
    const best = (likelihood) => fit(level(3, { likelihood }), sed).parameters["c.a"].value;
    expect(best("gaussian")).toBeLessThan(0.2);
    expect(best("log-gaussian")).toBeCloseTo(10 / 100 ** (1 / 7), 2);
    expect(best("student-t")).toBeCloseTo(10, 1);
  });

  it("weighs a calibration factor against its prior as the closed form does", () => {
    const sed = sedOf([
      [1, 10, 0.5, { dataset: "A" }],
      [2, 12, 0.6, { dataset: "B" }],
    ]);
    const model = level(3, { likelihood: "log-gaussian" });
    model.addInstrument("B", { datasets: ["B"], calibration: 0.1 });
    const result = fit(model, sed);
    const [data, prior] = [1 / (2 * 0.05 ** 2), 1 / 0.1 ** 2];
    const { value, error } = result.parameters["B.calibration"];
    expect(Math.log(value)).toBeCloseTo((Math.log(1.2) * data) / (data + prior), 4);
    expect(error / value).toBeCloseTo((data + prior) ** -0.5, 5);
    expect(result.residuals[1].model).toBeCloseTo(value * result.parameters["c.a"].value, 10);
    const { high } = profileParameter(model, sed, result, "B.calibration", { points: 0 });
    expect(Math.log(high / value)).toBeCloseTo((data + prior) ** -0.5, 3);
  });

  it("takes each setting from the narrowest instrument, and warns of one without points", () => {
    const sed = mergeStates({
      a: sedOf([[1, 10, 1]]),
      b: sedOf([
        [1, 10, 1],
        [2, 10, 1, { dataset: "X" }],
      ]),
    });
    const model = level(5);
    model.addInstrument("X", { datasets: ["X"], likelihood: "gaussian" });
    model.addInstrument("b", { states: ["b"], scatter: 0.1 });
    model.addInstrument("data", { likelihood: "log-gaussian" });
    model.addInstrument("lost", { datasets: ["Y"], likelihood: "student-t" });
    const share = 0.1 * Math.LN10;
    const expected = [Math.LN2 / 0.1, Math.LN2 / Math.hypot(0.1, share), 5 / Math.hypot(1, 5 * share)];
    goodnessOfFit(model, sed).residuals.forEach(({ residual }, i) => {
      expect(residual).toBeCloseTo(expected[i], 10);
    });
    expect(fit(model, sed).warnings.join()).toMatch(/No fitted point belongs to the instrument lost/);
  });
});
