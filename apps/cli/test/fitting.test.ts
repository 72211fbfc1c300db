import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksPublicData, publicData, referencePath } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, json, run, read, write } = commandLine();

describe("data", () => {
  test("takes units from options, and merges files", () => {
    write("radio.csv", "frequency,flux,error\n5,2,0.1\n15,1,0.1\n");
    const { z, points } = json(
      "data",
      "radio.csv",
      "--axis-unit",
      "GHz",
      "--flux-unit",
      "Jy",
      "--out",
      "radio.ecsv",
    );
    expect(z).toBeNull();
    expect(points.map(({ nu, nuFnu }) => [nu, nuFnu * 1e13])).toEqual([
      [5e9, expect.closeTo(1, 9)],
      [15e9, expect.closeTo(1.5, 9)],
    ]);
    expect(json("data", "radio.ecsv", "hbl.ecsv").points).toHaveLength(
      json("data", "hbl.ecsv").points.length + 2,
    );
  });

  test("selects by frequency and data set", () => {
    const { points } = json(
      "data",
      "hbl.ecsv",
      "--range",
      "1e16:1e26",
      "--exclude-dataset",
      "GeV",
      "--z",
      "0.3",
    );
    expect(new Set(points.map(({ dataset }) => dataset))).toEqual(new Set(["X-ray", "hard X-ray", "TeV"]));
  });
});

describe("fit", () => {
  test.each(["hbl", "host", "quasar"])("recovers the model of the example %s within its errors", (name) => {
    const truth = json("show", `${name}.yaml`).parameters;
    const { chi2, dof, parameters, degenerate } = json(
      "fit",
      `${name}.ecsv`,
      "--model",
      `${name}.yaml`,
      "--set",
      "jet.beam_obj=15",
    );
    expect(chi2 / dof).toBeLessThan(1.6);
    expect(degenerate).toEqual([]);
    const pulls = Object.keys(truth)
      .filter((key) => !truth[key].frozen)
      .map((key) => (parameters[key].value - truth[key].value) / parameters[key].error);
    expect(Math.max(...pulls.map(Math.abs))).toBeLessThan(3.5);
  });

  test("with no model, prints its defaults and writes results that fit again", () => {
    const { status, stdout } = run("fit", "hbl.ecsv", "--ebl", "Franceschini_2008", "--out", "auto");
    expect(status).toBe(0);
    expect(stdout).toMatch(/0\.2 dex.*10% systematics.*1e11 to 1e29 Hz.*z held at 0\.04/s);
    expect(readdirSync(join(cwd, "auto"))).toEqual(
      expect.arrayContaining(["model.jetts", "model.yaml", "report.html", "sed.svg", "spectrum.ecsv"]),
    );
    const first = JSON.parse(read("auto/fit.json"));
    const second = json("fit", "hbl.ecsv", "--model", "auto/model.jetts");
    expect(second.points).toBe(first.points);
    expect(second.chi2).toBeCloseTo(first.chi2, 1);
  });

  test("gives profile intervals and contours", () => {
    const { parameters, profiles, contours } = json(
      "fit",
      "hbl.ecsv",
      "--model",
      "hbl.yaml",
      "--profile",
      "s",
      "--contour",
      "s,r",
    );
    expect((profiles[0].high - profiles[0].low) / 2 / parameters["jet.s"].error).toBeCloseTo(1, 0);
    expect(contours).toHaveLength(1);
  });

  test("exits with 1 at the call limit, which it keeps", () => {
    const { status, stdout } = run(
      "fit",
      "hbl.ecsv",
      "--model",
      "hbl.yaml",
      "--set",
      "N=30",
      "--max-evaluations",
      "15",
      "--json",
    );
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ converged: false, evaluations: 15 });
  });

  test("warns where the model's redshift is not the data's", () => {
    const { stderr } = run("fit", "hbl.ecsv", "--model", "hbl.yaml", "--z", "0.1");
    expect(stderr).toContain("--set jet.z_cosm=0.1");
  });
});

describe.skipIf(lacksPublicData())("Mrk 421", () => {
  const file = publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv");
  const prepared = [file, "--bin", "0.2", "--systematics", "0.1"];

  test("is shaped as a high-peaked source", () => {
    const { sourceClass, synchrotronPeak, comptonPeak } = json(
      "shape",
      ...prepared,
      "--sync-range",
      "1e10:1e21",
      "--compton-range",
      "1e23:1e29",
    );
    expect(sourceClass).toBe("HSP");
    expect([synchrotronPeak.Ep.value, comptonPeak.Ep.value]).toEqual([
      expect.closeTo(16.7318, 2),
      expect.closeTo(25.2179, 2),
    ]);
  });

  test.each(["lm", "migrad"])("is fitted by the walkthrough with %s, whose formula lives on", (method) => {
    const model = ["--model", referencePath("walkthrough.yaml"), "--method", method];
    const result = json("fit", ...prepared, "--range", "1e11:1e29", ...model, "--out", method);
    expect(result).toMatchObject({ converged: true, points: 35, dof: 24 });
    expect(result.chi2).toBeLessThan(18.7);
    expect(result.degenerate.map((group) => group.toSorted()).sort()).toEqual([
      ["jet.N", "jet.R", "jet.beam_obj", "jet.z_cosm"],
      ["jet.R_H", "jet.m_B"],
    ]);
    expect(result.parameters["jet.m_B"].error).toBeNull();
    const { parameters } = json(
      "show",
      `${method}/model.jetts`,
      "--set",
      "jet.m_B=1",
      "--set",
      "jet.R_H=1e18",
    );
    expect(parameters["jet.B"].value).toBeCloseTo(0.05, 12);
  });

  test("is fitted with no model", () => {
    expect(json("fit", file).chi2).toBeLessThan(19);
  });
});
