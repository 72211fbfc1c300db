import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { readSed } from "../src/index.ts";
import { ecsv, fits, SAMPLES } from "./samples.ts";
import { ERG_PER_TEV, expectPoints, HZ_PER_EV, refusal } from "./support.ts";

const vhe = [
  {
    nu: 2e12 * HZ_PER_EV,
    nuFnu: 2e-11 * ERG_PER_TEV,
    errorLow: 4e-12 * ERG_PER_TEV,
    errorHigh: 8e-12 * ERG_PER_TEV,
    limit: null,
  },
  { nu: 1e13 * HZ_PER_EV, nuFnu: 1e-12 * ERG_PER_TEV, limit: "upper", dataset: "data" },
];
const archive = [
  { nu: 2e9, nuFnu: 5e-15, errorLow: 1e-15, limit: null, dataset: "RADIO", start: 55010, stop: 55011 },
  { nu: 3e17, nuFnu: 6e-13, limit: "upper", dataset: "XRAY" },
];
const EXPECTED: Record<keyof typeof SAMPLES, object[]> = {
  jetset: [
    {
      nu: 2e9,
      nuFnu: 3e-14,
      errorLow: 1e-15,
      errorHigh: 1e-15,
      limit: null,
      dataset: "radio",
      start: 55001,
      stop: 55002,
    },
    {
      nu: 4e17,
      nuFnu: 5e-11,
      errorLow: 1e-11,
      limit: "upper",
      dataset: "Swift XRT",
      start: null,
      stop: null,
    },
  ],
  gadf: vhe,
  ipac: [{ ...vhe[0], dataset: "Big array" }, vhe[1]],
  ssdcText: [
    { nu: 2e17, nuFnu: 3e-11, errorLow: 2e-12, dataset: "Survey A", start: 52000.5, stop: 52001.5 },
    { nu: 3e22, nuFnu: 4e-12, limit: "upper", dataset: "Survey B (2-10 keV)", start: null },
  ],
  ssdcJson: [
    { nu: 2e17, nuFnu: 3e-11, errorLow: 2e-12, dataset: "A", start: 52000, stop: 52001 },
    { nu: 3e22, nuFnu: 4e-12, limit: "upper", dataset: "B" },
  ],
  vouText: [
    { ...archive[0], errorHigh: 3e-15, start: null, stop: null },
    { ...archive[1], start: 58000 },
    { nuFnu: 2e-12, errorLow: 2e-12, errorHigh: 3e-12, limit: null },
  ],
  vouCsv: archive,
  mmdc: archive,
  ned: [
    { nu: 1e9, nuFnu: 2e-14, errorLow: 1e-15, limit: null, dataset: "NED" },
    { nu: 3e12, nuFnu: 1.2e-10, limit: "upper" },
    { nu: 4e7, nuFnu: 3.6e-15, limit: "lower" },
  ],
  vizier: [
    { nu: 1e14, nuFnu: 2e-12, errorLow: 1e-13, dataset: "IR:K", start: 55000 },
    { errorLow: 4e-13 },
    { start: null },
  ],
  binary2: [{ nu: 1e9, nuFnu: 2e-14, dataset: "ab" }],
  bjet: [
    {
      nu: 2 * HZ_PER_EV,
      nuFnu: 8e-12,
      errorLow: 1e-12,
      errorHigh: 2e-12,
      limit: null,
      dataset: "Small scope",
    },
    { nuFnu: 3e-12, limit: "upper" },
    { nuFnu: 4e-12, errorLow: 8e-13, limit: "lower" },
  ],
  csv: [
    { nu: 1.4e9, nuFnu: 2.14935e-14, errorLow: 1.75e-16, dataset: "Metsähovi", start: 54911, stop: 54911 },
    { nu: 4.56e14, nuFnu: 5.7e-11, dataset: "Swift, UVOT" },
    { nu: 2.4e23, nuFnu: 4.8e-11, limit: "upper" },
  ],
  text: [
    { nu: 1e9, nuFnu: 1e-14, errorLow: 0.02e-14 * Math.LN10, dataset: "radio" },
    { nu: 1e17, nuFnu: 1e-10, dataset: "Swift XRT" },
  ],
};

