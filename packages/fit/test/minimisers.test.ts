import fc from "fast-check";
import { inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { leastSquaresCovariance } from "../src/errors/plain-covariance.ts";
import { fit } from "../src/index.ts";
import { completeProblem, leastSquares } from "../src/minimise/least-squares.ts";
import { levenbergMarquardt } from "../src/minimise/levenberg-marquardt.ts";
import { simplex } from "../src/minimise/simplex.ts";
import { variableMetric } from "../src/minimise/variable-metric.ts";
import { Random } from "../src/random.ts";
import { curveModel, sedOf } from "./curves.ts";

const { exp, log } = Math;
const stopping = { tolerance: 1e-12, maxIterations: 3000 };

const rosenbrock = {
  count: 2,
  start: [-1.2, 1],
  residuals: ([x, y], out) => out.set([10 * (y - x * x), 1 - x]),
};

describe.each([
  ["Levenberg–Marquardt", levenbergMarquardt],
  ["variable metric", variableMetric],
  ["simplex", simplex],
])("%s", (_, minimise) => {
  const run = (plain) => minimise(completeProblem(plain), plain.start, stopping);

  it("follows Rosenbrock's valley to (1, 1)", () => {
    const { x, ending } = run(rosenbrock);
    expect(ending).toBe("converged");
    expect([...x]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  });

  it("stops on a bound across the valley, and never looks past it", () => {
    const residuals = (x, out) => {
      expect(x[0]).toBeLessThanOrEqual(0.5);
      rosenbrock.residuals(x, out);
    };
    const { x, chi2 } = run({ ...rosenbrock, residuals, upper: [0.5, 9] });
    expect([...x, chi2]).toEqual([expect.closeTo(0.5, 10), expect.closeTo(0.25, 5), expect.closeTo(0.25, 8)]);
  });

  it("leaves a start in a corner of the box", () => {
    expect(run({ ...rosenbrock, start: [-2, 3], lower: [-2, -3], upper: [2, 3] }).chi2).toBeLessThan(1e-8);
  });

  it("slides along values that the function rejects", () => {
    const residuals = (x, out) => x[0] <= 0.5 && rosenbrock.residuals(x, out);
    const { chi2, ending } = run({ ...rosenbrock, residuals });
    expect(ending).toBe("converged");
    expect(chi2).toBeCloseTo(0.25, 5);
  });
});

describe.each(Object.entries({ levenbergMarquardt, variableMetric }))("%s in a box", (_, minimise) => {
  it("meets the Karush–Kuhn–Tucker conditions on random linear problems", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, size) => {
        const random = new Random(seed);
        const draw = (length) => Array.from({ length }, () => random.normal());
        const design = new Matrix(draw(size + 2).map(() => draw(size)));
        const target = Matrix.columnVector(draw(size + 2)).mul(3);
        const misfit = (x) => design.mmul(Matrix.columnVector([...x])).sub(target);
        const start = draw(size).map(Math.sign);
        const residuals = (x, out) => out.set(misfit(x).to1DArray());
        const box = { lower: start.map(() => -1), upper: start.map(() => 1) };
        const { x, ending } = minimise(
          completeProblem({ count: size + 2, start, residuals, ...box }),
          start,
          stopping,
        );
        const gradient = design.transpose().mmul(misfit(x)).to1DArray();
        expect(ending).toBe("converged");
        for (const [i, value] of x.entries()) {
          expect(Math.abs(value) === 1 ? value * gradient[i] : Math.abs(gradient[i])).toBeLessThan(1e-5);
        }
      }),
    );
  });

  it("does not claim a minimum against an oblique wall", () => {
    const residuals = ([x, y], out) => x + y <= 1 && out.set([x - 3, 5 * (y - 1)]);
    const problem = completeProblem({ count: 2, start: [0, 0], residuals });
    expect(minimise(problem, [0, 0], stopping).ending).toBe("refused");
  });
});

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
    const residuals = (b, out) => out.set(xs.map((x, i) => (ys[i] - curve(x, b)) / SIGMA));
    const problem = { count: xs.length, start, residuals };
    const { x, converged } = leastSquares(problem);
    const covariance = leastSquaresCovariance(problem, x);
    expect(converged).toBe(true);
    errorsFrom(gaussNewton).forEach((expected, i) => {
      expect(Math.abs(x[i] - truth[i]) / expected).toBeLessThan(1e-4);
      expect(Math.abs(Math.sqrt(covariance[i][i]) / expected - 1)).toBeLessThan(1e-5);
    });
  });
});
