import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { Random } from "../src/index.ts";
import { completeProblem } from "../src/minimise/plain-problem.ts";
import { levenbergMarquardt, simplex, variableMetric } from "../src/unstable.ts";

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
