import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { openSources } from "../src/formats/open.ts";
import { inspectSed, readSed, Sed, writeSed } from "../src/index.ts";
import { parseYaml } from "../src/tables.ts";
import { ecsv, SAMPLES, votable } from "./samples.ts";
import { expectPoints, HZ_PER_EV, refusal } from "./support.ts";

const tex = String.raw;
const ROWS = "15 560 15\n37 480 30\n";
const COMMAS = ROWS.replaceAll(" ", ",");
/** The two rows, in GHz and mJy. */
const RADIO = [
  { nu: 15e9, nuFnu: 8.4e-14, errorLow: 2.25e-15 },
  { nu: 37e9, nuFnu: 1.776e-13, errorLow: 1.11e-14 },
];

describe("the header of a plain table", () => {
  it.each([
    `# nu [GHz], flux [mJy], error\n${ROWS}`,
    `nu (GHz),flux density (mJy),flux error (mJy)\n${ROWS}`,
    `# Frequency in GHz; Flux in mJy; Error\n${ROWS}`,
    `# nu [GHz], flux [mJy], error\n${ROWS.replaceAll(" ", "\t")}`,
    `# nu, flux, error\n# GHz, mJy, mJy\n${ROWS}`,
    `# Columns: nu[GHz] flux[mJy] error\n# Made in 2009.\n#\n# Use with care.\n${ROWS}`,
    `# COLUMNS: nu (GHz), flux (mJy),\n#  error (mJy)\n#\n${COMMAS}`,
    `# COLUMNS: nu (GHz),\n#  flux (mJy), flux\n#  uncertainty (mJy)\n${COMMAS}`,
    `# COLUMNS: nu (GHz), flux\n#  density (mJy), error (mJy)\n${COMMAS}`,
    `# nu (GHz), flux (mJy)\n#  error (mJy)\n${COMMAS}`,
    `# Columns:\n# nu (GHz),\n# flux (mJy),\n# error\n${ROWS}`,
    `# A title\n# nu[GHz] flux[mJy]\n# error\n${ROWS}`,
    ...["N", "N.", "N:", "N)", "(N)", "[N]", "N -", "Column N:", "col N =", "colN:", "Col. (N):"].map(
      (mark) =>
        `# 2 nights\n${["frequency [GHz]", "flux density (mJy)", "error"].map((name, i) => `# ${mark.replace("N", String(i + 1))} ${name}\n`).join("")}${ROWS}`,
    ),
    `# 0: nu [GHz]\n# 1: flux [mJy]\n# 2: 1 sigma error\n${COMMAS}`,
    `# (1) nu [GHz] (2) flux [mJy] (3) error\n${ROWS}`,
    `# Columns: 1: nu [GHz], 2: flux [mJy], 3: error\n${ROWS}`,
    `#   1 NU      Centre of the band   [GHz]\n#   2 FLUX    Total (core and jet)  [mJy]\n#   3 FLUXERR RMS error  [mJy]\n${ROWS}`.replace(
      "FLUXERR",
      "FLUXERR ",
    ),
    `# 1. nu [GHz] as observed\n# 2. flux [mJy] - of the core\n# 3. error: statistical\n${ROWS}`,
    `# 1: frequency in GHz\n# 2: flux in mJy\n# 3: its error\nnu flux err\n${ROWS}`,
    `# 1 nu [GHz]\n# 2 flux [mJy]\n# 3 error\n# Notes\n# 1. Not dereddened\n# 2. See paper\n# 3. Weather\n${ROWS}`,
    `${tex`nu [GHz],flux [$\mathrm{10^{-29}\,\frac{W}{Hz\,m^{2}}}$],error`}\n${COMMAS}`,
    "+-----+------+-----+\n| nu  | flux | err |\n| GHz | mJy  | mJy |\n+=====+======+=====+\n| 15  | 560  | 15  |\n| 37  | 480  | 30  |\n",
    "  nu  flux     error\n\n GHz   mJy 1e-3 * Jy\n\n---- ----- ---------\n\n  15   560        15\n\n  37   480        30\n",
    `# COLUMNS: nu (GHz), flux (mJy),\n\n#  error (mJy)\n\n${COMMAS}`,
    `sep=;\nnu [GHz];flux [mJy];error\n${ROWS.replaceAll(" ", ";")}`,
    `"nu\n[GHz]","flux\n[mJy]",error\n${COMMAS}`,
    'nu [GHz],flux [mJy],error,note\n15,560,15,"Source\nflare"\n37,480,30,"1,2,3\n\nnu,flux"\n',
    '"nu_GHz" "flux_mJy" "err"\n"7" 15 560 15\n"3" 37 480 30\n',
    '"nu_GHz"\t"flux_mJy"\t"err"\n"1"\t15\t560\t15\n"2"\t37\t480\t30\n',
    '"nu_GHz","flux_mJy","err"\n"a",15,560,15\n"b",37,480,30\n',
    "nu_GHz flux_mJy err\n1 15 560 15\n2 37 480 30\n",
    "   nu_GHz  flux_mJy  err band\n0      15       560   15    U\n1      37       480   30   Ka\n",
    "|--nu--|--flux--|-error-|\n|-real-|--real--|--real-|\n|--GHz-|---mJy--|--mJy--|\n    15      560      15\n    37      480      30\n",
    "nu    flux   error\nGHz   mJy    mJy\n---   ----   -----\n15 560 15\n37 480 30\n",
  ])("is found in %j", (text) => expectPoints(readSed(text).points, RADIO));

  it.each([
    '"","nu_GHz","flux_mJy","err"\n"1",15,560,15\n"2",37,480,30\n',
    ",nu_GHz,flux_mJy,err\n0,15,560,15\n1,37,480,30\n",
    "Unnamed: 0,nu_GHz,flux_mJy,err\n0,15,560,15\n1,37,480,30\n",
  ])("leaves out the numbers of the rows in %j", (text) => {
    const { sed, tables } = inspectSed(text);
    expectPoints(sed?.points ?? [], RADIO);
    expect(sed?.warnings).toEqual([]);
    expect(tables[0].columns.map(({ number }) => number)).toEqual([2, 3, 4]);
  });

  it("may lack the name of the text that ends the rows", () => {
    const read = (a: string, b: string) => readSed(`# E[keV] flux[mJy] error\n1 5 1 ${a}\n2 4 1 ${b}\n`);
    expect(read("Swift XRT", "NuSTAR")).toMatchObject({
      datasets: ["Swift XRT", "NuSTAR"],
      warnings: [expect.stringContaining("does not name")],
    });
    expectPoints(read("det", "UL").points, [{ nu: 1e3 * HZ_PER_EV, limit: null }, { limit: "upper" }]);
  });

  it("is not taken from prose with commas", () => {
    const { points } = readSed(`# Seen in May, June, and July\n${ROWS}`, {
      axisUnit: "GHz",
      fluxUnit: "mJy",
    });
    expectPoints(points, RADIO);
  });

  it("passes on what the comments state", () => {
    const text = `# MJD_start = 55000\n# DATE-END: 2009-07-01\n# Instrument: Big dish\n# EBL_corrected = true\nnu,flux,err\n${COMMAS}`;
    expect(Object.fromEntries(openSources(text, {})[0].meta)).toEqual({
      mjd_start: "55000",
      "date-end": "2009-07-01",
      instrument: "Big dish",
      ebl_corrected: "true",
    });
  });
});

