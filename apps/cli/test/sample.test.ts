import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { loadArchive } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, json, read } = commandLine();
const held = ["beam_obj", "R", "gmin", "gamma0_log_parab"].flatMap((name) => ["--freeze", `jet.${name}`]);
const command = ["sample", "hbl.ecsv", "--model", "hbl.yaml", ...held, "--prior", "jet.s=gaussian:2.2:0.1"];
const attachmentsIn = (folder) => loadArchive(readFileSync(join(cwd, folder, "model.jetts"))).attachments;

describe("jetts sample", () => {
  it("reports free and derived parameters around the truth, and writes the chain and the report", () => {
    const whole = json(...command, "--out", "whole");
    expect(whole.converged).toBe(true);
    const { "jet.B": field, "jet.s": slope } = whole.parameters;
    expect([field.status, slope.prior.type]).toEqual(["derived", "gaussian"]);
    expect(Math.abs(field.q50 - 0.05)).toBeLessThan(2 * (field.q84 - field.q16));
    const { chain } = attachmentsIn("whole").posterior;
    const [header, first] = read("whole/chain.csv")
      .split("\n", 2)
      .map((line) => line.split(","));
    expect(Number(first[header.indexOf("jet.B [G]")])).toBe(chain.values["jet.B"][0]);
    expect(read("whole/report.html")).toContain('id="posterior"');
  });

  it("saves a checkpoint when it is interrupted, and resumes on one thread to the same chain", async () => {
    const endless = [...command, "--max-rhat", "1.000000001"];
    const args = [
      join(root, "dist/cli.js"),
      ...endless,
      "--max-evaluations",
      "1e9",
      "--threads",
      "2",
      "--out",
      "cut",
    ];
    const child = spawn(process.execPath, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
    child.stderr.on("data", (text) => /\d+ steps/.test(text) && !child.killed && child.kill("SIGINT"));
    expect(await once(child, "exit")).toEqual([130, null]);
    const limited = [
      ...endless,
      "--max-evaluations",
      String(attachmentsIn("cut").checkpoint.evaluations + 20_000),
    ];

    const other = run(...limited, "--out", "cut", "--resume", "--systematics", "5%");
    expect([other.status, other.stderr]).toEqual([2, expect.stringContaining("made with other data")]);
    run(...limited, "--threads", "1", "--out", "cut", "--resume");
    run(...limited, "--threads", "3", "--out", "uncut");
    expect(read("cut/chain.ecsv") === read("uncut/chain.ecsv")).toBe(true);
  });

  it("exits with 1 and says what is missing when it runs out of evaluations", () => {
    const { status, stdout } = run(...command, "--max-evaluations", "5000", "--json");
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      converged: false,
      message: expect.stringMatching(/^Not converged/),
    });
  });
});
