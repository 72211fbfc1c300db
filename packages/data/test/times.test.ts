import { describe, expect, it } from "vitest";
import { type ReadSedOptions, readSed } from "../src/index.ts";
import { ecsv } from "./samples.ts";

const COLUMNS = ["nu:GHz", "Fnu:Jy", "err:Jy"];
const spanOf = (text: string) => readSed(text).points.map(({ start, stop }) => [start, stop])[0];

describe("dates in a header", () => {
  it.each([
    [["mjd: {min: 55000, max: 55010.5}"], [55000, 55010.5]],
    [["mjd: [{min: 55005, max: 55010}, {min: 55000, max: 55002}]"], [55000, 55010]],
    [["mjd: [55000, 55010]"], [55000, 55010]],
    [["MJD: 55000.5-55010"], [55000.5, 55010]],
    [["time: {min: 55000, max: 55010}"], [55000, 55010]],
    [["comments: [Night one, 'MJD: 55000 - 55010']"], [55000, 55010]],
    [["mjd: 55000"], [55000, 55000]],
    [['description: "MJD 55000-55010"'], [55000, 55010]],
    [
      ["MJD-BEG: 55000", "MJD-END: 55010", "MJD-OBS: 55003"],
      [55000, 55010],
    ],
    [
      ["DATE-OBS: '2009-06-18T12:00:00'", "DATE-END: '2009-06-28'"],
      [55000.5, 55010],
    ],
    [
      ["TSTART: 86400", "TSTOP: 172800", "MJDREFI: 55000", "MJDREFF: 0.5"],
      [55001.5, 55002.5],
    ],
    [
      ["TSTART: 1", "TSTOP: 2", "MJDREF: 55000", "TIMEUNIT: d"],
      [55001, 55002],
    ],
    [
      ["tstart: 55000", "tstop: 55010"],
      [55000, 55010],
    ],
    // The day on which a file was written, and the epoch of its coordinates, date no observation.
    [
      ["DATE: '2020-01-01'", "EPOCH: 2000.0"],
      [null, null],
    ],
  ])("%j give the span %j", (meta, span) => {
    const text = ecsv(COLUMNS, ["2 3 0.1"], meta);
    expect([spanOf(text), readSed(text).warnings]).toEqual([span, []]);
  });

  it.each(["mjd: {max: 55010}", "mjd: last winter", "TSTART: 2.4e8"])(
    "%s leaves the points undated, with a warning",
    (entry) => {
      const text = ecsv(COLUMNS, ["2 3 0.1"], [entry]);
      expect([spanOf(text), readSed(text).warnings]).toEqual([
        [null, null],
        [expect.stringContaining("undated")],
      ]);
    },
  );

  it("give way to a column of times", () => {
    expect(spanOf(ecsv([...COLUMNS, "mjd"], ["2 3 0.1 56000"], ["mjd: 55000"]))).toEqual([56000, 56000]);
  });
});

describe("a column of times", () => {
  it.each([
    ["time:s", "43200", ["MJDREFI: 55000"], 55000.5],
    ["time", "0", ["MJDREF: 55000"], 55000],
    ["time", "12", ["MJDREF: 55000", "TIMEUNIT: h"], 55000.5],
    ["time:d", "1", ["JDREF: 2455000.5"], 55001],
    ["time:d", "1", ["MJDREF: 55000", "TIMEUNIT: d", "TIMEZERO: 2"], 55003],
    ["time_min", "55100", ["MJDREFI: 51544", "TIMEUNIT: d"], 55100],
    ["mjd", "55100", ["MJDREFI: 51910", "TIMEUNIT: s"], 55100],
    ["MJD-50000", "5100", [], 55100],
    ["JD-2450000", "5100.5", [], 55100],
    ["mjd", "50000", [], null],
    ["mjd:d", "50000", [], null],
    ["time:d", "1", ["DATEREF: '2009-06-18'"], 55001],
  ])("%s holding %s under %j is MJD %s", (column, cell, meta, start) => {
    expect(spanOf(ecsv([...COLUMNS, column], [`2 3 0.1 ${cell}`], meta))[0]).toBe(start);
  });
});

it("knows both marks for no date in the layout that VOU-Blazars and MMDC share", () => {
  const rows = [50000, 55000, 58000].map((mjd) => `5e22,4e-12,8e-13,,${mjd},${mjd},A`);
  const { points } = readSed(["freq. ,flux ,err_flux ,flag,MJD_start ,MJD_end ,catalog", ...rows].join("\n"));
  expect(points.map(({ start }) => start)).toEqual([null, null, 58000]);
});

describe("rows that are corrected for the EBL", () => {
  const marks = (text: string, options?: ReadSedOptions) =>
    readSed(text, options).points.map(({ eblCorrected }) => eblCorrected === true);
  const rows = (column: string, xRay: string, gammaRay: string) =>
    `E [keV],nuFnu [erg/cm2/s],err,${column}\n1,1e-12,1e-13,${xRay}\n1e9,1e-12,1e-13,${gammaRay}`;

  it.each([
    ["catalog", "XRT", "DEBL", true],
    ["instrument", "XRT_deabsorbed", "IACT_deabsorbed", true],
    ["reference", "none", "EBL-corrected flux", true],
    ["ebl_corrected", "no", "yes", true],
    ["comment", "", "not EBL corrected", false],
    ["instrument", "XRT", "EBL-absorbed", false],
  ])("are told by %s holding %j and %j", (column, xRay, gammaRay, marked) => {
    expect(marks(rows(column, xRay, gammaRay))).toEqual([false, marked]);
  });

  it("are told by the header or the name of the flux, and the option has the last word", () => {
    expect(marks(ecsv(COLUMNS, ["2 3 0.1"], ["ebl_corrected: true"]))).toEqual([true]);
    expect(marks("E [TeV],dnde_deabs [cm-2 s-1 TeV-1]\n1,1e-12")).toEqual([true]);
    expect(marks(rows("catalog", "XRT", "DEBL"), { eblCorrected: false })).toEqual([false, false]);
    expect(marks(rows("catalog", "A", "B"), { eblCorrected: true })).toEqual([true, true]);
  });
});
