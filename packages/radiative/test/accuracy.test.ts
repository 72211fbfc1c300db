import { builtInEmitters, defineEmitters, formulaEmitters, tabulatedEmitters } from "@jetts/emitters";
import { describe, expect, test } from "vitest";
import { reference } from "../../../testing/resources.ts";
import { Jet } from "../src/index.ts";
import { directBlob } from "./direct/blob.ts";
import { externalError, internalErrors, jetOf, WIDE_BAND } from "./direct/jets.ts";
import { worstError } from "./direct/numerics.ts";
import { FIELD_KINDS, randomJet, randomQuasar } from "./direct/random.ts";
import { directSelfCompton, directSynchrotron } from "./direct/ssc.ts";

// Every error is relative, and counts wherever the part is above 1e-3 of its peak.

describe("synchrotron and SSC are within 0.1%", () => {
  const { nu, cases } = reference("ssc.json");
  test.each(cases)("of the reference $name", (given) => {
    const { Sync, SSC } = jetOf(given).evaluateParts(nu);
    expect(worstError(Sync, given.Sync)).toBeLessThan(1e-3);
    expect(worstError(SSC, given.SSC)).toBeLessThan(1e-3);
  });

  const random = builtInEmitters.flatMap(({ name }, i) => [0, 1, 2, 3, 4, 5].map((k) => [name, 10 * i + k]));
  test.each(random)("of the direct integration for %s, seed %i", (name, seed) => {
    const { Sync, SSC } = internalErrors(randomJet(name, seed));
    expect(Sync).toBeLessThan(1e-3);
    expect(SSC).toBeLessThan(1e-3);
  });

  const twoBreaks = (g) => g ** -1.5 * Math.min(1, 300 / g) * Math.min(1, (2e4 / g) ** 1.5);
  const stepDown = (g) => g ** -2 * (g < 3e3 ? 1 : 0.1);
  const rows = [2, 300, 2e4, 1e6];
  const dense = Array.from({ length: 400 }, (_, i) => 2 * 5e5 ** (i / 399));
  const rounded = (g) => g ** -2 / (1 + g / 1e4) ** 2;
  const formula = "gamma ^ -1.5 * min(1, 300 / gamma) * min(1, (2e4 / gamma) ^ 1.5)";
  test.each([
    [
      "a plugin with a jump",
      defineEmitters({ name: "step", parameters: {}, shape: stepDown, kinks: () => [3e3] }),
      stepDown,
      [3e3],
    ],
    [
      "a formula with two kinks",
      formulaEmitters({ formula, parameters: {}, kinks: ["2e4", "300"] }),
      twoBreaks,
      rows,
    ],
    [
      "a table of four rows",
      tabulatedEmitters({ gamma: rows, density: rows.map(twoBreaks) }),
      twoBreaks,
      rows,
    ],
    [
      "a table of a smooth curve",
      tabulatedEmitters({ gamma: dense, density: dense.map(rounded) }),
      rounded,
      [],
    ],
  ])("of the direct integration for %s", (_, emitters, f, kinks) => {
    const values = { R: 1e16, B: 0.3, N: 50, beam_obj: 20, z_cosm: 0.05, gmin: 2, gmax: 1e6 };
    const { Sync, SSC } = new Jet({ emitters }).setValues(values).evaluateParts(WIDE_BAND);
    const blob = directBlob({ f, kinks }, values);
    expect(worstError(Sync, directSynchrotron(blob, WIDE_BAND))).toBeLessThan(1e-3);
    expect(worstError(SSC, directSelfCompton(blob, WIDE_BAND))).toBeLessThan(1e-3);
  });
});

describe("external Compton is within 1%", () => {
  const { nu, cases } = reference("external-compton.json");
  test.each(cases)("of the reference $name", (given) => {
    expect(worstError(jetOf(given).evaluatePart(given.component, nu), given.nuFnu)).toBeLessThan(0.01);
  });

  const random = Object.keys(FIELD_KINDS).flatMap((kind, i) => [0, 1, 2, 3].map((k) => [kind, 10 * i + k]));
  test.each(random)("of the direct integration for %s, seed %i", (kind, seed) => {
    expect(externalError(randomQuasar(kind, seed))).toBeLessThan(0.01);
  });
});
