import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { mergeStates, readSed, writeSed } from "@jetts/data";
import { sample } from "@jetts/fit";
import { stoppedFitter } from "@jetts/fit/unstable";
import { loadArchive, loadModel, saveModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { checkRequest, loadAnalysis, runRequest, saveAnalysis } from "../src/index.ts";
import { readRequestFile, runRequestFromFiles } from "../src/node.ts";
import { describePreparation, instrumentName, prepareData, runWorkflow } from "../src/steps.ts";
import { campaign, timeless } from "./examples.ts";

const folder = join(root, "examples/states");
const files = Object.fromEntries(
  ["quiet.ecsv", "flare.ecsv", "model.yaml", "truth.yaml"].map((name) => [
    name,
    readFileSync(join(folder, name), "utf8"),
  ]),
);
const [quiet, flare] = [files["quiet.ecsv"], files["flare.ecsv"]].map((text) => readSed(text));
const states = { quiet: { data: ["quiet.ecsv"] }, flare: { data: ["flare.ecsv"] } };
const perState = ["jet.N", "jet.p", "jet.gamma_cut"];
const instruments = { "X-ray": { calibration: 0.15 } };
const given = { model: "model.yaml", states, perState };
const run = (request, more = {}, controls = {}) =>
  runRequest(request, { files: { ...files, ...more }, ...controls });
const result = await run({ ...given, instruments });
const archived = { "a.jetts": saveAnalysis(result) };
const both = ["quiet.ecsv", "flare.ecsv"];

describe("a request with states", () => {
  it("recovers the source that the example was simulated from, and its miscalibrated telescope", async () => {
    const { fit, model } = await runRequestFromFiles(
      (await readRequestFile(join(folder, "request.yaml"))).request,
    );
    const truth = loadModel(files["truth.yaml"]);
    const fitted = Object.entries(fit.parameters).filter(([name]) => model.parameter(name).free);
    expect(fitted).toHaveLength(10);
    for (const [name, { value, error }] of fitted)
      expect(Math.abs(value - truth.parameter(name).value) / error, name).toBeLessThan(3);
    expect(fit.quantities["flare.jet.P_jet/L_Edd"].value).toBeGreaterThan(0);
  });

  it("lists each file once, and lets states name them", () => {
    const checked = checkRequest({
      data: "a",
      states: { low: null, high: { data: ["a", "b"], bin: "0.1" } },
    });
    expect(checked.data).toEqual(["a", "b"]);
    expect(checked.states).toEqual({ low: { data: ["a"] }, high: { data: ["a", "b"], bin: 0.1 } });
    expect(checkRequest(checked)).toEqual(checked);
  });

  it("finds files of one name beside the request file, and keeps them apart in its archive", async () => {
    const home = mkdtempSync(join(tmpdir(), "jetts-states-"));
    for (const state of ["quiet", "flare"]) {
      mkdirSync(join(home, state));
      writeFileSync(join(home, state, "sed.ecsv"), files[`${state}.ecsv`]);
    }
    const own = { quiet: { data: ["quiet/sed.ecsv"] }, flare: { data: ["flare/sed.ecsv"] } };
    const written = { model: join(folder, "model.yaml"), states: own, perState, instruments };
    writeFileSync(join(home, "request.json"), JSON.stringify(written));
    const found = await runRequestFromFiles((await readRequestFile(join(home, "request.json"))).request);
    const { request } = loadAnalysis(saveAnalysis(found));
    expect(request.states).toEqual(own);
    expect(timeless((await runRequest(request)).fit)).toEqual(timeless(result.fit));
  });

  it("takes its states from a file that tags its points, also when it is repeated", async () => {
    const tagged = { "both.ecsv": writeSed(mergeStates({ quiet, flare })) };
    const found = await run({ model: "model.yaml", data: ["both.ecsv"], perState, instruments }, tagged);
    const again = await runRequest(loadAnalysis(saveAnalysis(found)).request);
    expect([found.fit.chi2, again.fit.chi2]).toEqual([result.fit.chi2, result.fit.chi2]);
  });

  it("shares only what is named, and the redshift, and follows ties", async () => {
    const { model } = await run({
      ...{
        model: "model.yaml",
        states,
        shared: ["jet.R", "jet.beam_obj"],
        free: ["jet.z_cosm"],
        freeze: ["jet.B"],
      },
      ties: { "jet.gmax": "50 * jet.gamma_cut", "flare.jet.N": "1.25 * quiet.jet.N" },
      maxEvaluations: 60,
    });
    const value = (name) => model.parameter(name).value;
    expect(
      model
        .freeParameters()
        .map(({ fullName }) => fullName)
        .sort(),
    ).toEqual(
      "flare.jet.gamma_cut flare.jet.p jet.R jet.beam_obj jet.z_cosm quiet.jet.N quiet.jet.gamma_cut quiet.jet.p".split(
        " ",
      ),
    );
    expect(value("flare.jet.N")).toBe(1.25 * value("quiet.jet.N"));
    expect(value("flare.jet.gmax")).toBe(50 * value("flare.jet.gamma_cut"));
  });

  it("lets a name with a state win over one without, in any order", async () => {
    const asked = { set: { "flare.jet.p": 2.1, "jet.p": 2.3 }, freeze: ["flare.jet.p"], free: ["jet.p"] };
    const { fit, model } = await run({ ...given, ...asked });
    expect(model.parameter("flare.jet.p")).toMatchObject({ value: 2.1, frozen: true });
    expect(fit.parameters["quiet.jet.p"].start).toBe(2.3);
  });

  it("profiles a quantity in each state", async () => {
    const { profiles } = await run({ ...given, instruments, profiles: ["jet.P_e"] });
    expect(JSON.stringify(profiles)).toMatch(/quiet\.jet\.P_e.*flare\.jet\.P_e/);
  });

  it("continues a chain to the draws of one that was never cut", async () => {
    const request = {
      ...given,
      instruments,
      task: "sample",
      walkers: 24,
      priors: { "jet.t_var": "log-normal:0.6:0.2" },
    };
    const whole = await run({ ...request, maxEvaluations: 4000 });
    const resume = loadAnalysis(saveAnalysis(await run({ ...request, maxEvaluations: 3200 })));
    const continued = await runRequest({ ...resume.request, maxEvaluations: 4000 }, { resume });
    expect(continued.posterior.parameters).toEqual(whole.posterior.parameters);
  });

  it.each([
    [{ states: { a: {} } }, ["states", "a"], /state a has no data/],
    [{ states: { "2017 flare": { data: ["a"] } } }, ["states", "2017 flare"], /cannot be named/],
    [{ states: { a: { data: ["a"], z: 1 } } }, ["states", "a", "z"], /"z" is not a key/],
    [{ ...given, shared: ["jet.R"] }, ["shared"], /Drop one/],
    [{ ...given, perState: ["jet.n"] }, ["perState"], /Did you mean "jet.N"/],
    [{ data: both, perState }, ["perState"], /the data have none/],
    [{ data: both, model: "truth.yaml" }, ["model"], /has the states quiet, flare, but the data have none/],
    [
      { ...given, states: { ...states, flare: { data: both, time: "1:2" } } },
      ["states", "flare"],
      /No points are left/,
    ],
    [{ ...given, excludeDatasets: ["Xray"] }, ["excludeDatasets"], /Did you mean "X-ray"/],
    [
      { ...given, instruments: { Xray: { calibration: 0.1 } } },
      ["instruments", "Xray"],
      /Did you mean "X-ray"/,
    ],
    [{ ...given, instruments: { TeV: {} } }, ["instruments", "TeV"], /has no effect/],
    [
      { ...given, instruments: { TeV: { calibration: 20 } } },
      ["instruments", "TeV", "calibration"],
      /such as 10%/,
    ],
    [
      { ...given, instruments: { TeV: { scatter: 0.1, states: "high" } } },
      ["instruments", "TeV", "states"],
      /no state "high"/,
    ],
    [
      { ...given, instruments: { "a-b": { scatter: 1 }, "a/b": { scatter: 1 } } },
      ["instruments", "a/b"],
      /both be named a_b/,
    ],
    [{ ...given, dof: 3 }, ["dof"], /Only the likelihood student-t/],
    [{ ...given, ties: { "jet.B": "1 +" } }, ["ties", "jet.B"], /./],
    [{ ...given, priors: { "jet.B": { type: "normal" } } }, ["priors", "jet.B"], /unknown type/],
    [{ ...given, ebv: -1 }, ["ebv"], /from 0 to 10/],
  ])("is refused with the place of its mistake: case %#", async (request, path, message) => {
    await expect(run(request)).rejects.toMatchObject({ path, message: expect.stringMatching(message) });
  });

  it.each([
    [{ perState: undefined }, /No parameter differs between the states/],
    [{ data: ["spare.ecsv"] }, /No state uses spare.ecsv/],
    [
      { states: { ...states, flare: { data: both } } },
      /40 detections count in more than one of the states quiet, flare/,
    ],
    [{ range: "1e11:1e29", instruments: { radio: { calibration: 0.1 } } }, /instrument radio has no point/],
    [
      { model: "truth.yaml", states: { low: states.quiet, flare: states.flare } },
      /no state low, so it starts from/,
    ],
  ])("warns once: case %#", async (change, message) => {
    const { warnings } = await run(
      { ...given, ...change, maxEvaluations: 1 },
      { "spare.ecsv": files["quiet.ecsv"] },
    );
    expect(warnings.filter((warning) => message.test(warning))).toHaveLength(1);
  });
});

describe("the data of states", () => {
  const data = [{ file: "campaign", sed: campaign }];
  const plain = ({ points }) => points.map(({ state: _, ...point }) => point);

  it("are each what that state's keys would give alone", () => {
    const common = { bin: 0.2, systematics: 0.1, strays: "drop" };
    const own = { low: { time: [55000, 55900] }, high: { time: [56000, 56001], systematics: 0.3, bin: 0 } };
    const { prepared } = prepareData(data, { ...common, states: own });
    for (const [state, keys] of Object.entries(own))
      expect(plain(prepared.filterState(state))).toEqual(
        prepareData(data, { ...common, ...keys }).prepared.points,
      );
  });

  it("are cut to a state's own range, and may lack a data set that another state has", async () => {
    const own = { quiet: { ...states.quiet, range: [1e13, 1e20] }, flare: { data: ["bare.ecsv"] } };
    const bare = { "bare.ecsv": writeSed(flare.filterDatasets(["radio", "X-ray"], { exclude: true })) };
    const { fit } = await run(
      { ...given, states: own, excludeDatasets: ["radio"], instruments, maxEvaluations: 1 },
      bare,
    );
    expect(fit.states).toMatchObject({ quiet: { points: 23 }, flare: { points: 32 } });
  });
});

describe("the instruments of a request", () => {
  it("get names that formulas can use", () => {
    expect(["XRT", "Swift/XRT", "2MASS", "in", "(a)"].map(instrumentName)).toEqual([
      "XRT",
      "Swift_XRT",
      "_2MASS",
      "in_",
      "_a_",
    ]);
  });

  it("come from the general keys, from states and by name, and are all described", async () => {
    const { model, preparation } = await run({
      ...{ ...given, likelihood: "student-t", maxEvaluations: 1 },
      states: { quiet: { ...states.quiet, dof: 2 }, flare: { ...states.flare, scatter: "fit" } },
      instruments: { ...instruments, low: { range: "0:1e11", upperLimits: true } },
    });
    expect(Object.fromEntries(model.instruments.map(({ name, options }) => [name, options]))).toEqual({
      data: { likelihood: "student-t" },
      quiet: { states: ["quiet"], likelihood: "student-t", dof: 2 },
      flare: { states: ["flare"], scatter: "fit" },
      X_ray: { datasets: ["X-ray"], calibration: 0.15 },
    });
    expect(preparation.slice(3)).toEqual([
      "Student-t likelihood in log flux (--likelihood)",
      "State quiet: the data in quiet.ecsv; 2 degrees of freedom",
      "State flare: the data in flare.ecsv; a fitted scatter",
      "Instrument X-ray: a fitted calibration factor, known to 15%",
      "Instrument low: from 0 to 1e11 Hz; detections count as upper limits",
      "Each state has its own jet.N, jet.p, jet.gamma_cut (--per-state)",
    ]);
    expect(
      describePreparation({ time: [1, 2], keepUndated: true, states: { a: { keepUndated: false } } }),
    ).toContain("State a: no --keep-undated");
  });

  it("keep their data sets out of shared bins, also when only the model names them", async () => {
    const request = { states, bin: 3, maxEvaluations: 1, freeze: ["jet.gmin", "jet.gmax", "jet.R", "jet.B"] };
    const count = ({ sed }) => sed.points.filter(({ dataset }) => dataset === "X-ray").length;
    const { sed } = await run({ ...request, model: "truth.yaml" });
    const expected = prepareData(result.request.data, { states, bin: 3, binApart: ["X-ray"] }).prepared;
    expect(sed.points).toEqual(expected.points);
    expect(count({ sed })).toBeGreaterThan(
      count({ sed: prepareData(result.request.data, { states, bin: 3 }).prepared }),
    );
  });
});

describe("an archive with states", () => {
  it("hands on its states, and its fitted factor to the instrument that replaces its own", async () => {
    const first = await run({ ...given, instruments: { "X-ray": { calibration: 0.15, systematics: 0.03 } } });
    const request = { data: both, model: "a.jetts", instruments: { "X-ray": { calibration: 0.3 } } };
    const next = await run(request, { "a.jetts": saveAnalysis(first) });
    expect(next.sed.points).toEqual(first.sed.points);
    expect(next.model.instruments[0].options.calibration).toBe(0.3);
    expect(next.fit.parameters["X_ray.calibration"].start).toBe(
      first.model.parameter("X_ray.calibration").value,
    );
  });

  it("starts one state from its own values, and takes extinction", async () => {
    const { fit, model } = await run(
      { states: { flare: states.flare }, model: "a.jetts", ebv: 0.1 },
      archived,
    );
    expect(fit.parameters["flare.jet.N"].start).toBe(result.model.parameter("flare.jet.N").value);
    expect(model.parameter("extinction.E_BV").value).toBe(0.1);
  });

  it("cannot name a file to be read through a state", () => {
    const { model, data, attachments } = loadArchive(archived["a.jetts"]);
    const request = { ...attachments.request, states: { ...states, flare: { data: ["elsewhere.csv"] } } };
    const saved = loadAnalysis(saveModel(model, { data, attachments: { ...attachments, request } }));
    expect([saved.request, saved.warnings]).toEqual([undefined, [expect.stringMatching(/damaged/)]]);
  });
});

describe("states with no model", () => {
  const automatic = { states, perState, instruments, emitters: "plc", ebl: "Franceschini_2008" };
  const raw = { bin: 0, systematics: 0, range: [0, 1e29] };

  it("reach the minimum that a start at the truth does, and are repeated exactly", async () => {
    const found = await run({ ...automatic, ...raw });
    const fromTruth = await run({ states, model: "truth.yaml" });
    expect(found.fit.chi2).toBeLessThan(fromTruth.fit.chi2 + 0.5);
    const again = await runRequest(loadAnalysis(saveAnalysis(found)).request);
    expect(timeless(again.fit)).toEqual(timeless(found.fit));
  });

  it("include one whose points are too few for a model of its own", async () => {
    const sparse = { ...states, flare: { ...states.flare, datasets: ["TeV"], range: [5e25, 1e26] } };
    const { fit, model } = await run({ ...automatic, states: sparse, perState: ["jet.N"] });
    expect(fit.states.flare.points).toBe(2);
    expect(model.parameter("flare.jet.N").value).toBeGreaterThan(1.5 * model.parameter("quiet.jet.N").value);
  });

  it("keep to the call limit, and give the best point so far when they are stopped", async () => {
    const { fit, model, request } = await run({ ...automatic, maxEvaluations: 1000 });
    expect(fit.evaluations).toBeLessThanOrEqual(1000);
    const values = Object.fromEntries(model.freeParameters().map(({ fullName, value }) => [fullName, value]));
    const fitter = stoppedFitter({ values, evaluations: 1, seconds: 1 });
    const stopped = await runWorkflow(request, {}, { files: {}, plugins: [], sample, fitter });
    expect(stopped.fit.chi2).toBeCloseTo(fit.chi2, 6);
  });
});
