import { describe, expect, test } from "vitest";
import { reference } from "../../../testing/resources.ts";
import { commandLine } from "./jetts.ts";

const { json, run, read, write } = commandLine();

describe("eval", () => {
  test("gives a reference spectrum", () => {
    const { nu, cases } = reference("ssc.json");
    const { emitters, parameters, Sync, SSC } = cases.find(({ name }) => name === "mrk421-best-fit");
    write("case.json", JSON.stringify({ components: { jet: { type: "jet", emitters, parameters } } }));
    const { components } = json("eval", "case.json", "--nu", nu.join(","));
    for (const [name, expected] of Object.entries({ Sync, SSC })) {
      const floor = 1e-3 * Math.max(...expected);
      const errors = expected.map((flux, i) =>
        flux > floor ? Math.abs(components[`jet.${name}`][i] / flux - 1) : 0,
      );
      expect(Math.max(...errors)).toBeLessThan(1e-3);
    }
  });

  test("has a total that is the parts times the absorption", () => {
    const { nu, total, components } = json("eval", "quasar.yaml", "--nu", "1e12:1e25:14");
    const parts = Object.keys(components).filter((name) => name.startsWith("jet."));
    expect(parts).toEqual(
      expect.arrayContaining(["jet.Sync", "jet.SSC", "jet.EC_BLR", "jet.EC_DT", "jet.Disk", "jet.DT"]),
    );
    const ratios = nu.map(
      (_, i) => (parts.reduce((sum, name) => sum + components[name][i], 0) * components.ebl[i]) / total[i],
    );
    expect(ratios).toEqual(Array(14).fill(expect.closeTo(1, 12)));
  });

  test("writes a table with units, and a figure", () => {
    run("eval", "hbl.yaml", "--out", "spectrum.ecsv");
    run("eval", "hbl.yaml", "--out", "spectrum.svg");
    expect(read("spectrum.ecsv")).toMatch(/^# %ECSV.*Hz.*erg.*jet\.SSC/s);
    expect(read("spectrum.svg")).toContain("</svg>");
  });
});

describe("show", () => {
  test("carries --set through formulas and links", () => {
    const { parameters } = json("show", "hbl.yaml", "--set", "jet.R_H=5e17", "--set", "jet.z_cosm=0.2");
    expect(parameters["jet.B"]).toMatchObject({
      value: expect.closeTo(0.1, 12),
      unit: "G",
      frozen: true,
      expression: "B0 * (R0 / R_H) ^ m_B",
    });
    expect(parameters["ebl.z_cosm"]).toMatchObject({ value: 0.2, link: "jet.z_cosm" });
  });

  test("freezes and frees", () => {
    const { parameters } = json("show", "hbl.yaml", "--freeze", "s", "--free", "jet.gmax");
    expect([parameters["jet.s"].frozen, parameters["jet.gmax"].frozen]).toEqual([true, false]);
  });

  test("adds the energetics, and writes the electrons", () => {
    const { energetics } = json("show", "hbl.yaml", "--energetics", "--electrons", "electrons.csv");
    expect(energetics.jet.find(({ name }) => name === "U_B").value).toBeCloseTo(
      0.05 ** 2 / (8 * Math.PI),
      12,
    );
    expect(read("electrons.csv").split("\n").length).toBeGreaterThan(50);
  });
});

test.each(["jetts", "yaml", "json"])(
  "save keeps the spectrum and the formulas in a .%s file",
  (extension) => {
    const file = `saved.${extension}`;
    json("save", "quasar.yaml", "--set", "jet.p=2.1", "--out", file);
    const change = ["--set", "jet.L_Disk=4e46"];
    expect(json("eval", file, ...change)).toEqual(
      json("eval", "quasar.yaml", "--set", "jet.p=2.1", ...change),
    );
    expect(json("show", file, ...change).parameters["jet.R_BLR_in"].value).toBe(6e17);
  },
);

test("scan follows a formula", () => {
  const { x, y } = json("scan", "hbl.yaml", "jet.B", "jet.R_H", "--range", "1e17:1e19", "--out", "scan.svg");
  expect(x.map((height, i) => (height * y[i]) / 5e16)).toEqual(Array(101).fill(expect.closeTo(1, 12)));
  expect(read("scan.svg")).toContain("</svg>");
});

describe("simulate", () => {
  test("repeats for a seed, and marks its file", () => {
    const [first, again, other] = ["7", "7", "8"].map((seed) => {
      json("simulate", "host.yaml", "--seed", seed, "--out", "simulated.ecsv");
      return read("simulated.ecsv");
    });
    expect(again).toBe(first);
    expect(other).not.toBe(first);
    expect(json("data", "simulated.ecsv")).toMatchObject({ simulated: true, z: 0.05 });
  });

  test.each([
    ["hbl", "1"],
    ["host", "2"],
    ["quasar", "3"],
  ])("made the shipped SED %s from its model, with seed %s", (name, seed) => {
    json("simulate", `${name}.yaml`, "--seed", seed, "--out", "fresh.ecsv");
    const [fresh, shipped] = ["fresh.ecsv", `${name}.ecsv`].map((file) => json("data", file).points);
    expect(fresh.map(({ nuFnu }, i) => nuFnu / shipped[i].nuFnu)).toEqual(
      shipped.map(() => expect.closeTo(1, 2)),
    );
  });
});
