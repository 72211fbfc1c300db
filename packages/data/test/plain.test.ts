import { describe, expect, it } from "vitest";
import { type ReadSedOptions, readSed } from "../src/index.ts";
import { expectPoints, HZ_PER_EV, refusal } from "./support.ts";

const CLEAN = [
  { nu: 1.5e9, nuFnu: 3.75e-14, errorLow: 3.75e-15, errorHigh: 3.75e-15, limit: null },
  { nu: 1.2e12, nuFnu: 6e-12, errorLow: 1.2e-12, errorHigh: 1.2e-12, limit: null },
];
const UNITS = { axisUnit: "GHz", fluxUnit: "Jy" };
const HEAD = "nu [GHz],Fnu [Jy],err";

describe("a typed table", () => {
  it.each<[string, string, ReadSedOptions?]>([
    ["semicolons and decimal commas", "nu [GHz];Fnu [Jy];err\n1,5;2,5;0,25\n1.200;0,5;0,1\n"],
    ["quoted decimal commas", `${HEAD}\n"1,5","2,5","0,25"\n1200,"0,5","0,1"\n`],
    ["blanks and decimal commas", "nu [GHz] Fnu [Jy] err\n1,5 2,5 0,25\n1200 0,5 0,1\n"],
    ["grouped thousands", `${HEAD}\n1.5,2.5,0.25\n"1,200",0.5,0.1\n`],
    [
      "a title and empty rows",
      `sep=,\nMrk 421 2009 campaign,,\n,,\n${HEAD},,\n1.5,2.5,0.25,,\n,,\n1200,0.5,0.1,,\n`,
    ],
    [
      "a title with numbers, between blanks",
      "Mrk 421 2009\nnu[GHz] Fnu[Jy] err\n1.5 2.5 0.25\n1200 0.5 0.1\n",
    ],
    ["a title that starts with numbers", "2009 03 data\nnu[GHz] Fnu[Jy] err\n1.5 2.5 0.25\n1200 0.5 0.1\n"],
    ["capitals and padding", " ERROR , FREQ (GHZ) , FLUX (JY) \n 0.25 , 1.5 , 2.5 \n 0.1 , 1200 , 0.5 \n"],
    ["runs of tabs", "nu [GHz]\t\tFnu [Jy]\terr\n1.5\t\t\t2.5\t0.25\n1200\t0.5\t\t0.1\n"],
    ["tabs among spaces", "nu [GHz]\tFnu [Jy]\terr\n1.5\t2.5\t0.25\n1200\t0.5 0.1\n"],
    [
      "a commented header",
      "# Frequency and flux\n# freq_GHz flux_Jy flux_err_Jy\n1.5 2.5 0.25\n1200 0.5 0.1\n",
    ],
    [
      "a line of units",
      "name freq flux err\nGHz Jy mJy\n---- ---- ---- ---\na 1.5 2.5 250\nb 1200 0.5 100\n",
    ],
    [
      "Markdown",
      "| ν / GHz | Fν / Jy | σ |\n|---|---|---|\n| 1.5 | 2.5 | 0.25 |\n| 1200 | 0.5 | 0.1 |\n\nA note\n",
    ],
    ["errors in the cell", "nu [GHz]  Fnu [Jy]\n1.5  2.5 ± 0.25\n1.2×10^3  (5+/-1)e-1\n"],
    ["errors in per cent", "nu [GHz],Fnu [Jy],err [%]\n1.5,2.5,10\n1200,0.5,20\n"],
    ["e_Flux for the error", "Freq [GHz],Flux [Jy],e_Flux\n1.5,2.5,0.25\n1200,0.5,0.1\n"],
    ["eflux for the error", "Freq [GHz],eflux,Flux [Jy]\n1.5,0.25,2.5\n1200,0.1,0.5\n"],
    ["a unit in each row", "nu [GHz],flux,err,unit\n1.5,2.5,0.25,Jy\n1200,500,100,mJy\n"],
    ["unknown names with units", "Frequenz [GHz],Fluss [Jy],err\n1.5,2.5,0.25\n1200,0.5,0.1\n"],
    ["coordinates in a cell", `position,${HEAD}\nA,1.5,2.5,0.25\n187.2 2.02 (J2000),1200,0.5,0.1\n`],
    ["an index column", `,${HEAD}\n0,1.5,2.5,0.25\n1,1200,0.5,0.1\n`],
    ["no header", "1.5 2.5 0.25\n1200 0.5 0.1\n", UNITS],
    [
      "columns by name and number",
      "a,b,c,d\n7,0.25,2.5,1.5\n7,0.1,0.5,1200\n",
      { ...UNITS, axisColumn: "D", fluxColumn: 3, errorColumn: "2" },
    ],
    ["a stated decimal mark", "nu [GHz];Fnu [mJy];err\n1.500;2500;250\n1200;500;100\n", { decimal: "point" }],
  ])("is read with %s", (_, text, options) => expectPoints(readSed(text, options).points, CLEAN));

  it("keeps limits and asymmetric errors", () => {
    const text =
      "E (keV),nuFnu (erg/cm2/s),err-,err+,UL\n1,5e-12,-1e-12,2e-12,FALSCH\n2,<3e-12,,,\n3,> 1e-12,,,\n4,2e-12,,,1\n";
    const sed = readSed(text);
    expectPoints(sed.points, [
      { errorLow: 1e-12, errorHigh: 2e-12, limit: null },
      { nuFnu: 3e-12, limit: "upper" },
      { limit: "lower" },
      { limit: "upper" },
    ]);
    expect(sed.warnings).toEqual([]);
    expectPoints(readSed("nu[GHz] Fnu[Jy] UL\n1 2\n3 4\n5 6 UL\n").points, [
      { limit: null },
      { limit: null },
      { limit: "upper" },
    ]);
  });

  it.each([
    "54911",
    "2454911.5",
    "2009-03-21",
    "2009-03-21T02:00:00+02:00",
    "21.03.2009",
    "21 Mar 2009",
    '"March 21, 2009"',
  ])("reads the time %s", (time) => {
    expect(readSed(`${HEAD},time\n1,2,0.1,${time}\n`).points[0]).toMatchObject({ start: 54911, stop: 54911 });
  });

  it("takes what was not detected for an upper limit", () => {
    const { points } = readSed(`${HEAD},detected\n1,2,0.1,yes\n1,2,0.1,0\n1,2,0.1,UL\n1,2,0.1,Det`);
    expect(points.map(({ limit }) => limit)).toEqual([null, "upper", "upper", null]);
  });

  it("counts each dropped or repaired row, with its reason and line", () => {
    const rows = [
      "1,2,0.1,",
      "0,2,0.1,",
      "1,,0.1,",
      "1,-0.2,0.1,",
      "#DIV/0!,2,0.1,",
      "1,2,0,",
      "1,2,big,",
      "1,2,0.1,03/04/2009",
      "1,2,0.1,,9",
      "1,1e300,1,",
      "1,,1,",
    ];
    const sed = readSed(`${HEAD},date\n${rows.join("\n")}\n`);
    expect(sed).toHaveLength(4);
    expect(sed.warnings).toEqual([
      "Dropped 1 row whose cells do not match the 4 columns (line 10).",
      "Dropped 1 row whose frequency is zero or negative (line 3).",
      "Dropped 2 rows with no flux (lines 4, 12).",
      "Dropped 1 row whose flux is zero or negative (line 5).",
      "Dropped 1 row whose frequency is not a number (line 6).",
      "Gave an error of 20% to 1 row without a positive error (line 7).",
      "Gave an error of 20% to 1 row whose error is not a number (line 8).",
      "Ignored the time of 1 row where it is no MJD, JD or date such as 2009-03-21 (line 9).",
      "Dropped 1 row whose flux is out of range (line 11).",
    ]);
  });

  it("says which columns and options it does not use", () => {
    const { points, warnings } = readSed(`${HEAD},seeing\n1.5,2.5,0.25,1\n`, { fluxUnit: "mJy" });
    expectPoints(points, [CLEAN[0]]);
    expect(warnings).toEqual([expect.stringContaining('"seeing"'), expect.stringContaining("--flux-unit")]);
  });

  it("decodes a stated code page, and warns when it assumes one", () => {
    const bytes = Buffer.from(`${HEAD},dataset\n1,2,0.1,Ond\xf8ejov\n`, "latin1");
    expect(readSed(bytes, { encoding: "windows-1250" })).toMatchObject({
      datasets: ["Ondřejov"],
      warnings: [],
    });
    expect(readSed(bytes).warnings[0]).toContain("--encoding");
  });
});

