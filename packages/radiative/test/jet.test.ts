import { JettsError, luminosityDistance } from "@jetts/astro";
import {
  bkn,
  builtInEmitters,
  defineEmitters,
  formulaEmitters,
  lppl,
  pl,
  tabulatedEmitters,
} from "@jetts/emitters";
import { assembleModel, frequencyGrid, Model } from "@jetts/model";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { blr, cmb, disk, electronSpectrum, Jet, radiativeDefinitions, torus } from "../src/index.ts";
import { worstError } from "./direct/numerics.ts";

const nu = frequencyGrid(1e8, 1e29, 43);
const zeros = new Float64Array(nu.length);
const quasar = (more = {}) => new Jet({ emitters: bkn, fields: [disk, blr, torus, cmb], ...more });
const reload = (jet) =>
  assembleModel(JSON.parse(JSON.stringify(new Model([jet]).toSpec())), radiativeDefinitions);

test("start values are an option, and are checked like any others", () => {
  const parameters = { B: 2, p_1: 4, L_Disk: 1e46 };
  expect(quasar({ parameters }).evaluate(nu)).toEqual(quasar().setValues(parameters).evaluate(nu));
  expect(() => quasar({ parameters: { B: -1 } })).toThrow(/jet.B cannot be -1/);
  expect(() => quasar({ parameters: { gamma_brake: 1 } })).toThrow(/gamma_break/);
  expect(() => quasar({ parameters: [1] })).toThrow(/start values/);
});

describe("evaluation has no memory", () => {
  test("A, then B, then A gives the same bits and leaves earlier arrays alone", () => {
    const [a, b] = [quasar(), new Jet({ emitters: lppl }).setValues({ B: 3, gmax: 1e8 })];
    const first = a.evaluate(nu);
    const copy = first.slice();
    expect(b.evaluate(nu)).not.toEqual(copy);
    expect(first).toEqual(copy);
    expect(a.evaluate(nu)).toEqual(copy);
  });

  test("a jet that has been through other values gives the bits of a new one", () => {
    const names = quasar()
      .listParameters()
      .map(({ name }) => name)
      .filter((name) => !name.startsWith("R_BLR"));
    const change = fc.tuple(fc.constantFrom(...names), fc.double({ min: 0.95, max: 1.3, noNaN: true }));
    const property = fc.property(fc.array(change, { maxLength: 5 }), (changes) => {
      const jet = quasar();
      for (const [name, factor] of changes) {
        jet.evaluate(nu);
        jet.parameter(name).value *= factor;
      }
      expect(jet.evaluate(nu)).toEqual(reload(jet).evaluate(nu));
    });
    fc.assert(property, { numRuns: 60 });
  });

  test("frequencies may be unsorted, repeated, single or none", () => {
    const jet = quasar();
    const all = jet.evaluate(nu);
    fc.assert(
      fc.property(fc.array(fc.nat(nu.length - 1)), (picks) => {
        expect([...jet.evaluate(picks.map((i) => nu[i]))]).toEqual(picks.map((i) => all[i]));
      }),
    );
    for (const [i, each] of nu.entries()) expect(jet.evaluate([each])[0]).toBe(all[i]);
  });

  test("a refused distribution leaves no trace", () => {
    const jet = new Jet({
      emitters: formulaEmitters({ name: "falling", formula: "2e6 - gamma", parameters: {} }),
    });
    const before = jet.evaluate(nu);
    jet.parameters.gmax.value = 1e7;
    expect(() => jet.evaluate(nu)).toThrow(/"falling" gives -/);
    expect(() => jet.evaluate(nu)).toThrow(/"falling" gives -/);
    jet.parameters.gmax.value = 1e6;
    expect(jet.evaluate(nu)).toEqual(before);
  });
});