describe("LaTeX", () => {
  const table = (cell: string) =>
    tex`\begin{tabular}{@{}lcc@{}} \toprule
      Instrument & $\nu$ & $\nu F_\nu$ \\ % names
      & (Hz) & ($10^{-12}$ erg\,cm$^{-2}$\,s$^{-1}$) \\ (1) & (2) & (3) \\ \midrule
      \textit{Swift}$^{a}$ & $2\times10^{17}$ &
        ${cell} \\[2pt]
      A\&A & $10^{18}$ & $4 \pm 1$ \\ \bottomrule
    \end{tabular}`;

  it.each<[string, object]>([
    [tex`$1.2\pm0.1$`, { nuFnu: 1.2e-12, errorLow: 1e-13, errorHigh: 1e-13, dataset: "Swift", nu: 2e17 }],
    [tex`1.2 $\pm$ 0.1\tablenotemark{b}`, { nuFnu: 1.2e-12, errorLow: 1e-13 }],
    [tex`$(1.2 \pm 0.1) \times 10^{-3}$`, { nuFnu: 1.2e-15, errorLow: 1e-16 }],
    [tex`$1.2\pm0.1\times10^{-3}$`, { nuFnu: 1.2e-15, errorLow: 1e-16 }],
    [tex`$1.2\times10^{-3}\pm1\times10^{-4}$`, { nuFnu: 1.2e-15, errorLow: 1e-16 }],
    [tex`$1.2^{+0.3}_{-0.1}$`, { nuFnu: 1.2e-12, errorLow: 1e-13, errorHigh: 3e-13 }],
    [tex`$1.2_{-0.1}^{+0.3}\times10^{2}$`, { nuFnu: 1.2e-10, errorLow: 1e-11, errorHigh: 3e-11 }],
    [tex`$\left(1.2^{+0.3}_{-0.1}\right)\cdot10^{2}$`, { nuFnu: 1.2e-10, errorLow: 1e-11, errorHigh: 3e-11 }],
    [tex`$<3$`, { nuFnu: 3e-12, limit: "upper" }],
    [tex`$\geq 1.2\times10^{-3}$`, { nuFnu: 1.2e-15, limit: "lower" }],
  ])("reads the cell %s", (cell, point) => {
    expectPoints(readSed(table(cell)).points, [
      point,
      { nu: 1e18, nuFnu: 4e-12, errorHigh: 1e-12, dataset: "A&A" },
    ]);
  });

  it("finds the fluxes among the tables of a paper", () => {
    const sed = readSed(tex`\documentclass{aastex631}
      \begin{tabular}{ccc} Night & Seeing & Airmass \\ 1 & 0.8 & 1.2 \end{tabular}
      \begin{deluxetable*}{ccc}
      \tablecaption{Fluxes of A \& B in 2009\label{tab:f}}
      \tablehead{ & \multicolumn{2}{c}{Core} \\ \cline{2-3}
        \colhead{Frequency} & \colhead{$S_\nu$} & \colhead{$\sigma$} \\ \colhead{[GHz]} & \colhead{[$\mu$Jy]} & \colhead{}}
      \startdata
      15 & 560000 & 15000 \\ 22 & \nodata & \nodata \\ \hline
      \multicolumn{3}{c}{Second night} \\
      37 & 480000 & 30000
      \enddata
      \tablecomments{None.}
      \end{deluxetable*}`);
    expectPoints(sed.points, RADIO);
    expect(sed.warnings).toEqual([
      expect.stringContaining("table 1"),
      expect.stringContaining("no flux (line 8)"),
    ]);
  });

  it("reads ranges, and a unit that spans two columns", () => {
    const sed = readSed(tex`\begin{tabular}{cccc} Energy range & nuFnu & Error & MJD \\
      (keV) & \multicolumn{2}{c}{(W\,m$^{-2}$)} & \\
      1--4 & 2e-15 & 1e-16 & 55000--55002 \end{tabular}`);
    expectPoints(sed.points, [
      { nu: 2e3 * HZ_PER_EV, nuFnu: 2e-12, errorLow: 1e-13, start: 55000, stop: 55002 },
    ]);
  });

  it("loses no first row to the header", () => {
    const read = (row: string) =>
      readSed(tex`E (keV) & F (mJy) \\
      ${row} \\ 3 & 4`);
    expect(read("1 & 2")).toHaveLength(2);
    expect(read("1 & faint").warnings[0]).toContain("not a number");
  });

  it("reads rows that were copied alone, and units with fractions", () => {
    const text = tex`$E$ [keV] & $F$ [$\mathrm{\frac{W}{m^{2}}}$] \\
      1 & 2e-15 \\`;
    expectPoints(readSed(text).points, [{ nu: 1e3 * HZ_PER_EV, nuFnu: 2e-12 }]);
  });
});