describe("axes and fluxes", () => {
  // One point, at 1 µm and 1 Jy.
  const nu = 2.99792458e14;
  const nuFnu = 2.99792458e-9;
  const keV = nu / HZ_PER_EV / 1e3;
  const photons = nuFnu / (keV * 1.602176634e-9);

  it.each([
    ["Frequency (THz)", 299.792458],
    ["λ [µm]", 1],
    ["Wavelength (Å)", 1e4],
    ["wavelength_nm", 1e3],
    ["Energy in keV", keV],
    ["log10(nu/Hz)", Math.log10(nu)],
    ["nu [log(Hz)]", Math.log10(nu)],
  ])("reads the axis %s", (heading, value) => {
    expectPoints(readSed(`${heading},Fnu [Jy]\n${value},1\n`).points, [{ nu, nuFnu }]);
  });

  it.each([
    ["νFν [W m⁻²]", nuFnu / 1e3],
    ["nuFnu [Jy Hz]", nu],
    ["nufnu_erg_cm2_s", nuFnu],
    ["Flux [10^-12 erg/cm2/s]", nuFnu * 1e12],
    ["F(nu) [W/m2/Hz]", 1e-26],
    ["log Fnu [mJy]", 3],
    ["Flambda [erg/s/cm2/A]", nuFnu / 1e4],
    ["dN/dE [ph / (cm2 keV s)]", photons / keV],
    ["flux [ph/cm2/s/Hz]", photons / nu],
    ["flux [ph/cm2/s/A]", photons / 1e4],
    ["flux [keV/cm2/s/keV]", photons],
    ["E2dNdE [keV^2 cm^-2 s^-1 keV^-1]", photons * keV],
  ])("reads the flux %s", (heading, value) => {
    expectPoints(readSed(`lambda [um],${heading}\n1,${value}\n`).points, [{ nu, nuFnu }]);
  });

  it("turns luminosities into fluxes", () => {
    // astropy's Planck13 puts z = 1 at 6790.317 Mpc.
    const expected = { nu: 1e15, nuFnu: 1e46 / (4 * Math.PI * (6790.317 * 3.0856776e24) ** 2) };
    for (const text of ["nuLnu [erg/s]\n2e15,1e46", "Lnu [W/Hz]\n2e15,5e23"]) {
      expectPoints(readSed(`nu [Hz],${text}`, { z: 1 }).points, [expected], 1e-5);
    }
    expect(readSed("nu [Hz],L [erg/s]\n2e15,1e46", { z: 1, frame: "observer" }).points[0].nu).toBe(2e15);
  });

  it("shifts an axis that is named as the rest frame's", () => {
    expectPoints(readSed("Rest frequency [Hz],flux [erg/cm2/s]\n2e15,1e-12", { z: 1 }).points, [
      { nu: 1e15, nuFnu: 1e-12 },
    ]);
  });

  it("tells linear errors of logarithms from errors in dex", () => {
    const read = (error: number) =>
      readSed(`nu [Hz],log flux [erg/cm2/s],err [erg/cm2/s]\n1e9,-12,${error}`).points;
    expectPoints(read(1e-13), [{ errorLow: 1e-13 }]);
    expectPoints(read(0.1), [{ errorLow: 1e-13 * Math.LN10 }]);
  });
});

