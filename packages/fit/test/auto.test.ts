import { Sed } from "@jetts/data";
import { builtInEmitters, defineEmitters } from "@jetts/emitters";
import { Model } from "@jetts/model";
import { Ebl, finke2010 } from "@jetts/templates";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { autoFit, autoModel, goodnessOfFit, simulateSed, suggestImprovements } from "../src/index.ts";
import { drawSource, KINDS } from "./auto-population.ts";

const { sed, truth } = drawSource("high", 2);
const withoutTime = ({ seconds: _, ...result }) => result;

describe("autoFit", () => {
  it.each(Object.keys(KINDS))(
    "fits simulated sources of the kind %s at least as well as the truth does",
    (kind) => {
      for (let seed = 1; seed <= (kind === "quasar" ? 2 : 6); seed++) {
        const { sed, options, trueChi2 } = drawSource(kind, seed);
        const automatic = autoFit(sed, options);
        expect(automatic.result.converged).toBe(true);
        expect(automatic.result.chi2).toBeLessThan(trueChi2(automatic));
      }
    },
  );

  it("states its defaults, holds z, and accounts for the whole search", () => {
    const calls = [];
    const automatic = autoFit(sed, { onProgress: ({ evaluations }) => calls.push(evaluations) });
    const { model, settings, result, prefit } = automatic;
    expect(settings).toMatchObject({
      bin: 0.2,
      systematics: 0.1,
      range: [1e11, 1e29],
      emitters: "lppl",
      ebl: null,
    });
    expect(result.parameters["jet.z_cosm"]).toMatchObject({ value: sed.z, status: "frozen" });
    expect(goodnessOfFit(model, automatic.sed, { range: settings.range }).chi2).toBeCloseTo(result.chi2, 8);
    const start = autoModel(sed);
    expect(result.startChi2).toBeCloseTo(
      goodnessOfFit(start.model, start.sed, { range: settings.range }).chi2,
      8,
    );
    for (const [name, value] of Object.entries(prefit.values))
      expect(result.parameters[name].start).toBe(value);
    expect(calls).toEqual(calls.toSorted((a, b) => a - b));
    expect(result.evaluations).toBeGreaterThanOrEqual(calls.at(-1));
    expect(automatic.suggestions).toEqual([]);
  });

  it("repeats exactly, and finds the same minimum with another seed or method", () => {
    const { result } = autoFit(sed);
    expect(withoutTime(autoFit(sed).result)).toEqual(withoutTime(result));
    expect(autoFit(sed, { seed: 9 }).result.chi2).toBeCloseTo(result.chi2, 1);
    expect(autoFit(sed, { method: "migrad" }).result).toMatchObject({
      method: "migrad",
      chi2: expect.closeTo(result.chi2, 1),
    });
  });

  it.each([1, 2, 7, 60])(
    "keeps to a limit of %i calls, and says that it did not converge",
    (maxEvaluations) => {
      const { result } = autoFit(sed, { maxEvaluations });
      expect(result).toMatchObject({ converged: false, evaluations: maxEvaluations });
      expect(result.message).toContain(`limit of ${maxEvaluations}.`);
      expect(result.chi2).toBeLessThanOrEqual(result.startChi2 * (1 + 1e-12));
    },
  );

  it("stops when it is cancelled", () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error("enough"));
    expect(() => autoFit(sed, { signal: controller.signal, onProgress })).toThrow("enough");
  });

  it.each(builtInEmitters.map(({ name }) => name))("recovers data made with %s electrons", (emitters) => {
    const { model, settings } = autoModel(sed, { emitters });
    model.setValues({ "jet.beam_obj": 18, "jet.B": 2 * model.parameter("jet.B").value });
    const made = simulateSed(model);
    const automatic = autoFit(made, { emitters });
    expect(automatic.result.converged).toBe(true);
    expect(automatic.result.chi2).toBeLessThan(
      goodnessOfFit(model, automatic.sed, { range: settings.range }).chi2,
    );
  });

  it("fits a plugin's electrons, by name", () => {
    const plugin = {
      smoothBreak: defineEmitters({
        name: "smooth-break",
        parameters: {
          gamma_break: { value: 1e3, min: 1, scale: "log" },
          s1: { value: 2 },
          s2: { value: 3.5 },
        },
        shape: (gamma, { gamma_break, s1, s2 }) => gamma ** -s1 * (1 + gamma / gamma_break) ** (s1 - s2),
      }),
    };
    const { result } = autoFit(sed, { emitters: "smooth-break", plugins: [plugin] });
    expect(result.converged).toBe(true);
    expect(result.chi2).toBeLessThan(result.dof);
    expect(() => autoFit(sed, { emitters: "smooth-break" })).toThrow(/--plugin/);
  });

  it("absorbs by the EBL at the jet's redshift", () => {
    const source = drawSource("extreme", 4).truth;
    source.parameter("jet.z_cosm").value = 0.2;
    source.parameter("jet.beam_obj").value *= 2;
    const ebl = new Ebl({ table: finke2010, parameters: { z_cosm: 0.2 } });
    const absorbed = simulateSed(new Model([source.components[0], ebl]));
    const { model, result } = autoFit(absorbed, { ebl: "Finke_2010" });
    expect(result.parameters["ebl.z_cosm"]).toMatchObject({ value: 0.2, link: "jet.z_cosm" });
    expect(result.chi2).toBeLessThan(result.dof);
    const [passed] = ebl.evaluate([2e26]);
    expect(passed).toBeLessThan(0.3);
    expect(model.evaluate([2e26])[0] / model.component("jet").evaluate([2e26])[0]).toBeCloseTo(passed, 12);
  });

  it("ends in a finite fit or names what it needs, whichever bands are missing", () => {
    fc.assert(
      fc.property(
        fc.constantFrom("extreme", "intermediate", "low", "host"),
        fc.subarray(sed.datasets, { minLength: 1 }),
        (kind, kept) => {
          const source = drawSource(kind, 7);
          try {
            const { result } = autoFit(source.sed.filterDatasets(kept), source.options);
            expect(result.chi2).toBeLessThanOrEqual(result.startChi2 * (1 + 1e-12));
            expect(result.dof).toBeGreaterThan(0);
          } catch (error) {
            if (!["needs-band", "too-few-points", "no-points"].includes(error.code)) throw error;
          }
        },
      ),
      { seed: 3, numRuns: 40 },
    );
  });
});

