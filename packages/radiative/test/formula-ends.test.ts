import { assembleModel } from "@jetts/model";
import { expect, test } from "vitest";
import { radiativeDefinitions } from "../src/index.ts";

const jetOf = (emitters, parameters) =>
  assembleModel(
    { components: { jet: { type: "jet", emitters, parameters } } },
    radiativeDefinitions,
  ).component("jet");

test("a typed distribution and its kinks follow gmin and gmax", () => {
  const formula = "gamma ^ -2 * min(1, 100 * gmin / gamma) * exp(-10 * gamma / gmax)";
  const typed = jetOf({ type: "formula", formula, kinks: ["100 * gmin"] });
  for (const ends of [
    { gmin: 2, gmax: 1e6 },
    { gmin: 2, gmax: 3e4 },
    { gmin: 30, gmax: 3e4 },
  ]) {
    const plain = formula.replace("gmin", ends.gmin).replace("gmax", ends.gmax);
    const fixed = jetOf({ type: "formula", formula: plain, kinks: [String(100 * ends.gmin)] }, ends);
    expect(typed.setValues(ends).evaluate([1e12, 1e14, 1e22])).toEqual(fixed.evaluate([1e12, 1e14, 1e22]));
  }
});

test("a distribution that falls to 0 at gmax has a spectrum", () => {
  const jet = jetOf({ type: "formula", formula: "1 - gamma / gmax" }, { gmin: 1, gmax: 1001, N: 1 });
  expect(jet.electronDensity([501])[0]).toBeCloseTo(1e-3, 6);
  expect(jet.evaluate([1e11])[0]).toBeGreaterThan(0);
});
