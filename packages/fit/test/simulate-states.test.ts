import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mergeStates, Sed } from "@jetts/data";
import { loadModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import {
  autoFit,
  dropStrays,
  goodnessOfFit,
  prefitModel,
  shapeSed,
  simulateSed,
  suggestImprovements,
} from "../src/index.ts";

const truth = () => loadModel(readFileSync(join(root, "examples/states/truth.yaml")));
const sed = simulateSed(truth());

describe("a simulation of states", () => {
  it("observes each state, through the calibration factors", () => {
    const model = truth();
    const exact = simulateSed(model, { noise: false });
    expect(exact.states).toEqual(["quiet", "flare"]);
    for (const { nu, nuFnu, dataset, state } of exact.points.filter(({ limit }) => !limit)) {
      const [flux] = model.inState(state, () => model.evaluate([nu]));
      expect(nuFnu / flux).toBeCloseTo(dataset === "X-ray" ? 1.2 : 1, 10);
    }
  });

  it("draws the noise of each state apart", () => {
    const nu = Array.from({ length: 400 }, (_, i) => 1e12 * 1.02 ** i);
    const pulls = goodnessOfFit(truth(), simulateSed(truth(), { nu })).residuals.map(
      ({ residual }) => residual,
    );
    const meanProduct = (shift) => nu.reduce((sum, _, i) => sum + pulls[i] * pulls[i + shift], 0) / nu.length;
    expect(Math.abs(meanProduct(0) - 1)).toBeLessThan(0.2);
    expect(Math.abs(meanProduct(400))).toBeLessThan(0.15);
  });
});

describe("data with states", () => {
  it("are fitted by autoFit", () => {
    const { model, result } = autoFit(sed, {
      emitters: "plc",
      perState: ["jet.N", "jet.p", "jet.gamma_cut"],
    });
    expect(result.chi2).toBeLessThan(result.dof);
    expect(model.parameter("flare.jet.p").value - model.parameter("quiet.jet.p").value).toBeCloseTo(-0.15, 1);
  });

  it("lose no point of a faint state as a stray", () => {
    const bright = sed.filterState("flare");
    const [point] = bright.filterDatasets(["optical"]).points;
    const faint = new Sed({ points: [{ nu: point.nu, nuFnu: point.nuFnu / 100 }] });
    expect(dropStrays(mergeStates({ bright, faint })).states).toEqual(["bright", "faint"]);
  });

  it("are not silently taken for one SED", () => {
    expect(shapeSed(sed).warnings[0]).toMatch(/states quiet, flare together/);
    expect(() => prefitModel(truth(), sed)).toThrow(/has the states quiet and flare/);
    const suggestions = suggestImprovements(truth().splitIntoStates(["quiet", "flare"], []), sed).join("\n");
    expect(suggestions).toMatch(/--per-state.*Hz in flare/s);
    expect(suggestions).not.toMatch(/Neighbouring points/);
  });
});