describe("edge values give zeros or a clear error", () => {
  test("B = 0 leaves only the scattered external light", () => {
    const parts = quasar().setValues({ B: 0 }).evaluateParts(nu);
    expect([parts.Sync, parts.SSC]).toEqual([zeros, zeros]);
    expect(parts.EC_BLR).toEqual(quasar().evaluatePart("EC_BLR", nu));
  });

  test("N = 0 leaves only the thermal light", () => {
    const { Disk, DT, ...rest } = quasar().setValues({ N: 0 }).evaluateParts(nu);
    for (const part of Object.values(rest)) expect(part).toEqual(zeros);
    expect(Math.min(Math.max(...Disk), Math.max(...DT))).toBeGreaterThan(0);
  });

  test.each([
    [{ z_cosm: 0 }, /jet.z_cosm is 0.*fixed distance/],
    [{ gmin: 1e6 }, /jet.gmin \(1000000\) must be below jet.gmax/],
    [{ gmin: 1e3, gmax: 10 }, /must be below/],
    [{ beam_obj: 0.5 }, /beam_obj is 0.5.*bulk_theta/],
    [{ R_BLR_in: 3e18 }, /must not be above R_BLR_out/],
    [{ R_H: 0 }, /R_H is 0/],
    [{ N: 1e308, R: 1e30 }, /overflows/],
  ])("%o is refused", (values, message) => {
    expect(() => quasar().setValues(values).evaluate(nu)).toThrow(message);
  });

  test("a shape that is 0 everywhere is refused by name", () => {
    const emitters = defineEmitters({ name: "nothing", parameters: {}, shape: () => 0 });
    expect(() => new Jet({ emitters }).evaluate(nu)).toThrow(/"nothing"/);
  });

  test.each(builtInEmitters)("$name never gives NaN or a negative flux, whatever its values", (emitters) => {
    const fields = [{ type: disk, spectrum: "MultiBB" }, blr, torus, cmb];
    const create = () => new Jet({ emitters, fields, beaming: "bulk_theta" });
    const changes = create()
      .listParameters()
      .map(({ name, min, max, scale }) => {
        const ends = [min, Math.min(max, 1e40)];
        const flat = fc.double({ min, max: ends[1], noNaN: true });
        const logarithmic = fc
          .integer({ min: -40, max: 120 })
          .map((k) => Math.min(max, Math.max(min, 10 ** (k / 4))));
        return fc.tuple(
          fc.constant(name),
          fc.oneof(fc.constantFrom(...ends), scale === "log" ? logarithmic : flat),
        );
      });
    fc.assert(
      fc.property(fc.array(fc.oneof(...changes), { maxLength: 5 }), (values) => {
        const jet = create().setValues(Object.fromEntries(values));
        try {
          expect(jet.evaluate([1e-3, ...nu, 1e40]).every((flux) => flux >= 0 && flux < Infinity)).toBe(true);
        } catch (error) {
          if (!(error instanceof JettsError)) throw error;
        }
      }),
    );
  });
});

describe("beaming and distance", () => {
  test("δ alone is the view at cos θ = β with Γ = δ", () => {
    const bulk = quasar({ beaming: "bulk_theta" }).setValues({
      BulkFactor: 10,
      theta: (Math.asin(0.1) * 180) / Math.PI,
    });
    expect(bulk.doppler).toBeCloseTo(10, 10);
    expect(worstError(bulk.evaluate(nu), quasar().evaluate(nu))).toBeLessThan(1e-5);
  });

  test("δ is Γ(1 + β) head-on and 1/Γ from the side", () => {
    const jet = new Jet({ emitters: pl, beaming: "bulk_theta" });
    expect(jet.setValues({ BulkFactor: 1.25, theta: 0 }).doppler).toBeCloseTo(2, 12);
    expect(jet.setValues({ theta: 90 }).doppler).toBeCloseTo(0.8, 12);
  });

  test("twice the Doppler factor gives 16 times the flux at twice the frequency", () => {
    const jet = new Jet({ emitters: lppl });
    const expected = jet.evaluate(nu).map((flux) => 16 * flux);
    expect(
      worstError(jet.setValues({ beam_obj: 20 }).evaluate(nu.map((each) => 2 * each)), expected),
    ).toBeLessThan(1e-5);
  });

  test.each(["Planck18", { H0: 70, Om0: 0.3 }, { distance: 1e25 }])(
    "the flux falls as 1/d² in %o",
    (cosmology) => {
      const dimming = (luminosityDistance(0.1) / luminosityDistance(0.1, cosmology)) ** 2;
      const expected = quasar()
        .evaluate(nu)
        .map((flux) => flux * dimming);
      expect(worstError(quasar({ cosmology }).evaluate(nu), expected)).toBeLessThan(1e-6);
    },
  );

  test("z = 0 works at a fixed distance", () => {
    const jet = new Jet({ emitters: pl, cosmology: { distance: 1e22 } });
    const expected = jet.evaluate(nu);
    expect(
      worstError(jet.setValues({ z_cosm: 0 }).evaluate(nu.map((each) => 1.1 * each)), expected),
    ).toBeLessThan(1e-5);
  });
});

