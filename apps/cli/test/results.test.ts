// What `fit`, `sample` and `run` do to the files that are already there.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { describe, expect, it } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
import { lacks, root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, write } = commandLine();
const cli = join(root, "dist/cli.js");
const held = ["beam_obj", "R", "gmin", "gamma0_log_parab"].flatMap((name) => ["--freeze", `jet.${name}`]);
const sample = ["sample", "hbl.ecsv", "--model", "hbl.yaml", ...held];
/** A run that only a signal ends, so a refusal of it proves that the check came first. */
const endless = [...sample, "--max-rhat", "1.000000001", "--max-evaluations", "1e9", "--threads", "1"];

const filesIn = (folder) => hashFolder(join(cwd, folder), /^earlier/);
const analysisIn = (folder) => loadAnalysis(readFileSync(join(cwd, folder, "model.jetts")));
const setAsideIn = (folder) =>
  readdirSync(join(cwd, folder, "earlier")).map((name) => filesIn(join(folder, "earlier", name)));

/** Starts an endless run into `out`, and waits until it samples. */
async function startSampling(out) {
  const child = spawn(process.execPath, [cli, ...endless, "--out", out], { cwd });
  let said = "";
  child.stderr.on("data", (text) => {
    said += text;
  });
  await expect.poll(() => said, { timeout: 100_000 }).toMatch(/\d+ steps/);
  return async (signal) => {
    child.kill(signal);
    const [status] = await once(child, "close");
    return { status, stderr: said };
  };
}

describe("an output folder", () => {
  it.each([
    ["data", "hbl.ecsv", "spectrum.ecsv", (input) => ["fit", input]],
    ["data of a posterior", "hbl.ecsv", "chain.ecsv", (input) => endless.with(1, input)],
    ["model", "hbl.yaml", "model.yaml", (input) => ["fit", "hbl.ecsv", "--model", input]],
  ])("is refused if a result would take the name of the %s", (_, source, name, command) => {
    const folder = `holds-${name}`;
    mkdirSync(join(cwd, folder));
    cpSync(join(cwd, source), join(cwd, folder, name));
    symlinkSync(folder, join(cwd, `link-${name}`));
    const before = hashFolder(join(cwd, folder));
    for (const out of [folder, `link-${name}`]) {
      const { status, stderr } = run(...command(join(folder, name)), "--out", out);
      expect([status, stderr]).toEqual([2, expect.stringContaining(name)]);
    }
    expect(hashFolder(join(cwd, folder))).toEqual(before);
  });

  it("is refused if a result would take the name of the request", () => {
    mkdirSync(join(cwd, "asks"));
    write("asks/fit.json", '{ "data": ["../hbl.ecsv"] }');
    expect(run("run", "asks/fit.json", "--out", "asks").status).toBe(2);
    expect(readdirSync(join(cwd, "asks"))).toEqual(["fit.json"]);
  });

  it("is checked before the work starts", () => {
    write("afile", "mine");
    const { status, stderr } = run(...endless, "--out", "afile/x");
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^[^\n]*afile[^\n]*\n$/)]);
  });

  it("takes a repeat, and a fit that starts from its own result, and keeps each earlier result", () => {
    const results = [[], [], ["--model", "own/model.jetts"], ["--model", "own/model.yaml"]].map((start) => {
      const { status, stderr } = run("fit", "hbl.ecsv", ...start, "--out", "own");
      expect(status, stderr).toBe(0);
      return filesIn("own");
    });
    expect(setAsideIn("own")).toEqual(results.slice(0, -1));
  });

  it("is left as it was by a run that fails, and is not made for one", () => {
    run("fit", "hbl.ecsv", "--out", "good");
    const before = hashFolder(join(cwd, "good"));
    for (const out of ["good", "never"])
      expect(run("fit", "hbl.ecsv", "--dataset", "mistyped", "--out", out).status).toBe(2);
    expect([hashFolder(join(cwd, "good")), existsSync(join(cwd, "never"))]).toEqual([before, false]);
  });

  it.skipIf(lacks("/dev/full", existsSync("/dev/full")))(
    "gets the result even if standard output cannot be written",
    () => {
      const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
      const args = [cli, "fit", "hbl.ecsv", "--json", "--out", "full"];
      const { status, stderr } = spawnSync(process.execPath, args, { cwd, stdio, encoding: "utf8" });
      expect([status, stderr]).toEqual([2, expect.stringContaining("standard output")]);
      expect(stderr).not.toMatch(/^\s+at /m);
      expect(analysisIn("full").fit.converged).toBe(true);
    },
  );
});

describe("a folder with a posterior", () => {
  const copyOfPosterior = (folder) => {
    if (!existsSync(join(cwd, "posterior"))) expect(run(...sample, "--out", "posterior").status).toBe(0);
    cpSync(join(cwd, "posterior"), join(cwd, folder), { recursive: true });
    return filesIn(folder);
  };

  it("keeps its chain when a repeat without --resume is interrupted", async () => {
    const long = copyOfPosterior("repeated");
    const { status, stderr } = await (await startSampling("repeated"))("SIGINT");
    expect([status, stderr]).toEqual([130, expect.stringContaining("Set the earlier result aside")]);
    expect(setAsideIn("repeated")).toEqual([long]);
    expect(Object.keys(filesIn("repeated"))).toEqual(["model.jetts"]);
  });

  it("sets all of it aside for the fit of another source, and leaves the user's files", () => {
    const earlier = copyOfPosterior("reused");
    write("reused/notes.txt", "mine");
    run("fit", "quasar.ecsv", "--out", "reused");
    run("fit", "quasar.ecsv", "--out", "fresh");
    expect(Object.keys(filesIn("reused")).sort()).toEqual(
      [...Object.keys(filesIn("fresh")), "notes.txt"].sort(),
    );
    expect(setAsideIn("reused")).toEqual([earlier]);
  });

  it("refuses a second writer, but not once the first has been killed", async () => {
    const stop = await startSampling("busy");
    const second = run("fit", "hbl.ecsv", "--out", "busy");
    await stop("SIGKILL");
    expect([second.status, second.stderr]).toEqual([2, expect.stringContaining("busy")]);
    expect(run("fit", "hbl.ecsv", "--out", "busy").status).toBe(0);
  });
});
