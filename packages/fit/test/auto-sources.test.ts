import { readFileSync } from "node:fs";
import { prepareSed, readSed } from "@jetts/data";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { readDocumented, SOURCES } from "../../../testing/sources.ts";
import { autoFit } from "../src/index.ts";

const read = (file) => readSed(readFileSync(publicData(`seds/${file}`)));
const MRK421 = "SED_MW_Mrk421_EBL_DEABS.ecsv";

function converge(sed, options) {
  const automatic = autoFit(sed, options);
  expect(automatic.result.converged).toBe(true);
  return { ...automatic, ...automatic.result };
}

describe.skipIf(lacksPublicData())("the automatic fit of real sources", () => {
  it.each(SOURCES)("fits $name as well as the manual says", (source) => {
    const { chi2, points, dof } = converge(prepareSed(read(source.file), source.selection), source.options);
    const { chi2Limit, ...counts } = readDocumented(source);
    expect({ points, free: points - dof }).toEqual(counts);
    expect(chi2).toBeLessThan(chi2Limit);
  });

  it.each(["lm", "migrad"])("fits Mrk 421 with %s, with no fallback and nothing to suggest", (method) => {
    const { chi2, prefit, suggestions } = converge(read(MRK421), { method });
    expect(chi2).toBeLessThan(readDocumented(SOURCES[0]).chi2Limit);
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

  it("keeps the limits of J1010", () => {
    const { residuals } = converge(read("bjet_J1010.dat").with({ z: 0.143 }));
    expect(residuals.some(({ limit }) => limit === "upper")).toBe(true);
  });

  it("asks for the host galaxy of Mrk 501", () => {
    expect(converge(read("SED_MW_Mrk501_EBL_DEABS.ecsv")).suggestions[0]).toMatch(/--host/);
  });

  it("asks for the external light of 3C 345", () => {
    const sed = read("SED_3C345.ecsv").filterDatasets(["-1", "2"], { exclude: true });
    expect(converge(sed, { bin: 0.15, range: [3e10, 1e29] }).suggestions[0]).toMatch(/--external/);
  });
});
