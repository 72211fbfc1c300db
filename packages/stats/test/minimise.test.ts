import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { leastSquares, minimise, Random } from "../src/index.ts";

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const valley = ([x, y]) => [10 * (y - x * x), 1 - x];
const sumOfSquares = (values) => values.reduce((sum, value) => sum + value ** 2, 0);

describe("minimise", () => {
  it("finds a minimum whose value is negative, and counts its calls", () => {
    let calls = 0;
    const result = minimise((x) => (calls++ >= 0 ? sumOfSquares(valley(x)) - 7 : 0), [-1.2, 1]);
    expect(result).toMatchObject({ converged: true, value: expect.closeTo(-7, 8), evaluations: calls });
    expect([...result.x]).toEqual(closeTo([1, 1], 3));
  });

  it("needs no derivatives", () => {
    const { x } = minimise(([a, b]) => Math.abs(a - 2) + Math.abs(b + 3), [0, 0]);
    expect([...x]).toEqual(closeTo([2, -3], 7));
  });

  it("goes on where its first simplex lies level across the minimum", () => {
    expect(minimise(([x]) => (x - 0.15) ** 2, [0]).x[0]).toBeCloseTo(0.15, 4);
  });

  it("finds the nearest point of a box, without looking outside it", () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, size) => {
        const random = new Random(seed);
        const centre = Array.from({ length: size }, () => 2 * random.normal());
        const distance = (x) => {
          if (x.some((value) => Math.abs(value) > 1)) throw new Error("Called outside the box.");
          return sumOfSquares(centre.map((value, i) => value - x[i]));
        };
        const box = { lower: centre.map(() => -1), upper: centre.map(() => 1) };
        const { x, converged } = minimise(distance, box.upper, box);
        expect(converged).toBe(true);
        expect([...x]).toEqual(
          closeTo(
            centre.map((value) => Math.min(1, Math.max(-1, value))),
            3,
          ),
        );
      }),
      { numRuns: 40 },
    );
  });

  it("steps back from NaN", () => {
    expect(minimise(([x]) => x - Math.log(x), [50]).x[0]).toBeCloseTo(1, 4);
  });

  it("does not claim to have converged when it ran out of steps, or has no minimum", () => {
    expect(minimise((x) => sumOfSquares(valley(x)), [-1.2, 1], { maxIterations: 10 }).converged).toBe(false);
    expect(minimise(([x]) => x, [1]).converged).toBe(false);
    expect(minimise(([x, y]) => y * y - x * x, [1, 1]).converged).toBe(false);
  });
});

describe.each(["levenberg-marquardt", "variable-metric"])("leastSquares by %s", (method) => {
  it("gives the textbook line, with its covariance", () => {
    // For x = 0…4 and σ = 0.5: Σx = 10, Σx² = 30, Σy = 25.1 and Σxy = 70.2.
    const ys = [1.1, 2.9, 5.2, 6.7, 9.2];
    const result = leastSquares(([a, b]) => ys.map((y, x) => (y - a - b * x) / 0.5), [0, 0], { method });
    expect(result.converged).toBe(true);
    expect([...result.x]).toEqual(closeTo([1.02, 2], 6));
    expect(result.covariance.flat()).toEqual(closeTo([0.15, -0.05, -0.05, 0.025], 8));
    expect(result.errors).toEqual(closeTo([0.15 ** 0.5, 0.025 ** 0.5], 8));
  });

  it("gives no errors to two coordinates that only act together, and keeps the third's", () => {
    const residuals = ([a, b, c]) => [a * b - 6, a * b - 6.2, (c - 1) / 0.25];
    expect(leastSquares(residuals, [1, 1, 0], { method }).errors).toEqual([
      null,
      null,
      expect.closeTo(0.25, 6),
    ]);
  });

  it("keeps to its bounds, also for the covariance", () => {
    const residuals = (x) => {
      if (x[0] > 0.5) throw new Error("Called outside the box.");
      return valley(x);
    };
    const { x } = leastSquares(residuals, [-1.2, 1], { method, upper: [0.5, Infinity] });
    expect([...x]).toEqual(closeTo([0.5, 0.25], 5));
  });

  it("gives no errors without convergence", () => {
    const failed = { converged: false, errors: [null, null] };
    expect(leastSquares(valley, [-1.2, 1], { method, maxIterations: 1 })).toMatchObject(failed);
    expect(leastSquares(() => [3, 4], [1, 1], { method })).toMatchObject(failed);
  });
});

describe.each([
  ["minimise", (residuals, ...rest) => minimise((x) => sumOfSquares(residuals(x)), ...rest)],
  ["leastSquares", leastSquares],
])("the input of %s", (_, run) => {
  it.each([
    ["a number as the start", 1, {}, /start must be a list/],
    ["an empty start", [], {}, /from 1 to 200 coordinates/],
    ["text in the start", [1, "2"], {}, /entry 1 is the text "2"/],
    ["a start outside the bounds", [1, 2], { upper: [3, 1] }, /x\[1\] starts at 2, outside/],
    ["too few bounds", [1, 2], { lower: [0] }, /lower has a length of 1/],
    ["crossed bounds", [1, 2], { lower: [2, 0], upper: [0, 3] }, /leave it no room/],
    ["a size of 0", [1, 2], { sizes: [1, 0] }, /positive numbers/],
    ["a misspelt option", [1, 2], { tolerence: 1 }, /Did you mean "tolerance"/],
    ["a tolerance of 0", [1, 2], { tolerance: 0 }, /tolerance must be a positive number/],
    ["a controller as the signal", [1, 2], { signal: new AbortController() }, /controller\.signal/],
  ])("refuses %s", (_, start, options, message) => {
    expect(() => run(valley, start, options)).toThrow(
      expect.objectContaining({ name: "JettsError", message: expect.stringMatching(message) }),
    );
  });

  it("refuses a start at which there is no value", () => {
    expect(() => run(([x]) => [Math.log(x)], [-1])).toThrow(/at the start/);
  });

  it("is safe from a function that changes or keeps its argument", () => {
    const start = [-1.2, 1];
    const careless = (x) => {
      const residuals = valley(x);
      x.fill(0);
      return residuals;
    };
    expect(run(careless, start)).toEqual(run(valley, start));
    expect(start).toEqual([-1.2, 1]);
  });

  it("can be cancelled", () => {
    const controller = new AbortController();
    const residuals = (x) => controller.abort(new Error("Enough.")) ?? valley(x);
    expect(() => run(residuals, [-1.2, 1], { signal: controller.signal })).toThrow("Enough.");
  });
});

it("refuses a function of the wrong kind", () => {
  expect(() => minimise(valley, [1, 2])).toThrow(/must return a number/);
  expect(() => leastSquares(([x]) => x * x, [1])).toThrow(/must be a list of numbers/);
  expect(() => leastSquares(([x]) => (x === 1 ? [x, x] : [x]), [1])).toThrow(
    /2 residuals at the start, and later 1/,
  );
  expect(() => leastSquares(() => [], [1])).toThrow(/no residuals/);
  expect(() => leastSquares(valley, [1, 2], { method: "lm" })).toThrow(/levenberg-marquardt/);
});
