import { defineEmitters, lppl, pl, tabulatedEmitters } from "@jetts/emitters";
import { frequencyGrid } from "@jetts/model";
import { afterEach, describe, expect, test, vi } from "vitest";
import { reference } from "../../../testing/resources.ts";
import { Jet } from "../src/index.ts";
import { Kernel } from "../src/kernel/instance.ts";
import { Panels } from "../src/kernel/panels.ts";
import { SeedPhotons } from "../src/kernel/seed-photons.ts";
import { MOST_PANELS } from "../src/kernel/sizes.ts";
import { Solver } from "../src/kernel/solver.ts";
import { directBlob, type Shape } from "./direct/blob.ts";
import { internalErrors, jetOf, WIDE_BAND } from "./direct/jets.ts";
import { worstError } from "./direct/numerics.ts";
import { randomJet } from "./direct/random.ts";
import { directSelfCompton, directSynchrotron } from "./direct/ssc.ts";

const ssc = reference("ssc.json");
const BLOB = { R: 1e16, B: 0.3, N: 100, beam_obj: 10, z_cosm: 0.1, gmin: 10, gmax: 1e6 };

function expectDirect(jet: Jet, shape: Shape, values: Record<string, number>, tolerance: number) {
  const { Sync, SSC } = jet.setValues(values).evaluateParts(WIDE_BAND);
  const blob = directBlob(shape, values);
  expect(worstError(Sync, directSynchrotron(blob, WIDE_BAND))).toBeLessThan(tolerance);
  expect(worstError(SSC, directSelfCompton(blob, WIDE_BAND))).toBeLessThan(tolerance);
}

describe("hard shapes are within 0.1% of the direct integration", () => {
  test.each([
    ["the steepest power law", "pl", { p: 10 }],
    ["a steep power law from γ = 1", "pl", { p: 6, gmin: 1 }],
    ["a rising power law", "pl", { p: -5 }],
    ["electrons of nearly one energy", "pl", { p: 2, gmin: 1e4, gmax: 1.01e4 }],
    ["the narrowest log-parabola", "lpep", { r: 15, gamma_p: 1e4 }],
    ["a cut-off below gmin", "plc", { p: 2, gamma_cut: 2 }],
    ["a blob that is opaque up to its cut-off", "plc", { p: 2, gamma_cut: 100, N: 1e10 }],
    ["seeds above the electron's rest energy", "pl", { p: 2, B: 100, gmin: 1, gmax: 1e9 }],
    ["the deep Klein-Nishina regime", "pl", { p: 1, B: 100, gmin: 1e6, gmax: 1e9 }],
  ])("%s", (_, emitters, values) => {
    const { Sync, SSC } = internalErrors({ emitters, parameters: { ...BLOB, ...values } });
    expect(Math.max(Sync, SSC)).toBeLessThan(1e-3);
  });

  test("a wall that no kink declares", () => {
    const f = (gamma: number) => Math.exp(-((gamma / 1.6e4) ** 100) / 100) / gamma;
    const kinks = [-0.3, -0.1, -0.03, 0, 0.02, 0.04, 0.06, 0.1].map((x) => 1.6e4 * Math.exp(x));
    const emitters = defineEmitters({ name: "wall", parameters: {}, shape: f });
    expectDirect(new Jet({ emitters }), { f, kinks }, { ...BLOB, gmax: 3e4 }, 1e-3);
  });

  test("two populations with a gap between them", () => {
    const f = (gamma: number) => (gamma > 300 && gamma < 2e4 ? 0 : gamma ** -2);
    const kinks = [300, 2e4];
    const emitters = defineEmitters({ name: "gap", parameters: {}, shape: f, kinks: () => kinks });
    expectDirect(new Jet({ emitters }), { f, kinks }, BLOB, 1e-3);
  });

  test("a table with twenty rows to a decade", () => {
    const gamma = Array.from({ length: 101 }, (_, i) => 10 ** (1 + i / 20));
    const emitters = tabulatedEmitters({ gamma, density: gamma.map((g) => Math.exp(-g / 1e5) / g ** 2) });
    expectDirect(new Jet({ emitters }), { f: (g) => emitters.shape(g, {}), kinks: gamma }, BLOB, 1e-3);
  });
});

describe("far tails", () => {
  test.each(ssc.cases)("$name is within 1% down to 1e-8 of each peak", (given) => {
    const parts = jetOf(given).evaluateParts(ssc.nu);
    for (const part of ["Sync", "SSC"]) {
      const floor = 1e-8 * Math.max(...given[part]);
      const errors = given[part].map((flux, i) => (flux > floor ? Math.abs(parts[part][i] / flux - 1) : 0));
      expect(Math.max(...errors)).toBeLessThan(0.01);
    }
  });

  test.each(["Sync", "SSC"])("%s goes as ν³ far below self-absorption", (part) => {
    const [low, high] = jetOf(ssc.cases[0]).evaluatePart(part, [1, 10]);
    expect(Math.log10(high / low)).toBeCloseTo(3, 3);
  });

  test("the synchrotron light only falls past its cut-off, down to 0", () => {
    const flux = [...jetOf(ssc.cases[0]).evaluatePart("Sync", frequencyGrid(1e19, 1e23, 400))];
    expect(flux).toEqual(flux.toSorted((a, b) => b - a));
    expect(flux.at(-1)).toBe(0);
  });
});

