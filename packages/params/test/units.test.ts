import { PARSEC, SOLAR_MASS } from "@jetts/astro";
import { compileExpression, type FormulaFunction, ParameterGraph, ParameterGroup } from "@jetts/params";
import { describe, expect, test } from "vitest";
import { printExpression } from "../src/expression/print.ts";

const DEG = Math.PI / 180;
const OWN = {
  theta: { value: 3, unit: "deg" },
  Gamma: { value: 10 },
  z: { value: 0.25 },
  R_H: { value: 1e17, unit: "cm" },
  B: { value: 0.1, unit: "G" },
  L: { value: 4e46, unit: "erg/s" },
};
const ADDED = {
  phi: { value: 1, unit: "deg" },
  psi: { value: 0.02, unit: "rad" },
  size: { value: 0.5, unit: "mas" },
  d: { value: 0.3, unit: "pc" },
  d2: { value: 0.1, unit: "pc" },
  t: { value: 2, unit: "day" },
  P: { value: 1e6, unit: "s" },
  c: { value: 3e10, unit: "cm/s" },
  b: { value: 50, unit: "mG" },
  M: { value: 1e9, unit: "M_sun" },
  eta: { value: 10, unit: "%" },
  odd: { value: 7, unit: "widgets" },
  k: { value: 2 },
  pc: { value: 3.086e18 },
  pc_cm: { value: 3.086e18, unit: "cm" },
  per_pc: { value: 3.086e18, unit: "cm/pc" },
  d2r: { value: DEG },
};

function derive(unit: string, formula: string | FormulaFunction) {
  const group = new ParameterGroup("jet", { ...OWN, y: { value: 1, unit } });
  for (const [name, declaration] of Object.entries(ADDED)) group.addParameter(name, declaration);
  group.addParameter("half", { value: 1 }).derive("theta / 2");
  group.addParameter("half_rad", { value: 1 }).derive("theta * pi / 360");
  group.parameters.y.derive(formula);
  return { value: group.parameters.y.value, warnings: new ParameterGraph([group]).warnings() };
}

