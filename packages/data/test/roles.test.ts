import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inspectSed, type ReadSedOptions, readSed } from "../src/index.ts";
import { ecsv, SAMPLES } from "./samples.ts";
import { ERG_PER_TEV, expectPoints, HZ_PER_EV, refusal } from "./support.ts";

const FLUX = "erg/(cm2 s)";
const table = (header: string, ...rows: string[]) => [header, ...rows].join("\n");
const asked = (text: string, options?: ReadSedOptions) =>
  [...refusal(() => readSed(text, options)).message.matchAll(/Set the option (\w+)/g)].map(
    ([, name]) => name,
  );

function votable(fields: string[], ...rows: string[]) {
  const cells = rows.map((row) => `<TR><TD>${row.replaceAll(",", "</TD><TD>")}</TD></TR>`).join("");
  const declared = fields.map((field) =>
    field.startsWith("<") ? field : `<FIELD datatype="double" ${field}/>`,
  );
  return `<VOTABLE><RESOURCE><TABLE>${declared.join("")}<DATA><TABLEDATA>${cells}</TABLEDATA></DATA></TABLE></RESOURCE></VOTABLE>`;
}

describe("the axis, the flux and its error", () => {
  const POINT = [{ nu: 2e9, nuFnu: 6e-14, errorLow: 2e-15, errorHigh: 2e-15, limit: null }];

  it.each<[string, string, ReadSedOptions?]>([
    ["Frequency Value,Flux Value,Flux Error", "2,3,0.1", { axisUnit: "GHz", fluxUnit: "Jy" }],
    ["Central frequency,Observed flux,Observed flux error", "2,3,0.1", { axisUnit: "GHz", fluxUnit: "Jy" }],
    ["freq_val,fluxValue,fluxValueErr", "2,3,0.1", { axisUnit: "GHz", fluxUnit: "Jy" }],
    ["Freq,Core flux,Core flux error", "2,3,0.1", { axisUnit: "GHz", fluxUnit: "Jy" }],
    ["nu [GHz],err,Fnu [Jy],err", "2,0.5,3,0.1"],
    ["nu [GHz],nu_err,Fnu [Jy],Uncertainty in Fnu", "2,0.5,3,0.1"],
    ["nu [GHz],flux density [Jy],flux error", "2,3,0.1"],
    ["nu [GHz],Fnu [Jy],err,nuFnu_model [erg/cm2/s]", "2,3,0.1,1e-9"],
    ["nu [GHz],Messung [Jy],err,model [Jy]", "2,3,0.1,9"],
    ["S,Frequenz [GHz],Fluss [Jy],err", "north,2,3,0.1"],
    ["band low edge (GHz),band centre (GHz),band high edge (GHz),Fnu [Jy],err", "1,2,4,3,0.1"],
    ["nu [GHz],Flux [Jy],E_Flux", "2,3,0.1"],
    [
      "nu [GHz],jet flux (Jy),jet error (Jy),core flux (Jy),core error (Jy)",
      "2,9,0.7,3,0.1",
      { fluxColumn: 4 },
    ],
    ["nu [GHz],Fnu [Jy],Fnu_err,Fnu_min,Fnu_max", "2,3,0.1,1,7"],
    ["nu [GHz],Fnu [Jy],Fnu_min,Fnu_max", "2,3,2.9,3.1"],
    ["nu [GHz],Fnu [Jy],lower bound [mJy],upper bound [mJy]", "2,3,2900,3100"],
    ["nu [GHz],Flux [Jy],B_Flux,b_Flux", "2,3,3.1,2.9"],
    ["nu [GHz],flux [Jy],flux_lower_limit,flux_upper_limit", "2,3,2.9,3.1"],
    ["nu [GHz],flux [Jy],flux_lo,flux_hi", "2,3,2.9,3.1"],
    ["nu [GHz],flux [Jy],flux_lo,flux_hi", "2,3,0.1,0.1"],
    ["nu [GHz],flux [Jy],flux-err,flux+err", "2,3,2.9,3.1"],
    ["nu [GHz],flux [Jy],e_lo,e_hi", "2,3,0.1,0.1"],
    ["nu [GHz],flux [Jy],low,high", "2,3,0.1,0.1"],
    ["nu [GHz],flux [Jy],em,ep", "2,3,0.1,0.1"],
    ["nu [GHz],flux [Jy],rel_err", `2,3,${1 / 30}`],
    ["nu [GHz],flux [Jy],err,sigma", "2,3,0.1,30"],
    ["nu [GHz],sig,flux [Jy],err_lo,err_hi", "2,30,3,0.1,0.1"],
    ["nu [Hz],flux [erg/cm2/s],err,index,error", "2e9,6e-14,2e-15,2,0.1"],
    ["nu [GHz],flux [Jy],min,max,err", "2,3,1.5,2.5,0.1"],
  ])("are found in %s, holding %s", (header, row, options) => {
    expectPoints(readSed(table(header, row), options).points, POINT);
  });

  it("are found by their UCDs and descriptions, where the names say nothing", () => {
    const ucds = [
      'name="a" unit="GHz" ucd="em.freq"',
      'name="b" unit="GHz" ucd="stat.error;em.freq"',
      'name="c" unit="deg" ucd="stat.error;pos.eq.ra"',
      'name="d" unit="Jy" ucd="stat.error;phot.flux.density"',
      'name="e1" unit="Jy" ucd="phot.flux.density;em.radio"',
      'name="g" ucd="time.epoch"',
    ];
    expectPoints(readSed(votable(ucds, "2,0.5,0.3,0.1,3,55000")).points, [{ ...POINT[0], start: 55000 }]);
    const described = ["Frequency", "Flux density", "Uncertainty in the flux density"].map(
      (text, i) =>
        `<FIELD name="col${i}" unit="${i ? "Jy" : "GHz"}"><DESCRIPTION>${text}</DESCRIPTION></FIELD>`,
    );
    expectPoints(readSed(votable(described, "2,3,0.1")).points, POINT);
  });

  it("are not the edges of the band, nor the significance of a row without errors", () => {
    for (const text of ["f_min,f_max\n2,3,1.5,2.5", "err_lo,err_hi,sig\n2,3,,,0.1"])
      expectPoints(readSed(`nu [GHz],Fnu [Jy],${text}`).points, [{ errorLow: 1.2e-14 }]);
  });

  it("take the CDS's e_ and E_ for the lower and the upper error", () => {
    const { points } = readSed(table("nu [GHz],E_S,S [Jy],e_S", "2,0.3,3,0.1"));
    expectPoints(points, [{ errorLow: 2e-15, errorHigh: 6e-15 }]);
  });

  it("give the ends of a bar of logarithms", () => {
    const { points } = readSed(table("nu [Hz],log flux [erg/cm2/s],flux_min,flux_max", "1e9,-12,-13,-11"));
    expectPoints(points, [{ nuFnu: 1e-12, errorLow: 9e-13, errorHigh: 9e-12 }]);
  });

  it("do not depend on the order of the columns", () => {
    const cells = Object.entries({
      ...{ "nu [GHz]": 2, "nu_min [GHz]": 1, "nu_max [GHz]": 4, nu_err: 0.5, "Fnu [Jy]": 3, Fnu_err: 0.1 },
      ...{ "Fnu_model [Jy]": 9, Fnu_ul: 5, TS: 900, instrument: "A", MJD: 55000 },
    });
    const property = fc.property(fc.shuffledSubarray(cells, { minLength: cells.length }), (shuffled) => {
      const text = table(shuffled.map(([name]) => name).join(), shuffled.map(([, cell]) => cell).join());
      expectPoints(readSed(text).points, [{ ...POINT[0], dataset: "A", start: 55000 }]);
    });
    fc.assert(property, { seed: 13, numRuns: 60 });
  });
});

