import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { loadModel } from "@jetts/io";
import { beforeAll, describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { createProgram } from "../src/main.ts";
import { problemOf } from "../src/problem.ts";
import { commandLine } from "./jetts.ts";

const { cwd, run, json, read, write } = commandLine();

/** The request that a line of flags makes. */
function requestOf(...args) {
  const fit = createProgram().commands.find((command) => command.name() === "fit");
  const { operands } = fit.configureOutput({ writeErr() {} }).parseOptions(args);
  return JSON.parse(JSON.stringify(problemOf(operands, fit.opts())));
}
const words = (line) => line.split(" ");

describe("the flags", () => {
  it("give each state its files and its span", () => {
    const line =
      "all.txt --state quiet=1:2 --state quiet=undated --state flare=a.csv --state flare=3:4e4 --state flare=b=1.csv --state rest";
    expect(requestOf(...words(line))).toEqual({
      data: ["all.txt"],
      states: {
        quiet: { time: [1, 2], keepUndated: true },
        flare: { data: ["a.csv", "b=1.csv"], time: [3, 4e4] },
        rest: {},
      },
    });
  });

  it("keep the general systematics apart from those of data sets and bands", () => {
    const line = "a --systematics E=1=5% --systematics 0.1 --calibration E=1=20% --calibration 1e17:2e18=0.3";
    expect(requestOf(...words(line))).toEqual({
      data: ["a"],
      systematics: 0.1,
      instruments: {
        "E=1": { systematics: 0.05, calibration: 0.2 },
        "band 1e17:2e18": { range: [1e17, 2e18], calibration: 0.3 },
      },
    });
  });

  it("take names with a slash, and formulas with an equals sign", () => {
    expect(
      requestOf("a", "--prior", "jet.U_B/U_e=log-normal:10:1", "--tie", "jet.s = jet.B >= 1 ? 2 : 3"),
    ).toMatchObject({
      priors: { "jet.U_B/U_e": { type: "gaussian", scale: "log", mean: 1, sigma: 1 } },
      ties: { "jet.s": "jet.B >= 1 ? 2 : 3" },
    });
  });

  it.each([
    ["a --state x=b", "none would use a"],
    ["--state x=b --state y=1:2", "The state y has no data"],
    ["--ebv 0", "Name one or more SED files"],
    ["a --state x=58000-58200", "with a colon"],
    ["a --state 1:2", "Start with the name"],
    ["a --state x=1:2 --state x=3:4", "already has a span"],
    ["a --calibration 10%", "Name the data set"],
    ["a --systematics 17:18=5%", "not their logarithms"],
    ["a --scatter 10%", 'or "fit"'],
  ])("refuse %s", (line, message) => {
    expect(() => requestOf(...words(line))).toThrow(message);
  });
});

describe("two states", () => {
  const states = words(
    "--state quiet=quiet.ecsv --state flare=flare.ecsv --model hbl.yaml --per-state jet.N",
  );
  const nu = words("--nu 1e15,1e25");
  let fit = {};
  beforeAll(() => {
    run(...words("simulate hbl.yaml --no-noise --out quiet.ecsv"));
    run(...words("simulate hbl.yaml --no-noise --set jet.N=4.5 --out flare.ecsv"));
    fit = json("fit", ...states, "--calibration", "X-ray=10%", "--out", "both");
  });

  it("are fitted to their true values, with quantities", () => {
    const values = ["quiet.jet.N", "flare.jet.N", "X_ray.calibration"].map(
      (name) => fit.parameters[name].value,
    );
    expect(values).toEqual([1.5, 4.5, 1].map((truth) => expect.closeTo(truth, 2)));
    // R (1 + z) / (c δ), in days.
    expect(fit.quantities["jet.t_var"].value).toBeCloseTo((3e16 * 1.04) / (2.99792458e10 * 24 * 86400), 3);
    expect(fit.quantities["flare.jet.P_e"].value / fit.quantities["quiet.jet.P_e"].value).toBeCloseTo(3, 3);
  });

  it("are all evaluated, and one is saved as a plain model", () => {
    const { states, total } = json("eval", "both/model.jetts", ...nu);
    expect(total).toBeUndefined();
    // Thin synchrotron light grows as N, and self-Compton light as its square.
    expect(states.flare.total.map((flux, i) => flux / states.quiet.total[i])).toEqual([
      expect.closeTo(3, 2),
      expect.closeTo(9, 2),
    ]);
    run(...words("save both/model.jetts --state flare --out flare.yaml"));
    const plain = loadModel(read("flare.yaml"));
    expect([plain.states, [...plain.evaluate([1e15, 1e25])]]).toEqual([[], states.flare.total]);
    expect(run(...words("eval flare.yaml --state flare")).stderr).toContain("The model has no states");
  });

  it("show the errors of the fit, until the model is changed", () => {
    const { stdout } = run(...words("show both/model.jetts --energetics"));
    expect(stdout).toMatch(/^flare\.jet\.P_jet +\(\S+ (\+|±)/m);
    expect(stdout).toMatch(/Energetics of quiet\.jet.*Energetics of flare\.jet/s);
    expect(stdout).not.toMatch(/^P_(jet|kin)/m);
    const { quantities, energetics } = json(...words("show both/model.jetts --energetics --set jet.N=2"));
    expect([quantities, energetics["flare.jet"]]).toEqual([undefined, energetics["quiet.jet"]]);
  });

  it("are written by data to one file, whose states shape measures apart", () => {
    run("data", ...states.slice(0, 4), "--upper-limits", "0:1e11", "--out", "tagged.ecsv");
    const limits = json("data", "tagged.ecsv").points.filter(({ limit }) => limit);
    expect(limits.map(({ state, dataset }) => `${state} ${dataset}`)).toEqual(
      ["quiet radio", "flare radio"].flatMap((each) => [each, each, each]),
    );
    expect(Object.keys(json("shape", "tagged.ecsv").states)).toEqual(["quiet", "flare"]);
  });

  it("never lose a file to the output", () => {
    mkdirSync(join(cwd, "out"));
    write("out/spectrum.ecsv", read("flare.ecsv"));
    const { status } = run(
      ...words("fit quiet.ecsv --state quiet --state flare=out/spectrum.ecsv --model hbl.yaml --out out"),
    );
    expect([status, read("out/spectrum.ecsv")]).toEqual([2, read("flare.ecsv")]);
  });

  it("leave a checkpoint on Ctrl+C, which run continues", async () => {
    const args = ["sample", ...states, ...words("--max-rhat 1.000000001 --threads 1 --walkers 24 --out cut")];
    const child = spawn(process.execPath, [join(root, "dist/cli.js"), ...args], {
      cwd,
      stdio: ["ignore", "ignore", "pipe"],
    });
    child.stderr.on("data", (text) => /\d+ steps/.test(text) && !child.killed && child.kill("SIGINT"));
    expect(await once(child, "exit")).toEqual([130, null]);
    const { evaluations } = loadAnalysis(readFileSync(join(cwd, "cut/model.jetts"))).checkpoint;
    const { stdout } = run(
      ...words(`run cut --resume --threads 1 --json --max-evaluations ${evaluations + 4000}`),
    );
    const { quantities, evaluations: total } = JSON.parse(stdout);
    expect(total).toBeGreaterThan(evaluations);
    expect(quantities["flare.jet.P_e"].q50 / quantities["quiet.jet.P_e"].q50).toBeCloseTo(3, 0);
  });
});

it("imposes a variability time on the automatic model, and keeps a value that is set and frozen", () => {
  const line = "fit hbl.ecsv --prior jet.t_var=log-normal:2:0.02 --set jet.beam_obj=18 --freeze jet.beam_obj";
  const { quantities, parameters } = json(...words(line));
  expect(Math.abs(Math.log10(quantities["jet.t_var"].value / 2))).toBeLessThan(0.06);
  expect(quantities["jet.t_var"].error).toBeGreaterThan(0);
  expect(parameters["jet.beam_obj"]).toMatchObject({ value: 18, status: "frozen" });
});

describe("a value that a flag cannot have", () => {
  it.each([
    ["--black-hole-mass 8.5", /^error: blackHoleMass: .*not a logarithm/],
    ["--calibration X-ray=300%", /^error: instruments.X-ray.calibration: Expected a share/],
  ])("is refused under the name of its option: %s", (flags, message) => {
    expect(run("fit", "hbl.ecsv", ...words(flags))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
