import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readSed } from "@jetts/data";
import { autoFit } from "@jetts/fit";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { runRequest } from "../src/index.ts";
import { files } from "./examples.ts";

const blob = readFileSync(join(root, "testing/cases/other/huge_blob.csv"), "utf8");
const run = (request) =>
  runRequest({ data: ["hbl.ecsv"], ...request }, { files: { ...files, "blob.csv": blob } });
const aboutADay = { "jet.t_var": "log-normal:1:0.1" };

describe("the automatic model", () => {
  it("gives a blob that varies in a day when a prior says so, and otherwise one that takes years", async () => {
    const [plain, known] = await Promise.all(
      [{}, { priors: aboutADay }].map((more) => run({ data: ["blob.csv"], ...more })),
    );
    expect(plain.fit.quantities["jet.t_var"].value).toBeGreaterThan(365);
    expect(Math.abs(Math.log10(known.fit.quantities["jet.t_var"].value))).toBeLessThan(0.05);
    expect(known.fit.chi2).toBeLessThan(plain.fit.chi2);
    expect(autoFit(readSed(blob), { priors: aboutADay }).result.chi2).toBe(known.fit.chi2);
  });

  it.each([1, 3, 5])("finds a good fit inside a flat prior on a quantity, with the seed %i", async (seed) => {
    const { fit } = await run({ data: ["blob.csv"], priors: { "jet.t_var": "flat:0.5:2" }, seed });
    // A blob that varies in one day fits with 0.08.
    expect(fit.chi2).toBeLessThan(0.1);
    expect(Math.abs(Math.log2(fit.quantities["jet.t_var"].value))).toBeLessThanOrEqual(1);
  });

  it.each([
    [{ set: { "jet.t_var": 1 } }, "jet.t_var is a quantity"],
    [{ freeze: ["jet.P_jet"] }, "give it a narrow prior"],
    [{ ties: { "jet.U_B/U_e": "1" } }, "jet.U_B/U_e is a quantity"],
    [{ blackHoleMass: 8.5 }, "not a logarithm"],
  ])("refuses %j", (request, message) => expect(run(request)).rejects.toThrow(message));

  it("warns of a way of binning only if there are no bins", async () => {
    const warningsOf = async (more) =>
      (await run({ binBy: "median", ...more })).warnings.filter((each) => each.includes("not binned"));
    expect(await warningsOf({ bin: 0 })).toEqual([expect.stringContaining("binBy")]);
    expect(await warningsOf({})).toEqual([]);
    expect(await warningsOf({ bin: 0, states: { only: { bin: 0.2 } } })).toEqual([]);
  });

  describe("with no point on the Compton hump", () => {
    const range = [1e11, 1e18];
    const measuredIn = ({ quantities }) =>
      Object.keys(quantities).filter((name) => !quantities[name].unconstrained);

    it("quotes no quantity that rests on its guesses of B, R and δ, in a fit or in a posterior", async () => {
      const { fit, posterior } = await run({ range, task: "sample", maxEvaluations: 3200 });
      expect(measuredIn(fit)).toEqual(["jet.nu_peak_sync"]);
      expect(fit.quantities["jet.P_rad"].errorHigh).toBeNull();
      expect(measuredIn(posterior)).toEqual(["jet.nu_peak_sync"]);
    });

    it("quotes those that a prior or the user's own values settle", async () => {
      expect(measuredIn((await run({ range, priors: aboutADay })).fit)).toContain("jet.t_var");
      const { fit } = await run({ range, freeze: ["jet.B", "jet.R", "jet.beam_obj"] });
      expect(measuredIn(fit)).toEqual(expect.arrayContaining(["jet.t_var", "jet.P_B", "jet.P_rad"]));
    });
  });

  it("uses the priors in the fit before a posterior", async () => {
    const { fit } = await run({
      data: ["blob.csv"],
      priors: aboutADay,
      task: "sample",
      maxEvaluations: 3200,
    });
    expect(fit.quantities["jet.t_var"].value).toBeCloseTo(1, 1);
  });

  it("starts at a value that is set, holds it if it is frozen, and widens its range for it", async () => {
    const { fit, model } = await run({
      set: { "jet.B": 0.02, "jet.beam_obj": 70 },
      freeze: ["jet.beam_obj"],
    });
    expect(fit.parameters["jet.B"].start).toBe(0.02);
    expect(model.parameter("jet.beam_obj")).toMatchObject({ value: 70, frozen: true });
    expect(model.parameter("jet.beam_obj").fitRange[1]).toBeGreaterThan(70);
    const fromBest = {
      model: (await run({})).model.toSpec(),
      bin: 0.2,
      systematics: 0.1,
      range: [1e11, 1e29],
    };
    const other = await run({ ...fromBest, set: { "jet.beam_obj": 70 }, freeze: ["jet.beam_obj"] });
    expect(fit.chi2).toBeLessThan(other.fit.chi2 + 0.1);
  });

  it("takes a redshift that is set for that of the source", async () => {
    const sed = readSed(files["hbl.ecsv"]);
    const { fit, warnings } = await run({
      data: [{ file: "a", sed: sed.with({ z: null }) }],
      set: { "jet.z_cosm": sed.z },
    });
    expect(fit.chi2).toBe((await run({})).fit.chi2);
    expect(warnings.join()).not.toMatch(/assumed/);
  });

  it("gives freed parameters finite ranges, within the EBL's table", async () => {
    const free = ["jet.z_cosm", "extinction.E_BV"];
    const { model } = await run({ free, ebv: 0.05, ebl: "Franceschini_2008", maxEvaluations: 50 });
    expect(free.map((name) => model.parameter(name).fitRange)).toEqual([
      [1e-3, model.parameter("ebl.z_cosm").max],
      [0, 3],
    ]);
  });

  it("lets priors and ties lead outside its usual ranges", async () => {
    const { model, fit } = await run({
      priors: { "jet.beam_obj": "gaussian:80:1" },
      ties: { "jet.gmax": "1e5 * jet.gmin" },
    });
    expect(Math.abs(model.parameter("jet.beam_obj").value - 80)).toBeLessThan(2);
    expect(model.parameter("jet.gmax").value).toBe(1e5 * model.parameter("jet.gmin").value);
    expect(fit.converged).toBe(true);
  });

  it("does not hold what a prior can measure", async () => {
    const synchrotron = { excludeDatasets: ["GeV", "TeV"] };
    const held = async (more) => (await run({ ...synchrotron, ...more })).model.parameter("jet.R").frozen;
    expect([await held({}), await held({ priors: aboutADay })]).toEqual([true, false]);
  });

  it.each([{ upperLimits: "0:1e11" }, { instruments: { radio: { upperLimits: true } } }])(
    "takes upper limits below its usual range into the fit: %j",
    async (limits) => {
      const { fit } = await run({ ...limits, maxEvaluations: 2 });
      expect(fit.residuals.filter(({ nu }) => nu < 1e11).map(({ limit }) => limit)).toEqual([
        "upper",
        "upper",
        "upper",
      ]);
    },
  );
});