describe("limits", () => {
  const HEAD = "nu [GHz],Fnu [Jy],err";
  const TWO = [
    { nuFnu: 6e-14, limit: null },
    { nuFnu: 2e-13, limit: "upper" },
  ];

  it.each<[string, string, string, ReadSedOptions?]>([
    ["Fnu_ul", "2,3,0.1,-1", "4,,,5"],
    ["Fnu_ul", "2,3,0.1,-99", "4,-99,-99,5"],
    ["Fnu_ul", "2,3,0.1,9.99e99", "4,,,5"],
    ["Fnu_ul", "2,3,0.1,false", "4,5,,true"],
    ["UL", "2,3,0.1,", "4,,,5.0e0"],
    ["upper limit [mJy]", "2,3,0.1,", "4,,,5000"],
    ["l_Fnu", "2,3,0.1,", "4,5,,<"],
    ["Bemerkung", "2,3,0.1,", "4,5,,UL"],
    ["Fnu_ul95,TS", "2,3,0.1,3.2,900", "4,1,2,5,0.3"],
    ["Fnu_ul,sqrt_ts", "2,3,0.1,3.2,30", "4,1,2,5,-3"],
    ["Fnu_ul,significance", "2,3,0.1,3.2,30", "4,1,2,5,1.9"],
    ["Fnu_ul,significance", "2,3,0.1,,30", "4,3,1.2,5,2.5"],
    ["Fnu_ul,TS", "2,3,0.1,3.2,900", "4,3,1.2,5,6", { minTs: 9 }],
    ["Fnu_ul,TS,is_ul", "2,3,2,7,2,no", "4,3,1.2,5,6,yes"],
    ["Fnu_ul", "2,3,0.1,1e9", "4,,,5"],
    ["upper_lim", "2,3,0.1,0", "4,5,1,1"],
    ["UL95", "2,3,0.1,0", "4,5,1,1"],
    ["Non-detection", "2,3,0.1,0", "4,5,1,1"],
    ["is_detection", "2,3,0.1,1", "4,5,1,0"],
    ["status", "2,3,0.1,ok", "4,5,1,limit"],
    ["band", "2,3,0.1,A", "4,5,UL,B"],
    ["band", "2,3,0.1,A", "4,9.99e-99,5,B", { filler: "limit" }],
    ["band", "2,3,0.1,A", "4,5,0,B", { zeroError: "limit" }],
  ])("are told by %s in %s and %s", (more, first, second, options) => {
    expectPoints(readSed(table(`${HEAD},${more}`, first, second), options).points, TWO);
  });

  it("are converted from their own quantity, an integral one included", () => {
    const columns = ["e_min:TeV", "e_ref:TeV", "e_max:TeV", `e2dnde:${FLUX}`, "dnde_err:1/(cm2 s TeV)"];
    // 1e-11 (E/TeV)^-2 /(cm² s TeV) sums to 0.75e-11 /(cm² s), and to 1e-11 ln 4 TeV/(cm² s), from 1 to 4 TeV.
    for (const [name, value] of [
      ["dnde_ul:1/(cm2 s TeV)", 0.25e-11],
      ["flux_ul:1/(cm2 s)", 0.75e-11],
      ["eflux_ul:TeV/(cm2 s)", 1e-11 * Math.log(4)],
    ]) {
      const { points } = readSed(
        ecsv([...columns, String(name)], ["1 2 4 3e-12 1e-13 nan", `1 2 4 nan nan ${value}`]),
      );
      expectPoints(points, [
        { nuFnu: 3e-12, errorLow: 4e-13 * ERG_PER_TEV, limit: null },
        { nu: 2e12 * HZ_PER_EV, nuFnu: 1e-11 * ERG_PER_TEV, limit: "upper" },
      ]);
    }
  });

  it.each([
    [table(`${HEAD},Fnu_ul`, "2,3,0.1,3.2"), "above 3σ"],
    [table(`${HEAD},TS`, "2,3,2,1"), "no limit"],
    [table(HEAD, "2,3,0.1", "4,5,0"), "--zero-error"],
  ])("get a warning where they may be meant otherwise: %j", (text, words) => {
    expect(readSed(text).warnings.join()).toContain(words);
  });

  it.each(["e_min:TeV e_max:TeV", "e_min e_max"])("keep the decimal points of the edges %s", (edges) => {
    const text = ecsv(["e_ref:TeV", ...edges.split(" "), "flux_ul:1/(cm2 s)"], ["1 0.500 2.000 1.5e-12"]);
    expectPoints(readSed(text).points, [{ nuFnu: 1e-12 * ERG_PER_TEV, limit: "upper" }]);
  });

  it("refuses a band whose edges are only distances from its middle", () => {
    const text = ecsv(["e_ref:TeV", "e_lo:TeV", "e_hi:TeV", "flux:1/(cm2 s)"], ["2 0.5 0.7 1e-12"]);
    expect(refusal(() => readSed(text)).code).toBe("no-band");
  });
});

