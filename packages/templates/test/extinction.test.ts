import { assembleModel, defineComponent } from "@jetts/model";
import { expect, test } from "vitest";
import { Extinction, HostGalaxy, templateDefinitions } from "../src/index.ts";

const MICRON = 2.99792458e14;
const magnitudes = (dust, nu) => Array.from(dust.evaluate(nu), (share) => -2.5 * Math.log10(share));

// A(λ)/A(V) from ccm89 of the Python package extinction 0.4.6, at these 1/λ in 1/µm.
const X = [0.3, 0.8, 1.11, 1.43, 1.82, 2.27, 2.78, 3.2, 3.5, 4.6, 5.5, 6.5, 7.9, 8.5, 10];
const CURVES = {
  3.1: "0.05815 0.28207 0.47803 0.75126 1 1.32258 1.56881 1.74821 1.90527 3.18599 2.52916 2.61703 3.26445 3.716 5.23835",
  2: "0.04469 0.21679 0.3675 0.6865 1 1.5 1.9075 2.31176 2.63132 4.93953 3.96803 4.24802 5.61606 6.50863 9.407",
  6: "0.06998 0.33944 0.57517 0.80817 1 1.16666 1.27117 1.25296 1.26722 1.645 1.26469 1.18374 1.19788 1.26187 1.575",
};

test("follows the law of Cardelli, Clayton & Mathis as its parameters and frequencies change", () => {
  const dust = new Extinction();
  const nu = X.map((x) => x * MICRON);
  for (const [rv, curve] of Object.entries(CURVES)) {
    for (const E_BV of [0.3, 0.1]) {
      dust.setValues({ E_BV, R_V: Number(rv) });
      const wanted = curve.split(" ").map((ratio) => expect.closeTo(Number(ratio) * rv * E_BV, 4));
      expect(magnitudes(dust, nu.slice(0, 3))).toEqual(wanted.slice(0, 3));
      expect(magnitudes(dust, nu)).toEqual(wanted);
      expect(magnitudes(dust, nu.toReversed())).toEqual(wanted.toReversed());
    }
  }
});

test("has no step where its pieces meet", () => {
  const dust = new Extinction({ parameters: { E_BV: 1 / 3.1 } });
  for (const nu of [...[0.3, 1.1, 3.3, 5.9, 8, 10].map((x) => x * MICRON), 1e16]) {
    const [below, above] = magnitudes(dust, [nu * (1 - 1e-9), nu * (1 + 1e-9)]);
    expect(above).toBeCloseTo(below, 3);
  }
});

test("leaves radio, X-rays and γ-rays alone, and everything by default", () => {
  const [radio, ...high] = new Extinction({ parameters: { E_BV: 1 } }).evaluate([1e11, 1e16, 5e16, 1e27]);
  expect(radio).toBeCloseTo(1, 4);
  expect(high).toEqual([1, 1, 1]);
  expect([...new Extinction().evaluate([1e14, 1e15])]).toEqual([1, 1]);
});

test("dims a model from a file, also where the EBL is left out", () => {
  const components = {
    hump: { type: "log-linear" },
    dust: { type: "extinction", parameters: { E_BV: 0.5 } },
  };
  const model = assembleModel({ components }, templateDefinitions);
  const nu = [1.82 * MICRON];
  const dimmed = model.evaluateWithoutEbl(nu)[0] / model.component("hump").evaluate(nu)[0];
  expect(dimmed).toBeCloseTo(10 ** (-0.4 * 3.1 * 0.5), 10);
  expect(() => model.parameter("dust.E_BV").configure({ value: -0.1 })).toThrow(/E_BV/);
});

test("gives way to a plugin's own type of that name, in either order", () => {
  const own = defineComponent({ name: "extinction", create: (name) => new HostGalaxy({ name }) });
  for (const plugins of [
    [templateDefinitions, own],
    [own, templateDefinitions],
  ]) {
    const model = assembleModel({ components: { dust: { type: "extinction" } } }, plugins);
    expect(model.component("dust")).toBeInstanceOf(HostGalaxy);
  }
});
