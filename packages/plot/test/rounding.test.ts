import fc from "fast-check";
import { expect, it } from "vitest";
import { roundMeasurement } from "../src/index.ts";

it.each([
  [[2.18346, 0.0712], { value: "2.183", errors: { low: "0.071", high: "0.071" }, power: 0 }],
  [[3.1e16, 3.54e15, 1.2e16], { value: "3.10", errors: { low: "0.35", high: "1.20" }, power: 16 }],
  [[12345, 678], { value: "12350", errors: { low: "680", high: "680" }, power: 0 }],
  [[1, 0.0999], { value: "1.00", errors: { low: "0.10", high: "0.10" }, power: 0 }],
  [[-0.0001, 0.5], { value: "0.00", errors: { low: "0.50", high: "0.50" }, power: 0 }],
  [[9.99996e-7], { value: "1", power: -6 }],
  [[0.0308, Infinity], { value: "0.0308", power: 0 }],
])("rounds %j", (input, expected) => {
  expect(roundMeasurement(...input)).toEqual(expected);
});

it("never moves a value or its error by more than a twentieth of the error", () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(between(-10, 10), between(-60, 60), between(-8, 2), (digits, power, precision) => {
      const [value, error] = [digits * 10 ** power, 10 ** (power + precision)];
      const rounded = roundMeasurement(value, error);
      expect(Math.abs(Number(`${rounded.value}e${rounded.power}`) - value)).toBeLessThan(0.0503 * error);
      expect(Math.abs(Number(`${rounded.errors.low}e${rounded.power}`) - error)).toBeLessThan(0.0503 * error);
    }),
  );
});