describe("a machine-readable table", () => {
  const rule = "-".repeat(80);
  const header = `Byte-by-byte Description of file: t.txt\n${rule}\n   Bytes Format Units Label Explanations\n${rule}
   1-  5 F5.2   [Hz]       logNu  Frequency
   7- 11 F5.1   10-15W/m2  nuFnu  [0/99]?=-99 Flux, which
                                   is corrected (1)
  12- 14 F3.1   10-15W/m2 e_nuFnu ? Lower error
  15- 17 F3.1   10-15W/m2 E_nuFnu ? Upper error
  19- 27 A9     ---        Inst   Instrument\n${rule}\nNote (1): For\n  1 = dust.\n${rule}\n`;

  it("is cut at its bytes", () => {
    const sed = readSed(`${header}17.00  12.01.02.0 Swift XRT\n18.00 -99.0\n`);
    expectPoints(sed.points, [
      { nu: 1e17, nuFnu: 12e-12, errorLow: 1e-12, errorHigh: 2e-12, dataset: "Swift XRT" },
    ]);
    expect(sed.warnings).toEqual([expect.stringContaining("no flux")]);
  });

  it("is refused without its rows", () => {
    expect(refusal(() => readSed(`${header}(End)  An author  1-Jan-2009\n`)).message).toContain(
      "Put the rows",
    );
  });
});

