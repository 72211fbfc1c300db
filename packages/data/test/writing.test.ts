import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import { describeLosses, readSed, Sed, writeSed } from "../src/index.ts";
import { readEcsv } from "../src/tables.ts";
import { expectPoints, HZ_PER_EV, lacksAstropy, python, refusal, scratchFolder } from "./support.ts";

const sed = new Sed({
  name: "Source",
  z: 0.1,
  simulated: true,
  points: [
    { nu: 2e17, nuFnu: 3e-11, errorLow: 1e-12, errorHigh: 3e-12, dataset: "XRT", start: 55000, stop: 55001 },
    { nu: 1e9, nuFnu: 5e-14, errorLow: 1e-14, limit: "lower", dataset: "radio" },
    { nu: 2.3e11, nuFnu: 9.2e-13, errorLow: 6e-14, dataset: "SMA,\nnight 1" },
    { nu: 2.3e11, nuFnu: 9.5e-13, errorLow: 6e-14, dataset: "ALMA", start: 0.5, stop: 0.5 },
  ],
});
const folder = scratchFolder();
const CONVERT = `
from astropy.table import Table
for name in ["jetset", "gammapy"]:
    for format in ["fits", "votable"]:
        Table.read(name + ".ecsv").write(name + "." + format, format=format)`;
const caseOf = (name: string) => readSed(readFileSync(join(root, "testing/cases/other", name)));

describe("a file for JetSeT", () => {
  const examples = readdirSync(join(root, "examples/seds")).map((name) =>
    readFileSync(join(root, "examples/seds", name), "utf8"),
  );

  it("has the three keys that JetSeT needs in its header, and no others but the name", () => {
    for (const name of ["simulated_to_jetset.csv", "no_z_to_jetset.csv"]) {
      const meta = Object.fromEntries(readEcsv(writeSed(caseOf(name))).meta);
      expect(meta).toEqual({ z: caseOf(name).z, restframe: "obs", data_scale: "lin-lin" });
    }
  });

  it("has no row for a lower limit", () => {
    expect(readEcsv(writeSed(caseOf("lower_limit_to_jetset.csv"))).columns[0].values.map(Number)).toEqual([
      15e9, 86e9,
    ]);
  });

  it("is what each example is, marked as simulated", () => {
    expect(examples.map((text) => readSed(text).simulated)).toEqual([true, true, true]);
    expect(examples.map((text) => writeSed(readSed(text)))).toEqual(examples);
  });
});

