import { BOLTZMANN, PLANCK, SPEED_OF_LIGHT } from "@jetts/astro";
import { bkn } from "@jetts/emitters";
import { assembleModel, frequencyGrid, Model } from "@jetts/model";
import { describe, expect, test } from "vitest";
import {
  blr,
  cmb,
  definePhotonField,
  disk,
  energetics,
  Jet,
  radiativeDefinitions,
  torus,
} from "../src/index.ts";
import { directBlob } from "./direct/blob.ts";
import { directExternalCompton } from "./direct/external.ts";
import { diskColours } from "./direct/fields.ts";
import { integrate, worstError } from "./direct/numerics.ts";

const nu = frequencyGrid(1e13, 1e28, 31);
const multiBB = { type: disk, spectrum: "MultiBB" };
const lymanAlpha = { type: blr, spectrum: "lyman-alpha" };
const ring = { type: torus, geometry: "ring" };
const jetWith = (fields, values = {}, beaming = "delta") =>
  new Jet({ emitters: bkn, fields, beaming }).setValues(values);
const valuesOf = (jet) => Object.fromEntries(jet.listParameters().map(({ name, value }) => [name, value]));
const entry = (jet, name) => energetics(jet).find((each) => each.name === name).value;
const diluted = (luminosity, r) => luminosity / (4 * Math.PI * SPEED_OF_LIGHT * r * r);

/** 4π d² ∫Fν dν of one part, in erg/s. */
function luminosityOf(jet, part) {
  const flux = jet.evaluatePart(part, frequencyGrid(1e8, 1e19, 221)).reduce((sum, each) => sum + each, 0);
  return 4 * Math.PI * jet.distance ** 2 * flux * 0.05 * Math.LN10;
}

describe("the energy density in the frame of the black hole", () => {
  test.each([
    ["a thick BLR", blr, "BLR", {}, 1e44],
    ["a thin BLR", lymanAlpha, "BLR", { R_BLR_out: 1e18 }, 1e44],
    ["a torus shell", torus, "DT", {}, 1e44],
    ["a torus ring", ring, "DT", {}, 1e44],
    ["a BB disk", disk, "Disk", {}, 1e45],
  ])("tends to L/(4πcr²) far from %s", (_, field, label, values, luminosity) => {
    for (const R_H of [1e21, 1e23, 1e25]) {
      const u = entry(jetWith([field], { ...values, R_H }), `U_${label}_DRF`);
      expect(u / diluted(luminosity, R_H)).toBeCloseTo(1, 3);
    }
  });

  test.each([1e-3, 0.5, 0.99, 1.01, 2, 30])("follows the closed form at %d radii of a thin shell", (x) => {
    const u = entry(jetWith([torus], { R_DT: 1e18, R_H: x * 1e18 }), "U_DT_DRF");
    expect(u / diluted(1e44, 1e18) / (Math.log((1 + x) / Math.abs(1 - x)) / (2 * x))).toBeCloseTo(1, 3);
  });

  test("is L/(4πc R_in R_out) at the centre of a thick shell", () => {
    expect(entry(jetWith([blr], { R_H: 0 }), "U_BLR_DRF") / diluted(1e44, Math.SQRT2 * 1e18)).toBeCloseTo(
      1,
      4,
    );
  });

  test("of the CMB is 4.175e-13 (1 + z)⁴ erg/cm³, and (4Γ² − 1)/3 times that in the blob", () => {
    const jet = jetWith([cmb], { z_cosm: 1, beam_obj: 10 });
    expect(entry(jet, "U_CMB_DRF") / (16 * 4.175e-13)).toBeCloseTo(1, 3);
    expect(entry(jet, "U_CMB") / entry(jet, "U_CMB_DRF")).toBeCloseTo(133, 3);
  });
});

describe("direct light", () => {
  test("of a BB disk and a torus integrates to L_Disk and tau_DT × L_Disk", () => {
    const jet = jetWith([disk, torus], { L_Disk: 3e46, tau_DT: 0.25, z_cosm: 1.5 });
    expect(luminosityOf(jet, "Disk") / 3e46).toBeCloseTo(1, 6);
    expect(luminosityOf(jet, "DT") / 7.5e45).toBeCloseTo(1, 6);
  });

  test("of a black body peaks at hν (1 + z) = 3.92 kT", () => {
    const peak = (3.9207 * BOLTZMANN * 1e5) / (PLANCK * 1.1);
    const [below, at, above] = jetWith([disk]).evaluatePart("Disk", [0.999 * peak, peak, 1.001 * peak]);
    expect(at).toBeGreaterThan(Math.max(below, above));
  });

  test("of a MultiBB disk integrates over all directions to L_Disk, at the efficiency of its inner edge", () => {
    const jet = jetWith([multiBB], { accr_eff: 1 / 12, R_inner_Sw: 3, R_ext_Sw: 1e5 }, "bulk_theta");
    const towards = (cosine) =>
      luminosityOf(jet.setValues({ theta: (Math.acos(cosine) * 180) / Math.PI }), "Disk");
    expect(integrate(0, 1, 1, towards) / 1e45).toBeCloseTo(1, 3);
  });

  test.each([30, 500, 1e4])(
    "of a MultiBB disk out to %d R_S is the sum of its rings to 0.1%%",
    (R_ext_Sw) => {
      const jet = jetWith([multiBB], { R_ext_Sw, theta: 60 }, "bulk_theta");
      const band = frequencyGrid(1e12, 1e17, 51);
      const expected = band.map((each) =>
        diskColours(valuesOf(jet)).reduce((sum, { temperature, share }) => {
          const x = (PLANCK * each * 1.1) / (BOLTZMANN * temperature);
          return sum + (15e45 * share * x ** 4) / (4 * Math.PI ** 5 * jet.distance ** 2 * Math.expm1(x));
        }, 0),
      );
      expect(worstError(jet.evaluatePart("Disk", band), expected)).toBeLessThan(1e-3);
    },
  );
});

