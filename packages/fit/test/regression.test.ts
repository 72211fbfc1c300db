import { leastSquares, Random } from "@jetts/stats";
import { inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { fit } from "../src/index.ts";
import { curveModel, sedOf } from "./curves.ts";

const { exp, log } = Math;

// Curves of the kinds in NIST's nonlinear regression suite. The scatter is made orthogonal to the analytic
// gradients, which puts the minimum exactly at `truth` with χ² equal to the number of points.
const PROBLEMS = {
  saturation: {
    truth: [240, 0.055],
    start: [500, 0.01],
    curve: (x, [a, k]) => a * (1 - exp(-k * x)),
    gradient: (x, [a, k]) => [1 - exp(-k * x), a * x * exp(-k * x)],
  },
  "two decays": {
    truth: [90, 0.9, 40, 0.2],
    start: [30, 2, 100, 0.05],
    curve: (x, [a, k, b, m]) => a * exp(-k * x) + b * exp(-m * x),
    gradient: (x, [a, k, b, m]) => [exp(-k * x), -a * x * exp(-k * x), exp(-m * x), -b * x * exp(-m * x)],
  },
  sigmoid: {
    truth: [70, 5, 0.8, 1.3],
    start: [20, 8, 1, 1],
    curve: (x, [a, b, c, d]) => 1 + a * (1 + exp(b - c * x)) ** (-1 / d),
    gradient: (x, [a, b, c, d]) => {
      const u = 1 + exp(b - c * x);
      const inner = (-a * u ** (-1 / d - 1) * (u - 1)) / d;
      return [u ** (-1 / d), inner, -x * inner, (a * u ** (-1 / d) * log(u)) / d ** 2];
    },
  },
  rational: {
    truth: [50, 3, 2, 6],
    start: [20, 10, 8, 2],
    curve: (x, [a, b, c, d]) => (a * x * (x + b)) / (x * x + c * x + d),
    gradient: (x, [a, b, c, d]) => {
      const below = x * x + c * x + d;
      const value = (a * x * (x + b)) / below;
      return [value / a, (a * x) / below, (-value * x) / below, -value / below];
    },
  },
};

describe.each(Object.entries(PROBLEMS))("the %s curve", (_, { truth, start, curve, gradient }) => {
  const SIGMA = 0.1;
  const xs = Array.from({ length: 30 }, (_, i) => 0.4 * (i + 1));
  const jacobian = new Matrix(xs.map((x) => gradient(x, truth))).div(SIGMA);
  const random = new Random(3);
  const raw = Matrix.columnVector(xs.map(() => random.normal()));
  const orthogonal = Matrix.sub(raw, jacobian.mmul(solve(jacobian, raw)));
  const scatter = orthogonal.mul(Math.sqrt(xs.length) / orthogonal.norm()).to1DArray();
  const ys = xs.map((x, i) => curve(x, truth) + SIGMA * scatter[i]);

  const gaussNewton = jacobian.transpose().mmul(jacobian);
  const secondOrder = new Matrix(
    truth.map((value, j) => {
      const [above, below] = [1, -1].map(
        (sign) => new Matrix(xs.map((x) => gradient(x, truth.with(j, value * (1 + sign * 1e-6))))),
      );
      return Matrix.rowVector(scatter)
        .mmul(above.sub(below))
        .div(2e-6 * value * SIGMA)
        .to1DArray();
    }),
  );
  const errorsFrom = (hessian) => inverse(hessian).diag().map(Math.sqrt);

  it.each([
    ["lm", "jacobian", gaussNewton],
    ["migrad", "hesse", Matrix.sub(gaussNewton, secondOrder)],
  ])("%s finds values within 0.01σ and %s errors within a 500th", (method, source, hessian) => {
    const declarations = Object.fromEntries(start.map((value, i) => [`p${i}`, { value }]));
    const model = curveModel(declarations, (x, values) => curve(x, Object.values(values)));
    const result = fit(model, sedOf(xs.map((x, i) => [x, ys[i], SIGMA])), { method });
    expect(result).toMatchObject({ converged: true, degenerate: [], covariance: { source } });
    expect(result.chi2).toBeCloseTo(xs.length, 3);
    errorsFrom(hessian).forEach((expected, i) => {
      const { value, error } = result.parameters[`c.p${i}`];
      expect(Math.abs(value - truth[i]) / expected).toBeLessThan(0.01);
      expect(Math.abs(error / expected - 1)).toBeLessThan(0.002);
    });
  });

  it("as a plain function gives values within 1e-4σ and errors within 1e-5", () => {
    const residuals = (b) => xs.map((x, i) => (ys[i] - curve(x, b)) / SIGMA);
    const { x, converged, covariance } = leastSquares(residuals, start);
    expect(converged).toBe(true);
    errorsFrom(gaussNewton).forEach((expected, i) => {
      expect(Math.abs(x[i] - truth[i]) / expected).toBeLessThan(1e-4);
      expect(Math.abs(Math.sqrt(covariance[i][i]) / expected - 1)).toBeLessThan(1e-5);
    });
  });
});
