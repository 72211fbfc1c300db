import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { contourParameters, errorBand, fit, profileParameter } from "../src/index.ts";
import { curveModel, line, sedOf, valuesOf } from "./curves.ts";

const free = (...values) =>
  Object.fromEntries(values.map(([name, value, more]) => [name, { value, ...more }]));

function addDerived(model, name, formula, unit = "") {
  model.components[0].addParameter(name, { value: 0, unit });
  model.parameter(`c.${name}`).derive(formula);
}

/** A line whose intercept is a product, which hides its factors. */
function hiddenLine(u = 2, v = 3) {
  const model = curveModel(
    free(["u", u, { scale: "log" }], ["v", v], ["b", 1]),
    (x, p) => p.u * p.v + p.b * x,
  );
  addDerived(model, "product", "u * v");
  addDerived(model, "ratio", "u / v");
  return model;
}

describe.each(["lm", "migrad"])("errors of %s", (method) => {
  it("names a degenerate pair wherever it starts, and keeps the errors of what the data do see", () => {
    const start = fc.double({ min: 0.01, max: 100, noNaN: true });
    fc.assert(
      fc.property(start, start, (u, v) => {
        const { degenerate, parameters, covariance, warnings } = fit(hiddenLine(u, v), line.sed, { method });
        expect(degenerate).toEqual([["c.u", "c.v"]]);
        expect(warnings).toEqual([expect.stringMatching("The data cannot tell c.u and c.v apart")]);
        for (const name of ["c.u", "c.v", "c.ratio"]) {
          expect(parameters[name]).toMatchObject({ error: null, unconstrained: true });
        }
        expect(parameters["c.product"].error).toBeCloseTo(Math.sqrt(line.varA), 4);
        expect(covariance.matrix[2]).toEqual([null, null, expect.closeTo(line.varB, 5)]);
      }),
      { numRuns: 30 },
    );
  });

  it("keeps separate groups apart, joins those that share a parameter, and lists an unused one alone", () => {
    const declarations = free(["u", 2], ["p", 1], ["idle", 0], ["v", 3], ["q", 1], ["w", 1]);
    const model = curveModel(declarations, (x, c) => c.u * c.v * c.w + (c.p + 0.01 * c.q ** 2) * x);
    const { degenerate, warnings, converged } = fit(model, line.sed, { method });
    expect(converged).toBe(true);
    expect(degenerate).toEqual([["c.u", "c.v", "c.w"], ["c.p", "c.q"], ["c.idle"]]);
    expect(warnings[2]).toMatch("The data do not constrain c.idle");
  });

  it("finds the partner of a parameter that sits at a turning point", () => {
    const declarations = free(["u", line.a], ["angle", 0], ["b", line.b]);
    const model = curveModel(declarations, (x, p) => p.u * Math.cos(p.angle) + p.b * x);
    const { degenerate, parameters } = fit(model, line.sed, { method });
    expect(degenerate).toEqual([["c.u", "c.angle"]]);
    expect(parameters["c.b"].error).toBeCloseTo(Math.sqrt(line.varB), 5);
  });

  it("is not fooled by a model that sits on the kink of asymmetric errors", () => {
    const sed = sedOf([1, 2, 3, 4].map((x) => [x, 6 + x, 0.1, { errorHigh: x }]));
    expect(fit(hiddenLine(), sed, { method }).degenerate).toEqual([["c.u", "c.v"]]);
  });

  it("does not call a strong correlation a degeneracy", () => {
    const model = curveModel(free(["a", 1], ["b", 0]), (x, p) => p.a + p.b * (x + 1000));
    const { degenerate, parameters, covariance } = fit(model, line.sed, { method });
    expect(degenerate).toEqual([]);
    expect(covariance.correlation[0][1]).toBeLessThan(-0.99999);
    expect(parameters["c.b"].error).toBeCloseTo(Math.sqrt(line.varB), 6);
  });

  it("gives no error to a parameter that has run off to where it has no effect", () => {
    const sed = sedOf([1, 2, 3, 4].map((x) => [x, 10 + 0.1 * x, 1]));
    const model = curveModel(
      free(["a", 9], ["cut", 5, { scale: "log" }]),
      (x, p) => p.a * Math.exp(-x / p.cut),
    );
    const { degenerate, parameters, converged } = fit(model, sed, { method });
    expect([converged, degenerate]).toEqual([true, [["c.cut"]]]);
    expect(parameters["c.a"].error).toBeCloseTo(0.5, 2);
  });

  it("gives a parameter on a bound the error at which χ² has risen by 1, and shrinks the others with it", () => {
    const sigma = Math.sqrt(line.varB);
    const givenB = line.varA - line.cov ** 2 / line.varB;
    for (const excess of [0, 0.5, 3, 10]) {
      for (const model of [line.model(), hiddenLine()]) {
        model.parameter("c.b").fitRange = [0, line.b - excess * sigma];
        const { parameters } = fit(model, line.sed, { method });
        // (t + excess)² − excess² = 1
        const t = Math.hypot(1, excess) - excess;
        expect(parameters["c.b"].error / (t * sigma)).toBeCloseTo(1, 2);
        const intercept = parameters["c.a"] ?? parameters["c.product"];
        expect(intercept.error).toBeCloseTo(Math.sqrt(givenB + t * t * (line.varA - givenB)), 3);
      }
    }
  });

  it("propagates to derived and linked parameters, with their correlation and units", () => {
    const model = line.model();
    addDerived(model, "top", "a + 7 * b", "m");
    addDerived(model, "fixed", "2 + 2");
    model.components[0].addParameter("copy", { value: 0, unit: "cm" });
    model.parameter("c.copy").link("c.top");
    const { parameters } = fit(model, line.sed, { method });
    const expected = Math.sqrt(line.varA + 49 * line.varB + 14 * line.cov);
    expect(parameters["c.top"]).toMatchObject({
      status: "derived",
      expression: "a + 7 * b",
      error: expect.closeTo(expected, 7),
    });
    expect(parameters["c.copy"]).toMatchObject({
      status: "linked",
      link: "c.top",
      error: expect.closeTo(100 * expected, 5),
    });
    expect(parameters["c.fixed"]).toMatchObject({ error: null, unconstrained: false });
  });
});

