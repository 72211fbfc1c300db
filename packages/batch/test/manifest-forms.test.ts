import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { optionsOf } from "@jetts/analysis/steps";
import { readSedFiles } from "@jetts/data/node";
import { describe, expect, it, vi } from "vitest";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { inspectManifest, readManifest } from "../src/index.ts";
import { Plan } from "../src/plan.ts";
import { writeJobFiles } from "../src/slurm/job-files.ts";
import { folderWith } from "./folder.ts";

/** Each source as one flat object, and the warnings without the path. */
async function read(content) {
  const { sources, warnings } = await inspectManifest(folderWith()("m.csv", content));
  return {
    rows: sources.map(({ name, files, options }) => ({ name, file: basename(files[0]), ...options })),
    warnings: warnings.map((warning) => warning.replace(/^.*m\.csv: /, "")),
  };
}

describe("a manifest that is a table", () => {
  const rows = [
    { name: "A", file: "a.csv", z: 0.034, axisUnit: "eV" },
    { name: "B", file: "b.csv", z: 1.234, axisUnit: "Hz" },
  ];
  const body = "A,a.csv,0.034,eV\nB,b.csv,1.234,Hz\n";
  const plain = `name,file,z,axisUnit\n${body}`;
  const using = (mark) => plain.replaceAll(",", mark);

  it.each(
    Object.entries({
      "capital letters": `NAME,File,Z,AXIS_UNIT\n${body}`,
      "other words": `Source,File name,Redshift,axis unit\n${body}`,
      "flags and brackets": `Object,SED file,Redshift (z),--axis-unit\n${body}`,
      "the headings of R": `"Source.name","File.name","z","axis.unit"\n${body}`,
      "semicolons after sep=": `sep=;\r\n${using(";")}`,
      "any mark after sep=": `"sep=~"\n${using("~")}`,
      "decimal commas": using(";").replace(/(?<=\d)\./g, ","),
      "quoted decimal commas": plain.replace(/(\d)\.(\d+)/g, '"$1,$2"'),
      tabs: using("\t"),
      "tabs that line up": "name\tfile\t\tz\taxisUnit\nA\t\ta.csv\t0.034\teV\nB\tb.csv\t1.234\t\t\tHz\n",
      blanks: using("   "),
      Markdown: using(" | ").replace(/.+/g, "| $& |").replace("\n", "\n|---|---|:-:|---|\n"),
      "a fence around it": `\`\`\`csv\n${plain}\`\`\`\n`,
      "a byte-order mark": `\ufeff${plain}`,
      "UTF-16": Buffer.from(`\ufeff${using("\t").replaceAll("\n", "\r\n")}`, "utf16le"),
      "titles above": `File list\nData, 2020,,\n,,,\n# name, file, z, axisUnit, bin\n${plain}`,
      "comments between": plain.replace("\nB", '\n  \n # C,c.csv,1,Hz\n"# so, far",,,\n% x\n// y\n-----\nB'),
      "headings in a comment": `# My list of data\n# ${using(" ")}`,
      "padded and quoted cells": plain.replace(/[^,\n]+/g, '  "$&" '),
      "empty columns at the end": plain.replaceAll("\n", ",,\n"),
      "an empty column with any heading": plain.replaceAll("\n", ",\n").replace(",\n", ",emiters\n"),
      "two files joined": plain.replace("\nB", "\nname,file,z,axisUnit\nB"),
    }),
  )("may have %s", async (_, content) => {
    expect(await read(content)).toEqual({ rows, warnings: [] });
  });

  it("passes over a column of notes with a warning, which a script is given too", async () => {
    const content = "Name,File,z,Notes\nA,to_gammapy.csv,0.1,quiet\n  \nB,simulated_to_jetset.csv,0.1,\n";
    expect(await read(content)).toEqual({
      rows: [
        { name: "A", file: "to_gammapy.csv", z: 0.1 },
        { name: "B", file: "simulated_to_jetset.csv", z: 0.1 },
      ],
      warnings: [expect.stringContaining('Passed over the column "Notes"')],
    });
    const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    expect(await readManifest(folderWith()("m.csv", content))).toHaveLength(2);
    expect(emit.mock.calls).toEqual([[expect.stringContaining('"Notes"'), "JettsWarning"]]);
    emit.mockRestore();
  });

  it("passes over the other columns of a catalogue", async () => {
    const others = "Source|R.A.|Dec.|l|b|Class|Type|Date|z_err|z (ref)|Version|Comment|Status|Flux|note bins";
    const headings = others.split("|");
    const { rows, warnings } = await read(`,${headings},name,file,z\n0,${headings.map(() => 7)},A,a.csv,0.1`);
    expect(rows).toEqual([{ name: "A", file: "a.csv", z: 0.1 }]);
    expect(warnings).toEqual([expect.stringContaining(`"column 1", "${headings.join('", "')}"`)]);
  });

  it.each([
    ["redshfit", "z"],
    ["z_spec", "z"],
    ["Systematic", "systematics"],
    ["systematics [%]", "systematics"],
    ["flux units", "fluxUnit"],
    ["range [GHz]", "range"],
    ["Bin width", "bin"],
    ["T_start", "time"],
    ["keep undatd", "keepUndated"],
    ["b", "B"],
  ])("refuses the heading %s, which is nearly %s", async (heading, key) => {
    await expect(read(`file,${heading}\na.csv,1\n`)).rejects.toThrow(`Did you mean "${key}"`);
  });

  it("reads decimal commas in numbers, shares, ranges and parameters, and nowhere else", async () => {
    const { rows } = await read(
      "name;file;bin [dex];systematics;Time (MJD);jet.B;dataset;contours\n" +
        "1,5;a,1.csv;0,25;12,5 %;55000,5 : 55001,125;1,250;0,3-10 keV;jet.s,jet.r\n",
    );
    expect(rows).toEqual([
      {
        ...{ name: "1,5", file: "a,1.csv", bin: 0.25, systematics: 0.125, time: [55000.5, 55001.125] },
        ...{ set: { "jet.B": 1.25 }, datasets: ["0,3-10 keV"], contours: [["jet.s", "jet.r"]] },
      },
    ]);
  });

  it("does not take a title or a note for the headings", async () => {
    const { rows } = await read("Source file list\nfile\tNotes\na.csv\tdata sample model\n");
    expect(rows).toEqual([{ name: "a", file: "a.csv" }]);
  });

  it("keeps sources whose first cell starts like a comment", async () => {
    const { rows } = await read('file,name\n//host/a.csv,A\n%b.csv,B\n"#c.csv",C\n');
    expect(rows.map(({ file }) => file)).toEqual(["a.csv", "%b.csv", "#c.csv"]);
  });

  it("says what it has assumed", async () => {
    expect(await read(Buffer.from("name,file,z\nCaf\xe9,a.csv\n", "latin1"))).toEqual({
      rows: [{ name: "Café", file: "a.csv" }],
      warnings: [
        expect.stringMatching(/Windows-1252.*save it as UTF-8\.$/),
        "Took the last cells to be empty in 1 row with too few (line 2).",
      ],
    });
  });

  it.each([
    ["a.csv\nb.csv\n", /No column names the data\. Head/],
    ["name,flie\nA,a.csv\n", /headings are "name, flie"/],
    ["file,z,Redshift\na.csv,0.1,0.2\n", /"z" and "Redshift" both give "z"/],
    ["file,z,,\na.csv,0,1,\n", /line 2 has 3 cells under 2 headings/],
    ["name file z\nMrk 421 a.csv 0.03\n", /line 2 has 4 cells under 3 headings/],
    ["file bin z\na.csv 0.03\n", /line 2 has 2 cells under 3 headings/],
    ['file,name\na.csv,"A\n', /Line 2 opens a quote/],
    ["file\tmaxEvaluations\na.csv\t2,000\n", /line 2, "2,000" .* could be 2000 or 2\./],
    ["file;bin;maxEvaluations\na.csv;0,2;2.000\n", /line 2, "2.000" .* could be 2 or 2000\./],
    ["Title\n\nFile;Redshift\na.csv;high\n", /line 4, z: Expected a number/],
    ["# nothing yet\nfile,z\n", /lists no sources/],
  ])("refuses %j", async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

it("hands the options for bounds, limits, the EBL and undated points on to Slurm's tasks", async () => {
  const at = folderWith({
    "m.csv":
      "File,Flux low column,flux_high_column,zero-error,Min TS,EBL corrected,Keep undated\n" +
      "a.csv,lo,4,limit,9,TRUE,no\nb.csv,,,,,,\n",
  });
  const options = { out: at("out"), keepUndated: true, minTs: 1 };
  const plan = await Plan.create(await readManifest(at("m.csv")), options, []);
  const frozen = await readManifest(join(await writeJobFiles(plan, options, 1, "ticket"), "manifest.json"));
  expect(frozen.map(({ options }) => options)).toEqual([
    {
      ...{ fluxLowColumn: "lo", fluxHighColumn: "4", zeroError: "limit", minTs: 9 },
      ...{ eblCorrected: true, keepUndated: false },
    },
    { keepUndated: true, minTs: 1 },
  ]);
});

it.skipIf(lacksPublicData())("reads all 162 files of a public catalogue through its manifest", async () => {
  const { sources, warnings } = await inspectManifest(publicData("catalogue/manifest.csv"));
  expect([sources.length, warnings]).toEqual([162, []]);
  for (const { name, files, options } of sources) {
    const sed = await readSedFiles(files, optionsOf(options, "read"));
    // Energy in eV, νFν, its error, and 1 for an upper limit.
    const rows = readFileSync(files[0], "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    const usable = rows.filter(([energy, flux]) => energy > 0 && flux > 0);
    expect(sed.z, name).toBe(options.z);
    expect(
      sed.points.map(({ nuFnu, limit }) => [nuFnu, limit]),
      name,
    ).toEqual(usable.map(([, flux, , isLimit]) => [flux, isLimit ? "upper" : null]));
    expect(sed.points[0].nu / usable[0][0] / 2.417989242e14, name).toBeCloseTo(1, 8);
  }
});
