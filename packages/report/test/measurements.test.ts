import fc from "fast-check";
import { expect, it } from "vitest";
import { roundMeasurement } from "../../plot/src/index.ts";
import { formatMeasurement } from "../src/index.ts";

it.each([
  [[6e17, 5e17, 3e18], "(6.0 +30.0 -5.0)e17"],
  [[6e17, 5.85e17, 2.34e19], "6e17 (1.5e16 to 2.4e19)"],
  [[1e18, 0.999e18, 0], "1e18 (1e15 to 1e18)"],
  [[0.001, 0, 5], "0.001 (0.001 to 5)"],
  [[2, 0, 0.35], "2.00 +0.35 -0"],
  [[1, 1e-9, 0.5], "1.0000 +0.5000 -0.0000"],
  [[0.14, 0.27, 0.27], "0.14 ± 0.27"],
  [[0.01, 0.5, 0.6], "0.01 +0.60 -0.50"],
])("writes %j as %s", (numbers, text) => {
  expect(formatMeasurement(...numbers)).toBe(text);
});

it("keeps the value and both ends of an interval on a log scale, however wide", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-40, 50), between(0, 5), between(0.001, 5), (power, below, above) => {
      const [value, low, high] = [10 ** power, 10 ** (power - below), 10 ** (power + above)];
      const rounded = roundMeasurement(value, value - low, high - value);
      const [best, down, up] = [rounded.value, rounded.errors.low, rounded.errors.high].map(
        (digits) => digits * 10 ** rounded.power,
      );
      expect(best / value).toBeCloseTo(1, 0.9);
      expect((best + up) / high).toBeCloseTo(1, 0.9);
      expect(best).toBeGreaterThan(down);
    }),
    { seed: 1, numRuns: 500 },
  );
});
