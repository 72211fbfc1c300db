import { buildModel } from "@jetts/io";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  describePrior,
  fit,
  lnPriorDensity,
  measureQuantities,
  parsePrior,
  profileParameter,
  sample,
  simulateSed,
} from "../src/index.ts";
import { mean, problem } from "./sample-problems.ts";

describe("the density of a prior", () => {
  it.each([
    // By scipy.stats truncnorm, lognorm and loguniform.
    ["gaussian:2:0.5:1.5:3.5", 2.2, -0.13143183219175159],
    ["gaussian:0:1:8:12", 8.1, 1.2894986267098858],
    ["log-normal:2:0.3", 5, -3.0381930337935783],
    [{ type: "log-normal", median: 2, width: 0.3 }, 5, -3.0381930337935783],
    ["log-flat:1:100", 5, -3.1366175382420014],
    ["flat:1:5", 2, -Math.log(4)],
  ])("%j at %d matches its closed form", (prior, value, expected) => {
    expect(lnPriorDensity(prior, value)).toBeCloseTo(expected, 11);
  });

  it("integrates to 1 over any range, and is 0 outside", () => {
    const shapes = fc.constantFrom("flat", "log-flat", "gaussian:3:2", "log-normal:3:0.4");
    fc.assert(
      fc.property(
        shapes,
        fc.integer({ min: 1, max: 8 }),
        fc.integer({ min: 1, max: 20 }),
        (shape, low, width) => {
          const prior = parsePrior(`${shape}:${low}:${low + width}`);
          const at = (share) => Math.exp(lnPriorDensity(prior, low + share * width));
          expect(width * mean(Array.from({ length: 1000 }, (_, i) => at((i + 0.5) / 1000)))).toBeCloseTo(
            1,
            3,
          );
          expect([at(-0.01), at(1.01)]).toEqual([0, 0]);
        },
      ),
      { numRuns: 30 },
    );
  });

  it("is worded as it was typed", () => {
    expect(describePrior(parsePrior("log-normal:3e45:0.3:1e44:1e47"))).toBe(
      "log-normal 3e45 ± 0.3 dex, 1e44 to 1e47",
    );
  });

  it.each([
    ["log-normal:1", /log-normal:MEDIAN:WIDTH/],
    ["log-normal:0:0.3", /median and a width in dex that are above 0/],
    ["log-normal:1:0.3:0:5", /log-normal, so its range must lie above 0/],
    ["lognormal:1:0.3", /Did you mean "log-normal"/],
  ])("%s is refused", (text, message) => {
    expect(() => parsePrior(text)).toThrow(message);
  });
});

/** The data say log₁₀ x = 1 ± 0.2, and y = 10 x follows. */
function measured() {
  const setup = problem(
    { x: { value: 3, scale: "log", min: 0, fitRange: [1e-3, 1e5] }, y: { value: 1, scale: "log", min: 0 } },
    (x) => [(Math.log10(x) - 1) / 0.2],
  );
  setup.model.parameter("y").derive("10 * x");
  return setup;
}

describe("a log-normal prior of 100 ± 0.1 dex", () => {
  const [centre, width] = [(1 / 0.04 + 2 / 0.01) / 125, 125 ** -0.5];
  const cases = [
    ["a free parameter", { x: "log-normal:100:0.1" }],
    ["a derived one", { y: "log-normal:1000:0.1" }],
  ];

  it.each(cases)("on %s combines with the data in a fit and its profile", (_, priors) => {
    const { model, sed } = measured();
    const result = fit(model, sed, { priors });
    const { value, error } = result.parameters["t.x"];
    expect(Math.log10(value)).toBeCloseTo(centre, 4);
    expect(error / value / Math.LN10).toBeCloseTo(width, 5);
    expect(result.chi2).toBeCloseTo(((centre - 1) / 0.2) ** 2, 2);
    const [[name, prior]] = Object.entries(result.priors);
    expect(result.lnPrior).toBeCloseTo(lnPriorDensity(prior, result.parameters[name].value), 10);
    expect(Math.log10(profileParameter(model, sed, result, "x").low)).toBeCloseTo(centre - width, 3);
  });

  it.each(cases)("on %s combines with the data in a posterior", (_, priors) => {
    const { model, sed } = measured();
    const { parameters, chain } = sample(model, sed, { priors, minEss: 4000 });
    const { q16, q84 } = parameters["t.x"];
    expect(Math.abs(mean(chain.values["t.x"].map(Math.log10)) - centre)).toBeLessThan(0.05 * width);
    expect(Math.log10(q84 / q16) / 2 / width).toBeCloseTo(1, 1);
    expect(chain.chi2[7]).toBeCloseTo(((Math.log10(chain.values["t.x"][7]) - 1) / 0.2) ** 2, 6);
  });
});