describe("parts", () => {
  const names = ["Sync", "SSC", "EC_Disk", "Disk", "EC_BLR", "EC_DT", "DT", "EC_CMB"];

  test("add up to the total", () => {
    const parts = quasar().evaluateParts(nu);
    expect(Object.keys(parts)).toEqual(names);
    expect(nu.map((_, i) => names.reduce((sum, name) => sum + parts[name][i], 0))).toEqual(
      quasar().evaluate(nu),
    );
  });

  test.each(names)("%s is exactly 0 while it is off, and the others stay as they were", (name) => {
    const before = quasar().evaluateParts(nu);
    const jet = quasar({ off: [name] });
    expect(before[name]).not.toEqual(zeros);
    expect(jet.evaluateParts(nu)).toEqual({ ...before, [name]: zeros });
    expect(quasar({ off: names.filter((other) => other !== name) }).evaluate(nu)).toEqual(before[name]);
    expect(jet.setEnabled(name, true).evaluateParts(nu)).toEqual(before);
  });
});

describe("the electron spectrum", () => {
  test("is N γ⁻²/∫γ⁻² dγ for p = 2, and 0 outside gmin and gmax", () => {
    const jet = new Jet({ emitters: pl }).setValues({ gmin: 10, gmax: 1e3, N: 99 });
    const { gamma, density } = electronSpectrum(jet, 3);
    expect(worstError(gamma, [10, 100, 1e3])).toBeLessThan(1e-12);
    for (const [i, expected] of [10, 0.1, 1e-3].entries()) expect(density[i] / expected).toBeCloseTo(1, 5);
    expect([...jet.electronDensity([-1, 9.9, 1001])]).toEqual([0, 0, 0]);
  });

  test("gives the same light again as a table", () => {
    const jet = new Jet({ emitters: lppl });
    const copy = new Jet({ emitters: tabulatedEmitters(electronSpectrum(jet, 1000)) });
    expect(worstError(copy.evaluate(nu), jet.evaluate(nu))).toBeLessThan(1e-3);
  });
});

describe("saving", () => {
  test.each([
    [
      "every option",
      {
        beaming: "bulk_theta",
        cosmology: { H0: 70, Om0: 0.3 },
        off: ["SSC"],
        fields: [{ type: torus, geometry: "ring" }],
      },
    ],
    ["a table", { emitters: tabulatedEmitters({ gamma: [5, 500, 5e4], density: [1, 1e-3, 1e-9] }) }],
    [
      "a formula",
      { emitters: formulaEmitters({ formula: "gamma ^ -q", parameters: { q: { value: 2.2 } } }) },
    ],
  ])("a jet with %s comes back from plain data", (_, options) => {
    const jet = quasar(options);
    const loaded = reload(jet);
    expect(loaded.evaluate(nu)).toEqual(jet.evaluate(nu));
    expect(loaded.component("jet").options()).toEqual(jet.options());
  });

  test.each([
    [{ emitters: "lpl" }, /"lpl" is unknown.*--plugin/, ["emitters"]],
    [{ beaming: "bulk" }, /bulk_theta/, ["beaming"]],
    [{ cosmology: "Planck15" }, /Planck13/, ["cosmology"]],
    [{ off: ["ssc"] }, /no part "ssc".*SSC/, ["off", 0]],
    [{ fields: "blr" }, /are a list/, ["fields"]],
    [{ fields: ["blr", "blr"] }, /listed twice/, ["fields", 1]],
    [{ fields: [{ type: "blr", spectrum: "lyman" }] }, /lyman-alpha/, ["fields", 0, "spectrum"]],
    [{ fields: [{ type: "cmb", geometry: "ring" }] }, /"geometry" is not a key/, ["fields", 0, "geometry"]],
  ])("%j is refused with its place", (options, message, path) => {
    const spec = { components: { jet: { type: "jet", emitters: "pl", ...options } } };
    expect(() => assembleModel(spec, radiativeDefinitions)).toThrow(
      expect.objectContaining({
        message: expect.stringMatching(message),
        path: ["components", "jet", ...path],
      }),
    );
  });
});
