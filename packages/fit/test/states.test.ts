import { mergeStates } from "@jetts/data";
import { buildModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { errorBand, fit, goodnessOfFit, profileParameter, sample, simulateSed } from "../src/index.ts";
import { Objective } from "../src/statistic/objective.ts";
import { curveModel, line, sedOf } from "./curves.ts";

const straight = () => curveModel({ a: { value: 1 }, b: { value: 1 } }, (x, { a, b }) => a + b * x);
const raised = sedOf(line.rows.map(([x, y, error]) => [x, y + 5, error]));
const both = mergeStates({ low: line.sed, high: raised });

describe("two parallel lines", () => {
  it("share a slope that is √2 better known, and keep their own heights", () => {
    const model = straight().splitIntoStates(["low", "high"], ["a"]);
    const result = fit(model, both);
    const { "c.b": b, "low.c.a": low, "high.c.a": high } = result.parameters;
    expect(
      [b.value - line.b, low.value - line.a, high.value - line.a - 5].map((gap) => Math.abs(gap) < 1e-4),
    ).toEqual([true, true, true]);
    expect(b.error).toBeCloseTo(Math.sqrt(line.varB / 2), 6);
    expect(result.dof).toBe(11);
    expect(result.states.high.chi2).toBeCloseTo(line.chi2, 4);
    expect(result.residuals.at(-1)).toMatchObject({ state: "high" });
    expect(model.state).toBe("low");
    const band = model.inState("high", () => errorBand(model, result, [1e3]));
    expect(band.best[0]).toBeCloseTo(line.a + 5 + 3 * line.b, 3);
    const profile = profileParameter(model, both, result, "high.c.a", { points: 0 });
    expect(profile.high - high.value).toBeCloseTo(high.error, 2);
    expect(() => profileParameter(model, both, result, "c.a")).toThrow(/Each state has its own c.a/);
  });

  it("tied by a formula, are one line that is measured twice", () => {
    const model = straight().splitIntoStates(["low", "high"], ["a"]);
    model.parameter("high.c.a").derive("low.c.a + 5");
    const { parameters } = fit(model, both);
    expect(parameters["high.c.a"]).toMatchObject({ status: "derived" });
    expect(parameters["high.c.a"].error).toBeCloseTo(Math.sqrt(line.varA / 2), 6);
    const { q16, q84 } = sample(model, both, { minEss: 2000 }).parameters["high.c.a"];
    expect((q84 - q16) / 2 / Math.sqrt(line.varA / 2)).toBeCloseTo(1, 1);
  });

  it("give a prior without a state to each, unless one is named", () => {
    const model = straight().splitIntoStates(["low", "high"], ["a"]);
    const { priors } = fit(model, both, { priors: { "high.c.a": "gaussian:15:1", a: "gaussian:10:1" } });
    expect(Object.entries(priors).map(([name, { mean }]) => [name, mean])).toEqual([
      ["low.c.a", 10],
      ["high.c.a", 15],
    ]);
  });

  it.each([
    [line.sed, /points of no state/],
    [mergeStates({ low: line.sed, top: raised }), /the data have the state top/],
    [mergeStates({ low: line.sed }), /The state high has no point to fit/],
  ])("refuse data of other states: %#", (sed, message) => {
    expect(() => fit(straight().splitIntoStates(["low", "high"], ["a"]), sed)).toThrow(message);
  });
});

it("a state's spectrum is computed only when its own parameters change", () => {
  const model = straight().splitIntoStates(["low", "high"], ["a"]);
  model.addInstrument("all", { calibration: 0.1 });
  const [curve] = model.components;
  const objective = new Objective(model, both, undefined, []);
  const x = objective.space.position();
  const spectraFor = (name, step) => {
    const before = curve.calls;
    const index = objective.space.names.indexOf(name);
    const chi2 = objective.chi2(x.with(index, x[index] + step));
    const spectra = curve.calls - before;
    expect(chi2).toBe(goodnessOfFit(model, both).chi2);
    return spectra;
  };
  const moves = [
    ["c.b", 0],
    ["all.calibration", 0.1],
    ["low.c.a", 1],
    ["low.c.a", 2],
    ["high.c.a", 1],
    ["c.b", 1],
  ];
  expect(moves.map(([name, step]) => spectraFor(name, step))).toEqual([2, 0, 1, 1, 1, 2]);
});

it("a jet's quantities are shared where their inputs are, and a prior on one counts once", () => {
  const spec = {
    components: { jet: { type: "jet", emitters: "plc", parameters: { gamma_cut: 1e5, R: 3e16 } } },
  };
  const seds = [10, 30].map((N, seed) => simulateSed(buildModel(spec).setValues({ N }), { seed }));
  const model = buildModel(spec);
  for (const each of model.freeParameters()) each.frozen = !["R", "N", "B"].includes(each.name);
  model.splitIntoStates(["quiet", "flare"], ["N"]);
  const priors = { "jet.t_var": "log-normal:1:0.3", "jet.P_jet": "log-normal:1e45:2" };
  const result = fit(model, mergeStates({ quiet: seds[0], flare: seds[1] }), { priors });
  expect(Object.keys(result.priors).sort()).toEqual(["flare.jet.P_jet", "jet.t_var", "quiet.jet.P_jet"]);
  const { quantities, parameters } = result;
  const ratio = parameters["flare.jet.N"].value / parameters["quiet.jet.N"].value;
  expect(ratio).toBeCloseTo(3, 0);
  expect(quantities["flare.jet.P_e"].value / quantities["quiet.jet.P_e"].value).toBeCloseTo(ratio, 10);
  expect(quantities["jet.t_var"].error / quantities["jet.t_var"].value).toBeCloseTo(
    parameters["jet.R"].error / parameters["jet.R"].value,
    5,
  );
});

it("forty lines with one slope, some against a bound, are solved as the closed form says", () => {
  const names = Array.from({ length: 40 }, (_, i) => `s${i}`);
  const shifted = (shift) => sedOf(line.rows.map(([x, y, error]) => [x, y + shift, error]));
  const sed = mergeStates(Object.fromEntries(names.map((name, i) => [name, shifted(i)])));
  const model = straight().splitIntoStates(names, ["a"]);
  // The way down leads along these bounds, which the minimum is clear of.
  for (const [i, each] of model.matchParameters("a").entries()) each.fitRange = [0, line.a + i + 0.01];
  const { parameters, chi2 } = fit(model.setValues({ b: -3 }), sed);
  expect(chi2).toBeCloseTo(40 * line.chi2, 3);
  expect(parameters["s39.c.a"].value).toBeCloseTo(line.a + 39, 3);
  expect(parameters["c.b"].error).toBeCloseTo(Math.sqrt(line.varB / 40), 6);
});
