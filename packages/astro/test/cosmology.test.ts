import { describe, expect, it } from "vitest";
import { reference } from "../../../testing/resources.ts";
import {
  atPath,
  checkCosmology,
  JettsError,
  luminosityDistance,
  PARSEC,
  SPEED_OF_LIGHT,
  suggestName,
} from "../src/index.ts";

describe("luminosityDistance", () => {
  const distances = reference("distances.json");

  it.each(["Planck13", "Planck18"])("matches astropy's %s within 1e-6 from z = 1e-4 to 7", (name) => {
    distances.z.forEach((z, i) => {
      expect(Math.abs(luminosityDistance(z, name) / distances[name][i] - 1)).toBeLessThan(1e-6);
    });
  });

  it("matches the closed forms of Einstein-de Sitter and de Sitter space within 1e-7", () => {
    const hubbleLength = (SPEED_OF_LIGHT / 70e5) * 1e6 * PARSEC;
    for (const z of [1e-6, 0.01, 0.3, 2, 50]) {
      const matter = 2 * hubbleLength * (1 + z - Math.sqrt(1 + z));
      expect(luminosityDistance(z, { H0: 70, Om0: 1 }) / matter).toBeCloseTo(1, 7);
      expect(luminosityDistance(z, { H0: 70, Om0: 0 }) / (hubbleLength * z * (1 + z))).toBeCloseTo(1, 7);
    }
  });

  it("is 0 at z = 0, or the fixed distance at any z", () => {
    expect(luminosityDistance(0)).toBe(0);
    expect(luminosityDistance(0, { distance: 1e25 })).toBe(1e25);
  });

  it("refuses a negative redshift and an unsound cosmology", () => {
    expect(() => luminosityDistance(-1)).toThrow(/redshift must be from 0/);
    expect(() => luminosityDistance(1, "planck18")).toThrow(/Did you mean "Planck18"/);
    expect(() => luminosityDistance(1, "constructor")).toThrow(JettsError);
    expect(() => checkCosmology({ H0: 70 })).toThrow(/either \{ H0, Om0 \}/);
    expect(() => checkCosmology({ H0: 70, Om0: 0.3, distance: 1 })).toThrow(JettsError);
  });
});

describe("errors", () => {
  it("collects the path on the way out, and leaves other errors alone", () => {
    const fail = () => {
      throw new JettsError("bad-value", "No.", { path: ["value"] });
    };
    expect(() => atPath(["a"], () => atPath([0], fail))).toThrow(
      expect.objectContaining({ code: "bad-value", path: ["a", 0, "value"] }),
    );
    expect(() => atPath(["a"], () => JSON.parse("{"))).toThrow(SyntaxError);
    expect(new Error("No.")).not.toBeInstanceOf(JettsError);
  });

  it("suggests the nearest name, and lists the choices when none is near", () => {
    const known = ["B", "R", "z_cosm", "gamma_break"];
    expect(suggestName("b", known)).toBe('Did you mean "B"?');
    expect(suggestName("z", known)).toBe('Did you mean "z_cosm"?');
    expect(suggestName("gama_brake", known)).toBe('Did you mean "gamma_break"?');
    expect(suggestName("Q", known)).toBe("Choose from: B, R, z_cosm, gamma_break.");
  });
});
