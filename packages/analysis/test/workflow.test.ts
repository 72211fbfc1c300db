import { readSed, Sed, writeSed } from "@jetts/data";
import { autoFit, fit } from "@jetts/fit";
import { loadModel, saveModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { loadAnalysis, runRequest, saveAnalysis } from "../src/index.ts";
import { campaign, files, timeless } from "./examples.ts";

const given = { data: ["hbl.ecsv"], model: "hbl.yaml" };
const freeze = ["jet.beam_obj", "jet.R", "jet.gmin", "jet.gamma0_log_parab"];

describe("the workflow", () => {
  it("gives what its steps give one by one", async () => {
    const steps = { bin: 0.3, systematics: 0.05, range: [1e11, 1e27] };
    const result = await runRequest({ ...given, ...steps, excludeDatasets: ["infrared"] }, { files });
    const { points, ...rest } = readSed(files["hbl.ecsv"]).toData();
    const sed = new Sed({ ...rest, points: points.filter(({ dataset }) => dataset !== "infrared") });
    const direct = fit(loadModel(files["hbl.yaml"]), sed.bin(0.3).addSystematics(0.05), {
      range: steps.range,
    });
    expect(timeless(result.fit)).toEqual(timeless(direct));
  });

  it("makes the automatic fit when there is no model, strays and all", async () => {
    const { fit: found, sed } = await runRequest({ data: ["campaign.ecsv"] }, { files });
    const direct = autoFit(readSed(files["campaign.ecsv"]));
    expect(found.parameters).toEqual(direct.result.parameters);
    expect(sed.points).toEqual(direct.sed.points);
  });

  it("keeps the model's redshift with a warning, or takes that of the data if asked", async () => {
    const kept = await runRequest({ ...given, z: 0.05 }, { files });
    expect(kept.model.parameter("jet.z_cosm").value).toBe(0.04);
    expect(kept.warnings).toContainEqual(expect.stringMatching(/z = 0.05, but jet.z_cosm is held at 0.04/));
    const taken = await runRequest({ ...given, z: 0.05, redshiftFrom: "data" }, { files });
    expect(taken.model.parameter("ebl.z_cosm").value).toBe(0.05);
    expect(taken.warnings.join()).not.toContain("z_cosm");
  });

  it("refuses a mistyped profile before it fits", async () => {
    const steps = [];
    const run = runRequest(
      { ...given, profiles: ["jet.S"] },
      { files, onFitProgress: (step) => steps.push(step) },
    );
    await expect(run).rejects.toThrow(/jet\.s/);
    expect(steps).toEqual([]);
  });

  it("continues a chain so that the request in its archive draws that same chain at one go", async () => {
    const request = { ...given, task: "sample", freeze, seed: 5, maxRhat: 1.0000001 };
    const resume = loadAnalysis(
      saveAnalysis(await runRequest({ ...request, maxEvaluations: 6000 }, { files })),
    );
    const longer = await runRequest({ ...request, maxEvaluations: 12000 }, { files, resume });
    expect(longer.posterior.evaluations).toBeGreaterThan(resume.posterior.evaluations);
    const repeated = await runRequest(loadAnalysis(saveAnalysis(longer)).request);
    expect(repeated.posterior.chain).toEqual(longer.posterior.chain);
  });
});

describe("a request that starts from an archive", async () => {
  const choices = {
    z: 0.0401,
    excludeDatasets: ["radio"],
    time: [54000, 55500],
    bin: 0.1,
    systematics: 0.05,
  };
  const first = await runRequest({ data: ["campaign.ecsv"], ...choices }, { files });
  const refit = (request, more = {}) =>
    runRequest(
      { data: ["campaign.ecsv"], model: "first.jetts", ...request },
      { files: { ...files, "first.jetts": saveAnalysis(first), ...more } },
    );

  it("fits the same points to the same χ², and says what it took over", async () => {
    const again = await refit({});
    expect(first.sed.warnings.join()).toMatch(/Left out 1 detection/);
    expect([again.sed.z, again.sed.points]).toEqual([0.0401, first.sed.points]);
    expect(again.fit.chi2).toBeCloseTo(first.fit.chi2, 1);
    expect(again.preparation.at(-1)).toMatch(
      /^As in the archive: .*z = 0.0401.*strays.*time.*excludeDatasets/,
    );
  });

  it("hands the choices on through any number of archives", async () => {
    const third = await refit({}, { "first.jetts": saveAnalysis(await refit({})) });
    expect(third.sed.points).toEqual(first.sed.points);
  });

  it("prefers its own choices, one by one", async () => {
    const { request } = await refit({ strays: "keep", bin: 0, excludeDatasets: [] });
    expect(request).toMatchObject({ strays: "keep", bin: 0, excludeDatasets: [], systematics: 0.05 });
    expect(request.time).toEqual(choices.time);
  });

  it("uses a data set that the file has gained since", async () => {
    const point = { ...campaign.points[20], nu: 3.3e16, dataset: "new" };
    const grown = new Sed({ ...campaign.toData(), points: [...campaign.points, point] });
    const { sed } = await refit({ bin: 0 }, { "campaign.ecsv": writeSed(grown) });
    expect([sed.datasets.includes("new"), sed.datasets.includes("radio")]).toEqual([true, false]);
  });

  it("gives another source the rules but not the facts, and says so", async () => {
    const { request, sed, warnings } = await refit({ data: ["quasar.ecsv"], maxEvaluations: 50 });
    expect(request).toMatchObject({ strays: "drop", bin: 0.1, systematics: 0.05 });
    expect([sed.z, request.time]).toEqual([readSed(files["quasar.ecsv"]).z, undefined]);
    expect(warnings).toContainEqual(
      expect.stringMatching(/--z and --exclude-dataset and --time did not carry/),
    );
  });

  it("does not take another source for its own because a few of their points are equal", async () => {
    const quasar = readSed(files["quasar.ecsv"]).toData();
    const other = new Sed({ ...quasar, points: [...quasar.points, ...campaign.points.slice(0, 3)] });
    const { request } = await refit({ maxEvaluations: 50 }, { "campaign.ecsv": writeSed(other) });
    expect([request.z, request.time, request.excludeDatasets]).toEqual([undefined, undefined, undefined]);
  });

  it("warns that an archive without a request cannot tell how its points were chosen", async () => {
    const preparation = { bin: 0.1, systematics: 0.05 };
    const bare = saveModel(first.model, { data: first.sed, attachments: { preparation } });
    const { request, warnings } = await refit({}, { "first.jetts": bare });
    expect(request).toMatchObject({ ...preparation, strays: "drop" });
    expect(warnings).toContainEqual(expect.stringContaining("does not record how they were chosen"));
  });
});
