import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { writeTable } from "@jetts/data";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findSources, readManifest } from "../src/index.ts";
import { mergeOptions } from "../src/options.ts";
import { writeScript } from "../src/slurm/script.ts";
import { fileStem } from "../src/sources/names.ts";
import { folderWith } from "./folder.ts";

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const namesIn = async (...paths) => (await findSources(paths)).map(({ name }) => name);

describe("finding sources", () => {
  it("names each after its file, and lengthens only names that clash", async () => {
    const at = folderWith(
      empty("1ES 0229+200.fits.gz", "J0854.8+2006", "a/x.csv", "b/X.csv", "y.csv", "y.txt"),
    );
    expect(await namesIn(at())).toEqual(["1ES 0229+200", "J0854.8+2006", "a/x", "b/X", "y.csv", "y.txt"]);
  });

  it("passes over what is not data, earlier results and loops of links", async () => {
    const others = ["README", "model.yaml", ".hidden", "out/.records/x.json", "out/summary.csv"];
    const at = folderWith(empty("a.ecsv", "out/b.ecsv", ...others));
    symlinkSync(at(), at("out/loop"));
    expect(await namesIn(at())).toEqual(["a", "b"]);
  });

  it("does not depend on the order of the paths, or on repeats", async () => {
    const at = folderWith(empty("a.csv", "b.csv"));
    expect(await findSources([at("b.csv"), at(), at("a.csv")])).toEqual(await findSources([at()]));
  });

  it("keeps a missing file among others, and refuses when there is nothing at all", async () => {
    const at = folderWith(empty("a.csv", "notes/README.md"));
    expect(await namesIn(at("a.csv"), at("gone.csv"))).toEqual(["a", "gone"]);
    for (const name of ["gone.csv", "notes"])
      await expect(namesIn(at(name))).rejects.toThrow(/no SED files at/);
  });

  it("gives any two names safe and different files", () => {
    const name = fc.oneof(
      fc.string({ unit: "binary", minLength: 1, size: "large" }),
      fc.stringMatching(/^[./ _a-]{1,3}$/),
    );
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 2, maxLength: 2 }), (names) => {
        const stems = names.map(fileStem);
        for (const stem of stems) expect(stem).toMatch(/^[\w+][\w.+~-]{0,120}$/);
        expect(stems[0]).not.toBe(stems[1]);
      }),
    );
  });
});