describe("smoothness", () => {
  const nu = frequencyGrid(1e9, 1e28, 16);

  /** The largest relative step of a part as one parameter grows by a third. A step is a third of a fourth difference. */
  function largestStep(jet: Jet, name: string): number {
    const start = jet.parameter(name).value;
    const scan = Array.from({ length: 600 }, (_, i) =>
      jet.setValues({ [name]: start * Math.exp(5e-4 * i) }).evaluateParts(nu),
    );
    jet.setValues({ [name]: start });
    let largest = 0;
    for (const part of ["Sync", "SSC"]) {
      const floor = 1e-3 * Math.max(...scan[0][part]);
      for (let i = 4; i < scan.length; i++) {
        const [a, b, c, d, e] = scan.slice(i - 4, i + 1).map((parts) => parts[part]);
        for (let k = 0; k < nu.length; k++) {
          if (c[k] > floor)
            largest = Math.max(largest, Math.abs(a[k] - 4 * b[k] + 6 * c[k] - 4 * d[k] + e[k]) / (3 * c[k]));
        }
      }
    }
    return largest;
  }

  test.each([ssc.cases[0], randomJet("plc", 51), randomJet("superexp", 52), randomJet("bkn", 53)])(
    "no parameter of $emitters moves the spectrum by a step of 5e-6",
    (given) => {
      const jet = jetOf(given);
      for (const name of Object.keys(given.parameters))
        expect(largestStep(jet, name), name).toBeLessThan(5e-6);
    },
  );
});

describe("one kernel for all jets", () => {
  afterEach(() => vi.unstubAllGlobals());

  test("a long list of frequencies gives the bits of each alone", () => {
    const jet = jetOf(ssc.cases[0]);
    const nu = frequencyGrid(1e6, 1e29, 777);
    expect(jet.evaluate(nu)).toEqual(nu.map((each) => jet.evaluate([each])[0]));
  });

  test("jets that take turns give the bits that each gives alone", () => {
    const alone = ssc.cases.map((given) => jetOf(given).evaluateParts(ssc.nu));
    const jets = ssc.cases.map(jetOf);
    for (const part of ["SSC", "Sync", "SSC"]) {
      expect(jets.map((jet) => jet.evaluatePart(part, ssc.nu))).toEqual(alone.map((parts) => parts[part]));
    }
  });

  test("a shape may itself ask another jet for a spectrum", () => {
    const inner = new Jet({ emitters: lppl });
    const shape = (gamma: number) => (inner.evaluate([1e20])[0] > 0 ? gamma ** -2 : 0);
    const outer = new Jet({ emitters: defineEmitters({ name: "nested", parameters: {}, shape }) });
    expect(worstError(outer.evaluate(ssc.nu), new Jet({ emitters: pl }).evaluate(ssc.nu))).toBeLessThan(1e-9);
  });

  test("it starts without Node's Buffer", () => {
    vi.stubGlobal("Buffer", undefined);
    const kernel = new Kernel();
    vi.unstubAllGlobals();
    const panels = new Panels();
    panels.lay((lnGamma) => -2 * lnGamma, 2, 1e3, []);
    expect(Math.exp(kernel.loadPanels(panels))).toBeCloseTo(1 / 2 - 1e-3, 8);
  });

  test("it says what is missing where WebAssembly does not start", () => {
    vi.stubGlobal("WebAssembly", undefined);
    expect(() => new Kernel()).toThrow(/WebAssembly with SIMD/);
  });
});

test("a shape too rough to follow is still covered, by no more than the most panels", () => {
  const panels = new Panels();
  panels.lay((lnGamma) => 20 * Math.sin(3000 * lnGamma), 1, 1e15, [10, 1e5]);
  expect(panels.count).toBeLessThanOrEqual(MOST_PANELS);
  expect(panels.edges[panels.count]).toBe(Math.log(1e15));
});

test("the lines and black bodies of one field scatter as they do apart", () => {
  const solver = Object.assign(new Solver(), { B: 1, R: 1e16, N: 1, delta: 10, z: 1, distance: 1e28 });
  solver.setElectrons("pl", (lnGamma) => -2.5 * lnGamma, 10, 1e5, []);
  const rays = [
    (photons: SeedPhotons) => photons.addLine(2e-5, 1, 1),
    (photons: SeedPhotons) => photons.addLine(3e-9, 0.2, 1e-3),
    (photons: SeedPhotons) => photons.addBlackBody(1e3, 1.5, 0.1),
  ];
  const nu = frequencyGrid(1e14, 1e27, 40);
  const scatter = (some: typeof rays, out: Float64Array) => {
    const photons = new SeedPhotons();
    for (const add of some) add(photons);
    solver.addExternalCompton(photons, nu, out);
    return out;
  };
  const apart = rays.reduce((out, ray) => scatter([ray], out), new Float64Array(40));
  expect(Math.max(...apart)).toBeGreaterThan(0);
  expect(worstError(scatter(rays, new Float64Array(40)), apart)).toBeLessThan(1e-12);
});