describe("autoModel", () => {
  it("gives every free parameter a finite range that holds its value, with gmin's below gmax's", () => {
    const { model } = autoModel(sed, { host: true, external: true, delta: 70, B: 300 });
    for (const { value, fitRange } of model.freeParameters()) {
      expect(value).toBeGreaterThanOrEqual(fitRange[0]);
      expect(value).toBeLessThanOrEqual(fitRange[1]);
    }
    expect(model.parameter("jet.gmin").fitRange[1]).toBeLessThan(model.parameter("jet.gmax").fitRange[0]);
    expect(["jet.beam_obj", "jet.B"].map((name) => model.parameter(name).value)).toEqual([70, 300]);
  });

  it("ties a quasar together with formulas", () => {
    const { model } = autoModel(drawSource("quasar", 1).sed, { external: true });
    model.setValues({ "jet.L_Disk": 4e46, "jet.R_H": 1e18, "jet.theta_open": 45 });
    const found = ["R_BLR_in", "R_DT", "R"].map((name) => model.parameter(`jet.${name}`).value / 1e18);
    expect(found).toEqual([0.6, 40, 1].map((value) => expect.closeTo(value, 10)));
    expect(model.freeParameters()).toHaveLength(12);
  });

  it("says when it assumes a redshift, and will not absorb at one", () => {
    const { settings, warnings } = autoModel(sed.with({ z: null }));
    expect(settings).toMatchObject({ z: 0.1, zAssumed: true });
    expect(warnings[0]).toMatch(/z = 0.1 is assumed/);
    expect(() => autoModel(sed.with({ z: null }), { ebl: "Finke_2010" })).toThrow(/Give it with --z/);
    expect(() => autoModel(sed.with({ z: 15 }), { ebl: "Finke_2010" })).toThrow(/Finke_2010 ends at z/);
  });

  it("holds what the points cannot fit, and says so", () => {
    const { model, prefit } = autoModel(sed.filterDatasets(["optical", "ultraviolet"]), { bin: 0 });
    expect(model.freeParameters().map(({ name }) => name)).toEqual([
      "gmax",
      "N",
      "gamma0_log_parab",
      "s",
      "r",
    ]);
    expect(prefit.fallbacks.join(" ")).toMatch(
      /holds jet.B, jet.R and jet.beam_obj .*only 6 detections.*jet.gmin/,
    );
  });

  it("leaves out a stray with a warning, unless it is to be kept", () => {
    const faint = truth.evaluate([3e13])[0] / 1000;
    const stray = {
      nu: 3e13,
      nuFnu: faint,
      errorLow: faint / 10,
      errorHigh: faint / 10,
      dataset: "neighbour",
    };
    const spoilt = new Sed({ ...sed, points: [...sed.points, stray] });
    const cleaned = autoModel(spoilt).sed;
    expect(cleaned.points).toEqual(autoModel(sed).sed.points);
    expect(cleaned.warnings).toEqual([
      expect.stringMatching(/^Left out 1 detection .* 3e13 Hz \(neighbour\)/),
    ]);
    expect(autoModel(spoilt, { keepStrays: true, bin: 0 }).sed.length).toBe(sed.length + 1);
    expect(suggestImprovements(truth, spoilt)[0]).toMatch(
      /3e13 Hz \(neighbour\).*leave them out \(--drop-strays\).*--exclude-dataset/,
    );
  });

  it("refuses bad options by name", () => {
    expect(() => autoModel(sed, { emitters: "lpll" })).toThrow(/"lppl"/);
    expect(() => autoModel(sed, { ebl: "Finke" })).toThrow(/EBL model "Finke" is unknown/);
    expect(() => autoModel(sed, { hosts: true })).toThrow(/"host"/);
    expect(() => autoModel(sed, { host: "yes" })).toThrow(/true or false/);
    expect(() => autoModel(sed, { range: [1e20, 1e21] })).toThrow(/frequency range/);
    expect(() => autoModel(sed, { range: [1e14, 2e14] })).toThrow(/3 or more frequencies/);
  });
});

describe("suggestImprovements", () => {
  it("names the light that a plain jet lacks", () => {
    expect(autoFit(drawSource("host", 1).sed).suggestions[0]).toMatch(/--host/);
    expect(autoFit(drawSource("quasar", 3).sed).suggestions[0]).toMatch(/--external/);
  });

  it("names the worst points", () => {
    const points = sed
      .addSystematics(0.1)
      .points.map((point) =>
        point.nu > 7e16 && point.nu < 9e16 ? { ...point, nuFnu: 3 * point.nuFnu } : point,
      );
    expect(suggestImprovements(truth, new Sed({ ...sed, points })).at(-1)).toMatch(
      /: 8e16 Hz \(\d+σ above\)/,
    );
  });
});
