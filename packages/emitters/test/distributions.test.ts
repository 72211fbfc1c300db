import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bkn, builtInEmitters, checkEmitters, lp, lpep, lppl, pl, plc, superexp } from "../src/index.ts";

const defaultsOf = ({ parameters }) =>
  Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, value]));
const ratio = (emitters, values, gamma, base) => emitters.shape(gamma, values) / emitters.shape(base, values);

describe("the seven distributions", () => {
  test("have the names and defaults that papers use", () => {
    expect(Object.fromEntries(builtInEmitters.map((each) => [each.name, defaultsOf(each)]))).toEqual({
      pl: { p: 2 },
      plc: { p: 2, gamma_cut: 1e4 },
      superexp: { p: 2, gamma_cut: 1e4, a: 1 },
      bkn: { p: 2.5, p_1: 3.5, gamma_break: 1e4 },
      lp: { s: 2, r: 0.4, gamma0_log_parab: 1e4 },
      lppl: { s: 2, r: 0.4, gamma0_log_parab: 1e4 },
      lpep: { r: 0.4, gamma_p: 1e4 },
    });
  });

  const parabola = { s: 2, r: 0.5, gamma0_log_parab: 1e3 };
  test.each([
    ["pl", pl, { p: 2.5 }, 1e5, 1e-5],
    ["plc", plc, { p: 2, gamma_cut: 1e3 }, 3e3, Math.exp(-2) / 9],
    ["superexp", superexp, { p: 1, gamma_cut: 1e3, a: 2 }, 3e3, Math.exp(-4) / 3],
    ["bkn below its break", bkn, { p: 2, p_1: 4, gamma_break: 1e3 }, 10, 1e4],
    ["bkn above its break", bkn, { p: 2, p_1: 4, gamma_break: 1e3 }, 1e5, 1e-8],
    ["lp below its pivot", lp, parabola, 10, 1e2],
    ["lp above its pivot", lp, parabola, 1e5, 1e-6],
    ["lppl below its pivot", lppl, parabola, 10, 1e4],
    ["lppl above its pivot", lppl, parabola, 1e5, 1e-6],
    ["lpep", lpep, { r: 0.5, gamma_p: 1e3 }, 1e5, 1e-2],
  ])("%s gives f(γ)/f(1000) as worked out on paper", (_, emitters, values, gamma, expected) => {
    expect(ratio(emitters, values, gamma, 1e3) / expected).toBeCloseTo(1, 12);
  });

  test("superexp tends to a power law steeper by 1 as a goes to 0", () => {
    for (const a of [0, 1e-9]) {
      expect(ratio(superexp, { p: 2, gamma_cut: 1e3, a }, 100, 10) / 1e-3).toBeCloseTo(1, 7);
    }
  });

  test("bkn and lppl declare their corners", () => {
    expect(bkn.kinks({ p: 2, p_1: 3, gamma_break: 77 })).toEqual([77]);
    expect(lppl.kinks(parabola)).toEqual([1e3]);
    expect(lp.kinks(parabola)).toEqual([]);
  });

  test.each(builtInEmitters)("$name passes the conformance check", (emitters) => {
    expect(() => checkEmitters(emitters)).not.toThrow();
  });

  test.each(builtInEmitters)("$name has a logarithm below +∞ anywhere within its bounds", (emitters) => {
    const values = Object.entries(emitters.parameters).map(([name, { min, max }]) => [
      name,
      fc.double({ min, max, noNaN: true }),
    ]);
    fc.assert(
      fc.property(
        fc.record(Object.fromEntries(values)),
        fc.double({ min: 1, max: 1e15, noNaN: true }),
        (given, gamma) => {
          expect(emitters.logShape(given)(Math.log(gamma), gamma)).toBeLessThan(Infinity);
        },
      ),
    );
  });
});