describe("what cannot be known", () => {
  it.each<[string, string, ReadSedOptions, string]>([
    ["needs-axis-unit", "nu,Fnu [Jy]\n1,2", { axisUnit: "GHz" }, '"nu" has no unit'],
    ["needs-flux-unit", "nu [GHz],flux\n1,2", { fluxUnit: "Jy" }, "--flux-unit"],
    ["needs-flux-unit", "nu [GHz],flux [mag]\n1,2", { fluxUnit: "Jy" }, "zero point"],
    [
      "needs-flux-unit",
      "nu [GHz],flux (x1e12) [erg/cm2/s]\n1,2",
      { fluxUnit: "1e-12 erg/cm2/s" },
      "power of ten",
    ],
    ["needs-axis-scale", "nu [Hz],Fnu [Jy]\n9.5,2\n15,1", { axisScale: "log" }, "logarithms"],
    ["needs-flux-scale", "nu [GHz],flux [erg/cm2/s]\n1,-12", { fluxScale: "log" }, "logarithms"],
    ["needs-axis-column", "a,Fnu [Jy]\n1,2", { axisColumn: "a", axisUnit: "GHz" }, '"a"'],
    ["needs-axis-column", "1 2 3 4\n5 6 7 8", { ...UNITS, axisColumn: 1, fluxColumn: 3 }, '"column 4"'],
    ["needs-flux-column", "nu [GHz],flux [Jy],flux [Jy]\n1,2,3", { fluxColumn: 3 }, "same part"],
    ["needs-decimal", "nu [GHz];Fnu [Jy]\n1,234;2", { decimal: "comma" }, '"1,234" in line 2'],
    ["needs-decimal", "nu [GHz];Fnu [Jy]\n1.234;2", { decimal: "point" }, "thousands"],
    ["needs-error-column", "nu [GHz],err,Fnu [Jy]\n1,0.1,2", { errorColumn: "err" }, "may be its error"],
    ["needs-z", "nu [Hz],L [erg/s]\n1e15,1e45", { z: 0.1 }, "luminosities"],
  ])("is asked for as %s: %j", (code, text, remedy, words) => {
    expect(refusal(() => readSed(text))).toMatchObject({ code, message: expect.stringContaining(words) });
    expect(readSed(text, remedy).length).toBeGreaterThan(0);
  });

  it.each([
    ["no-points", ""],
    ["no-points", `${HEAD}\n1,0,0`],
    ["unknown-format", "Dear colleague"],
    ["unknown-format", "<!DOCTYPE html><p>1 2</p>"],
    ["unknown-format", '{"error": 404}'],
    ["bad-json", '{"Datasets": ['],
    ["bad-limit", `${HEAD},UL\n1,2,0.1,maybe`],
    ["no-band", "E [GeV],flux [ph/cm2/s]\n1,1e-8"],
    ["bad-table", `${HEAD}\n1,2,0.1\nnu [Hz],Fnu [mJy],err\n1,2,0.1`],
    ["bad-table", "Radio freq [GHz] flux [Jy] err\n1 2 0.1"],
  ])("is refused as %s: %j", (code, text) => expect(refusal(() => readSed(text)).code).toBe(code));

  it("includes a mistyped option or column", () => {
    const read = (options: object) => refusal(() => readSed(`${HEAD}\n1,2,0.1`, options)).message;
    expect(read({ fluxunits: "Jy" })).toContain('"fluxUnit"');
    expect(read({ frame: "src" })).toContain('"observer" or "rest"');
    expect(read({ errorColumn: "erx" })).toContain('Did you mean "err"');
  });
});
