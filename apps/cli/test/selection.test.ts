import { expect, it } from "vitest";
import { commandLine } from "./jetts.ts";

const { run, json, write } = commandLine();

it("keeps undated points beside --time with --keep-undated", () => {
  write("mixed.csv", "nu [Hz],nuFnu [erg/cm2/s],MJD\n1e9,1e-14,\n1e15,1e-11,55001\n1e17,1e-11,56000\n");
  const kept = (...flags) =>
    json("data", "mixed.csv", "--time", "55000:55010", ...flags).points.map(({ nu }) => nu);
  expect(kept()).toEqual([1e15]);
  expect(kept("--keep-undated")).toEqual([1e9, 1e15]);
});

it("runs a batch from a spreadsheet's manifest, and warns of the column that it passes over", () => {
  write("list.csv", "sep=;\nSource;File name;Time;Notes\nUndated;hbl.ecsv;55000,5:55010;archival\n");
  const batch = ["batch", "--manifest", "list.csv", "--model", "hbl.yaml", "--out", "listed", "--no-reports"];
  const { status, stdout, stderr } = run(...batch, "--keep-undated");
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringContaining("1 fitted"),
    expect.stringContaining('warning: list.csv: Passed over the column "Notes"'),
  ]);
});