describe("conflicting evidence", () => {
  const BARS = ["2,3,2.9,3.1", "4,5,4.8,5.3", "6,2,1.9,2.2"];

  it("asks where errors look like the ends of the bar, and takes either answer", () => {
    const text = table("nu [GHz],Fnu [Jy],err_lo,err_hi", ...BARS);
    expect(refusal(() => readSed(text)).code).toBe("needs-flux-low-column");
    expectPoints(readSed(text, { fluxLowColumn: 3, fluxHighColumn: 4 }).points.slice(0, 1), [
      { errorLow: 2e-15 },
    ]);
    expectPoints(readSed(text, { errorLowColumn: 3, errorHighColumn: 4 }).points.slice(0, 1), [
      { errorLow: 5.8e-14 },
    ]);
  });

  it("only warns of that where a format fixes the meaning", () => {
    const columns = ["e_ref:TeV", ...["", "_errn", "_errp"].map((suffix) => `e2dnde${suffix}:1e-12 ${FLUX}`)];
    const { warnings } = readSed(
      ecsv(
        columns,
        BARS.map((row) => row.replaceAll(",", " ")),
      ),
    );
    expect(warnings).toEqual([expect.stringContaining("--flux-low-column")]);
  });

  it("asks where the ends of a bar do not enclose the flux, and where a UCD contradicts a name", () => {
    expect(asked(table("nu [GHz],Fnu [Jy],Fnu_min,Fnu_max", "2,3,0.1,0.2"))).toEqual(["errorLowColumn"]);
    const fields = [
      'name="nu" unit="GHz"',
      'name="flux" unit="Jy" ucd="stat.error;phot.flux"',
      'name="v" unit="Jy"',
    ];
    expect(asked(votable(fields, "2,0.1,3"))).toEqual(["fluxColumn"]);
  });
});

