import { readFileSync } from "node:fs";
import { readSed } from "@jetts/data";
import { builtInEmitters, defineEmitters, lppl } from "@jetts/emitters";
import { frequencyGrid, Model } from "@jetts/model";
import { Jet } from "@jetts/radiative";
import { LogParabola } from "@jetts/templates";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { prefitModel, simulateSed } from "../src/index.ts";
import { drawSource } from "./auto-population.ts";

const GRID = frequencyGrid(1e10, 1e29, 951);

function peakOf(jet, part) {
  const flux = jet.evaluatePart(part, GRID);
  const top = flux.indexOf(Math.max(...flux));
  return { Ep: Math.log10(GRID[top]), Sp: Math.log10(flux[top]) };
}

function expectPeak(jet, part, { Ep, Sp }, dex = 0.3) {
  const peak = peakOf(jet, part);
  expect(Math.abs(peak.Ep - Ep.value)).toBeLessThan(dex);
  expect(Math.abs(peak.Sp - Sp.value)).toBeLessThan(dex);
}

describe.skipIf(lacksPublicData())("the pre-fit of Mrk 421", () => {
  const run = (B) => {
    const sed = readSed(readFileSync(publicData("seds/SED_MW_Mrk421_EBL_DEABS.ecsv")));
    const jet = new Jet({ emitters: lppl });
    const options = { delta: 25, variabilityDays: 3, cutoff: 1e12, B };
    return { jet, ...prefitModel(new Model([jet]), sed.bin(0.2).addSystematics(0.1), options) };
  };

  it("gives JetSeT's electrons at a given field", () => {
    const { values } = run(0.0505);
    const expected = {
      B: 0.0505,
      gmin: 469.75,
      gmax: 1.373e6,
      s: 2.183,
      r: 0.7929,
      gamma0_log_parab: 3.333e4,
    };
    for (const [name, value] of Object.entries(expected))
      expect(values[`jet.${name}`] / value).toBeCloseTo(1, 3);
  });

  it("finds a field that gives both peaks, with no fallback", () => {
    const { jet, shape, values, fallbacks } = run([0.001, 0.1]);
    expectPeak(jet, "Sync", shape.synchrotronPeak);
    expectPeak(jet, "SSC", shape.comptonPeak);
    expect(values["jet.B"]).toBeLessThanOrEqual(0.1);
    expect(values["jet.R"]).toBeLessThanOrEqual((2.998e10 * 25 * 3 * 86400) / 1.0308);
    expect(fallbacks).toEqual([]);
  });
});