describe("a written file that was edited", () => {
  const edited = (format, from: string | RegExp, to: string) => {
    const text = writeSed(sed, { format });
    expect(text).toMatch(from);
    return readSed(text.replace(from, to));
  };

  it.each(["jetset", "gammapy", "csv"])("as %s lacks a row that was deleted or commented out", (format) => {
    for (const to of ["", "# $&"]) {
      const read = edited(format, /^.*9\.2e-13.*\n/m, to);
      expect([read.points, read.warnings]).toEqual([sed.points.filter((_, i) => i !== 2), []]);
    }
  });

  it.each(["jetset", "gammapy", "csv"])("as %s gives a changed flux, name or time", (format) => {
    expect(edited(format, "9.2e-13", "7e-13").points[2]).toEqual({ ...sed.points[2], nuFnu: 7e-13 });
    expect(edited(format, /SMA[,;] night 1/, "SMA").points[2].dataset).toBe("SMA");
    expect(edited(format, /0\.5([ ,])0\.5/, "56000$156001").points[3]).toMatchObject({
      start: 56000,
      stop: 56001,
    });
  });

  it.each(["jetset", "gammapy", "csv"])(
    "as %s is read by the usual rules where it says something new",
    (format) => {
      expect(edited(format, "55001", "2455002.5").points[0].stop).toBe(55002);
      expect(edited(format, "XRT", "DEBL").points[0].eblCorrected).toBe(true);
    },
  );

  it("gives a changed energy, or unit of energy, and not the frequency beside it", () => {
    expectPoints([edited("gammapy", /^827\.\d+/m, "1000").points[0]], [{ nu: 1000 * HZ_PER_EV }]);
    expectPoints(
      edited("gammapy", "unit: eV", "unit: keV").points,
      sed.points.map(({ nu }) => ({ nu: 1000 * nu })),
    );
  });

  it.each(["jetset", "gammapy"])("as %s gives a changed mean error, with a warning", (format) => {
    const read = edited(format, /3e-11 \S+/, "3e-11 8e-12");
    expect(read.points[0]).toMatchObject({ errorLow: 8e-12, errorHigh: 8e-12 });
    expect(read.warnings).toEqual([expect.stringContaining("no longer the mean")]);
  });

  it.each(["jetset", "gammapy"])("as %s warns of a lower limit that is gone", (format) => {
    const read = edited(format, /^# lower limit: .*\n/m, "");
    expect([read.length, read.warnings]).toEqual([3, [expect.stringContaining("has lost 1 lower limit")]]);
  });

  it("takes a new mark for the EBL in its header", () => {
    const { points } = edited("gammapy", "# schema", "# - {ebl_corrected: true}\n# schema");
    expect(points.map(({ eblCorrected }) => eblCorrected)).toEqual([true, true, true, true]);
  });

  it.skipIf(lacksAstropy())(
    "is still simulated, and warns of its lower limit, in astropy's FITS and VOTable",
    () => {
      for (const format of ["jetset", "gammapy"] as const)
        writeFileSync(join(folder, `${format}.ecsv`), writeSed(sed, { format }));
      python(CONVERT, folder);
      for (const name of ["jetset.fits", "jetset.votable", "gammapy.fits", "gammapy.votable"]) {
        const { points, simulated, warnings } = readSed(readFileSync(join(folder, name)));
        expect([points, simulated], name).toEqual([sed.points.filter(({ limit }) => !limit), true]);
        expect(warnings, name).toEqual([expect.stringContaining("has lost 1 lower limit")]);
      }
    },
  );

  it("keeps a remark on lower limits a comment in a file of another program", () => {
    const text = writeSed(sed).replace(/, description: ".*"/, "");
    expect(readSed(text).points.map(({ limit }) => limit)).toEqual([null, null, null]);
  });
});

describe("a file of the first release", () => {
  const ecsv = (columns: string, meta: string, rows: string) => {
    const fields = columns.split(" ").map((column) => column.split(":"));
    const declared = fields.map(
      ([name, unit = ""]) => `# - {name: ${name}, unit: "${unit.replace("F", "erg / (cm2 s)")}"}`,
    );
    return [
      "# %ECSV 1.0",
      "# ---",
      "# datatype:",
      ...declared,
      `# meta: {${meta}}`,
      fields.map(([name]) => name).join(" "),
      rows,
    ].join("\n");
  };

  it.each([
    ecsv(
      "x:Hz dx:Hz y:F dy:F T_start:MJD T_stop:MJD UL data_set dy_low:F dy_high:F LL",
      "z: 0.1, restframe: obs, data_scale: lin-lin, obj_name: Source, simulated: true",
      "2e+17 0 3e-11 2e-12 55000 55001 False XRT 1e-12 3e-12 False\n1e+9 0 5e-14 1e-14 0 0 False radio 1e-14 1e-14 True",
    ),
    ecsv(
      "e_ref:eV e2dnde:F e2dnde_err:F e2dnde_errn:F e2dnde_errp:F e2dnde_ul:F e2dnde_ll:F is_ul instrument mjd_start:d mjd_stop:d",
      "SED_TYPE: e2dnde, source: Source, redshift: 0.1, simulated: true",
      "827.1335393847718 3e-11 2e-12 1e-12 3e-12 nan nan False XRT 55000 55001\n0.000004135667696923859 nan 1e-14 1e-14 1e-14 nan 5e-14 False radio nan nan",
    ),
  ])("still reads, with its lower limits in rows (%#)", (text) => {
    const read = readSed(text);
    expectPoints(read.points, sed.points.slice(0, 2), 1e-14);
    expect(read).toMatchObject({ name: "Source", z: 0.1, simulated: true, warnings: [] });
  });
});

describe("describeLosses", () => {
  const plain = new Sed({ z: 0.1, points: [1e9, 1e10].map((nu) => ({ nu, nuFnu: 1e-13 })) });

  it.each(["jetset", "gammapy", "csv"] as const)("finds none in plain points as %s", (format) => {
    expect(describeLosses(plain, { format })).toEqual([]);
  });

  it.each([
    [
      "jetset",
      [
        /does not see 1 point/,
        /mean of the lower and the upper error of 1 point/,
        /simulated/,
        /as "SMA; night 1"/,
      ],
    ],
    [
      "gammapy",
      [
        /does not see 1 point/,
        /energy of 1 point is raised.*1e-13/,
        /no data sets or times/,
        /as "SMA, night 1"/,
      ],
    ],
    ["csv", [/as "SMA, night 1"/]],
  ] as const)("tells what %s cannot hold", (format, sentences) => {
    expect(describeLosses(sed, { format })).toEqual(
      sentences.map((sentence) => expect.stringMatching(sentence)),
    );
  });

  it.each([
    ["jetset", plain.with({ z: null }), /redshift is unknown/],
    ["csv", caseOf("two_line_name.json"), /name of the source as "Source flare"/],
    [
      "gammapy",
      new Sed({ points: [{ nu: 1e26, nuFnu: 1e-12, eblCorrected: true }] }),
      /1 point already corrected/,
    ],
    ["gammapy", sed.filter(({ limit }) => limit === "lower"), /holds nothing else/],
    ["csv", new Sed({ points: [] }), /no points/],
  ] as const)("tells of one more loss as %s (%#)", (format, data, sentence) => {
    expect(describeLosses(data, { format })).toEqual([expect.stringMatching(sentence)]);
  });

  it("refuses the formats that writeSed refuses", () => {
    expect(refusal(() => describeLosses(sed, { format: "toString" as never })).code).toBe("unknown-format");
  });
});