describe("errorBand", () => {
  it("is the regression's band, degenerate parameters or not, and leaves the model alone", () => {
    for (const model of [line.model(), hiddenLine()]) {
      const result = JSON.parse(JSON.stringify(fit(model, line.sed)));
      model.parameter("c.b").value = 9;
      const before = valuesOf(model);
      const { best, low, high } = errorBand(model, result, [1, 1e4, 1e10]);
      [0, 4, 10].forEach((x, i) => {
        expect(best[i]).toBeCloseTo(line.a + line.b * x, 4);
        expect(high[i] - best[i]).toBeCloseTo(Math.sqrt(line.varA + x * x * line.varB + 2 * x * line.cov), 6);
        expect(low[i] * high[i]).toBeCloseTo(best[i] ** 2, 8);
      });
      expect(valuesOf(model)).toEqual(before);
    }
  });

  it("is open where the spectrum depends on something that the data do not see", () => {
    const model = curveModel(free(["a", 5], ["b", 1], ["far", 3]), (x, p) => (x > 9 ? p.far : p.a + p.b * x));
    const { low, high } = errorBand(model, fit(model, line.sed), [1e4, 1e10]);
    expect(high[0] / low[0]).toBeLessThan(1.1);
    expect([low[1], high[1]]).toEqual([0, Infinity]);
  });

  it("refuses an unconverged fit, and a model that has changed", () => {
    const model = line.model();
    expect(() => errorBand(model, fit(model, line.sed, { maxEvaluations: 3 }), [1])).toThrow(
      /no valid errors/,
    );
    const result = fit(model, line.sed);
    model.parameter("c.a").frozen = true;
    expect(() => errorBand(model, result, [1])).toThrow("c.a was free and is now frozen");
  });
});

