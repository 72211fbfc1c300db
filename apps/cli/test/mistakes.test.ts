import { expect, test } from "vitest";
import { createProgram } from "../src/main.ts";
import { commandLine } from "./jetts.ts";

const { run, read, write } = commandLine();
write("typo.yaml", read("hbl.yaml").replace("gmin:", "gmn:"));
write("empty.csv", "");
write("broken.js", "export const = 1;");

test.each([
  ["fitt hbl.ecsv", /Did you mean fit/],
  ["fit absent.ecsv", /absent\.ecsv/],
  ["fit empty.csv", /empty\.csv/],
  ["fit hbl.ecsv --bin wide", /"wide" is not a number/],
  ["fit hbl.ecsv --systematics 10", /write 10%/],
  ["fit hbl.ecsv --range 11:29", /not their logarithms/],
  ["fit hbl.ecsv --range 1e29:1e11", /first end must be below/],
  ["fit hbl.ecsv --ebl Franceschini2008", /Franceschini_2008/],
  ["fit hbl.ecsv --emitters llpl", /"lppl"/],
  ["fit hbl.ecsv --set jet.BB=1", /Did you mean "jet.B"/],
  ["fit hbl.ecsv --model hbl.yaml --host", /cannot be used with/],
  ["fit hbl.ecsv --model hbl.yaml --profile jet.ss", /jet\.s\b/],
  ["fit hbl.ecsv --model hbl.yaml --out hbl.yaml", /hbl\.yaml/],
  ["data hbl.ecsv --dataset Xray", /X-ray/],
  ["show typo.yaml", /line \d+.*gmin/s],
  ["show hbl.ecsv", /hbl\.ecsv/],
  ["show hbl.yaml --set jet.B=1", /follows "B0/],
  ["show hbl.yaml --set jet.N=-1", /at least 0/],
  ["show hbl.yaml --set z_cosm=1", /jet\.z_cosm or ebl\.z_cosm/],
  ["show hbl.yaml --plugin absent", /neither a file nor a package/],
  ["show hbl.yaml --plugin broken.js", /failed to load/],
  ["eval hbl.yaml --nu 0", /positive/],
  ["eval hbl.yaml --set jet.z_cosm=0", /no distance/],
  ["eval hbl.yaml --set jet.gmin=1e7", /must be below/],
  ["save hbl.yaml --out model.pkl", /End it in \.jetts/],
  ["scan hbl.yaml jet.B jet.N", /does not depend on/],
])("jetts %s exits with 2 and one message", (command, message) => {
  const { status, stdout, stderr } = run(...command.split(" "), "--json");
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(stderr.match(/^error: /gm)).toHaveLength(1);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("control codes in a file's names do not reach the terminal", () => {
  write("codes.ecsv", read("hbl.ecsv").replaceAll("GeV", "\u001b[2JGeV"));
  const { stdout } = run("data", "codes.ecsv");
  expect(stdout).toContain("GeV");
  expect(stdout).not.toContain("\u001b");
});

test.each(createProgram().commands.map((command) => command.name()))(
  "jetts %s --help has an example",
  (name) => {
    const { status, stdout } = run(name, "--help");
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:\\n  jetts ${name} `));
  },
);
