import { cpSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadArchive, loadModel, saveModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { RELEASED } from "../../../testing/released/files.ts";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, json, read, write } = commandLine();
const timeless = (result) => ({ ...result, seconds: 0 });
const archiveAt = (path) => loadArchive(readFileSync(join(cwd, path)));

describe("jetts run", () => {
  it("gives what the command of its task gives, with paths that start at the request", () => {
    mkdirSync(join(cwd, "requests"));
    write("requests/fit.yaml", "data: [../hbl.ecsv]\nmodel: ../hbl.yaml\nbin: 0.3\nprofiles: [jet.s]\n");
    const flags = ["--model", "hbl.yaml", "--bin", "0.3", "--profile", "jet.s"];
    expect(timeless(json("run", "requests/fit.yaml"))).toEqual(timeless(json("fit", "hbl.ecsv", ...flags)));
  });

  it("repeats a posterior from its archive alone, and lengthens it", () => {
    cpSync(join(cwd, "hbl.ecsv"), join(cwd, "gone.ecsv"));
    const held = ["beam_obj", "R", "gmin", "gamma0_log_parab"].flatMap((name) => ["--freeze", `jet.${name}`]);
    const flags = ["--model", "hbl.yaml", ...held, "--prior", "jet.s=gaussian:2.2:0.1", "--seed", "3"];
    const first = json("sample", "gone.ecsv", ...flags, "--out", "first");
    rmSync(join(cwd, "gone.ecsv"));
    expect(timeless(json("run", "first/model.jetts", "--out", "second"))).toEqual(timeless(first));
    expect(read("second/chain.csv") === read("first/chain.csv")).toBe(true);
    const wanted = Math.round(1.2 * first.parameters["jet.s"].ess);
    const longer = json("run", "first/model.jetts", "--resume", "--min-ess", String(wanted));
    expect(longer.parameters["jet.s"].ess).toBeGreaterThanOrEqual(wanted);
    expect(longer.evaluations).toBeGreaterThan(first.evaluations);
  });

  it("keeps attachments that it does not know, also in the archive's own folder", () => {
    json("fit", "hbl.ecsv", "--out", "noted");
    const { model, data, attachments } = archiveAt("noted/model.jetts");
    write("noted/model.jetts", saveModel(model, { data, attachments: { ...attachments, log: ["night 1"] } }));
    json("run", "noted", "--out", "noted");
    json("fit", "hbl.ecsv", "--model", "noted/model.jetts", "--out", "noted");
    expect(archiveAt("noted/model.jetts").attachments.log).toEqual(["night 1"]);
  });

  it("starts from the model and the fitted data of an archive that has no request, and says so", () => {
    const path = join(RELEASED, "fit-model/model.jetts");
    const { fit } = loadArchive(readFileSync(path)).attachments;
    const { chi2, points, warnings } = json("run", path);
    expect([points, chi2]).toEqual([fit.points, expect.closeTo(fit.chi2, 2)]);
    expect(warnings).toContainEqual(expect.stringContaining("holds no request"));
  });

  it.each([
    [["hbl.yaml"], /is a model/],
    [["hbl.ecsv"], /use jetts fit/],
    [["bare.jetts"], /no data or request/],
    [["missing.yaml"], /nowhere\.ecsv/],
    [["archive.yaml"], /is an archive, and no data file/],
    [["plain.yaml", "--resume"], /asks for a fit/],
  ])("refuses %j in one message", (args, message) => {
    write("bare.jetts", saveModel(loadModel(read("hbl.yaml"))));
    write("missing.yaml", "data: [nowhere.ecsv]");
    write("archive.yaml", "data: [bare.jetts]");
    write("plain.yaml", "data: [hbl.ecsv]");
    const { status, stderr } = run("run", ...args);
    expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]]);
  });
});

describe("a model that is probably a mistake", () => {
  it("is fitted with one warning that names an EBL at another redshift, in every output", () => {
    write("unlinked.yaml", read("hbl.yaml").replace("z_cosm: { link: jet.z_cosm }", "{}"));
    const { stdout, stderr } = run("fit", "hbl.ecsv", "--model", "unlinked.yaml", "--out", "unlinked");
    const warning = /ebl\.z_cosm[^\n]*\b1\b[^\n]*0\.04/g;
    expect((stdout + stderr).match(warning)).toHaveLength(1);
    for (const file of ["fit.json", "report.html"]) expect(read(`unlinked/${file}`)).toMatch(warning);
  });

  it("keeps the value of a formula in degrees, and warns", () => {
    const jet = { type: "jet", emitters: "pl", userParameters: { theta: { value: 3, unit: "deg" } } };
    const parameters = { beam_obj: { expression: "1/sin(theta)" } };
    write("angle.json", JSON.stringify({ components: { jet: { ...jet, parameters } } }));
    const { stdout, stderr } = run("show", "angle.json", "--json");
    expect(JSON.parse(stdout).parameters["jet.beam_obj"].value).toBeCloseTo(1 / Math.sin(3), 12);
    expect(stderr).toMatch(/theta[^\n]*deg/);
  });
});

describe.skipIf(lacksPublicData())("a fit of SSDC's Mrk 421 that starts from its own archive", () => {
  it("stays at its χ² and its field", () => {
    const data = [publicData("seds/ssdc_lin_Mrk421.txt"), "--z", "0.0308"];
    const first = json("fit", ...data, "--out", "r");
    const again = json("fit", ...data, "--model", "r/model.jetts", "--out", "r");
    expect([again.points, again.chi2]).toEqual([first.points, expect.closeTo(first.chi2, 1)]);
    expect(again.parameters["jet.B"].value / first.parameters["jet.B"].value).toBeCloseTo(1, 1);
  });
});