describe("a formula whose units mislead is warned of, and its remedy is right and silent", () => {
  test.each<[string, string, number]>([
    ["", "1/sin(theta)", 1 / Math.sin(3 * DEG)],
    ["", "1/(Gamma*(1 - 0.99*np.cos(theta)))", 1 / (10 * (1 - 0.99 * Math.cos(3 * DEG)))],
    ["cm", "R_H * tan(theta / 2)", 1e17 * Math.tan(1.5 * DEG)],
    ["", "sin(theta / 10)", Math.sin(0.3 * DEG)],
    ["", "cos(theta - phi)", Math.cos(2 * DEG)],
    ["", "cos(theta + 5)", Math.cos(8 * DEG)],
    ["", "cos(pi/2 - theta)", Math.sin(3 * DEG)],
    ["", "sin(theta * pi / 180 + phi)", Math.sin(4 * DEG)],
    ["", "sin(radians(theta)) / sin(theta)", 1],
    ["", "sin(max(theta, phi))", Math.sin(3 * DEG)],
    ["", "sin(theta + psi)", Math.sin(3 * DEG + 0.02)],
    ["", "sin(half)", Math.sin(1.5 * DEG)],
    ["", "sin(degrees(psi))", Math.sin(0.02)],
    ["cm", "R_H * tan(size)", (1e17 * 0.5 * DEG) / 3.6e6],
    ["cm", "R_H * theta", 1e17 * 3 * DEG],
    ["", "2 * Gamma / (1 + (Gamma * theta)^2)", 20 / (1 + (30 * DEG) ** 2)],
    ["deg", "asin(1 / Gamma)", Math.asin(0.1) / DEG],
    ["deg", "0.5 * np.arccos(z)", (0.5 * Math.acos(0.25)) / DEG],
    ["deg", "phi + atan2(d, d2)", 1 + Math.atan(3) / DEG],
    ["deg", "atan(d / R_H)", Math.atan((0.3 * PARSEC) / 1e17) / DEG],
    ["deg", "1 / Gamma", 0.1 / DEG],
    ["deg", "psi", 0.02 / DEG],
    ["rad", "2 * theta", 6 * DEG],
    ["cm", "2*d", 0.6 * PARSEC],
    ["cm", "d", 0.3 * PARSEC],
    ["cm", "k * d / 100", 0.006 * PARSEC],
    ["pc", "10 * R_H", 1e18 / PARSEC],
    ["kpc", "d", 3e-4],
    ["cm", "d + R_H", 0.3 * PARSEC + 1e17],
    ["cm", "d + d2", 0.4 * PARSEC],
    ["cm", "d - 0.1", 0.2 * PARSEC],
    ["cm", "d + 1e16", 0.3 * PARSEC + 1e16],
    ["cm", "d * 3.0856775815e18 + d2", 0.4 * PARSEC],
    ["cm", "sqrt(d * R_H)", Math.sqrt(0.3 * PARSEC * 1e17)],
    ["cm", "d * (L / 1e46)^0.5", 0.6 * PARSEC],
    ["cm", "d * tan(theta)", 0.3 * PARSEC * Math.tan(3 * DEG)],
    ["cm", "d > R_H ? R_H : 2 * R_H", 1e17],
    ["G", "B * (d / R_H)^k", 0.1 * ((0.3 * PARSEC) / 1e17) ** 2],
    ["G", "0.1 * R_H / d", 1e16 / (0.3 * PARSEC)],
    ["cm", "3e17 * (d / R_H)^0.5", 3e17 * Math.sqrt((0.3 * PARSEC) / 1e17)],
    ["", "1 + d / R_H", 1 + (0.3 * PARSEC) / 1e17],
    ["", "exp(-t / P)", Math.exp(-0.1728)],
    ["", "sin(2 * pi * t / P)", Math.sin(2 * Math.PI * 0.1728)],
    ["s", "t / (1 + z)", 172800 / 1.25],
    ["h", "2 * t", 96],
    ["cm", "c * t * Gamma / (1 + z)", (3e11 * 172800) / 1.25],
    ["cm", "3e10 * t * Gamma / (1 + z)", (3e11 * 172800) / 1.25],
    ["cm", "d + 3e10 * t", 0.3 * PARSEC + 3e10 * 172800],
    ["G", "2 * b", 0.1],
    ["mG", "10 * B", 1000],
    ["erg/cm3", "b^2 / (8 * pi)", 0.0025 / (8 * Math.PI)],
    ["g", "M", 1e9 * SOLAR_MASS],
    ["cm", "2 * 6.674e-8 * M / 3e10^2", (2 * 6.674e-8 * 1e9 * SOLAR_MASS) / 9e20],
    ["erg/s", "eta * L", 4e45],
  ])("[%s] %s", (unit, formula, meant) => {
    const { warnings } = derive(unit, formula);
    expect(warnings).toHaveLength(1);
    expect(warnings[0]).toContain(`jet.y follows "${formula}"`);
    expect(warnings[0]).not.toContain("undefined");
    const mended = derive(unit, /write "(.*)"/.exec(warnings[0])?.[1] as string);
    expect(mended.value / meant).toBeCloseTo(1, 8);
    expect(mended.warnings).toEqual([]);
  });

  test("the values stay, and the words name the units", () => {
    expect(derive("", "1/sin(theta)")).toEqual({
      value: 1 / Math.sin(3),
      warnings: [
        'jet.y follows "1/sin(theta)", where theta is in deg and sin takes radians. A formula converts no units: write "1 / sin(radians(theta))", which gives 19.11 in place of 7.086.',
      ],
    });
    expect(derive("cm", "2*d")).toEqual({
      value: 0.6,
      warnings: [
        'jet.y follows "2*d", where d is in pc and the result is taken as jet.y in cm. A formula converts no units: write "2 * (d * 3.085677581e18)", which gives 1.851e18 cm in place of 0.6 cm.',
      ],
    });
  });

  test("a result out of bounds is refused with the same remedy", () => {
    const group = new ParameterGroup("jet", { R: { value: 1e16, min: 1e3, unit: "cm" }, d: ADDED.d });
    expect(() => group.parameters.R.derive("2*d")).toThrow(/at least 1000 cm.*d \* 3.085677581e18/);
  });
});

