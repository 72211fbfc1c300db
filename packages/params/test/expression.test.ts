import { JettsError } from "@jetts/astro";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileExpression } from "../src/index.ts";

function run(text, values = {}) {
  const { names, evaluate } = compileExpression(text, Object.keys(values));
  return evaluate(names.map((name) => values[name]));
}

describe("formulas", () => {
  it.each([
    ["1 + 2 * 3 - 4 / 8", 6.5],
    ["-2 ^ 2", -4],
    ["2 ** 3 ** 2", 512],
    ["2 ** -1", 0.5],
    ["1./4 + 2.*3 + 2.**3", 14.25],
    ["1E17 / 1e+16", 10],
    ["np.power(10, np.log10(7))", 7],
    ["np.tan(np.radians(45)) * np.pi", Math.PI],
    ["math.log(np.e) + cos(pi)", 0],
    ["max(1, 5, 3) + clip(9, 0, 2) + hypot(3, 4)", 12],
    ["1 < 2 and not (3 == 4) ? 10 : 20", 10],
    ["1 +\n\t2", 3],
  ])("%j is %d", (text, expected) => {
    expect(run(text)).toBeCloseTo(expected, 12);
  });

  it("reads s, B, N, e, tau and gamma as parameters, not as units, constants or functions", () => {
    expect(
      run("s + B + N + e + tau + gamma + i", { s: 1, B: 2, N: 4, e: 8, tau: 16, gamma: 32, i: 64 }),
    ).toBe(127);
  });

  it("compares tiny fluxes exactly", () => {
    expect(run("a > b", { a: 2e-20, b: 1e-20 })).toBe(1);
    expect(run("a == 0", { a: 1e-30 })).toBe(0);
  });

  it("does not let a comparison hide a NaN", () => {
    expect(run("sqrt(a) > 1 ? 1 : 2", { a: -1 })).toBeNaN();
  });

  it("lists each name once, in order of use", () => {
    expect(compileExpression("b * jet.a / b", ["jet.a", "b", "c"]).names).toEqual(["b", "jet.a"]);
  });

  it.each([
    ["2 B", /operator is missing/],
    ["B(2)", /write B \* \(…\)/],
    ["b + 1", /Did you mean "B"/],
    ["np.sqr(B)", /Did you mean "sqrt"/],
    ["log(B, 10)", /takes 1 argument, but has 2/],
    ["min(B)", /2 or more/],
    ["B = 2", /right-hand side/],
    ["(B + 1", /Parenthesis \) expected/],
    ["B − 1", /"−" has no meaning/],
    ["B!", /not supported/],
    ["1 < B < 2", /not supported/],
    ["1e999", /not a finite number/],
    ["B.constructor.name", /is unknown/],
    ["config(B)", /no function "config"/],
    ["constructor(B)", /no function/],
    ['import("x")', /has no meaning/],
    ["  ", /not empty/],
    [`${"(".repeat(51)}B${")".repeat(51)}`, /nests deeper/],
    [`${"-".repeat(9000)}B`, /nests deeper/],
    [`${"B+".repeat(6000)}B`, /limit is 10000/],
  ])("refuses mistake %#", (text, message) => {
    expect(() => run(text, { B: 1 })).toThrow(message);
  });

  it("ends any text in a number or a JettsError", () => {
    const piece = fc.constantFrom(
      ..."B 2 1e3 . np. pi ( ) , + - * ** / ^ ? : < == ! = not mod to in end max true".split(" "),
      " ",
    );
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.string({ unit: piece })), (text) => {
        try {
          return typeof run(text, { B: 2 }) === "number";
        } catch (error) {
          return error instanceof JettsError;
        }
      }),
      { numRuns: 3000 },
    );
  });
});