it("passes over the options for columns where a format has fixed ones, and says so", () => {
  const { points, warnings } = readSed(SAMPLES.ssdcText, { fluxColumn: 3 });
  expect(points).toEqual(readSed(SAMPLES.ssdcText).points);
  expect(warnings[0]).toContain("--flux-column");
});

it.each(["Z_SRC: 0.031", "source redshift: 0.031", "source: {name: A, redshift: 0.031}"])(
  "finds the redshift in %s",
  (entry) => {
    expect(readSed(ecsv(["nu:GHz", "Fnu:Jy"], ["2 3"], [entry])).z).toBe(0.031);
  },
);

describe("a refusal", () => {
  it.each<[string, string[], ReadSedOptions]>([
    ["Energy,Flux Value\n2,3e-12", ["axisUnit", "fluxUnit"], { axisUnit: "eV", fluxUnit: FLUX }],
    [
      "1 2 3 4\n5 6 7 8",
      ["axisColumn", "fluxColumn", "axisUnit", "fluxUnit"],
      { axisColumn: 1, fluxColumn: 2, axisUnit: "GHz", fluxUnit: "Jy" },
    ],
    [
      "nu;flux\n1,234;-12",
      ["decimal", "axisUnit", "fluxUnit", "fluxScale"],
      { decimal: "comma", axisUnit: "GHz", fluxUnit: FLUX, fluxScale: "log" },
    ],
    ["nu,nuLnu\n1e15,1e45", ["axisUnit", "fluxUnit", "z"], { axisUnit: "Hz", fluxUnit: "erg/s", z: 1 }],
    [
      "nu [Hz],flux,flux\n9.5,2,3",
      ["fluxColumn", "axisScale", "fluxUnit"],
      { fluxColumn: 2, axisScale: "log", fluxUnit: "Jy" },
    ],
  ])("of %j asks at once for %j", (text, names, answers) => {
    expect(asked(text)).toEqual(names);
    expect(Object.keys(answers)).toEqual(names);
    expect(readSed(text, answers).length).toBeGreaterThan(0);
  });

  it("comes with the columns as far as they were understood", () => {
    const { tables, error } = inspectSed("Energy,Flux [Jy],seeing\n2,3,1");
    expect(error?.code).toBe("needs-axis-unit");
    expect(tables[0].columns).toEqual([
      { number: 1, name: "Energy", meaning: "axis", unit: "", evidence: ["name"] },
      { number: 2, name: "Flux [Jy]", meaning: "flux", unit: "Jy", evidence: ["name", "unit"] },
      { number: 3, name: "seeing", meaning: null, unit: "", evidence: [] },
    ]);
  });
});

describe("the account of a reading", () => {
  const summary = (text: string, options?: ReadSedOptions) =>
    inspectSed(text, options).tables[0].columns.map(({ name, meaning, unit, evidence }) =>
      [name, meaning, unit, ...evidence].join("|"),
    );

  it("gives the units that the options supplied, and the scale", () => {
    expect(summary("a,log flux,err\n2,-12,0.1", { axisColumn: 1, axisUnit: "keV", fluxUnit: FLUX })).toEqual([
      "a|energy|keV|option",
      `log flux|flux|log(${FLUX})|name`,
      "err|error|dex|name",
    ]);
  });

  it("keeps the file's names where a format gives them their meaning", () => {
    expect(summary(ecsv(["e_ref:TeV", `ref_e2dnde:${FLUX}`, "norm"], ["1 1e-12 2"]))).toEqual([
      "e_ref|energy|TeV|name|unit",
      `ref_e2dnde|reference model|${FLUX}|format`,
      `norm|flux|${FLUX}|format`,
    ]);
  });
});

describe("implausible values", () => {
  const read = (row: string) => readSed(table(`nu [Hz],nuFnu [${FLUX}],err`, "1e9,1e-14,1e-15", row));

  it.each(["9.99e-99,3e-12", "1e-30,3e-12", "1e-99,", "1e-40,1e-40", "9.99e99,1e-12"])(
    "%s is dropped as a filler",
    (cells) => {
      expect(read(`1e23,${cells}`)).toMatchObject({
        length: 1,
        warnings: [expect.stringContaining("filler")],
      });
    },
  );

  it.each([
    ["1e23,1e-12,1", "times the flux"],
    ["1e23,3,0.1", "unit of the flux"],
    ["230,1e-12,1e-13", "unit of the axis"],
  ])("%s is kept with a warning", (row, words) => {
    expect(read(row)).toMatchObject({ length: 2, warnings: [expect.stringContaining(words)] });
  });
});
