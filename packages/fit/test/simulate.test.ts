import { buildModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { fit, goodnessOfFit, simulateSed } from "../src/index.ts";
import { curveModel } from "./curves.ts";

const flat = (flux) => curveModel({ flux: { value: flux, scale: "log" } }, (_, p) => p.flux);

function zone(parameters) {
  const frozen = { z_cosm: 0.05, beam_obj: 20, R: 1e16, gmin: 100, gmax: 1e6, p: 2, ...parameters.held };
  const held = Object.entries(frozen).map(([name, value]) => [name, { value, frozen: true }]);
  return {
    type: "jet",
    emitters: "plc",
    parameters: { ...Object.fromEntries(held), B: parameters.B, N: parameters.N },
  };
}

describe("simulateSed", () => {
  it("is seeded, labelled, and carries the model's name and redshift", () => {
    const model = buildModel({ name: "Test", components: { jet: zone({ B: 0.1, N: 30 }) } });
    const sed = simulateSed(model, { seed: 4 });
    expect(sed).toMatchObject({ simulated: true, name: "Test", z: 0.05 });
    expect(sed.datasets).toEqual(expect.arrayContaining(["radio", "optical", "X-ray", "GeV", "TeV"]));
    expect(simulateSed(model, { seed: 4 }).points).toEqual(sed.points);
    expect(simulateSed(model, { seed: 5 }).points).not.toEqual(sed.points);
  });

  it("scatters points by their errors: χ² is within 4σ of their number, and 0 without noise", () => {
    const nu = Array.from({ length: 5000 }, (_, i) => 1e10 * (i + 1));
    const { chi2 } = goodnessOfFit(flat(1e-11), simulateSed(flat(1e-11), { nu, relativeError: 0.05 }));
    expect(Math.abs(chi2 - 5000)).toBeLessThan(400);
    expect(goodnessOfFit(flat(1e-11), simulateSed(flat(1e-11), { nu, noise: false })).chi2).toBe(0);
  });

  it("turns faint points into limits that a fit uses without bias", () => {
    const bands = [
      { dataset: "faint", range: [1e20, 1e21], points: 2000, relativeError: 0.01, sensitivity: 3e-13 },
    ];
    const sed = simulateSed(flat(2.5e-13), { bands });
    const limits = sed.points.filter(({ limit }) => limit === "upper");
    // The threshold is 0.5σ above the flux, and Φ(0.5) = 0.691.
    expect(Math.abs(limits.length / 2000 - 0.691)).toBeLessThan(0.04);
    const { value, error } = fit(flat(1e-12), sed).parameters["c.flux"];
    expect(error).toBeLessThan(4e-15);
    expect(Math.abs(value - 2.5e-13)).toBeLessThan(3 * error);
  });

  it("leaves out frequencies without flux, and refuses bad options", () => {
    const cut = curveModel({ a: { value: 1 } }, (x) => (x < 12 ? 1e-12 : 0));
    expect(simulateSed(cut, { nu: [1e10, 1e15] })).toMatchObject({
      length: 1,
      warnings: [expect.stringMatching("1 of 2")],
    });
    expect(() => simulateSed(cut, { nu: [1e15] })).toThrow(/no flux/);
    expect(() => simulateSed(cut, { relativeError: 0 })).toThrow(/positive/);
    expect(() => simulateSed(cut, { nu: [1], bands: [] })).toThrow(/not both/);
  });
});

describe.each(["lm", "migrad"])("two zones with %s", (method) => {
  it("keep a B each, and recover both within 3σ", () => {
    const components = {
      zone1: zone({ B: 0.05, N: 30, held: { gamma_cut: 2e5 } }),
      zone2: zone({ B: 1, N: 100, held: { gamma_cut: 1e3 } }),
    };
    const model = buildModel({ components });
    const sed = simulateSed(model);
    model.setValues({ "zone1.B": 0.2, "zone2.B": 0.2 });
    const { parameters, covariance } = fit(model, sed, { method });
    expect(covariance.names.toSorted()).toEqual(["zone1.B", "zone1.N", "zone2.B", "zone2.N"]);
    for (const name of ["zone1", "zone2"]) {
      const { value, error } = parameters[`${name}.B`];
      expect(error / value).toBeLessThan(0.2);
      expect(Math.abs(value - components[name].parameters.B)).toBeLessThan(3 * error);
    }
  });
});
