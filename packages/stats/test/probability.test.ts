import { describe, expect, it } from "vitest";
import { chi2Probability, logNormalCdf, logStudentCdf, normalQuantileOfLog } from "../src/unstable.ts";

describe("probabilities, against SciPy within 1e-10", () => {
  it.each([
    [-1e5, -5000000012.431865],
    [-40, -804.6084420137539],
    [-8, -35.01343715991456],
    [-1.7, -3.1107960975524813],
    [-1, -1.841021645009264],
    [0, -Math.LN2],
    [0.3, -0.4814101615884816],
    [1.8, -0.036591703906009417],
    [5, -2.8665161296376305e-7],
    [20, -2.7536241186061556e-89],
  ])("ln Φ(%f)", (t, expected) => expect(logNormalCdf(t) / expected).toBeCloseTo(1, 10));

  it.each([
    [18.2, 24, 0.7931999933334911],
    [1, 1, 0.31731050786291115],
    [5.991, 2, 0.05001161502657909],
    [100, 7, 1.0787979671702833e-18],
    [3700, 3540, 0.029951386359814564],
    [1000, 24, 8.910757573473419e-196],
  ])("χ² of %f on %i degrees of freedom", (chi2, dof, expected) =>
    expect(chi2Probability(chi2, dof) / expected).toBeCloseTo(1, 10),
  );
});

it.each([
  // By scipy.stats.t.logcdf.
  [-1e4, 4, -35.742749265903285],
  [-30, 100, -118.30168441773607],
  [-2.999, 100, -6.371793691882824],
  [-3.001, 100, -6.377810378516088],
  [2, 3, -0.07220837598426767],
  [-0.5, 1, -1.0429418980620317],
  [40, 7, -7.951089995586173e-10],
])("ln of Student's distribution function at %f with %d degrees of freedom", (t, dof, expected) => {
  expect(logStudentCdf(t, dof) / expected).toBeCloseTo(1, 10);
});

it.each([0, -1e-3, -1, -8, -200])("the normal quantile undoes ln Φ(%f)", (t) => {
  expect(normalQuantileOfLog(logNormalCdf(t))).toBeCloseTo(t, 9);
});
