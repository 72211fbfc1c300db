import { mergeStates } from "@jetts/data";
import { buildModel } from "@jetts/io";
import { energetics } from "@jetts/radiative";
import { Random } from "@jetts/stats";
import { describe, expect, it } from "vitest";
import { fit, measureQuantities, simulateSed } from "../src/index.ts";
import { curveModel, line, sedOf } from "./curves.ts";

function level(value, likelihood) {
  const model = curveModel({ a: { value, scale: "log", min: 0 } }, (_, { a }) => a);
  model.addInstrument("data", { likelihood, scatter: "fit" });
  return model;
}

describe("a fitted scatter", () => {
  it("is found by migrad as by lm, wherever it starts", () => {
    const random = new Random(2);
    const logs = Array.from({ length: 100 }, () => 0.14 * random.normal());
    const sed = sedOf(logs.map((each, i) => [i / 10, Math.exp(each), 0.003 * Math.exp(each)]));
    const best = fit(level(1, "log-gaussian"), sed).lnLikelihood;
    for (const scatter of [0, 0.01, 0.08, 0.1, 0.12, 0.2, 0.5, 2]) {
      const model = level(1, "log-gaussian").setValues({ scatter });
      expect(fit(model, sed, { method: "migrad" }).lnLikelihood).toBeCloseTo(best, 3);
    }
  });

  it.each(["lm", "migrad"])("of 0 has the root of the error of a variance as its error, by %s", (method) => {
    const sed = sedOf(
      Array.from({ length: 50 }, (_, i) => [i / 10, 1 + (-1) ** i * 0.09, 0.1 * (1 + (-1) ** i * 0.09)]),
    );
    const { parameters, degenerate } = fit(level(2, "log-gaussian"), sed, { method });
    const expected = Math.sqrt(0.1 ** 2 * Math.sqrt(2 / 50)) / Math.LN10;
    expect(degenerate).toEqual([]);
    expect(parameters["data.scatter"].errorHigh / expected).toBeCloseTo(1, 1);
  });
});

describe("a prior", () => {
  it.each(["flat:0:1e6", "flat:-1e9:5", "flat:4.1:1e4"])("%s leaves a derived value inside it alone", (d) => {
    const model = line.model();
    model.components[0].addParameter("d", { value: 1 }).derive("2 * b");
    const { parameters, warnings } = fit(model, line.sed, { priors: { d } });
    expect(parameters["c.d"].value).toBeCloseTo(2 * line.b, 3);
    expect(warnings).toEqual([]);
  });

  it("counts once for states that ties make alike", () => {
    const spec = {
      components: { jet: { type: "jet", emitters: "plc", parameters: { R: { expression: "R_H / 10" } } } },
    };
    const sed = simulateSed(buildModel(spec));
    const model = buildModel(spec);
    for (const each of model.freeParameters()) each.frozen = true;
    model.parameter("R_H").frozen = false;
    model.splitIntoStates(["a", "b", "c"], ["R_H"]).parameter("a.jet.R_H").derive("b.jet.R_H");
    const priors = { t_var: "log-normal:1:1", R: "log-normal:1e16:1", R_H: "log-flat" };
    const result = fit(model, mergeStates({ a: sed, b: sed, c: sed }), { priors });
    expect(Object.keys(result.priors).sort().join(" ")).toBe(
      "a.jet.R a.jet.t_var b.jet.R_H c.jet.R c.jet.R_H c.jet.t_var",
    );
  });
});

describe("the Compton peak", () => {
  const nu = Array.from({ length: 4000 }, (_, i) => 10 ** (8 + i / 200));
  const jetOf = (off) =>
    buildModel({
      components: {
        jet: {
          ...{ type: "jet", emitters: "pl", fields: ["disk", "blr"], off },
          parameters: { gmin: 70, gmax: 350, B: 0.005, N: 7e6, R: 4e16, R_H: 4e18, beam_obj: 40 },
        },
      },
    });

  it.each([[[]], [["SSC"]], [["EC_BLR", "EC_Disk"]]])(
    "is the highest of humps far apart, with %j off",
    (off) => {
      const model = jetOf(off);
      const [jet] = model.components;
      const parts = ["SSC", "EC_BLR", "EC_Disk"].map((part) => jet.evaluatePart(part, nu));
      const flux = nu.map((_, i) => parts.reduce((sum, part) => sum + part[i], 0));
      const quantities = measureQuantities(model);
      expect(quantities["jet.nu_peak_compton"].value / nu[flux.indexOf(Math.max(...flux))]).toBeCloseTo(1, 1);
      expect(
        quantities["jet.P_rad"].value / energetics(jet).find(({ name }) => name === "P_rad").value,
      ).toBeCloseTo(1, 2);
    },
  );

  it("is left out where no part scatters", () => {
    expect(measureQuantities(jetOf(["SSC", "EC_BLR", "EC_Disk"]))["jet.compton_dominance"]).toBeUndefined();
  });
});
