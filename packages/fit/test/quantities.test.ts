import { readFileSync } from "node:fs";
import { readSed } from "@jetts/data";
import { buildModel } from "@jetts/io";
import { frequencyGrid } from "@jetts/model";
import { energetics } from "@jetts/radiative";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import {
  autoFit,
  fit,
  measureQuantities,
  profileParameter,
  sample,
  simulateSed,
  writeChain,
} from "../src/index.ts";

const jetOf = (parameters = {}, more = {}) =>
  buildModel({ components: { jet: { type: "jet", emitters: "plc", parameters, ...more } } });
const logOf = (low, high) =>
  fc.integer({ min: 10 * low, max: 10 * high }).map((tenths) => 10 ** (tenths / 10));

describe("the quantities of a jet", () => {
  it("agree with its energetics, and with the peaks of a fine grid", () => {
    const nu = frequencyGrid(1e7, 1e31, 4801);
    const parameters = fc.record({
      B: logOf(-2, 1),
      R: logOf(15, 17),
      N: logOf(0, 3),
      gamma_cut: logOf(2.5, 5.5),
      p: logOf(0.1, 0.4),
    });
    fc.assert(
      fc.property(parameters, fc.boolean(), (values, isQuasar) => {
        const model = jetOf(values, isQuasar ? { fields: ["disk", "blr", "torus"] } : {});
        const jet = model.component("jet");
        const quantities = measureQuantities(model);
        const shared = energetics(jet).filter(({ name }) => `jet.${name}` in quantities);
        expect(shared).toHaveLength(7);
        for (const { name, value } of shared)
          expect(quantities[`jet.${name}`].value / value).toBeCloseTo(1, 2);
        const parts = Object.entries(jet.evaluateParts(nu));
        const [low, high] = [/^Sync/, /^(SSC|EC_)/].map((pattern) => {
          const flux = nu.map((_, i) =>
            parts.reduce((sum, [name, each]) => sum + (pattern.test(name) ? each[i] : 0), 0),
          );
          const top = Math.max(...flux);
          return { nu: nu[flux.indexOf(top)], top };
        });
        expect(Math.abs(Math.log10(quantities["jet.nu_peak_sync"].value / low.nu))).toBeLessThan(0.005);
        expect(Math.abs(Math.log10(quantities["jet.nu_peak_compton"].value / high.nu))).toBeLessThan(0.005);
        expect(quantities["jet.compton_dominance"].value / (high.top / low.top)).toBeCloseTo(1, 3);
      }),
      { numRuns: 30 },
    );
  });

  it("include Eddington ratios where the mass is known", () => {
    const model = jetOf({ L_Disk: 1.257e46 }, { fields: ["disk"], userParameters: { M_BH: 1e9 } });
    expect(measureQuantities(model)["jet.L_Disk/L_Edd"].value).toBeCloseTo(0.1, 4);
    expect(measureQuantities(jetOf())).not.toHaveProperty("jet.P_jet/L_Edd");
  });

  it("leave out those that have no value", () => {
    expect(Object.keys(measureQuantities(jetOf({ B: 0 })))).toEqual([
      "jet.t_var",
      "jet.P_e",
      "jet.P_p_cold",
      "jet.P_jet",
    ]);
  });
});

describe("in results", () => {
  const held = () => {
    const model = jetOf({ gamma_cut: 1e5, B: 0.05, R: 3e16, N: 10 });
    for (const each of model.freeParameters()) each.frozen = !["B", "N"].includes(each.name);
    return model;
  };
  const sed = simulateSed(held());

  it("the field's power has twice the relative error of B, by the fit and by its profile", () => {
    const model = held();
    const result = fit(model, sed);
    const [B, power] = [result.parameters["jet.B"], result.quantities["jet.P_B"]];
    expect(power.error / power.value / (B.error / B.value)).toBeCloseTo(2, 3);
    expect(result.quantities["jet.t_var"]).toMatchObject({ error: null, unconstrained: false });
    const [ofB, ofPower] = ["jet.B", "jet.P_B"].map((name) =>
      profileParameter(model, sed, result, name, { points: 0 }),
    );
    expect(ofPower.high / power.value).toBeCloseTo((ofB.high / B.value) ** 2, 3);
  });

  it("each draw of a chain has its own", () => {
    const model = held();
    const posterior = sample(model, sed, { minEss: 100, maxRhat: 1.1, walkers: 8 });
    const { values, quantities } = posterior.chain;
    for (const draw of [0, 17, 18, 19, 101]) {
      model.setValues({ B: values["jet.B"][draw], N: values["jet.N"][draw] });
      expect(quantities["jet.P_jet"][draw]).toBe(measureQuantities(model)["jet.P_jet"].value);
    }
    expect(posterior.quantities).not.toHaveProperty("jet.t_var");
    expect(writeChain(posterior, { format: "csv", quantities: true })).toMatch(
      /^walker,step,jet.B.*chi2,jet.U_B\/U_e,.*jet.P_jet/m,
    );
  });
});

describe.skipIf(lacksPublicData())("PKS 1510-089", () => {
  it.each([1, 2, 3])("gets no figure for its jet power from the automatic fit with seed %d", (seed) => {
    const sed = readSed(readFileSync(publicData("seds/agnpy_PKS1510-089.ecsv")));
    const { quantities } = autoFit(sed, { external: true, seed }).result;
    expect(quantities["jet.P_jet"]).toMatchObject({ unconstrained: true, error: null });
  });
});
