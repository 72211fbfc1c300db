import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emittersFromSpec, formulaEmitters, pl, tabulatedEmitters } from "../src/index.ts";

const read = (spec) => emittersFromSpec(JSON.parse(JSON.stringify(spec)), () => pl);
const mistakeIn = (spec) => {
  try {
    return read(spec);
  } catch (error) {
    return error;
  }
};

describe("a table", () => {
  const table = tabulatedEmitters({ gamma: [10, 100, 1e4], density: [1, 1e-2, 1e-8] });

  test("is a power law between its rows, and 0 outside", () => {
    expect(table.shape(20, {})).toBeCloseTo(0.25, 12);
    expect(table.shape(1e3, {}) / 1e-5).toBeCloseTo(1, 12);
    expect([table.shape(9, {}), table.shape(2e4, {})]).toEqual([0, 0]);
  });

  test("starts a jet with its range and its integral, and declares its corner", () => {
    expect(table.defaults).toEqual({ gmin: 10, gmax: 1e4, N: expect.closeTo(9 + 0.49995, 10) });
    expect(table.kinks({})).toEqual([10, 100, 1e4]);
  });

  test("leaves out the rows of 0 at its ends, and keeps a gap", () => {
    const gapped = tabulatedEmitters({ gamma: [1, 2, 4, 8, 16, 32, 64], density: [0, 1, 1, 0, 1, 1, 0] });
    expect(gapped.defaults).toEqual({ gmin: 2, gmax: 32, N: expect.closeTo(18, 10) });
    expect([3, 6, 12, 20].map((gamma) => gapped.shape(gamma, {}))).toEqual([1, 0, 0, 1]);
    expect(gapped.kinks({})).toEqual([2, 4, 16, 32]);
  });

  test("passes through every row, also after it is saved", () => {
    const densities = fc.array(fc.double({ min: 1e-30, max: 1e30, noNaN: true }), {
      minLength: 2,
      maxLength: 40,
    });
    fc.assert(
      fc.property(densities, (density) => {
        const gamma = density.map((_, i) => 1.7 ** i);
        const loaded = read(tabulatedEmitters({ gamma: Float64Array.from(gamma), density }).spec);
        for (const [i, each] of gamma.entries())
          expect(loaded.shape(each, {}) / density[i]).toBeCloseTo(1, 10);
      }),
    );
  });

  test.each([
    [{ gamma: [1, 2] }, /needs "density"/, ["density"]],
    [{ gamma: [1], density: [1] }, /has 1 values/, ["gamma"]],
    [{ gamma: [1, 2, 3], density: [1, 1] }, /one for each/, ["density"]],
    [{ gamma: [1, 3, 3], density: [1, 1, 1] }, /remove repeats/, ["gamma", 2]],
    [{ gamma: [0.5, 2], density: [1, 1] }, /Row 1.*1 or more/, ["gamma", 0]],
    [{ gamma: [1, 2], density: [1, -1] }, /Row 2.*density = -1/, ["density", 1]],
    [{ gamma: [1, 2], density: [1, 0] }, /is empty/, ["density"]],
  ])("refuses %j", (rows, message, path) => {
    expect(mistakeIn({ type: "table", ...rows })).toMatchObject({
      message: expect.stringMatching(message),
      path,
    });
  });
});

describe("a formula", () => {
  const source = {
    name: "cooled",
    formula: "gamma ^ -p * min(1, gamma_c / gamma)",
    parameters: { p: { value: 2 }, gamma_c: { value: 1e3, min: 1, scale: "log" } },
    kinks: ["gamma_c"],
  };

  test("is saved as plain data, with its kinks and declarations", () => {
    const { spec } = formulaEmitters(source);
    expect(spec).toEqual({ type: "formula", ...source });
    const loaded = read(spec);
    expect(loaded.parameters).toEqual(source.parameters);
    expect(loaded.shape(100, { p: 1, gamma_c: 10 })).toBeCloseTo(1e-3, 15);
    expect(loaded.kinks({ p: 1, gamma_c: 10 })).toEqual([10]);
  });

  test("takes a bare number as a value", () => {
    expect(read({ type: "formula", formula: "gamma ** -s", parameters: { s: 3 } }).parameters).toEqual({
      s: { value: 3 },
    });
  });

  test("is refused by name where it is negative", () => {
    const falling = formulaEmitters({ name: "falling", formula: "100 - gamma", parameters: {} });
    expect(() => falling.shape(101, {})).toThrow('"falling" gives -1 at gamma = 101');
  });

  test.each([
    [{ formula: "gama ^ -p" }, /"gama" is unknown.*gamma/, ["formula"]],
    [{ formula: 3 }, /must be text/, ["formula"]],
    [{ kinks: ["gamma"] }, /"gamma" is unknown/, ["kinks", 0]],
    [{ kinks: "gamma_c" }, /must be a list/, ["kinks"]],
    [{ parameters: { gamma: 1 } }, /is the Lorentz factor/, ["parameters", "gamma"]],
    [{ parameters: [1] }, /by name/, ["parameters"]],
    [{ type: "code" }, /type: table/, ["type"]],
    [{ shape: "1" }, /"shape" is not a key/, ["shape"]],
  ])("refuses %j", (change, message, path) => {
    expect(mistakeIn({ type: "formula", ...source, ...change })).toMatchObject({
      message: expect.stringMatching(message),
      path,
    });
  });
});