test.each<[string, string]>([
  ["", "1/sin(theta*pi/180)"],
  ["", "sin(theta / 180 * np.pi)"],
  ["", "sin(theta * pi / 360)"],
  ["", "sin(0.01745 * theta) + cos(theta / 57.3) + tan(theta / 114.6)"],
  ["", "sin(0.37 * theta * 3.14 / 180)"],
  ["", "sin(np.deg2rad(theta + phi))"],
  ["", "sin((theta + phi) * pi / 180)"],
  ["", "sin(theta * pi / 180 + psi + 0.1)"],
  ["", "sin(theta * d2r)"],
  ["", "sin(psi) + sin(k) + sin(half_rad) + sin(radians(half))"],
  ["", "sin(asin(z))"],
  ["", "2 + 0.1 * theta"],
  ["", "theta / phi"],
  ["", "1e6 * (0.1 / B) ^ 2"],
  ["", "log10(d) + d / d2"],
  ["", "theta > 5 ? 1 : 2"],
  ["", "1 / (Gamma - sqrt(Gamma ^ 2 - 1) * cos(radians(theta)))"],
  ["deg", "degrees(asin(1 / Gamma))"],
  ["deg", "asin(1 / Gamma) * 180 / pi"],
  ["deg", "57.3 / Gamma"],
  ["deg", "2 * theta + 1"],
  ["deg", "3 * k"],
  ["deg", "5"],
  ["rad", "asin(z)"],
  ["cm", "d*3.086e18"],
  ["cm", "3e18 * d"],
  ["cm", "6.17e18 * d"],
  ["cm", "1e-12 * d * 3.086e18"],
  ["cm", "d * pc"],
  ["cm", "d * pc_cm"],
  ["cm", "d * per_pc"],
  ["cm", "(d + d2) * 3.086e18 + R_H"],
  ["cm", "max(d * pc, 1e15)"],
  ["cm", "1e16 * (d / 0.1)"],
  ["cm", "3e17 * (L / 1e46) ^ 0.5"],
  ["cm", "R_H * theta * pi / 180"],
  ["cm", "2.998e10 * 86400 * t * Gamma / (1 + z)"],
  ["cm", "2.59e15 * t * Gamma"],
  ["cm", "2.95e5 * M"],
  ["cm", "R_H * odd"],
  ["cm", "10 ^ (k + 14)"],
  ["pc", "R_H / 3.086e18 + d"],
  ["pc", "2 * d + 0.1"],
  ["G", "b / 1000"],
  ["G", "2e-3 * b"],
  ["G", "B * (d * pc / R_H)^k"],
  ["G", "B * (d * pc_cm / R_H)^k"],
  ["G", "B * (d / d2)^k"],
  ["G", "0.1 * (d / 0.1) / (R_H / 1e17)"],
  ["s", "t * 24 * 60 * 60"],
  ["erg/s", "1.26e38 * M"],
  ["erg/s", "eta / 100 * L"],
  ["%", "eta + 5"],
  ["widgets", "2 * d"],
])("no warning for [%s] %s", (unit, formula) => {
  expect(derive(unit, formula).warnings).toEqual([]);
});

test("a link converts, and so has no warning", () => {
  const group = new ParameterGroup("jet", { R: OWN.R_H, d: ADDED.d });
  group.parameters.R.link("d");
  expect(group.parameters.R.value).toBe(0.3 * PARSEC);
  expect(new ParameterGraph([group]).warnings()).toEqual([]);
});

test("a function is judged by its results", () => {
  expect(derive("", ({ theta }) => 1 / Math.sin(theta)).warnings[0]).toMatch(
    /jet.theta as radians.*Math.PI \/ 180/,
  );
  expect(derive("cm", ({ d }) => 2 * d).warnings[0]).toContain("multiply jet.d by 3.085677581e18");
  expect(derive("G", ({ b, z }) => b / (1 + z)).warnings[0]).toContain("divide jet.b by 1000");
  expect(derive("", ({ theta }) => 1 / Math.sin(theta * DEG)).warnings).toEqual([]);
  expect(derive("cm", ({ d }) => 2 * d * PARSEC).warnings).toEqual([]);
  expect(derive("G", ({ b }) => 0.37e-3 * b).warnings).toEqual([]);
});

test.each([
  "-a^2",
  "(-a)^2",
  "a^-b",
  "(a^b)^c",
  "a^b^c",
  "a-(b-c)",
  "a/(b*c)",
  "not (a<b) or c ? 1e-9 : -(a+pi)",
])("the printed form of %s parses to the same tree", (text) => {
  const { tree } = compileExpression(text, "abc");
  expect(compileExpression(printExpression(tree), "abc").tree).toEqual(tree);
});
