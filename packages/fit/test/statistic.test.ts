import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { goodnessOfFit } from "../src/index.ts";
import { Statistic } from "../src/statistic/statistic.ts";
import { curveModel, line, sedOf } from "./curves.ts";

const anyModel = curveModel({ a: { value: 1 } }, () => 1);
const chi2Of = (row, flux) => new Statistic(anyModel, sedOf([row])).chi2(Float64Array.of(flux));

describe("the statistic", () => {
  it("takes the error on the model's side", () => {
    const row = [1, 10, 1, { errorHigh: 4 }];
    expect(chi2Of(row, 12)).toBeCloseTo(0.25, 12);
    expect(chi2Of(row, 8)).toBeCloseTo(4, 12);
  });

  it("gives 2 ln 2 on a limit, nothing far from it, and a finite parabola far past it", () => {
    const row = [1, 100, 1, { limit: "upper" }];
    expect(chi2Of(row, 100)).toBeCloseTo(2 * Math.LN2, 12);
    expect(chi2Of(row, 101)).toBeCloseTo(2 * 1.841021645009264, 12);
    expect(chi2Of(row, 0)).toBe(0);
    expect(chi2Of(row, 1e100) / 1e200).toBeCloseTo(1, 12);
  });

  it("makes a lower limit the mirror image of an upper one", () => {
    fc.assert(
      fc.property(fc.double({ min: -50, max: 50, noNaN: true }), (offset) => {
        const lower = chi2Of([1, 100, 2, { limit: "lower" }], 100 - offset);
        expect(lower).toBeCloseTo(chi2Of([1, 100, 2, { limit: "upper" }], 100 + offset), 9);
      }),
    );
  });

  it("has the derivatives of its own value", () => {
    const kinds = fc.constantFrom(null, "upper", "lower");
    fc.assert(
      fc.property(kinds, fc.integer({ min: -20, max: 20 }), (limit, offset) => {
        const row = [1, 100, 2, { limit, errorHigh: 3 }];
        const [flux, h] = [100.5 + offset, 1e-3];
        const [below, at, above] = [flux - h, flux, flux + h].map((value) => chi2Of(row, value) / 2);
        const { slope, curvature } = new Statistic(anyModel, sedOf([row])).derivatives(Float64Array.of(flux));
        expect(slope[0]).toBeCloseTo((above - below) / (2 * h), 6);
        expect(curvature[0]).toBeCloseTo((above + below - 2 * at) / h ** 2, 5);
      }),
    );
  });
});

describe("goodnessOfFit", () => {
  it("scores a model as it stands", () => {
    const goodness = goodnessOfFit(line.model({ value: line.a }, { value: line.b }), line.sed);
    expect(goodness).toMatchObject({ points: 7, dof: 5 });
    expect(goodness.chi2).toBeCloseTo(line.chi2, 10);
    expect(goodness.residuals[0].residual).toBeCloseTo((12.9 - line.a - line.b) / 0.5, 10);
  });

  it("includes both ends of the range, and allows an empty one", () => {
    expect(goodnessOfFit(line.model(), line.sed, { range: [1e2, 1e3] })).toMatchObject({
      points: 2,
      probability: null,
    });
    expect(goodnessOfFit(line.model(), line.sed, { range: [1e20, 1e21] })).toMatchObject({
      points: 0,
      chi2: 0,
    });
    expect(() => goodnessOfFit(line.model(), line.sed, { range: [1e3, 1e2] })).toThrow(/the lower first/);
  });
});