describe("profileParameter", () => {
  const sigmaB = Math.sqrt(line.varB);

  it("is the parabola of a linear problem", () => {
    const model = line.model();
    const result = fit(model, line.sed);
    const before = valuesOf(model);
    const { low, high, values, deltaChi2, warnings } = profileParameter(model, line.sed, result, "c.b", {
      sigma: 2,
    });
    expect([low, high].map((end) => (end - line.b) / sigmaB)).toEqual([
      expect.closeTo(-2, 2),
      expect.closeTo(2, 2),
    ]);
    expect(values).toHaveLength(15);
    expect(deltaChi2).toEqual(values.map((b) => expect.closeTo(((b - line.b) / sigmaB) ** 2, 2)));
    expect([warnings, valuesOf(model)]).toEqual([[], before]);
  });

  it("maps through a curved parametrisation, whether the parameter is free or derived", () => {
    const curved = curveModel(free(["a", 5], ["t", 9]), (x, p) => p.a + (Math.log(p.t) / 5) * x);
    const derived = line.model();
    addDerived(derived, "t", "exp(5 * b)");
    for (const model of [curved, derived]) {
      const { low, high, best } = profileParameter(model, line.sed, fit(model, line.sed), "c.t");
      const inSigma = (t) => (Math.log(t) / 5 - line.b) / sigmaB;
      expect([inSigma(low), inSigma(high)]).toEqual([expect.closeTo(-1, 2), expect.closeTo(1, 2)]);
      expect((high - best) / (best - low)).toBeGreaterThan(1.5);
    }
  });

  it("leaves an end open at a bound, and both for an unconstrained parameter", () => {
    const bounded = line.model({}, { fitRange: [0, line.b + sigmaB / 2] });
    const profile = profileParameter(bounded, line.sed, fit(bounded, line.sed), "c.b");
    expect(profile).toMatchObject({ low: expect.closeTo(line.b - sigmaB, 3), high: null });
    expect(profile.warnings).toEqual([expect.stringMatching("no upper end")]);
    const hidden = hiddenLine();
    hidden.parameter("c.u").fitRange = [0.1, 100];
    expect(profileParameter(hidden, line.sed, fit(hidden, line.sed), "c.u")).toMatchObject({
      low: null,
      high: null,
    });
  });

  it("refuses other data and frozen parameters, and can be cancelled", () => {
    const model = line.model({ value: 10, frozen: true });
    const result = fit(model, line.sed);
    const before = valuesOf(model);
    expect(() => profileParameter(model, line.sed.addSystematics(0.1), result, "c.b")).toThrow(
      /Pass the SED that was fitted/,
    );
    expect(() => profileParameter(model, line.sed, result, "c.a")).toThrow(/does not vary/);
    const controller = new AbortController();
    const controls = { signal: controller.signal, onProgress: () => controller.abort() };
    expect(() => profileParameter(model, line.sed, result, "c.b", controls)).toThrow(/abort/);
    expect(valuesOf(model)).toEqual(before);
  });
});

describe("contourParameters", () => {
  const areaOf = ({ x, y }) =>
    x.reduce((sum, _, i) => sum + (x.at(i - 1) * y[i] - x[i] * y.at(i - 1)) / 2, 0);

  it("is the error ellipse of a linear problem, with a third parameter fitted", () => {
    const model = hiddenLine();
    const { contours } = contourParameters(model, line.sed, fit(model, line.sed), ["c.product", "c.b"]);
    const determinant = line.varA * line.varB - line.cov ** 2;
    expect(contours.map(({ deltaChi2 }) => deltaChi2)).toEqual([
      expect.closeTo(2.298, 3),
      expect.closeTo(6.158, 3),
    ]);
    for (const contour of contours) {
      contour.x.forEach((a, i) => {
        const [da, db] = [a - line.a, contour.y[i] - line.b];
        const rise = (line.varB * da * da + line.varA * db * db - 2 * line.cov * da * db) / determinant;
        expect(Math.sqrt(rise)).toBeCloseTo(Math.sqrt(contour.deltaChi2), 2);
      });
      expect(areaOf(contour) / (Math.PI * contour.deltaChi2 * Math.sqrt(determinant))).toBeCloseTo(0.98, 1);
      expect(contour.clipped).toBe(false);
    }
  });

  it("follows a banana, whose area is that of the ellipse that it was sheared from", () => {
    const model = curveModel(free(["a", 0.3], ["b", 0.2]), (x, p) => 50 + (x < 1.5 ? p.a : p.b - p.a ** 2));
    const sed = sedOf([
      [1, 50, 1],
      [2, 50, 0.5],
    ]);
    const options = { levels: [0.683], points: 60 };
    const [contour] = contourParameters(model, sed, fit(model, sed), ["c.a", "c.b"], options).contours;
    expect(Math.abs(areaOf(contour) / (Math.PI * contour.deltaChi2 * 0.5) - 1)).toBeLessThan(0.02);
    expect(Math.max(...contour.x)).toBeCloseTo(Math.sqrt(contour.deltaChi2), 1);
  });

  it("runs along a bound, and says so", () => {
    const model = line.model({}, { fitRange: [0, line.b] });
    const { contours, warnings } = contourParameters(model, line.sed, fit(model, line.sed), ["c.a", "c.b"]);
    const half = 0.5 * Math.PI * contours[0].deltaChi2 * Math.sqrt(line.varA * line.varB - line.cov ** 2);
    expect(Math.max(...contours[0].y)).toBe(line.b);
    expect(areaOf(contours[0]) / half).toBeCloseTo(0.98, 1);
    expect(warnings).toEqual(["A bound cuts off the region of c.a and c.b at 68.3% and 95.4%."]);
  });
});
