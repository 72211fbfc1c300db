import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../src/random.ts";
import { diagnose, diagnoseChains, diagnoseMean } from "../src/sample/diagnostics.ts";

/** Stationary AR(1) walkers of unit variance, whose autocorrelation time is (1 + φ)/(1 − φ). */
function autoregression(phi, walkers, length, seed = 1) {
  const random = new Random(seed);
  let x = 0;
  return Float64Array.from({ length: walkers * length }, (_, i) => {
    x = i % length === 0 ? random.normal() : phi * x + Math.sqrt(1 - phi * phi) * random.normal();
    return x;
  });
}

describe("convergence diagnostics", () => {
  it.each([0, 0.5, 0.9])("finds the effective size of AR(1) with φ = %s within 15%%", (phi) => {
    const { ess, rhat } = diagnose(autoregression(phi, 16, 4000), 16);
    expect(Math.abs(ess / ((64000 * (1 - phi)) / (1 + phi)) - 1)).toBeLessThan(0.15);
    expect(rhat).toBeLessThan(1.01);
  });

  it("gives R-hat its closed form for walkers in two camps", () => {
    const values = autoregression(0, 16, 2000).map((x, i) => x + (i < 16000 ? 1 : -1));
    expect(diagnoseMean(values, 16).rhat).toBeCloseTo(Math.sqrt(1 + 32 / 31), 1);
  });

  it.each([
    ["one walker of 32 is elsewhere", (x, i) => x + (i < 500 ? 5 : 0)],
    ["all walkers drift together", (x, i) => x + (i % 500) / 250],
    ["half the walkers are narrower", (x, i) => x / (i < 8000 ? 3 : 1)],
    ["each walker stands still", (_, i) => Math.floor(i / 500)],
  ])("fails when %s", (_, spoil) => {
    const { ess, rhat } = diagnose(autoregression(0, 32, 500).map(spoil), 32);
    expect(rhat).toBeGreaterThan(1.03);
    expect(Number.isFinite(ess + rhat)).toBe(true);
  });

  it("passes a constant", () => {
    expect(diagnose(new Float64Array(800).fill(0.1), 8)).toEqual({ ess: 800, rhat: 1 });
  });

  it("finds the same effective size on any monotonic scale, and never more than the draws", () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 0, max: 95 }),
        fc.integer({ min: 4, max: 101 }),
        (seed, percent, length) => {
          const values = autoregression(percent / 100, 8, length, seed);
          const { ess } = diagnose(values, 8);
          expect(
            diagnose(
              values.map((x) => 1e16 * 10 ** x),
              8,
            ).ess,
          ).toBe(ess);
          expect(ess).toBeLessThanOrEqual(values.length);
        },
      ),
      { numRuns: 40 },
    );
  });
});

describe("diagnoseChains", () => {
  it("takes plain arrays, one for each chain, and leaves them as they are", () => {
    const values = autoregression(0.5, 4, 4000);
    const chains = [0, 1, 2, 3].map((i) => [...values.subarray(4000 * i, 4000 * (i + 1))]);
    expect(Math.abs(diagnoseChains(chains).ess / (16000 / 3) - 1)).toBeLessThan(0.15);
    expect(chains.flat()).toEqual([...values]);
    expect(
      diagnoseChains(
        chains.with(
          0,
          chains[0].map((x) => x + 3),
        ),
      ).rhat,
    ).toBeGreaterThan(1.2);
  });

  it.each([
    [[], /one or more chains/],
    [[1, 2, 3, 4], /Chain 0 must be a list/],
    [[[1, 2, 3]], /at least 4 draws/],
    [
      [
        [1, 2, 3, 4],
        [1, 2, 3, 4, 5],
      ],
      /one length.*4 and 5/,
    ],
    [[[1, 2, Number.NaN, 4]], /entry 2 is NaN/],
  ])("refuses %j", (chains, message) => expect(() => diagnoseChains(chains)).toThrow(message));
});
