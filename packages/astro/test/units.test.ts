import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { JettsError } from "../src/errors.ts";
import { conversionFactor } from "../src/units.ts";

describe("conversionFactor", () => {
  // The expected values follow from the SI and IAU definitions.
  it.each([
    ["pc", "cm", 3.0856775814913674e18],
    ["Mpc", "km", 3.08567758149137e19],
    ["mG", "G", 1e-3],
    ["T", "G", 1e4],
    ["µG", "nT", 0.1],
    ["deg", "rad", Math.PI / 180],
    ["°", "arcsec", 3600],
    ["d", "s", 86400],
    ["yr", "d", 365.25],
    ["W", "erg/s", 1e7],
    ["m-3", "cm-3", 1e-6],
    ["1/cm3", "cm⁻³", 1],
    ["M_sun", "kg", 1.988409870698051e30],
    ["M☉", "solMass", 1],
    ["TeV", "erg", 1.602176634],
    ["Å", "nm", 0.1],
    ["microns", "um", 1],
    ["mJy", "W m-2 Hz-1", 1e-29],
    ["milliJy", "Jy", 1e-3],
    ["Jy-Hz", "erg/(cm2 s)", 1e-23],
    ["mW/m2", "erg/(cm2 s)", 1],
    ["1 / (m2 s TeV)", "ph / (cm2 MeV s)", 1e-10],
    ["cm(1/2)", "m^0.5", 0.1],
    ["%", "", 0.01],
    ["", "", 1],
  ])("converts %s to %s", (from, to, factor) => {
    expect(conversionFactor(from, to) / factor).toBeCloseTo(1, 13);
  });

  it.each([
    "erg / (cm2 s)",
    "erg/cm2/s",
    "erg/cm2 s",
    "erg/s cm-2",
    "erg cm^-2 s^-1",
    "ergs sec^-1^ cm^-2^",
    "erg/cm^2^/s",
    "erg cm**(-2) s**(-1)",
    "erg.cm-2.s-1",
    "erg*cm**-2*s**-1",
    "ergcm-2s-1",
    "erg cm⁻² s⁻¹",
    "erg·cm−2·s−1",
    "erg/cm²/s",
    "erg\\,cm$^{-2}$\\,s$^{-1}$",
    "$\\mathrm{erg}~\\mathrm{cm}^{-2}~\\mathrm{s}^{-1}$",
    "ERG/CM2/S",
    "erg per cm2 per second",
  ])("reads %s", (unit) => {
    expect(conversionFactor(unit, "g s-3")).toBeCloseTo(1, 13);
  });

  it.each(["1e-11 Jy", "10^-11 Jy", "10^-11^ Jy", "10**(-11) Jy", "10-11Jy", "×10⁻¹¹ Jy", "x 10^{-11} Jy"])(
    "reads the scale in %s",
    (unit) => {
      expect(conversionFactor(unit, "Jy") / 1e-11).toBeCloseTo(1, 13);
    },
  );

  it("minds letter case where it matters, and only there", () => {
    expect(conversionFactor("MJy", "mJy")).toBeCloseTo(1e9, 3);
    expect(conversionFactor("MeV", "meV")).toBeCloseTo(1e9, 3);
    expect(conversionFactor("GHZ", "mhz")).toBe(1000);
    expect(conversionFactor("KEV", "ev")).toBeCloseTo(1000, 9);
    expect(() => conversionFactor("mg", "G")).toThrow(/could be mG or MG/);
  });

  it.each([
    ["cm", "s"],
    ["deg", ""],
    ["G", "g"],
    ["K", "eV"],
  ])("refuses %s to %s", (from, to) => {
    expect(() => conversionFactor(from, to)).toThrow(expect.objectContaining({ code: "incompatible-units" }));
  });

  it("names an unknown symbol and the nearest known one", () => {
    expect(() => conversionFactor("erg/parsek", "")).toThrow(
      /"parsek" is not a known unit. Did you mean "parsec"/,
    );
    for (const unit of ["erg/(cm2", "cm)", "cm/", "0 cm", "constructor", "__proto__", "(".repeat(500)]) {
      expect(() => conversionFactor(unit, "")).toThrow(expect.objectContaining({ code: "unknown-unit" }));
    }
  });

  it("gives a positive number or a typed error for any text", () => {
    const piece = fc.constantFrom(
      ..."cm s erg Hz 10 1e3 - + ^ ** / ( ) . 2 0 999 ⁻ ² µ \\ {".split(" "),
      " ",
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        try {
          return conversionFactor(pieces.join(""), pieces.join("")) === 1;
        } catch (error) {
          return error instanceof JettsError;
        }
      }),
      { numRuns: 2000 },
    );
  });
});
