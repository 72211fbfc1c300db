import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { run, json } = commandLine();

describe("writing an SED", () => {
  it("warns of what Gammapy cannot hold, and gives the same points back", () => {
    const path = join(root, "testing/cases/other/to_gammapy.csv");
    const { stdout, stderr } = run("data", path, "--out", "points.ecsv", "--format", "gammapy", "--json");
    expect(stderr).toContain("warning: Gammapy refuses repeated energies");
    expect(json("data", "points.ecsv").points).toEqual(JSON.parse(stdout).points);
  });

  it("warns that JetSeT does not mark simulated data, if the file is meant for it", () => {
    const simulate = ["simulate", "hbl.yaml", "--nu", "1e12,1e16", "--out"];
    expect(run(...simulate, "own.ecsv").stderr).toBe("");
    const { status, stderr } = run(...simulate, "simulated.ecsv", "--format", "jetset");
    expect([status, stderr]).toEqual([
      0,
      expect.stringContaining("warning: JetSeT has no mark for simulated"),
    ]);
  });
});
