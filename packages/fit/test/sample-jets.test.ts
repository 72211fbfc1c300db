import { readFileSync } from "node:fs";
import { readSed, Sed } from "@jetts/data";
import { buildModel, loadModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { comparePosterior } from "../../../testing/posterior.ts";
import { lacksPublicData, publicData, referencePath } from "../../../testing/resources.ts";
import { sample, simulateSed, writeChain } from "../src/index.ts";
import { share } from "./sample-problems.ts";

const quick = { walkers: 8, minEss: 400, maxRhat: 1.02 };

/** A jet in which only `free` can vary. */
function zone(values, free) {
  const all = {
    z_cosm: 0.03,
    beam_obj: 20,
    R: 2e16,
    B: 0.1,
    N: 5,
    gmin: 100,
    gmax: 1e7,
    p: 2,
    gamma_cut: 1e5,
    ...values,
  };
  const parameters = Object.entries(all).map(([name, value]) => [
    name,
    name === free ? { value, fitRange: [value / 10, value * 10] } : { value, frozen: true },
  ]);
  return { type: "jet", emitters: "plc", parameters: Object.fromEntries(parameters) };
}

describe.skipIf(lacksPublicData())("the posterior of Mrk 421", () => {
  it("has the reference's medians to 0.25σ and widths to 25%, and its share of the shelf", () => {
    const model = loadModel(readFileSync(referencePath("posterior.yaml")));
    const sed = readSed(readFileSync(publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv")));
    const { converged, parameters, chain } = sample(model, sed.bin(0.2).addSystematics(0.1), {
      range: [1e11, 1e29],
    });
    const { median, width } = comparePosterior(parameters);
    expect(converged).toBe(true);
    expect(median).toBeLessThanOrEqual(0.25);
    expect(width).toBeLessThanOrEqual(0.25);
    for (const { ess } of Object.values(parameters)) expect(ess).toBeGreaterThanOrEqual(400);
    expect(Math.abs(share(chain.values["jet.gmax"], (gmax) => gmax > 10 ** 6.2) - 0.14)).toBeLessThan(0.025);
  });
});

describe("the posterior of a jet", () => {
  it("ignores a high upper limit, and is pulled down by a violated one", () => {
    const model = buildModel({ components: { jet: zone({}, "N") } });
    const { points } = simulateSed(model, { nu: [1e14, 1e15, 1e16], noise: false });
    const [flux] = model.evaluate([1e17]);
    const medianWith = (...levels) => {
      const limits = levels.map((level) => ({
        nu: 1e17,
        nuFnu: level * flux,
        errorLow: flux / 20,
        errorHigh: flux / 20,
        limit: "upper",
      }));
      return sample(model, new Sed({ points: [...points, ...limits] }), quick).parameters["jet.N"].q50;
    };
    expect(medianWith(100)).toBeCloseTo(medianWith(), 6);
    expect(Math.abs(medianWith() / 5 - 1)).toBeLessThan(0.015);
    expect(medianWith(1)).toBeLessThan(0.98 * 5);
    expect(medianWith(0.5)).toBeLessThan(0.8 * 5);
  });

  it("keeps the B of each of two zones apart", () => {
    const model = buildModel({
      components: { inner: zone({ B: 1, R: 3e15 }, "B"), outer: zone({ B: 0.05, R: 1e17, N: 0.5 }, "B") },
    });
    const posterior = sample(model, simulateSed(model, { noise: false }), quick);
    for (const [name, truth] of [
      ["inner.B", 1],
      ["outer.B", 0.05],
    ]) {
      const { q16, q84 } = posterior.parameters[name];
      expect([q16 < truth, truth < q84, q84 / q16 < 1.3]).toEqual([true, true, true]);
    }
    expect(writeChain(posterior, { format: "csv" }).split("\n", 1)).toEqual([
      "walker,step,inner.B [G],outer.B [G],chi2",
    ]);
  });
});
