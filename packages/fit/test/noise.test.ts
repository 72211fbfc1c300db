import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorBand, fit, profileParameter, simulateSed } from "../src/index.ts";
import { curveModel } from "./curves.ts";

const nu = Array.from({ length: 30 }, (_, i) => 10 ** (12 + 0.25 * i));

/** A hump whose height is a product, computed as a kernel would: its logarithm passes through `round`. */
function hump(round, u = 2e-5) {
  const declarations = {
    u: { value: u, scale: "log" },
    v: { value: 3e-6, scale: "log" },
    peak: { value: 15.5 },
    width: { value: 0.4, min: 0 },
    skew: { value: 0.02 },
  };
  return curveModel(declarations, (x, p) => {
    const offset = round(x) - round(p.peak);
    const height = round(round(Math.log(p.u)) + round(Math.log(p.v)));
    return Math.exp(round(height - round(p.width * offset ** 2) + round(p.skew * offset ** 3)));
  });
}

const exact = (value) => value;

describe.each(["lm", "migrad"])("a spectrum in single precision, with %s", (method) => {
  it("gives the fit, degeneracy, errors, band and profile of double precision", () => {
    const cases = [fc.nat(1e6), fc.double({ min: 1e-6, max: 1e-3, noNaN: true }), fc.constantFrom(0.01, 0.1)];
    fc.assert(
      fc.property(...cases, (seed, u, relativeError) => {
        const sed = simulateSed(hump(exact), { nu, seed, relativeError });
        const [fine, rough] = [exact, Math.fround].map((round) => {
          const model = hump(round, u);
          const result = fit(model, sed, { method });
          const { best, high } = errorBand(model, result, [1e14]);
          const profile = profileParameter(model, sed, result, "c.peak", { points: 0 });
          return { ...result, band: high[0] / best[0] - 1, span: profile.high - profile.low };
        });
        expect(fine.covariance.state.noise).toBeLessThan(1e-8);
        expect(rough.covariance.state.noise).toBeGreaterThan(1e-7);
        expect(rough.degenerate).toEqual([["c.u", "c.v"]]);
        expect(Math.abs(rough.chi2 - fine.chi2)).toBeLessThan(0.01);
        const ratios = ["c.peak", "c.width", "c.skew"].map(
          (name) => rough.parameters[name].error / fine.parameters[name].error,
        );
        for (const ratio of [...ratios, rough.band / fine.band, rough.span / fine.span]) {
          expect(Math.abs(ratio - 1)).toBeLessThan(0.02);
        }
      }),
      { numRuns: 20 },
    );
  });
});
