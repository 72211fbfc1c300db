import { lppl, pl } from "@jetts/emitters";
import { describe, expect, test } from "vitest";
import { blr, cmb, energetics, Jet, setDensityFromFlux, setEquipartitionField } from "../src/index.ts";

const report = (jet) => Object.fromEntries(energetics(jet).map(({ name, value }) => [name, value]));

describe("energetics", () => {
  const values = {
    p: 2,
    gmin: 100,
    gmax: 1e4,
    N: 10,
    B: 0.1,
    R: 1e16,
    beam_obj: 10,
    z_cosm: 0.25,
    NH_cold_to_rel_e: 0.5,
  };
  const jet = () => new Jet({ emitters: pl, fields: [cmb] }).setValues(values);

  // For γ⁻² from 100 to 1e4, <γ> = ln(100)/0.0099 and <γ²> = 1e6. The flow π R² c β Γ² is 9.37105e44 cm³/s.
  test.each([
    ["delta", 10],
    ["t_var", 0.482587],
    ["gamma_mean", 465.169],
    ["U_e", 3.80839e-3],
    ["U_B", 3.97887e-4],
    ["U_p_cold", 7.51639e-3],
    ["U_B/U_e", 0.104477],
    ["B_eq", 0.309379],
    ["P_e", 3.56886e42],
    ["P_B", 3.72862e41],
    ["P_p_cold", 7.04364e42],
    ["P_kin", 1.06125e43],
  ])("%s is %d, as worked out on paper", (name, expected) => {
    expect(report(jet())[name] / expected).toBeCloseTo(1, 5);
  });

  test("an optically thin blob radiates (4/3) σ_T c U_B N <γ²> V, and holds 9/(16π R² c) of that", () => {
    const { L_Sync, U_Sync } = report(jet().setValues({ N: 1e-5 }));
    expect(L_Sync / 4.4319e32).toBeCloseTo(1, 3);
    expect(U_Sync / 2.64693e-11).toBeCloseTo(1, 3);
  });

  test("in the Thomson regime, each Compton luminosity is to L_Sync as its seed density is to U_B", () => {
    const { L_Sync, L_SSC, L_EC_CMB, U_Sync, U_CMB, U_B } = report(
      jet().setValues({ gmax: 1e3, B: 0.01, N: 1e-5 }),
    );
    expect(L_SSC / L_Sync / (U_Sync / U_B)).toBeCloseTo(1, 2);
    // Seen at δ = Γ, the pattern of external Compton light gives δ² u in place of its mean, (4/3) Γ² u.
    expect(L_EC_CMB / L_Sync / ((0.75 * U_CMB) / U_B)).toBeCloseTo(1, 2);
  });

  test("the totals are the sums of their terms", () => {
    const r = report(jet());
    expect(r.L_rad).toBe(r.L_Sync + r.L_SSC + r.L_EC_CMB);
    expect(r.L_apparent / r.L_rad).toBeCloseTo(1e4, 6);
    expect(r.P_rad / r.L_rad).toBeCloseTo((100 * Math.sqrt(0.99)) / 4, 8);
    expect(r.P_jet / (r.P_kin + r.P_B + r.P_rad)).toBeCloseTo(1, 12);
  });

  test("what is undefined is null", () => {
    expect(report(jet().setValues({ N: 0 }))).toMatchObject({
      U_e: 0,
      L_rad: 0,
      gamma_mean: null,
      "U_B/U_e": null,
    });
    const slow = new Jet({ emitters: pl }).setValues({ beam_obj: 0.5 });
    expect(report(slow)).toMatchObject({ delta: 0.5, BulkFactor: null, P_jet: null });
  });
});

describe("N from a flux", () => {
  test.each([
    ["optically thin synchrotron light", { nu: 1e15, nuFnu: 1e-11 }],
    ["partly absorbed light", { nu: 1e11, nuFnu: 1e-14 }],
    ["self-Compton light", { nu: 1e23, nuFnu: 1e-11, part: "SSC" }],
    ["external Compton light", { nu: 1e23, nuFnu: 1e-11, part: "EC_BLR" }],
  ])("matches %s, also from N = 0", (_, flux) => {
    const jet = new Jet({ emitters: lppl, fields: [blr] }).setValues({ N: 0 });
    expect(setDensityFromFlux(jet, flux)).toBe(jet.parameters.N.value);
    expect(jet.evaluatePart(flux.part ?? "Sync", [flux.nu])[0] / flux.nuFnu).toBeCloseTo(1, 5);
  });

  test.each([
    [{ nu: 1e9, nuFnu: 1e-10 }, /self-absorption caps it/],
    [{ nu: 1e28, nuFnu: 1e-10 }, /emits nothing there/],
    [{ nu: 1e15, nuFnu: 0 }, /nuFnu must be a number above 0/],
    [{ nu: 1e23, nuFnu: 1e-10, part: "SSC" }, /switched off/],
  ])("refuses %o and keeps N", (flux, message) => {
    const jet = new Jet({ emitters: lppl, off: ["SSC"] });
    expect(() => setDensityFromFlux(jet, flux)).toThrow(message);
    expect(jet.parameters.N.value).toBe(100);
  });
});

describe("B from equipartition", () => {
  test("is √(8π U_e) times the root of the ratio", () => {
    const jet = new Jet({ emitters: pl }).setValues({ gmin: 100, gmax: 1e4, N: 10 });
    expect(setEquipartitionField(jet)).toBeCloseTo(0.309379, 5);
    expect(setEquipartitionField(jet, { ratio: 0.01 })).toBeCloseTo(0.0309379, 6);
  });

  test("allows for electrons that follow B", () => {
    const jet = new Jet({ emitters: lppl });
    jet.parameters.gamma0_log_parab.derive("1e3 / sqrt(B)");
    setEquipartitionField(jet);
    expect(report(jet)["U_B/U_e"]).toBeCloseTo(1, 5);
  });

  test("with a flux, sets N too", () => {
    const jet = new Jet({ emitters: lppl });
    setEquipartitionField(jet, { nu: 1e14, nuFnu: 1e-11 });
    expect(report(jet)["U_B/U_e"]).toBeCloseTo(1, 5);
    expect(jet.evaluatePart("Sync", [1e14])[0] / 1e-11).toBeCloseTo(1, 5);
  });

  test("changes nothing where it cannot be met", () => {
    const jet = new Jet({ emitters: lppl });
    expect(() => setEquipartitionField(jet, { nu: 1e9, nuFnu: 1e-8 })).toThrow(/No B at U_B\/U_e = 1/);
    expect([jet.parameters.B.value, jet.parameters.N.value]).toEqual([0.1, 100]);
    expect(() => setEquipartitionField(jet.setValues({ N: 0 }))).toThrow(/at N = 0/);
  });
});
