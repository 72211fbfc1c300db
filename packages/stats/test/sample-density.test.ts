import { describe, expect, it } from "vitest";
import { Random, sampleDensity } from "../src/index.ts";
import { Mixture } from "../src/sample/mixture.ts";
import { chooseMove, MOVES } from "../src/sample/moves/index.ts";

/** The standard normal's quantiles, by the share below them. */
const NORMAL = new Map([
  [0.025, -1.96],
  [0.16, -0.9945],
  [0.5, 0],
  [0.84, 0.9945],
  [0.975, 1.96],
]);
const gaussian = (x) => -0.5 * x.reduce((sum, value) => sum + value ** 2, 0);
const share = (draws, test) => draws.filter(test).length / draws.length;

/** Each true quantile has the right share of draws below it, within four standard errors at the stated size. */
function expectQuantiles({ draws, ess }, trueQuantile) {
  for (const [p, z] of NORMAL) {
    const below = share(draws, (value) => value < trueQuantile(p, z));
    expect(Math.abs(below - p), `quantile ${p}`).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / ess));
  }
}

describe("sampleDensity", () => {
  it("recovers a narrow, correlated Gaussian far from the start, whatever constant is added", () => {
    const logDensity = ([a, b]) => 1e4 + gaussian([(a - 500) / 0.01, (b - a) / 0.001]);
    const { converged, marginals, best } = sampleDensity(logDensity, [1, 1]);
    expect(converged).toBe(true);
    expectQuantiles(marginals[0], (_, z) => 500 + 0.01 * z);
    expectQuantiles(marginals[1], (_, z) => 500 + Math.hypot(0.01, 0.001) * z);
    expect(marginals[0].q84).toBeCloseTo(500.01, 2);
    expect(logDensity(best)).toBeGreaterThan(1e4 - 0.01);
  });

  it.each([
    ["a bound", ([x]) => (x < 0 ? undefined : -x), { lower: [0] }],
    ["−Infinity", ([x]) => (x < 0 ? -Infinity : -x), {}],
    ["NaN", ([x]) => -(Math.sqrt(x) ** 2), {}],
  ])("recovers an exponential that ends by %s", (_, logDensity, bounds) => {
    const { converged, marginals } = sampleDensity(logDensity, [3], bounds);
    expect(converged).toBe(true);
    expectQuantiles(marginals[0], (p) => -Math.log1p(-p));
  });

  it.each([
    ["within bounds", { lower: [-1e4], upper: [1e4] }],
    ["without bounds", {}],
  ])("recovers the heavy tails of a Cauchy density %s", (_, bounds) => {
    const { converged, marginals } = sampleDensity(([x]) => -Math.log1p(x * x), [1], bounds);
    expect(converged).toBe(true);
    expectQuantiles(marginals[0], (p) => Math.tan(Math.PI * (p - 0.5)));
  });

  it("repeats for a seed, and reports its progress and its calls", () => {
    let calls = 0;
    const reports = [];
    const options = { walkers: 8, seed: 5, onProgress: (progress) => reports.push(progress) };
    const first = sampleDensity((x) => (calls++ >= 0 ? gaussian(x) : 0), [0], options);
    expect(first.evaluations).toBe(calls);
    expect(reports[0].stage).toBe("warm-up");
    expect(reports.at(-1)).toMatchObject({ stage: "sampling", fraction: 1, evaluations: calls });
    expect(sampleDensity(gaussian, [0], options)).toEqual(first);
    expect(sampleDensity(gaussian, [0], { ...options, seed: 6 }).best).not.toEqual(first.best);
  });

  it("keeps to maxEvaluations, and says that it has not converged", () => {
    const { converged, message, evaluations } = sampleDensity(gaussian, [1, 1], { maxEvaluations: 5000 });
    expect([converged, evaluations <= 5000]).toEqual([false, true]);
    expect(message).toMatch(/warm-up was not over.*Raise maxEvaluations/);
  });

  it("does not claim to have converged on a density that cannot be normalised", () => {
    expect(sampleDensity(([x]) => gaussian([x]), [0, 0], { maxEvaluations: 3e5 }).converged).toBe(false);
  });

  it("can be cancelled", () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("Enough.")) };
    expect(() => sampleDensity(gaussian, [0], options)).toThrow("Enough.");
  });

  it.each([
    [() => -Infinity, {}, /zero at the start/],
    [() => Infinity, {}, /infinite at \[1\]/],
    [() => {}, {}, /must return a number/],
    [gaussian, { walker: 8 }, /Did you mean "walkers"/],
    [gaussian, { walkers: "8" }, /from 8 to 1024, but is the text "8"/],
    [gaussian, { maxEvaluations: 100 }, /at least \d+ for this density/],
  ])("refuses bad input (%#)", (logDensity, options, message) => {
    expect(() => sampleDensity(logDensity, [1], options)).toThrow(message);
  });
});

describe("the moves", () => {
  it("are chosen by their shares", () => {
    const chosen = Array.from({ length: 1000 }, (_, i) => chooseMove((i + 0.5) / 1000));
    expect(MOVES.map((_, move) => share(chosen, (each) => each === move))).toEqual(
      MOVES.map((move) => move.share),
    );
  });

  // A move whose proposals are all accepted keeps the density that it declares invariant.
  it.each(MOVES.map((move, i) => [i, move]))("number %i keeps its invariant density", (_, move) => {
    const packed = Float64Array.of(0.7, -3, 1, 0.3, 4, 0.5);
    const proposal = {
      pool: Float64Array.of(0, 0.13, 0.9, 2.3),
      mixture: packed,
      differenceStep: 1,
      nearStep: 0.8,
    };
    const context = { random: new Random(1), proposal, mixture: new Mixture(packed, 1) };
    const starts = new Float64Array(40_000);
    const ends = starts.map((_, i) => {
      const [here, there] = [starts.subarray(i, i + 1), new Float64Array(1)];
      if (move.invariant === "mixture") context.mixture.draw(context.random, here);
      move.propose(context, here, there);
      return there[0];
    });
    // A symmetric move from 0 ends on either side alike.
    const expected = move.invariant === "mixture" ? starts : ends.map((x) => -x);
    for (const edge of [-4, -3, -1, 0, 0.5, 4, 4.5]) {
      expect(Math.abs(share(ends, (x) => x < edge) - share(expected, (x) => x < edge))).toBeLessThan(0.012);
    }
  });
});
