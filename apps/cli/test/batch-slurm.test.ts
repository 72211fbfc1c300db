import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it, vi } from "vitest";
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
    const [folder] = readdirSync(join(cwd, out, "slurm"));
    expect(read(`${out}/slurm/${folder}/task-${first.arrayJob}-0.log`)).toContain("3 fitted");
    expect(json(...batch, "--out", out, "--slurm")).toMatchObject({
      submitted: 0,
      skipped: 7,
      arrayJob: null,
    });
  }, 240_000);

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
