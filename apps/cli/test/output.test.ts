import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
import { root } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, read, write } = commandLine();
write("summary.csv", "name,file\nfirst,hbl.ecsv\n");
write("model.svg", read("hbl.yaml"));
write("afile", "");

test.each([
  "data hbl.ecsv --range 1e14:1e20 --out hbl.ecsv",
  "data hbl.ecsv host.ecsv --out ./host.ecsv",
  "save hbl.yaml --set jet.N=1 --out hbl.yaml",
  "eval model.svg --out model.svg",
  "simulate model.svg --out model.svg",
  "show model.svg --electrons model.svg",
  "batch --manifest summary.csv --out .",
  "batch --manifest summary.csv --out . --gather",
  "batch hbl.ecsv summary.csv --out .",
])("jetts %s leaves its input, and all else, as it is", (line) => {
  const before = hashFolder(cwd);
  const { status, stderr } = run(...line.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: The output would replace the input/)]);
  expect(hashFolder(cwd)).toEqual(before);
});

test.each(["data hbl.ecsv --out afile/x.ecsv", "batch hbl.ecsv --out afile/x"])(
  "jetts %s is refused in one message",
  (line) => {
    const { status, stdout, stderr } = run(...line.split(" "));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: Cannot write .*afile.*a part of the path is a file.*\n$/);
  },
);

test("a file with other content is set aside, and the command says where", () => {
  mkdirSync(join(cwd, "tables"));
  write("tables/a.ecsv", "mine");
  const { status, stderr } = run("data", "hbl.ecsv", "--out", "tables/a.ecsv");
  expect([status, read(/aside as (.*)/.exec(stderr)[1])]).toEqual([0, "mine"]);
  expect(run("data", "hbl.ecsv", "--out", "tables/a.ecsv").stderr).not.toContain("aside");
  expect(readdirSync(join(cwd, "tables/earlier"))).toHaveLength(1);
});

test
  .runIf(existsSync("/dev/full"))
  .each([
    ["fit hbl.ecsv --json --out fitted", "fitted/model.jetts"],
    ["batch hbl.ecsv --json --out batched", "batched/summary.csv"],
    ["show hbl.yaml"],
    ["--help"],
  ])("jetts %s >/dev/full ends in one message and exit code 2, with its files written", (line, file) => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = spawnSync(process.execPath, [join(root, "dist/cli.js"), ...line.split(" ")], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", full, "pipe"],
  });
  closeSync(full);
  expect([status, stderr.match(/^(error: |\s+at ).*/gm)]).toEqual([
    2,
    [expect.stringContaining("Cannot write to standard output")],
  ]);
  if (file) expect(read(file)).not.toBe("");
});
