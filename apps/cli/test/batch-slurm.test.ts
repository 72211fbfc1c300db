import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
import { lacks, root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, json, read, write } = commandLine();
const slurm = (program, ...args) => execFileSync(program, args, { encoding: "utf8" }).trim();
const eventually = (check) => vi.waitFor(check, { interval: 200, timeout: 100_000 });
const queueEmpties = () => eventually(() => expect(slurm("squeue", "--noheader")).toBe(""));
// Nobody's real cluster is used by accident.
const isPrivate = process.env.JETTS_TEST_SLURM === "1" && process.env.SLURM_CONF;

it("says so where there is no Slurm", () => {
  const args = [join(root, "dist/cli.js"), "batch", "hbl.ecsv", "--out", "nowhere", "--slurm"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env: { PATH: cwd }, encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("There is no sbatch command here")]);
});

describe.skipIf(lacks("a private Slurm (see .ci/slurm)", isPrivate))("jetts batch --slurm", () => {
  it("gets the local results, after a running task is cancelled and submitted again", async () => {
    const seds = `it's "my" $HOME data`;
    const out = "results; 100%a `date`";
    mkdirSync(join(cwd, seds));
    for (let i = 0; i < 7; i++) cpSync(join(cwd, "hbl.ecsv"), join(cwd, seds, `source '${i}'.ecsv`));
    // While the file "hold" exists, task 1 waits here, and so is sure to be running when it is cancelled.
    write(
      "a plugin.mjs",
      `import { existsSync, writeFileSync } from "node:fs";
      import { defineEmitters } from "${pathToFileURL(join(root, "dist/index.js"))}";
      while (process.env.SLURM_ARRAY_TASK_ID === "1" && existsSync("hold")) {
        writeFileSync("waiting", "");
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      export const soft = defineEmitters({
        name: "soft",
        parameters: { p: { value: 2 }, gamma_cut: { value: 1e5, min: 1, scale: "log" } },
        shape: (gamma, { p, gamma_cut }) => gamma ** -p / (1 + (gamma / gamma_cut) ** 2),
      });`,
    );
    const batch = ["batch", seds, "--plugin", "a plugin.mjs", "--emitters", "soft", "--systematics", "15%"];
    expect(json(...batch, "--out", "local")).toMatchObject({ fitted: 7 });

    write("hold", "");
    const first = json(...batch, "--out", out, "--slurm", "--tasks", "5", "--sbatch=--time=5");
    expect(first).toMatchObject({
      submitted: 7,
      tasks: 3,
      warnings: [expect.stringMatching(/3 ways, not 5/)],
    });
    await eventually(() => expect(existsSync(join(cwd, "waiting"))).toBe(true));
    expect(slurm("squeue", "--noheader", "--format=%T %r", `--jobs=${first.gatherJob}`)).toBe(
      "PENDING Dependency",
    );
    slurm("scancel", `${first.arrayJob}_1`);
    await queueEmpties();
    expect(read(`${out}/summary.csv`).match(/,pending,/g)).toHaveLength(2);

    rmSync(join(cwd, "hold"));
    expect(json(...batch, "--out", out, "--slurm")).toMatchObject({ submitted: 2, skipped: 5, tasks: 1 });
    await queueEmpties();
    expect(hashFolder(join(cwd, out), /^slurm/)).toEqual(hashFolder(join(cwd, "local")));
    const [folder] = readdirSync(join(cwd, out, "slurm")).filter((name) => !name.includes("."));
    expect(read(`${out}/slurm/${folder}/task-${first.arrayJob}-0.log`)).toContain("3 fitted");
    expect(json(...batch, "--out", out, "--slurm")).toMatchObject({
      submitted: 0,
      skipped: 7,
      arrayJob: null,
    });
  }, 240_000);

  const three = ["batch", "three", "--model", "hbl.yaml", "--no-reports"];
  const statuses = (out) => read(`${out}/summary.csv`).match(/\b(converged|pending|failed)\b/g);
  const describeJob = (job) => slurm("scontrol", "show", "job", job);
  beforeAll(() => {
    mkdirSync(join(cwd, "three"));
    for (const name of "abc") cpSync(join(cwd, "hbl.ecsv"), join(cwd, `three/${name}.ecsv`));
  });

  it("does not count the earlier results of a forced task that dies", async () => {
    write(
      "dies.mjs",
      `import { existsSync } from "node:fs";
      import { defineFormula } from "${pathToFileURL(join(root, "dist/index.js"))}";
      export const one = defineFormula({ name: "one", compute: () => 1 });
      if (process.env.SLURM_ARRAY_TASK_ID === "1" && existsSync("die")) process.kill(process.pid, "SIGKILL");`,
    );
    const batch = [...three, "--plugin", "dies.mjs", "--out", "forced"];
    json(...batch);
    const before = hashFolder(join(cwd, "forced"));
    write("die", "");
    expect(json(...batch, "--slurm", "--force")).toMatchObject({ submitted: 3 });
    await queueEmpties();
    expect(statuses("forced")).toEqual(["converged", "pending", "converged"]);
    expect(hashFolder(join(cwd, "forced"))["archives/b.jetts"]).toBe(before["archives/b.jetts"]);

    rmSync(join(cwd, "die"));
    expect(json(...batch, "--slurm")).toMatchObject({ submitted: 1, skipped: 2 });
    await queueEmpties();
    expect(hashFolder(join(cwd, "forced"), /^(slurm|earlier)/)).toEqual(before);
  }, 240_000);

  it("keeps a throttle, queues the summary though sbatch is quiet, and holds the folder meanwhile", async () => {
    const batch = [...three, "--out", "held"];
    const flags = ["--array=0-9%2", "--quiet", "--hold"].map((option) => `--sbatch=${option}`);
    const { arrayJob, gatherJob, warnings } = json(...batch, "--slurm", ...flags);
    expect(describeJob(arrayJob)).toContain("ArrayTaskId=0-2%2");
    expect(describeJob(gatherJob)).toMatch(new RegExp(`^JobId=\\d+ JobName.*afterany:${arrayJob}_`, "s"));
    expect(warnings).toContainEqual(expect.stringContaining("--array=0-2%2 in place of the indices 0-9"));
    for (const more of [[], ["--slurm"]]) {
      const { status, stderr } = run(...batch, ...more);
      expect([status, stderr]).toEqual([2, expect.stringContaining(`scancel ${arrayJob}`)]);
    }
    slurm("scontrol", "release", arrayJob);
    await queueEmpties();
    expect(statuses("held")).toEqual(Array(3).fill("converged"));
  }, 240_000);

  it.each([
    [["--wait", "--array=0-1"], 2],
    [["-QW", "--parsable"], 3],
  ])("with %j returns once the summary is written", (options, tasks) => {
    const out = `waited-${tasks}`;
    const result = json(...three, "--out", out, "--slurm", ...options.map((option) => `--sbatch=${option}`));
    expect(result).toMatchObject({ fitted: 3, pending: 0, tasks, warnings: [] });
    expect(statuses(out)).toEqual(Array(3).fill("converged"));
  });

  it("leaves what is done as done when a forced job is refused", () => {
    json(...three, "--out", "unforced");
    for (const option of ["--partition=none", "--test-only"])
      expect(run(...three, "--out", "unforced", "--slurm", "--force", `--sbatch=${option}`).status).toBe(2);
    expect(json(...three, "--out", "unforced")).toMatchObject({ fitted: 0, skipped: 3 });
  });

  it("passes on the reason when Slurm refuses a job", () => {
    const { status, stderr } = run(
      "batch",
      "hbl.ecsv",
      "--out",
      "refused",
      "--slurm",
      "--sbatch=--partition=none",
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/Slurm refused the job.*invalid partition/is),
    ]);
  });
});
