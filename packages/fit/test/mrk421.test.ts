import { readFileSync } from "node:fs";
import { readSed } from "@jetts/data";
import { loadModel, saveModel } from "@jetts/io";
import { Random } from "@jetts/stats";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData, reference, referencePath } from "../../../testing/resources.ts";
import { errorBand, fit, goodnessOfFit, profileParameter } from "../src/index.ts";

const range = [1e11, 1e29];
const load = (name) => loadModel(readFileSync(referencePath(name)));
const observed = () =>
  readSed(readFileSync(publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv")))
    .bin(0.2)
    .addSystematics(0.1);

/** The lowest χ² that is known for each model, rounded up. A search that finds a lower one passes. */
const BEST = { walkthrough: 18.15, posterior: 18.18 };

/** χ² written out, for data without limits. */
function sumOfSquares(model) {
  const { points } = observed().filterFrequency(range);
  const flux = model.evaluate(points.map(({ nu }) => nu));
  const terms = points.map(
    ({ nuFnu, errorLow, errorHigh }, i) =>
      ((nuFnu - flux[i]) / (flux[i] > nuFnu ? errorHigh : errorLow)) ** 2,
  );
  return terms.reduce((sum, term) => sum + term);
}

describe.skipIf(lacksPublicData()).each(["lm", "migrad"])("Mrk 421 with %s", (method) => {
  it("fits the walkthrough, and reloads with its formula alive", () => {
    const model = load("walkthrough.yaml");
    const result = fit(model, observed(), { range, method });
    expect(result).toMatchObject({ converged: true, points: 35, dof: 24 });
    expect(result.chi2).toBeLessThan(BEST.walkthrough);
    expect(result.chi2).toBeCloseTo(sumOfSquares(model), 8);

    const reloaded = loadModel(saveModel(model));
    expect(goodnessOfFit(reloaded, observed(), { range }).chi2).toBeCloseTo(result.chi2, 8);
    reloaded.setValues({ "jet.R_H": 5e17, "jet.m_B": 1 });
    expect(reloaded.parameter("jet.B").value).toBeCloseTo(0.1, 12);
  });

  it("names the walkthrough's two degenerate groups, and keeps the errors of B and s", () => {
    const model = load("walkthrough.yaml");
    const result = fit(model, observed(), { range, method });
    const { degenerate, parameters } = result;
    expect(degenerate.map((group) => group.toSorted()).sort()).toEqual([
      ["jet.N", "jet.R", "jet.beam_obj", "jet.z_cosm"],
      ["jet.R_H", "jet.m_B"],
    ]);
    for (const name of degenerate.flat()) expect(parameters[name].error).toBeNull();
    const [low, , high] = reference("posterior.json").quantiles["jet.s"];
    expect(Math.abs(parameters["jet.s"].error / ((high - low) / 2) - 1)).toBeLessThan(0.1);
    for (const name of ["jet.s", "jet.r", "jet.B"]) {
      const profile = profileParameter(model, observed(), result, name, { points: 0 });
      const widest = Math.max(profile.high - profile.best, profile.best - profile.low);
      expect(Math.abs(parameters[name].error / widest - 1)).toBeLessThan(name === "jet.s" ? 0.1 : 0.3);
    }

    // No band can be wider than a point's own error, and flat directions must not open it in between.
    const band = errorBand(model, result, [1e12, 1e15, 1e17, 1e21, 1e24, 1e26]);
    for (const [i, flux] of band.best.entries()) expect(band.high[i] / flux).toBeLessThan(i === 3 ? 3 : 1.3);
  });

  it("leaves a start with five parameters on their bounds", () => {
    const model = load("walkthrough.yaml");
    model.setValues({
      "jet.m_B": 1,
      "jet.beam_obj": 5,
      "jet.gmin": 1000,
      "jet.gmax": 1e5,
      "jet.R": 3.162278e17,
    });
    const { converged, chi2 } = fit(model, observed(), { range, method });
    expect(converged).toBe(true);
    expect(chi2).toBeLessThan(BEST.walkthrough);
  });

  // About one random start in six leaves this plateau, so all of 50 stay on it once in 10,000 seeds.
  it.each([1, 2, 3])(
    "reaches the best χ² with more starts from where gmax has no effect, with seed %i",
    (seed) => {
      const model = load("posterior.yaml");
      const electrons = { N: 6, gmin: 520, gmax: 1e8, gamma0_log_parab: 7.6e4, s: 2.39, r: 1.74 };
      model.component("jet").setValues({ ...electrons, R: 6.3e15, B: 0.067, beam_obj: 50 });
      const { converged, chi2, degenerate } = fit(model, observed(), { range, method, starts: 50, seed });
      expect({ converged, degenerate }).toEqual({ converged: true, degenerate: [] });
      expect(chi2).toBeLessThan(BEST.posterior);
    },
  );

  it("ends within 1 of the best χ² from at least 19 of 20 starts scattered by a decade in N, B and R", () => {
    const random = new Random(1);
    const sed = observed();
    const reached = Array.from({ length: 20 }, () => {
      const model = load("posterior.yaml");
      for (const name of ["jet.N", "jet.B", "jet.R"]) model.parameter(name).value *= 10 ** random.normal();
      return fit(model, sed, { range, method }).chi2;
    });
    expect(reached.filter((chi2) => chi2 < 19.17).length).toBeGreaterThanOrEqual(19);
  });
});

describe.skipIf(lacksPublicData())("a profile on Mrk 421", () => {
  it("gives an interval that a fit with the parameter frozen confirms", () => {
    const model = load("posterior.yaml");
    const result = fit(model, observed(), { range });
    const { low, high } = profileParameter(model, observed(), result, "jet.s", { points: 0 });
    for (const value of [low, high]) {
      model.parameter("jet.s").configure({ value, frozen: true });
      expect(fit(model, observed(), { range }).chi2 - result.chi2).toBeCloseTo(1, 1);
    }
  });
});
