import { describe, expect, it } from "vitest";
import { Random } from "../src/index.ts";

describe("Random", () => {
  const draw = (random, count) => Array.from({ length: count }, () => random.normal());

  it("repeats for a seed, and differs between seeds and streams", () => {
    expect(draw(new Random(7), 5)).toEqual(draw(new Random(7), 5));
    const firsts = [new Random(7), new Random(8), new Random(7, 1), new Random(7 + 2 ** 32)].map((r) =>
      r.uniform(),
    );
    expect(new Set(firsts).size).toBe(4);
    expect(() => new Random(0.5)).toThrow(/whole number/);
    expect(() => new Random("1")).toThrow(/seed must be a whole number.*the text "1"/);
    expect(() => new Random(1, "a")).toThrow(/stream must be a whole number/);
  });

  it("has the moments of a Gaussian, within 4 standard errors", () => {
    const values = draw(new Random(1), 40_000);
    const moment = (power) => values.reduce((sum, value) => sum + value ** power, 0) / values.length;
    expect(Math.abs(moment(1))).toBeLessThan(0.02);
    expect(Math.abs(moment(2) - 1)).toBeLessThan(0.029);
    expect(Math.abs(moment(4) - 3)).toBeLessThan(0.2);
  });
});