describe("QDP", () => {
  const read = (text: string) => readSed(text, { axisUnit: "keV", fluxUnit: "erg/cm2/s" });
  const first = "1 0.1 4e-12 2e-13 -\n 3.9e-12 1e-12\n2 0.1 3e-12 3e-13 3.1e-12 NO\n";
  const gap = "NO NO NO NO NO -\n NO\n";

  it("makes data sets of the groups, and passes over the residuals", () => {
    const residuals = "1 0.1 0.5 1 NO NO\n2 0.1 0.3 1 NO NO\n";
    const sed = read(
      `READ SERR 1 2\n@a.pco\n!\n${[first, first.replace("4e", "5e"), residuals, residuals].join(gap)}`,
    );
    expectPoints(
      sed.points,
      [4, 3, 5, 3].map((flux, i) => ({ nuFnu: flux * 1e-12, dataset: i < 2 ? "group 1" : "group 2" })),
    );
    expect(sed.warnings[0]).toContain("2 groups");
  });

  it("tells a ratio by its errors, where there is no model", () => {
    expect(read("READ SERR 2\n1 4e-12 2e-13\nNO NO NO\n1 1.2 0.06\n")).toHaveLength(1);
  });

  it("refuses a second table", () => {
    expect(refusal(() => read(`READ SERR 1 2\n${first}READ SERR 2\n1 2 3`)).message).toContain("Line 5");
  });
});

describe("Bjet", () => {
  const POINT = { nu: 2 * HZ_PER_EV, nuFnu: 6e-12, errorLow: 4e-13, errorHigh: 5e-13, dataset: "Big scope" };

  it.each([
    "!E(eV) F(ergcm-2s-1) Emin Emax delta F(-) delta F(+) Telescope\n2 6e-12 1 3 4e-13 5e-13 Big scope",
    "!E(eV)\tF(ergcm-2s-1)\tseeing of night\tdelta F(-)\tdelta F(+)\tOrigin\n2\t6e-12\t1\t4e-13\t5e-13\tBig scope",
    "!instrument delta_F(+) delta_F(-) TS F(ergcm-2s-1) E(eV)\nBig scope 5e-13 4e-13 25 6e-12 2",
    "#E [keV],F [W/m2],delta_F(-),delta_F(+),UL,instrument,note\n2e-3,6e-15,4e-16,5e-16,0,Big scope,a",
    "!E(eV)\tF(ergcm-2s-1)\tUL\tdelta F(-)\tdelta F(+)\tinstrument\n2\t6e-12\t\t4e-13\t5e-13\tBig scope",
  ])("reads %j by its names", (text) => expectPoints(readSed(text).points, [POINT]));

  it("drops a row with a number that the header does not name", () => {
    const sed = readSed(
      "!E(eV) F(ergcm-2s-1) delta_F(-) delta_F(+) instrument\n2 6e-12 4e-13 5e-13 Big scope\n3 6e-12 1 4e-13 5e-13 Dish",
    );
    expectPoints(sed.points, [POINT]);
    expect(sed.warnings[0]).toContain("line 3");
  });
});

