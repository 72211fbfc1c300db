import { buildModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { autoFit, fit, sample, simulateSed } from "../src/index.ts";
import { sampleOnThreads } from "../src/node.ts";
import { drawSource } from "./auto-population.ts";

/** A jet with `N` free, whose EBL is left at its own redshift and whose Doppler factor takes degrees for radians. */
function misleading() {
  const held = { z_cosm: 0.04, R: 2e16, B: 0.1, gmin: 100, gmax: 1e6, p: 2.4 };
  const parameters = {
    ...Object.fromEntries(Object.entries(held).map(([name, value]) => [name, { value, frozen: true }])),
    N: { value: 5, fitRange: [0.5, 50] },
    beam_obj: { expression: "1 / sin(angle)" },
  };
  const userParameters = { angle: { value: 3, unit: "deg", frozen: true } };
  const model = buildModel({
    components: {
      jet: { type: "jet", emitters: "pl", userParameters, parameters },
      ebl: { type: "ebl", table: "Franceschini_2008" },
    },
  });
  return { model, sed: simulateSed(model, { nu: [1e14, 1e15, 1e16] }) };
}

describe("the warnings of a model", () => {
  const short = { walkers: 8, maxEvaluations: 3000 };
  const resume = (model, sed) =>
    sample(model, sed, { resume: sample(model, sed, short).checkpoint, maxEvaluations: 6000 });

  it.each([
    ["fit", (model, sed) => fit(model, sed, { starts: 3, repeats: 2 })],
    ["a fit that runs out of calls", (model, sed) => fit(model, sed, { maxEvaluations: 2 })],
    ["sample", (model, sed) => sample(model, sed, short)],
    ["a resumed sample", resume],
    ["sampleOnThreads", (model, sed) => sampleOnThreads(model, sed, { ...short, threads: 1 })],
  ])("are among those of %s, once each", async (_, run) => {
    const { model, sed } = misleading();
    const { warnings } = await run(model, sed);
    expect(warnings.filter((warning) => /ebl\.z_cosm|sin\(/.test(warning))).toEqual([
      expect.stringContaining("ebl.z_cosm is 1, but jet.z_cosm is 0.04."),
      expect.stringMatching(/jet\.beam_obj.*deg/),
    ]);
  });

  it("are none for an automatic model with every part", () => {
    const options = { host: true, external: true, ebl: "Franceschini_2008", maxEvaluations: 200 };
    const { model, result, warnings } = autoFit(drawSource("quasar", 3).sed, options);
    expect(model.warnings()).toEqual([]);
    expect([...warnings, ...result.warnings].filter((warning) => /z_cosm/.test(warning))).toEqual([]);
  });
});