describe("the range of a prior", () => {
  it("bounds a free parameter in place of its fit range", () => {
    const { model, sed } = measured();
    const { parameters } = fit(model, sed, { priors: { x: "log-flat:20:1e6" } });
    expect(parameters["t.x"]).toMatchObject({ value: 20, atBound: "lower", range: [20, 1e6], errorLow: 0 });
    expect(model.parameter("x").fitRange).toEqual([1e-3, 1e5]);
  });

  it("holds a derived parameter, from a start outside it, and says so", () => {
    const { model, sed } = measured();
    const priors = { y: "log-flat:200:1000" };
    const { parameters, warnings } = fit(model, sed, { priors });
    expect(parameters["t.y"].value).toBeGreaterThan(200);
    expect(parameters["t.y"].value).toBeLessThan(202);
    expect(warnings.join()).toMatch(/t.y ended at the lower edge of its prior/);
    const posterior = sample(measured().model, sed, { priors });
    expect(Math.min(...posterior.chain.values["t.y"])).toBeGreaterThanOrEqual(200);
    expect(posterior.warnings.join()).toMatch(/edge of the prior for t.y \(lower\)/);
  });
});

it("a fit warns when the data and a prior disagree", () => {
  const { model, sed } = measured();
  expect(fit(model, sed, { priors: { x: "log-normal:1e4:0.2" } }).warnings.join()).toMatch(
    /7\.5σ from the centre/,
  );
});

it("a checkpoint is refused under another prior on a derived parameter", () => {
  const { model, sed } = measured();
  const { checkpoint } = sample(model, sed, { priors: { y: "log-normal:100:0.1" } });
  expect(() => sample(model, sed, { priors: { y: "log-normal:100:0.2" }, resume: checkpoint })).toThrow(
    /other priors/,
  );
});

describe("a prior on a quantity", () => {
  const jet = () => {
    const model = buildModel({ components: { jet: { type: "jet", emitters: "plc" } } });
    for (const each of model.freeParameters()) each.frozen = !["R", "N"].includes(each.name);
    return model;
  };
  // Thin synchrotron light tells only N R³.
  const sed = simulateSed(jet(), { nu: [1e14, 3e14, 1e15], noise: false });

  it("breaks a degeneracy, and hands the quantity its own width", () => {
    expect(fit(jet(), sed).quantities["jet.t_var"]).toMatchObject({ unconstrained: true, error: null });
    const priors = { t_var: "log-normal:2:0.1" };
    const model = jet();
    const { value, error } = fit(model, sed, { priors }).quantities["jet.t_var"];
    expect(value).toBeCloseTo(2, 2);
    expect(error / value / Math.LN10).toBeCloseTo(0.1, 3);
    expect(measureQuantities(model)["jet.t_var"].value).toBe(value);
    const { q16, q84, prior } = sample(model, sed, { priors }).quantities["jet.t_var"];
    expect(Math.abs(Math.log10((q16 * q84) / 4))).toBeLessThan(0.03);
    expect(Math.abs(Math.log10(q84 / q16) - 0.2)).toBeLessThan(0.025);
    expect(prior).toEqual(parsePrior(priors.t_var));
  });

  it.each([
    ["jet.tvar", /Did you mean "jet.t_var"/],
    ["jet.P_jet/L_Edd", /needs the mass of the black hole/],
  ])("named %s is refused", (name, message) => {
    expect(() => fit(jet(), sed, { priors: { [name]: "log-normal:1:1" } })).toThrow(message);
  });

  it("that nothing free reaches is refused", () => {
    const model = jet();
    model.parameter("R").frozen = true;
    expect(() => fit(model, sed, { priors: { t_var: "log-normal:1:1" } })).toThrow(/frozen parameters alone/);
  });
});
