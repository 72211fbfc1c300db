import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { lacksPublicData, publicData, reference } from "../../../testing/resources.ts";
import { readSed, writeSed } from "../src/index.ts";
import { expectPoints, expectProbes } from "./support.ts";

const bytesOf = (name: string) => readFileSync(publicData(`seds/${name}`));
const files = reference("sed-files.json").files;
const shapes = reference("shape.json").files;

describe.skipIf(lacksPublicData())("public files", () => {
  it.each(Object.keys(files))("%s gives the counts and probes that astropy finds", (name) => {
    const { z, detections, upperLimits, probes, roughly } = files[name];
    const sed = readSed(bytesOf(name));
    const detected = sed.points.filter((point) => !point.limit);
    expect([sed.z, detected.length]).toEqual([z, detections]);
    if (!roughly) expect(sed.length - detected.length).toBe(upperLimits);
    expectProbes(detected, probes);
    expect(readSed(gzipSync(bytesOf(name)))).toEqual(sed);
    expectPoints(readSed(writeSed(sed)).points, sed.points.slice());
  });

  it("keeps the limits that are open to judgement", () => {
    const limits = (name: string) => readSed(bytesOf(name)).points.filter((point) => point.limit);
    expect(limits("voublazars_TXS0506+056.txt").map((point) => point.dataset)).toEqual([
      "PCNT",
      "PCNT",
      "2FHL",
      "2FHL",
      "3FHL",
    ]);
    expect(limits("ned_votable_3C273.xml").map((point) => point.limit)).toEqual(["upper", "upper", "lower"]);
  });

  it.each([
    ["fermipy_sed.fits", 3, 8],
    ["gadf_likelihood.fits", 22, 2],
  ])("%s has %d bins with a TS of 4 or more, and %d limits", (name, detections, limits) => {
    const { points } = readSed(bytesOf(name));
    expect(points.map(({ limit }) => limit)).toEqual([
      ...Array(detections).fill(null),
      ...Array(limits).fill("upper"),
    ]);
  });

  it("marks what files call corrected for the EBL", () => {
    const marked = (name: string) =>
      readSed(bytesOf(name)).filter(({ eblCorrected }) => eblCorrected === true);
    expect(marked("voublazars_TXS0506+056.txt")).toMatchObject({ length: 5, datasets: ["DEBL"] });
    expect(marked("SED_MW_Mrk501_EBL_DEABS.ecsv")).toHaveLength(120);
    expect(marked("SED_MW_Mrk501_EBL_ABS.ecsv")).toHaveLength(0);
  });

  it("finds in integral fluxes the differential ones of the same source", () => {
    const differential = readSed(bytesOf("gadf_dnde_ul.ecsv")).points.map(({ nu, nuFnu, limit }) => ({
      nu,
      nuFnu,
      limit,
    }));
    expectPoints(readSed(bytesOf("gadf_integral_flux.ecsv")).points, differential, 5e-3);
  });

  it.each(Object.keys(shapes))("%s is binned as by JetSeT", (name) => {
    const { nu, nuFnu, error } = shapes[name].binned;
    const expected = nu.map((value: number, i: number) => ({
      nu: value,
      nuFnu: nuFnu[i],
      errorLow: error[i],
    }));
    const { points } = readSed(bytesOf(name)).bin(0.2).addSystematics(0.1);
    // A bin of equal fluxes has no error in JetSeT, beyond the systematics. Here it keeps its formal one.
    for (const [i, bin] of expected.entries()) {
      if (Math.abs(bin.errorLow / bin.nuFnu - 0.1) > 1e-7 || points[i].errorLow < 1.001 * bin.errorLow)
        continue;
      const members = readSed(bytesOf(name)).filter((point) => Math.abs(point.nuFnu / bin.nuFnu - 1) < 1e-6);
      expect(members.length).toBeGreaterThan(1);
      const weight = members.points.reduce((total, point) => total + point.errorLow ** -2, 0);
      bin.errorLow = Math.hypot(bin.errorLow, weight ** -0.5);
    }
    expectPoints(points, expected, 1e-3);
  });

  it("bins Mrk 421 into 41 points", () => {
    expect(readSed(bytesOf("SED_MW_Mrk421_EBL_DEABS.ecsv")).bin(0.2)).toHaveLength(41);
  });
});