describe("SSDC text", () => {
  const block = (axis: string, flux: string, row: string) =>
    `# A (id = 1)\n# ${axis}    Bin   ${flux}  ${flux}_error    TStart    TStop\n${row} 55000 55001\n`;

  it.each([
    block("energy (keV)", "Nufnu (W m^-2)", "1 0 2e-15 1e-16"),
    block("wavelength (nm)", "Nufnu (Jy Hz)", "1.239841984 0 2e11 1e10"),
    block(
      "Log  frequency \\gn (GHz)",
      "Fnu (mJy)",
      `${Math.log10(HZ_PER_EV / 1e6)} 0 ${Math.log10(2e11 / HZ_PER_EV)} 0.01`,
    ),
  ])("follows the units of %j", (text) =>
    expectPoints(readSed(text).points, [{ nu: 1e3 * HZ_PER_EV, nuFnu: 2e-12, dataset: "A" }]),
  );

  it("is refused where the units change", () => {
    const text = ["eV", "keV"]
      .map((unit) => block(`energy (${unit})`, "Nufnu (W m^-2)", "1 0 2e-15 1e-16"))
      .join("");
    expect(refusal(() => readSed(text)).message).toContain("Line 5 switches to other units");
  });
});

describe("a VOTable", () => {
  const fields = ['name="nu" unit="GHz" datatype="double"', 'name="flux" unit="mJy" datatype="float"'];
  const table = votable(
    fields,
    "<TABLEDATA><TR><TD>15</TD><TD>560</TD></TR><TR><TD>37</TD><TD>9.990E1</TD></TR></TABLEDATA>",
  );
  const withInfo = (info: string) => table.replace("</RESOURCE>", `${info}</RESOURCE>`);

  it("has its null value compared as a number", () => {
    expect(readSed(table.replace('"float"/>', '"float"><VALUES null="99.9"/></FIELD>'))).toHaveLength(1);
  });

  it("tells of a query that overflowed or failed", () => {
    expect(readSed(withInfo('<INFO name="QUERY_STATUS" value="OVERFLOW"/>')).warnings[0]).toContain(
      "rows are missing",
    );
    const failed = withInfo('<INFO name="QUERY_STATUS" value="ERROR">Timed out</INFO>');
    expect(refusal(() => readSed(failed)).message).toContain('failed: "Timed out"');
  });
});

it("leaves out a key that an ECSV header repeats, which other YAML may not do", () => {
  const sed = readSed(
    ecsv(["nu:GHz", "flux:mJy", "err"], ["15 560 15"], ["z: 0.1", "z: 0.2", "object: A", "object: A"]),
  );
  expect(sed).toMatchObject({ z: null, name: "A", warnings: [expect.stringContaining('"z" twice')] });
  expect(refusal(() => parseYaml("a: 1\na: 2")).message).toContain("twice");
});

it("marks the rows of VOU-Blazars that are corrected for the EBL", () => {
  const rows = ["DEBL  3FHL", "HESS  EBL-corrected flux", "HESS  not EBL-corrected"].map(
    (tail) => ` 1E+25 5E-12 6E-12 4E-12 58000 58001 Det ${tail}`,
  );
  expect(
    readSed(SAMPLES.vouText + rows.join("\n"))
      .points.slice(2)
      .map((point) => point.eblCorrected),
  ).toEqual([undefined, true, true, undefined]);
});

it("shows the file's own columns where a format rewrites them", () => {
  const [{ format, columns }] = inspectSed(SAMPLES.ssdcText).tables;
  expect(format).toBe("SSDC text");
  expect(columns.slice(0, 2)).toEqual([
    { number: 1, name: "frequency", meaning: "frequency", unit: "Hz", evidence: ["format"] },
    { number: 2, name: "Bin", meaning: null, unit: "", evidence: [] },
  ]);
});

it("gives back any text from jetts' own CSV and JSON", () => {
  const pieces = [
    ..."\"'\n\r\t ,;#=a1\ufeff\u2028",
    "\n# %ECSV 1.0\n",
    "\nnu,flux\n",
    '": NaN,',
    "\n".repeat(60),
    "nan",
  ];
  const text = fc
    .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
    .map((list) => list.join(""));
  fc.assert(
    fc.property(text, text, (name, dataset) => {
      const sed = new Sed({ name, points: [1e9, 2e9].map((nu) => ({ nu, nuFnu: 1e-12, dataset })) });
      for (const file of [writeSed(sed, { format: "csv" }), JSON.stringify(sed.toData())])
        expect(readSed(file).toData()).toEqual(sed.toData());
    }),
    { seed: 1, numRuns: 100 },
  );
});
