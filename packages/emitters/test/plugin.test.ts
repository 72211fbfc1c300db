import { describe, expect, test } from "vitest";
import { checkEmitters, defineEmitters } from "../src/index.ts";

const declare = (shape, more = {}) =>
  defineEmitters({ name: "mine", parameters: { k: { value: 1 } }, shape, ...more });

describe("defineEmitters", () => {
  test("gives both forms from either", () => {
    const plain = declare((gamma, { k }) => gamma ** -k);
    const fast = declare(undefined, {
      logShape:
        ({ k }) =>
        (lnGamma) =>
          -k * lnGamma,
    });
    expect(plain.logShape({ k: 3 })(Math.log(10), 10)).toBeCloseTo(Math.log(1e-3), 12);
    expect(fast.shape(10, { k: 3 })).toBeCloseTo(1e-3, 15);
    expect(plain.spec).toBe("mine");
  });

  test.each([-1, Number.NaN, Infinity, undefined, "1"])("refuses a shape that gives %s, by name", (value) => {
    const emitters = declare(() => value);
    const message = `The distribution "mine" gives ${value} at gamma = 10 (k = 2).`;
    expect(() => emitters.shape(10, { k: 2 })).toThrow(message);
    expect(() => emitters.logShape({ k: 2 })(Math.log(10), 10)).toThrow(message);
  });

  test.each([Number.NaN, Infinity, undefined])("refuses a logShape that gives %s, by name", (value) => {
    const emitters = declare(undefined, { logShape: () => () => value });
    expect(() => emitters.shape(10, { k: 2 })).toThrow(`The distribution "mine" gives ${value}`);
  });

  test.each([
    [{ name: " " }, /needs a name/],
    [{ shape: undefined }, /one function/],
    [{ logShape: () => () => 0 }, /one function/],
    [{ parameters: undefined }, /needs parameters/],
    [{ parameters: { B: { value: 1 } } }, /"B", which the jet already has/],
    [{ parameters: { k: { value: 1, min: 2 } } }, /k cannot be 1/],
    [{ kinks: [100] }, /must be a function/],
    [{ kink: () => [100] }, /"kink" is not a key.*kinks/],
    [{ defaults: { gMin: 10 } }, /"gMin" is not a key.*gmin/],
  ])("refuses the declaration %o", (change, message) => {
    expect(() => declare(() => 1, change)).toThrow(message);
  });
});

describe("checkEmitters", () => {
  const corner = (gamma) => (gamma < 500 ? gamma ** -2 : 500 * gamma ** -3);

  test("finds a corner until it is declared", () => {
    expect(() => checkEmitters(declare(corner))).toThrow(/corner or jump near gamma = 500/);
    expect(() => checkEmitters(declare(corner, { kinks: () => [500] }))).not.toThrow();
  });

  let calls = 0;
  test.each([
    ["a step to 0", declare((gamma) => (gamma < 3e3 ? 1 : 0)), /jump near gamma = 3000/],
    ["a shape that is negative beside the defaults", declare((_, { k }) => k - 0.75), /gives -0.25.*k = 0.5/],
    ["an empty shape", declare(() => 0), /is 0 from gamma/],
    ["a shape that keeps state", declare(() => ++calls), /must not keep state/],
    ["kinks that are no Lorentz factors", declare(() => 1, { kinks: () => [Number.NaN] }), /Return a list/],
    ["a bare declaration", { name: "mine" }, /result of defineEmitters/],
  ])("refuses %s", (_, emitters, message) => {
    expect(() => checkEmitters(emitters)).toThrow(message);
  });
});
