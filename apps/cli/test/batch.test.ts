import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeSed } from "@jetts/data";
import { simulateSed } from "@jetts/fit";
import { loadModel } from "@jetts/io";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
import { root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, json, read, write } = commandLine();
const SOURCES = 24;

describe("jetts batch", () => {
  const survey = ["batch", "survey", "--model", "hbl.yaml", "--threads", "2"];

  beforeAll(() => {
    mkdirSync(join(cwd, "survey"));
    const model = loadModel(read("hbl.yaml"));
    for (let seed = 1; seed <= SOURCES; seed++)
      write(`survey/${seed}.ecsv`, writeSed(simulateSed(model, { seed }), { format: "jetset" }));
    expect(json(...survey, "--out", "whole")).toMatchObject({ fitted: SOURCES, failed: 0, skipped: 0 });
  });

  it.each([
    ["SIGKILL", [null, "SIGKILL"]],
    ["SIGTERM", [130, null]],
  ])("resumes after %s to the same bytes", async (signal, ending) => {
    const child = spawn(process.execPath, [join(root, "dist/cli.js"), ...survey, "--out", signal], {
      cwd,
      stdio: "ignore",
    });
    const ended = once(child, "exit");
    const countDone = () =>
      readdirSync(join(cwd, signal, ".records")).filter((name) => name.endsWith(".json")).length;
    await vi.waitFor(() => expect(countDone()).toBeGreaterThan(2), { interval: 5, timeout: 60_000 });
    child.kill(signal);
    expect(await ended).toEqual(ending);
    const done = countDone();
    expect(done).toBeLessThan(SOURCES);
    write(`${signal}/archives/.jetts-1-cut.tmp`, "half an archive");
    expect(json(...survey, "--out", signal)).toMatchObject({ fitted: SOURCES - done, skipped: done });
    expect(hashFolder(join(cwd, signal))).toEqual(hashFolder(join(cwd, "whole")));
  });

  it("splits into shards, which gathering finds unfinished until the last has run", () => {
    expect(json(...survey, "--out", "parts", "--shard", "2/2")).toMatchObject({
      fitted: SOURCES / 2,
      index: null,
    });
    const early = run(...survey, "--out", "parts", "--gather");
    expect([early.status, early.stdout]).toEqual([1, expect.stringContaining("12 without a result")]);
    json(...survey, "--out", "parts", "--shard", "1/2");
    expect(hashFolder(join(cwd, "parts"))).toEqual(hashFolder(join(cwd, "whole")));
  });

  it("says that a repeat which fails has kept the earlier results", () => {
    cpSync(join(cwd, "whole"), join(cwd, "repeated"), { recursive: true });
    const { status, stdout, stderr } = run(...survey, "--out", "repeated", "--dataset", "Xray");
    expect([status, stdout]).toEqual([1, expect.stringContaining(`earlier results of ${SOURCES} are kept`)]);
    expect(stderr).toMatch(/^Set earlier results aside in .*repeated.earlier/m);
    expect(json(...survey, "--out", "repeated")).toMatchObject({ fitted: 0, skipped: SOURCES });
  });

  it("refuses a second batch while one writes to the folder", async () => {
    const child = spawn(process.execPath, [join(root, "dist/cli.js"), ...survey, "--out", "busy"], {
      cwd,
      stdio: "ignore",
    });
    const ended = once(child, "exit");
    await vi.waitFor(() => readdirSync(join(cwd, "busy/.records")), { interval: 5, timeout: 60_000 });
    child.kill("SIGSTOP");
    const { status, stderr } = run("batch", "host.ecsv", "--out", "busy");
    child.kill("SIGCONT");
    expect([status, stderr]).toEqual([2, expect.stringContaining(`is writing to ${join(cwd, "busy")}`)]);
    expect(await ended).toEqual([0, null]);
    expect(hashFolder(join(cwd, "busy"))).toEqual(hashFolder(join(cwd, "whole")));
  });

  it.each([
    ["1", [], 1],
    ["5", [], 5],
    ["5", ["--threads", "2"], 2],
  ])("with SLURM_CPUS_PER_TASK=%s and %j starts %i threads", (granted, flags, threads) => {
    const out = `cpus-${threads}`;
    write(
      "count.mjs",
      `import { appendFileSync } from "node:fs";
      import { isMainThread } from "node:worker_threads";
      import { defineFormula } from "${pathToFileURL(join(root, "dist/index.js"))}";
      export const one = defineFormula({ name: "one", compute: () => 1 });
      if (!isMainThread) appendFileSync("${out}.txt", "+");`,
    );
    const args = ["batch", "survey", "--model", "hbl.yaml", "--plugin", "count.mjs", "--out", out, ...flags];
    const env = { ...process.env, SLURM_CPUS_PER_TASK: granted };
    const { status } = spawnSync(process.execPath, [join(root, "dist/cli.js"), ...args], { cwd, env });
    expect([status, read(`${out}.txt`).length]).toEqual([0, threads]);
  });

  it("gives each source of a manifest its own z and options, as jetts fit does, and exits 1 if one fails", () => {
    write("junk.txt", "no numbers here");
    write(
      "list.csv",
      "name,file,z,emitters,model\nauto,hbl.ecsv,0.05,bkn,\ngiven,hbl.ecsv,0.06,,hbl.yaml\nbad,junk.txt,,,\n",
    );
    const { status, stdout, stderr } = run(
      "batch",
      "--manifest",
      "list.csv",
      "--bin",
      "0.3",
      "--out",
      "listed",
      "--json",
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/bad failed: .*junk\.txt/)]);
    expect(JSON.parse(stdout)).toMatchObject({ fitted: 2, failed: 1, skipped: 0 });
    const alone = {
      auto: ["--z", "0.05", "--emitters", "bkn"],
      given: ["--model", "hbl.yaml", "--set", "jet.z_cosm=0.06"],
    };
    for (const [name, flags] of Object.entries(alone)) {
      const { parameters } = JSON.parse(run("fit", "hbl.ecsv", "--bin", "0.3", ...flags, "--json").stdout);
      const model = loadModel(readFileSync(join(cwd, `listed/archives/${name}.jetts`)));
      for (const { fullName, value } of model.listParameters())
        expect(value, fullName).toBe(parameters[fullName].value);
    }
  });

  it.each([
    [[], /Name SED files or folders/],
    [["nowhere"], /no SED files at nowhere/],
    [["survey", "--shard", "0/2"], /I from 1 to N/],
    [["survey", "--tasks", "2"], /Add --slurm/],
    [["survey", "--prior", "jet.tvar=log-normal:1:1"], /Did you mean "jet.t_var"/],
  ])("refuses %j and writes nothing", (flags, message) => {
    const { status, stderr } = run("batch", ...flags, "--out", "refused");
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(existsSync(join(cwd, "refused"))).toBe(false);
  });
});