describe("prefitModel", () => {
  const sed = drawSource("high", 1).sed.addSystematics(0.1);
  const smoothBreak = defineEmitters({
    name: "smooth-break",
    parameters: { gamma_break: { value: 1e3, min: 1, scale: "log" }, s1: { value: 2 }, s2: { value: 3.5 } },
    shape: (gamma, { gamma_break, s1, s2 }) => gamma ** -s1 * (1 + gamma / gamma_break) ** (s1 - s2),
  });

  it.each([...builtInEmitters, smoothBreak])("puts both peaks of $name near the data's", (emitters) => {
    const jet = new Jet({ emitters });
    const { shape } = prefitModel(new Model([jet]), sed);
    expectPeak(jet, "Sync", shape.synchrotronPeak, 0.5);
    expectPeak(jet, "SSC", shape.comptonPeak, 0.5);
    expect(jet.parameters.z_cosm.value).toBe(sed.z);
  });

  it("gives the same values wherever the model started", () => {
    const moved = new Jet({ emitters: lppl }).setValues({ B: 30, R: 1e12, N: 0, gmax: 10, s: -3 });
    const { values } = prefitModel(new Model([new Jet({ emitters: lppl })]), sed);
    expect(prefitModel(new Model([moved]), sed).values).toEqual(values);
  });

  it("leaves frozen parameters alone, keeps to fit ranges, and says so", () => {
    const jet = new Jet({ emitters: lppl });
    jet.parameters.B.configure({ value: 0.2, frozen: true });
    jet.parameters.z_cosm.configure({ value: 0.9, frozen: true });
    jet.parameters.gmin.fitRange = [2, 3];
    const { shape, fallbacks } = prefitModel(new Model([jet]), sed);
    expect(["B", "z_cosm", "gmin"].map((name) => jet.parameter(name).value)).toEqual([0.2, 0.9, 3]);
    expectPeak(jet, "Sync", shape.synchrotronPeak);
    expect(fallbacks.join(" ")).toMatch(/jet.z_cosm is held at 0.9.*leaves out jet.B\./);
  });

  it("moves a derived field through the parameter that it follows", () => {
    const jet = new Jet({ emitters: lppl });
    jet.parameters.R_H.configure({ value: 1e16, frozen: false });
    jet.parameters.B.derive("1e16 / R_H");
    const { shape } = prefitModel(new Model([jet]), sed);
    expectPeak(jet, "SSC", shape.comptonPeak);
    expect(jet.parameters.B.value).toBe(1e16 / jet.parameters.R_H.value);
  });

  it.each([false, true])("reaches δ through the bulk motion (angle frozen: %s)", (frozen) => {
    const jet = new Jet({ emitters: lppl, beaming: "bulk_theta" });
    jet.parameters.theta.configure({ value: 2, frozen });
    prefitModel(new Model([jet]), sed, { delta: 18 });
    expect(jet.doppler).toBeCloseTo(18, 5);
  });

  it("sets only the jet that is named", () => {
    const model = new Model(["one", "two"].map((name) => new Jet({ name, emitters: lppl })));
    const before = model.toSpec().components;
    prefitModel(model, sed, { jet: "two" });
    expect(model.toSpec().components.one).toEqual(before.one);
    expect(model.parameter("two.beam_obj").value).toBe(25);
  });

  it.each([
    ["host", "host.nuFnu_p_host"],
    ["quasar", "jet.L_Disk"],
  ])("finds the thermal light of a %s", (kind, name) => {
    const { truth } = drawSource(kind, 3);
    // A disk whose peak lies beyond the ultraviolet points is measured no better than its temperature.
    if (kind === "quasar")
      truth.setValues({ "jet.T_Disk": 2e4, "jet.L_Disk": 3 * truth.parameter(name).value });
    const sed = simulateSed(truth);
    const wanted = truth.parameter(name).value;
    truth.parameter(name).value = wanted / 1000;
    const { values } = prefitModel(truth, sed.addSystematics(0.1));
    expect(Math.abs(Math.log10(values[name] / wanted))).toBeLessThan(0.3);
  });

  it("reports a missing Compton hump", () => {
    const { fallbacks } = prefitModel(
      new Model([new Jet({ emitters: lppl })]),
      sed.filterFrequency([0, 1e20]),
    );
    expect(fallbacks.join(" ")).toMatch(/no Fermi index.*no Compton peak/);
  });

  it("refuses what it cannot do, and leaves the model as it was", () => {
    const jet = new Jet({ emitters: lppl });
    const model = new Model([jet]);
    jet.parameters.B.configure({ value: 0, frozen: true });
    const before = model.toSpec();
    expect(() => prefitModel(model, sed)).toThrow(/jet.B is held at 0/);
    expect(() => prefitModel(model, sed.filterFrequency([1e21, 1e30]))).toThrow(/needs the synchrotron hump/);
    expect(() => prefitModel(model, sed, { B: [1, 0.1] })).toThrow(/rising range of them, not 1:0.1/);
    expect(() => prefitModel(model, sed, { delta: -1 })).toThrow(/Doppler factor/);
    expect(() => prefitModel(model, sed, { cutoff: 12 })).toThrow(/such as 1e12/);
    expect(() => prefitModel(new Model([new LogParabola()]), sed)).toThrow(/has none/);
    expect(model.toSpec()).toEqual(before);
  });
});