describe("a scan of R_H from 1e13 to 1e25 cm", () => {
  const radii = [1e18, 2e18, 5e18].flatMap((r) =>
    [1 - 1e-15, 1, 1 + 1e-15, 1 + 5e-7, 1 + 1e-6].map((x) => r * x),
  );
  test.each([
    ["thick and thermal", [disk, blr, torus], {}],
    ["thin and in a line", [multiBB, lymanAlpha, ring], { R_BLR_out: 1e18 }],
    ["of many temperatures", [multiBB, blr], {}],
  ])("stays finite and above 0 through fields that are %s", (_, fields, values) => {
    const jet = jetWith(fields, values);
    for (const R_H of [...frequencyGrid(1e13, 1e25, 49), ...radii]) {
      for (const [name, flux] of Object.entries(jet.setValues({ R_H }).evaluateParts(nu))) {
        expect(
          flux.every((each) => each >= 0 && each < Infinity),
          `${name} at ${R_H}`,
        ).toBe(true);
        expect(Math.max(...flux), `${name} at ${R_H}`).toBeGreaterThan(0);
      }
    }
  });

  test.each([1e18, 2e18])("has no step at the edge of a thick shell, %d cm", (edge) => {
    const at = (R_H) => jetWith([blr], { R_H }).evaluatePart("EC_BLR", nu);
    expect(worstError(at(edge * (1 + 1e-9)), at(edge * (1 - 1e-9)))).toBeLessThan(1e-4);
  });
});

describe("a plugin's field", () => {
  /** A line from a ring 60° off the axis, whose energy density falls with height. */
  function lamp(onIlluminate = () => {}, ringOf = ({ u_lamp, R_H }) => [0.5, (u_lamp * 1e17) / R_H]) {
    return definePhotonField({
      name: "lamp",
      label: "Lamp",
      create: () => ({
        parameters: { u_lamp: { value: 1e-3, unit: "erg/cm3" } },
        reads: ["R_H"],
        illuminate(values, sky) {
          onIlluminate();
          sky.addRing(...ringOf(values), [{ frequency: 1e15, share: 1 }]);
        },
      }),
    });
  }

  test("feeds the kernel, within 1% of the direct integration", () => {
    const jet = jetWith([lamp()]);
    const light = { spectrum: [{ frequency: 1e15, share: 1 }], rings: [{ angle: Math.PI / 3, u: 1e-3 }] };
    const expected = directExternalCompton(directBlob("bkn", valuesOf(jet)), [light], nu);
    expect(worstError(jet.evaluatePart("EC_Lamp", nu), expected)).toBeLessThan(0.01);
  });

  test("is saved by name, and is named when it is missing", () => {
    const field = lamp();
    const model = new Model([jetWith([field], { u_lamp: 5 })]);
    expect(assembleModel(model.toSpec(), [radiativeDefinitions, field]).evaluate(nu)).toEqual(
      model.evaluate(nu),
    );
    expect(() => assembleModel(model.toSpec(), radiativeDefinitions)).toThrow(
      /photon field "lamp" is unknown.*--plugin/,
    );
  });

  test("is computed again only when its own inputs or the line of sight change", () => {
    let calls = 0;
    const jet = jetWith([lamp(() => calls++), torus], {}, "bulk_theta");
    const callsAfter = (values) => {
      calls = 0;
      jet.setValues(values).evaluate(nu);
      return calls;
    };
    expect(callsAfter({})).toBe(1);
    expect(
      callsAfter({
        B: 1,
        N: 3,
        R: 1e16,
        p: 2,
        gmax: 1e5,
        z_cosm: 1,
        BulkFactor: 20,
        T_DT: 500,
        L_Disk: 1e46,
      }),
    ).toBe(0);
    expect([{ u_lamp: 1 }, { R_H: 1e18 }, { theta: 2 }, { theta: 2 }].map(callsAfter)).toEqual([1, 1, 1, 0]);
  });

  test.each([
    [[2.5, 1], /"lamp" gives 1 − cos α of 2.5/],
    [[1, -1], /"lamp" gives an energy density of -1/],
    [[1, Number.NaN], /"lamp" gives an energy density of NaN/],
  ])("is refused by name for the ring %j", (given, message) => {
    expect(() => jetWith([lamp(undefined, () => given)]).evaluate(nu)).toThrow(message);
  });

  test("is refused by name for direct light below 0", () => {
    const create = () => ({ parameters: {}, illuminate() {}, shine: () => () => -1 });
    const jet = jetWith([definePhotonField({ name: "hole", label: "Hole", create })]);
    expect(() => jet.evaluate(nu)).toThrow(/"hole" gives a luminosity of -1/);
  });

  test("cannot take a label or a parameter that the jet has", () => {
    const field = (label, parameters) =>
      definePhotonField({ name: "x", label, create: () => ({ parameters, illuminate() {} }) });
    expect(() => jetWith([blr, field("BLR", {})])).toThrow(/Two parts of jet are named EC_BLR/);
    expect(() => jetWith([field("X", { p: { value: 1 } })])).toThrow(/declares "p"/);
  });
});