const SAVED: Record<string, (text: string) => string | Uint8Array | ArrayBuffer> = {
  "as an ArrayBuffer": (text) => new TextEncoder().encode(text).buffer,
  gzipped: (text) => gzipSync(text),
  "with a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "as UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "as unmarked big-endian UTF-16": (text) => Buffer.from(text, "utf16le").swap16(),
  "as Latin-1": (text) => Buffer.from(text, "latin1"),
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with empty rows": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "with trailing blanks": (text) => text.replaceAll("\n", "  \n"),
};

describe.each(Object.keys(SAMPLES) as (keyof typeof SAMPLES)[])("%s", (format) => {
  it("is read with no options", () => expectPoints(readSed(SAMPLES[format]).points, EXPECTED[format]));

  it.each(Object.keys(SAVED))("gives the same points %s", (way) => {
    expect(readSed(SAVED[way](SAMPLES[format])).points).toEqual(readSed(SAMPLES[format]).points);
  });
});

describe("the habits of each format", () => {
  it("takes the name and the redshift from the file", () => {
    expect(readSed(SAMPLES.jetset)).toMatchObject({ name: "Demo", z: 0.25, warnings: [] });
    expect(readSed(SAMPLES.jetset, { z: 0.5 }).z).toBe(0.5);
    expect([SAMPLES.ipac, SAMPLES.text, SAMPLES.ssdcText].map((text) => readSed(text).z)).toEqual([
      0.1,
      0.031,
      null,
    ]);
  });

  it("reads SSDC logarithms, and refuses a file that mixes both kinds", () => {
    const log =
      "# A (id = 1)\n# Log   frequency \\gn (Hz)  Bin  Nufnu (erg cm^-2 s^-1)\n15.0 0 -12.0 0.1 58000 58001\n";
    expectPoints(readSed(log).points, [{ nu: 1e15, nuFnu: 1e-12, errorLow: 1e-13 * Math.LN10 }]);
    expect(refusal(() => readSed(SAMPLES.ssdcText + log)).message).toContain("Line 9");
  });

  it("takes a lower bound of 0 for a limit in VOU-Blazars files without flags", () => {
    const { points } = readSed(SAMPLES.vouText.replace(/Flag|Det |UL /g, ""));
    expectPoints(points, [
      { limit: null, dataset: "RADIO" },
      { limit: "upper", nuFnu: 6e-13 },
      { limit: "upper", nuFnu: 5e-12 },
    ]);
  });

  it("applies the units of MMDC only to values that fit them, and says so", () => {
    const sed = readSed("frequency,flux,flux_err\n2e9,5e-15,1e-15\n");
    expectPoints(sed.points, [{ nu: 2e9, nuFnu: 5e-15, errorLow: 1e-15 }]);
    expect(sed.warnings.join()).toContain("MMDC");
    expect(refusal(() => readSed("frequency,flux,flux_err\n1.4,5e-15,1e-15\n")).code).toBe("needs-axis-unit");
    expect(refusal(() => readSed("frequency,flux,flux_err\n2e9,1.5,0.1\n", { axisUnit: "Hz" })).code).toBe(
      "needs-flux-unit",
    );
  });

  it("names what it drops from NED and what repeats in VizieR", () => {
    expect(readSed(SAMPLES.ned).warnings).toEqual([
      "Dropped 1 row in Jy-Hz, the unit of lines and whole bands (line 6).",
    ]);
    expect(readSed(SAMPLES.vizier).warnings[0]).toMatch(/1 row repeating .*line 7/);
  });

  it("reads a VOTable's table that takes its fields from another", () => {
    const second =
      '<TABLE name="late" ref="t"><DATA><TABLEDATA><TR><TD>2e9</TD><TD>3</TD><TD/></TR></TABLEDATA></DATA></TABLE>';
    const text = SAMPLES.binary2
      .replace("<TABLE>", '<TABLE ID="t">')
      .replace("</TABLE>", `</TABLE>${second}`);
    expectPoints(readSed(text).points, [{ dataset: "ab" }, { nu: 2e9, nuFnu: 6e-14, dataset: "late" }]);
  });

  it("reads the CSV of NED", () => {
    const text =
      "DataFluxUnit,DataFluxValue,DataSpectralValue,DataFluxStatErr,DataRefcode\nJy,2,1E9,0.1,paper\n";
    expectPoints(readSed(text).points, [{ nu: 1e9, nuFnu: 2e-14, errorLow: 1e-15, dataset: "paper" }]);
  });

  it("reads FITS, and its own JSON", () => {
    expectPoints(readSed(gzipSync(fits())).points, [
      { nu: 1e12 * HZ_PER_EV, nuFnu: 3e-12 },
      { nuFnu: 1e-12 },
    ]);
    const sed = readSed(SAMPLES.jetset).with({ simulated: true });
    expect(readSed(JSON.stringify(sed.toData()))).toEqual(sed);
  });
});