describe("manifests", () => {
  const table = [
    ["name", "file", "z", "systematics", "range", "host", "excludeDatasets", "model", "jet.B"],
    ["Mrk 501, low", "a.ecsv", "0.034", "10%", "1e11:1e29", "yes", "-1;2", "", ""],
    ["", "sub/b.csv", "", "", "", "", "", "start.yaml", "0.2"],
  ];
  const columns = table[0].map((name, i) => ({ name, values: table.slice(1).map((row) => row[i]) }));
  const forms = {
    "list.csv": `\ufeff# a comment\r\n${table.map((row) => row.map((cell) => (/,/.test(cell) ? `"${cell}"` : cell)).join(",")).join("\r\n")}\r\n,,,,,,,,\r\n`,
    "list.tsv": table.map((row) => row.join("\t")).join("\n"),
    "list.ecsv": writeTable({ columns }, { format: "ecsv" }),
    "list.yaml": `sources:
  - { name: "Mrk 501, low", file: a.ecsv, z: 0.034, systematics: 0.1, range: [1e11, 1e29], host: true, excludeDatasets: [-1, 2] }
  - { files: [sub/b.csv], model: start.yaml, set: { jet.B: 0.2 } }`,
  };

  it.each(Object.keys(forms))("reads %s, with paths from its own folder", async (name) => {
    const at = folderWith(forms);
    expect(await readManifest(at(name))).toEqual([
      {
        name: "Mrk 501, low",
        files: [at("a.ecsv")],
        options: {
          z: 0.034,
          systematics: 0.1,
          range: [1e11, 1e29],
          host: true,
          excludeDatasets: ["-1", "2"],
        },
      },
      { name: "b", files: [at("sub/b.csv")], options: { model: at("start.yaml"), set: { "jet.B": 0.2 } } },
    ]);
  });

  it("puts a source's options over the defaults", async () => {
    const manifest = { defaults: { bin: 0.3, z: 1 }, sources: ["a.csv", { file: "b.csv", z: 2 }] };
    const sources = await readManifest(folderWith()("list.json", JSON.stringify(manifest)));
    expect(sources.map(({ options }) => options)).toEqual([
      { bin: 0.3, z: 1 },
      { bin: 0.3, z: 2 },
    ]);
    expect(mergeOptions({ ebl: "x", set: { a: 1, b: 1 } }, { model: "m", set: { b: 2 } })).toEqual({
      model: "m",
      set: { a: 1, b: 2 },
    });
  });

  it("takes a request for the whole, or for a source, with the request's own default for the redshift", async () => {
    const request =
      "{ version: 1, task: fit, data: [a.csv, b.csv], model: m.yaml, strays: drop, profiles: [s] }";
    const at = folderWith({
      "sub/request.yaml": request,
      "sub/list.yaml": `defaults: { bin: 0.3 }\nsources: [${request}, { name: c, task: sample, data: a.csv }]`,
    });
    const options = {
      sample: false,
      model: at("sub/m.yaml"),
      redshiftFrom: "model",
      strays: "drop",
      profiles: ["s"],
    };
    const source = { name: "a", files: [at("sub/a.csv"), at("sub/b.csv")], options };
    expect(await readManifest(at("sub/request.yaml"))).toEqual([source]);
    expect(await readManifest(at("sub/list.yaml"))).toEqual([
      { ...source, options: { ...options, bin: 0.3 } },
      { name: "c", files: [at("sub/a.csv")], options: { sample: true, bin: 0.3 } },
    ]);
  });

  it("passes over a default that does not suit a source's task", () => {
    const shared = { profiles: ["s"], minEss: 50 };
    expect([true, false].map((sample) => mergeOptions(shared, { sample }))).toEqual([
      { sample: true, minEss: 50 },
      { sample: false, profiles: ["s"] },
    ]);
  });

  it.each([
    ["r.yaml", "data: [a.csv]\nstrays: some\n", /r\.yaml, line 2.*Expected "keep" or "drop"/],
    ["r.yaml", "version: 2\ndata: [a.csv]\n", /line 1.*Update jetts/],
    ["r.yaml", "task: fit\nbin: 0.2\n", /names no data/],
    ["r.yaml", "data: [a.csv]\nmodel: { components: {} }\n", /line 2.*written out.*file/],
    ["m.yaml", "sources:\n  - { data: [a.csv], task: guess }\n", /line 2, task: Expected "fit" or "sample"/],
    ["m.csv", "file,z\na.csv,0.1\n\nb.csv,high\n", /m\.csv, line 4, z: Expected a number.*"high"/],
    ["m.csv", "file,emiters\na.csv,pl\n", /"emiters" .*Did you mean "emitters"/],
    ["m.csv", "file,z\na.csv,0,1\n", /line 2.*one cell for each column/],
    ["m.csv", "file,z,z\na.csv,0,1\n", /Two columns are named "z"/],
    ["m.csv", "file,systematics\na.csv,10\n", /line 2, systematics: .*10%/],
    ["m.csv", "name,file\nx,\n", /line 2: This source names no data/],
    ["m.csv", "", /lists no sources/],
    ["m.yaml", "sources:\n  - a.csv\n  - file: b.csv\n    range: 5\n", /line 4, range: Expected a range/],
    ["m.yaml", "source: [a.csv]", /Did you mean "sources"/],
    [
      "m.json",
      '{"sources": ["a.csv", {"file": "b.csv", "host": "perhaps"}]}',
      /source 2, host: Expected true or false/,
    ],
  ])("finds the mistake in %s: %j", async (name, content, message) => {
    await expect(readManifest(folderWith()(name, content))).rejects.toThrow(message);
  });
});

it("a job script hands its words to the program exactly as they are", () => {
  const word = fc.string({ unit: fc.constantFrom(..."a '\"\\$`#;&|*?~!(){}<>=%\n\té-") });
  const at = folderWith();
  fc.assert(
    fc.property(fc.array(word, { minLength: 1 }), (words) => {
      const script = at("job.sh", writeScript({}, ["printf", "%s\\0", ...words]));
      expect(execFileSync("sh", [script], { encoding: "utf8", cwd: at() }).split("\0").slice(0, -1)).toEqual(
        words,
      );
    }),
    { numRuns: 40 },
  );
});
