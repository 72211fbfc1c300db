import { readFileSync } from "node:fs";
import { readSed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { autoFit } from "../src/index.ts";

const read = (file) => readSed(readFileSync(publicData(`seds/${file}`)));
const MRK421 = "SED_MW_Mrk421_EBL_DEABS.ecsv";

function converge(sed, options) {
  const automatic = autoFit(sed, options);
  expect(automatic.result.converged).toBe(true);
  return { ...automatic, ...automatic.result };
}

describe.skipIf(lacksPublicData())("the automatic fit of real sources", () => {
  it.each(["lm", "migrad"])("fits Mrk 421 with %s", (method) => {
    const { chi2, points, prefit, suggestions } = converge(read(MRK421), { method });
    expect(points).toBe(35);
    expect(chi2).toBeLessThanOrEqual(19);
    expect([...prefit.fallbacks, ...suggestions]).toEqual([]);
  });

  it.each([
    ["the radio", 1, 1e11, /^$/],
    ["the millimetre band", 1e11, 1e13, /^$/],
    ["the infrared to ultraviolet", 1e13, 1e16, /^$/],
    ["the X-rays", 1e16, 1e20, /end of the synchrotron hump/],
    ["the GeV band", 1e22, 1.5e25, /Fermi band has too few points/],
    ["the TeV band", 1.5e25, 1e29, /^$/],
    ["gamma rays", 1e21, 1e29, /no Compton peak.*holds jet.B, jet.R and jet.beam_obj/],
    ["anything below 1e16 Hz", 1, 1e16, /rise of the synchrotron hump/],
  ])("fits Mrk 421 without %s, and names its fallbacks", (_, low, high, fallbacks) => {
    const { chi2, dof, prefit } = converge(read(MRK421).filterFrequency([low, high], { exclude: true }));
    expect(chi2).toBeLessThan(dof);
    expect(prefit.fallbacks.join(" ")).toMatch(fallbacks);
  });

  it("names the band that gamma rays alone lack", () => {
    expect(() => autoFit(read(MRK421).filterFrequency([1e21, 1e29]))).toThrow(
      /synchrotron hump.*1e10 to 1e16 Hz/,
    );
  });

  it("follows both humps of the Mrk 421 archive, past its wrong sources", () => {
    const { residuals, sed, suggestions } = converge(read("ssdc_lin_Mrk421.txt").with({ z: 0.0308 }));
    const misses = residuals
      .map(({ nuFnu, model }) => Math.abs(Math.log10(model / nuFnu)))
      .sort((a, b) => a - b);
    expect(misses[misses.length >> 1]).toBeLessThan(0.2);
    expect(sed.warnings.join(" ")).toMatch(/Left out \d+ detections/);
    expect(suggestions.join(" ")).toMatch(/different dates/);
  });

  it("fits J1010 with its limits", () => {
    const { chi2, dof, residuals } = converge(read("bjet_J1010.dat").with({ z: 0.143 }));
    expect(residuals.some(({ limit }) => limit === "upper")).toBe(true);
    expect(chi2).toBeLessThan(dof);
  });

  it("fits Mrk 501 with the host galaxy that it asks for", () => {
    const sed = read("SED_MW_Mrk501_EBL_DEABS.ecsv");
    expect(converge(sed).suggestions[0]).toMatch(/--host/);
    const { chi2, dof } = converge(sed, { host: true });
    expect(chi2 / dof).toBeLessThanOrEqual(1);
  });

  it("fits PKS 1510-089 with external light", () => {
    const { chi2, dof } = converge(read("agnpy_PKS1510-089.ecsv"), { external: true });
    expect(chi2 / dof).toBeLessThanOrEqual(2);
  });

  it("fits 3C 345 with the external light that it asks for", () => {
    const sed = read("SED_3C345.ecsv").filterDatasets(["-1", "2"], { exclude: true });
    const options = { bin: 0.15, range: [3e10, 1e29] };
    expect(converge(sed, options).suggestions[0]).toMatch(/--external/);
    const { chi2, points, dof } = converge(sed, { ...options, external: true });
    expect([points, points - dof]).toEqual([24, 12]);
    expect(chi2).toBeLessThan(31.7);
  });
});