describe("Gammapy flux points", () => {
  const flux = "erg/(cm2 s)";

  it("lets is_ul decide, and otherwise a finite limit", () => {
    const columns = ["e_ref:TeV", `e2dnde:${flux}`, `e2dnde_ul:${flux}`];
    const flagged = readSed(ecsv([...columns, "is_ul"], ["1 2e-12 5e-12 False", "2 -1e-12 3e-12 True"]));
    expectPoints(flagged.points, [
      { nuFnu: 2e-12, limit: null },
      { nuFnu: 3e-12, limit: "upper" },
    ]);
    expectPoints(readSed(ecsv(columns, ["1 2e-12 5e-12"])).points, [{ nuFnu: 5e-12, limit: "upper" }]);
    expectPoints(readSed(ecsv([columns[0], columns[2]], ["1 5e-12"])).points, [
      { nuFnu: 5e-12, limit: "upper" },
    ]);
  });

  it("takes a negative errn for a missing one", () => {
    const columns = [
      "e_ref:TeV",
      ...["e2dnde", "e2dnde_errn", "e2dnde_errp"].map((name) => `${name}:${flux}`),
    ];
    expectPoints(readSed(ecsv(columns, ["1 2e-12 -1 3e-13"])).points, [{ errorLow: 3e-13 }]);
  });

  // dN/dE = 1e-11 (E/TeV)^-index /(cm² s TeV), from 1 to 4 TeV.
  it.each([
    [2, 0.75, Math.log(4)],
    [1, Math.log(4), 3],
    [3, 15 / 32, 0.75],
  ])("recovers a power law of index %d from its integrals", (photonIndex, photons, energy) => {
    const expected = [{ nu: 2e12 * HZ_PER_EV, nuFnu: 1e-11 * 2 ** (2 - photonIndex) * ERG_PER_TEV }];
    const columns = ["e_min:TeV", "e_max:GeV", "flux:1/(cm2 s)", "eflux:TeV/(cm2 s)"];
    for (const type of ["flux", "eflux"]) {
      const sed = readSed(
        ecsv(columns, [`1 4000 ${1e-11 * photons} ${1e-11 * energy}`], [`SED_TYPE: ${type}`]),
        { photonIndex },
      );
      expectPoints(sed.points, [{ ...expected[0], errorLow: 0.2 * expected[0].nuFnu }]);
      expect(sed.warnings[0]).toContain(`photon index of ${photonIndex}`);
    }
  });

  it("scales the likelihood type by its reference model, also in a light curve", () => {
    const columns = ["time_min", "e_ref:TeV", `ref_e2dnde:${flux}`, "norm", "norm_err", "norm_ul", "is_ul"];
    const { points } = readSed(
      ecsv(columns, ["55001 [1,2] [1e-12,2e-12] [3,null] [0.5,null] [9,4] [false,true]"]),
    );
    expectPoints(points, [
      { nuFnu: 3e-12, errorLow: 5e-13, limit: null },
      { nuFnu: 8e-12, limit: "upper", start: 55001 },
    ]);
  });
});
