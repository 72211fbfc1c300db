import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RELEASED, unpackArchive } from "../files.ts";
import { inRelease, releasedJson, writeRecord } from "./release.ts";

const DATA = "inputs/seds/campaign.ecsv";
const MODEL = "inputs/start.yaml";
const SAMPLE = `sample ${DATA} --model ${MODEL} --exclude-dataset millimetre --bin 0.2 --systematics 5% --prior jet.s=gaussian:2.2:0.1 --walkers 8 --seed 5`;
/** A converged chain would be the largest file here, so the one that is kept ends at its budget. */
const SHORT_SAMPLE = `${SAMPLE} --max-evaluations 7000`;

/** Each of these writes the folder of its name. */
const SAVING = {
  "fit-automatic": `fit ${DATA} --ebl Franceschini_2008`,
  "fit-model": `fit ${DATA} --model ${MODEL} --time 59999:60002 --bin 0.2 --systematics 5% --range 1e12:1e29 --free jet.r --profile jet.s --contour jet.s,jet.r`,
  sample: SHORT_SAMPLE,
  "batch-automatic": `batch ${DATA} --ebl Franceschini_2008 --exclude-dataset millimetre`,
  "batch-manifest": `batch --manifest inputs/sources.yaml --model ${MODEL} --no-reports`,
  "batch-sample": `batch inputs/seds/survey.ecsv --model ${MODEL} --sample --walkers 8 --max-evaluations 1500 --prior jet.N=log-flat:0.1:10 --no-reports`,
};

const PRINTING = {
  data: `data ${DATA} inputs/seds/survey.ecsv --exclude-dataset GeV --bin 0.5 --systematics 10% --range 1e12:1e29`,
  shape: `shape ${DATA} --bin 0.2`,
  "fit-migrad": `fit inputs/seds/survey.ecsv --model ${MODEL} --method migrad --simplex --set jet.B0=1100`,
  "sample-converged": SAMPLE,
  show: `show ${MODEL} --energetics --set jet.R_H=5e17 --freeze jet.s`,
  eval: `eval ${MODEL} --nu 1e10,1e14,1e18,1e23,1e26`,
  scan: `scan ${MODEL} jet.B jet.R_H --range 1e17:1e19`,
  save: `save ${MODEL} --out saved.json`,
  simulate: `simulate ${MODEL} --seed 4 --nu 1e12,1e16,1e24 --relative-error 0.1 --out simulated.ecsv`,
};

/** Presses Ctrl+C later and later, until the run has left a checkpoint that is well under way. */
async function interrupt(cwd: string, args: string[], out: string): Promise<void> {
  const archive = join(cwd, out, "model.jetts");
  for (let delay = 200; delay < 10_000; delay += 10) {
    rmSync(join(cwd, out), { recursive: true, force: true });
    const child = spawn(process.execPath, [inRelease("dist/cli.js"), ...args], { cwd, stdio: "ignore" });
    setTimeout(() => child.kill("SIGINT"), delay);
    await once(child, "exit");
    if (existsSync(archive) && unpackArchive(archive).attachments.checkpoint?.steps >= 256) return;
  }
  throw new Error("No run was interrupted half-way.");
}

/** Runs the released commands, and keeps what they print and save. */
export async function recordCommands(): Promise<void> {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "jetts-record-")));
  cpSync(join(RELEASED, "inputs"), join(cwd, "inputs"), { recursive: true });
  const saving = Object.entries(SAVING).map(([name, line]) => [name, `${line} --out ${name}`]);
  const runs = [...saving, ...Object.entries(PRINTING)].map(([name, line]) => [
    name,
    { line, ...releasedJson(cwd, line.split(" ")) },
  ]);
  writeRecord("commands.json", Object.fromEntries(runs));
  await interrupt(cwd, `${SHORT_SAMPLE} --out sample-interrupted`.split(" "), "sample-interrupted");

  for (const name of [...Object.keys(SAVING), "sample-interrupted"]) {
    const kept = name.startsWith("batch") ? name : `${name}/model.jetts`;
    rmSync(join(RELEASED, name), { recursive: true, force: true });
    cpSync(join(cwd, kept), join(RELEASED, kept), { recursive: true });
  }
  const written = Object.keys(SAVING).map((name) => [name, readdirSync(join(cwd, name)).sort()]);
  writeRecord("written.json", Object.fromEntries(written));
  cpSync(inRelease("api/cli.txt"), join(RELEASED, "flags.txt"));
  rmSync(cwd, { recursive: true });
}
