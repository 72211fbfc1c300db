import { cpSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
// Worker threads run built code, so these tests do too.
import * as batch from "../dist/index.js";
import { renderIndex } from "../src/index-page.ts";
import { Plan } from "../src/plan.ts";
import { writeJobFiles } from "../src/slurm/job-files.ts";
import { inspectManifest } from "../src/sources/manifest.ts";
import { summaryTable } from "../src/summary-table.ts";
import { catalogue, hump, observe } from "./catalogue.ts";
import { folderWith } from "./folder.ts";

async function readTable(...lines) {
  const at = folderWith({ "m.csv": lines.join("\n") });
  return { at, ...(await inspectManifest(at("m.csv"))) };
}

describe("a manifest", () => {
  it("joins rows that share a name into one source with states", async () => {
    const { at, sources } = await readTable(
      "name,state,file,time,z,per state,jet.N,jet.B,prior jet.U_B/U_e,calibration Swift/XRT",
      "A,quiet,a.csv,1:2,0.3,jet.N,1,0.1,,10%",
      "B,,b.csv,,,,,,flat:1:2,",
      "A,flare,c.csv,,,,5,0.1,flat:1:2,10%",
    );
    const flat = { type: "flat", range: [1, 2] };
    expect(sources).toEqual([
      {
        name: "A",
        files: [],
        options: {
          ...{ z: 0.3, perState: ["jet.N"], instruments: { "Swift/XRT": { calibration: 0.1 } } },
          states: { quiet: { data: [at("a.csv")], time: [1, 2] }, flare: { data: [at("c.csv")] } },
          set: { "quiet.jet.N": 1, "flare.jet.N": 5, "jet.B": 0.1 },
          priors: { "flare.jet.U_B/U_e": flat },
        },
      },
      { name: "B", files: [at("b.csv")], options: { priors: { "jet.U_B/U_e": flat } } },
    ]);
  });

  it("reads the options of one source, with decimal commas", async () => {
    const { sources } = await readTable(
      "file;ebv [mag];Black hole mass;likelihood;scatter;prior jet.t_var;tie jet.s;systematics XRT",
      "a.csv;0,09;3e8;student-t;0,1;log-normal:1,5:0,3;max(jet.r,2);2,5%",
    );
    expect(sources[0].options).toEqual({
      ...{ ebv: 0.09, blackHoleMass: 3e8, likelihood: "student-t", scatter: 0.1 },
      priors: { "jet.t_var": { type: "gaussian", scale: "log", mean: Math.log10(1.5), sigma: 0.3 } },
      ties: { "jet.s": "max(jet.r,2)" },
      instruments: { XRT: { systematics: 0.025 } },
    });
  });

  it("still passes over notes whose headings are like the newer options", async () => {
    const { sources, warnings } = await readTable(
      "name,file,state,instrument,instruments,doi,status,M_BH,date",
      "A low,a.csv,low state,XRT,XRT;LAT,10.1/x,done,8.5,2013",
      "A high,a.csv,high state,XRT,XRT,10.1/y,done,8.5,2014",
    );
    expect(sources.map(({ options }) => options)).toEqual([{}, {}]);
    expect(warnings).toEqual([expect.stringMatching(/"state", "instrument".*share a name.*"blackHoleMass"/)]);
  });

  it.each([
    ["A,flare,b.csv,0.2", /line 3, z: All states of "A" share this option/],
    ["A,quiet,b.csv,", /line 3, state: "A" has the state quiet twice/],
    ["A,,b.csv,", /line 3, state: Another row gives a state/],
  ])("refuses the row %s", async (row, message) => {
    await expect(readTable("name,state,file,z", "A,quiet,a.csv,0.1", row)).rejects.toThrow(message);
  });
});

describe("a batch with states", () => {
  const files = () => ({
    "in/a.ecsv": observe(14.6),
    "in/b.ecsv": observe(15.4, 2),
    "in/start.json": JSON.stringify(hump(15)),
    "in/m.csv": "name,state,file\nboth,low,a.ecsv\nboth,high,b.ecsv\nalone,,a.ecsv",
  });
  const optionsIn = (at, folder = "in") => ({
    out: at("out"),
    model: at(`${folder}/start.json`),
    perState: ["hump.Ep"],
  });
  const keyOf = async (sources, options) => {
    const plan = await Plan.create(sources, options, []);
    return (await plan.inspect(plan.jobs[0])).key;
  };

  it("fits them together, and redoes a source when the file of a state changes", async () => {
    const { at, column } = await catalogue(batch);
    for (const [name, content] of Object.entries(files())) at(name, content);
    const run = async (folder) =>
      batch.runBatch(await batch.readManifest(at(`${folder}/m.csv`)), {
        ...optionsIn(at, folder),
        threads: 1,
      });
    expect(await run("in")).toMatchObject({ fitted: 2 });
    expect(column("states")).toEqual(["low high", ""]);
    expect([column("low.hump.Ep")[0], column("high.hump.Ep")[0], column("hump.Ep")[1]]).toEqual(
      [14.6, 15.4, 14.6].map((truth) => expect.closeTo(truth, 1)),
    );
    expect(column("low.chi2")[0] + column("high.chi2")[0]).toBeCloseTo(column("chi2")[0], 8);
    cpSync(at("in"), at("moved"), { recursive: true });
    expect(await run("moved")).toMatchObject({ fitted: 0, skipped: 2 });
    at("moved/b.ecsv", observe(15.2));
    expect(await run("moved")).toMatchObject({ fitted: 1, skipped: 1 });
  });

  it("counts every option as part of a result, and hands them all to Slurm's tasks", async () => {
    const at = folderWith(files());
    const { sources } = await inspectManifest(at("in/m.csv"));
    const [first, second] = [
      { range: [1, 1e15], scatter: 0.1 },
      { range: [1, 1e16], scatter: 0.2 },
    ];
    const changes = [
      ...[{}, { binBy: "median" }, { binApart: true }, { upperLimits: [0, 1e14] }, { ebv: 0.1 }],
      ...[{ likelihood: "student-t" }, { likelihood: "student-t", dof: 3 }, { scatter: "fit" }],
      ...[
        { perState: ["hump.b"] },
        { perState: undefined, shared: ["hump.b"] },
        { blackHoleMass: 1e8, model: undefined },
      ],
      ...[{ instruments: { first, second } }, { instruments: { second, first } }],
      ...[{ ties: { "hump.b": "-0.2" } }, { priors: { "high.hump.Ep": "log-normal:15:0.1" } }],
    ];
    const keys = new Set();
    for (const change of changes) {
      const options = { ...optionsIn(at), ...change };
      const folder = await writeJobFiles(await Plan.create(sources, options, []), options, 1, "ticket");
      const frozen = await inspectManifest(`${folder}/manifest.json`);
      const key = await keyOf(sources, options);
      expect(await keyOf(frozen.sources, { out: options.out })).toBe(key);
      keys.add(key);
    }
    expect(keys.size).toBe(changes.length);
  });

  it.each([
    [{ set: { "low.hump.b": -0.1 } }, "the states share hump.b"],
    [{ states: { flare: { data: ["x.csv"] } } }, "cannot have the file x.csv"],
    [{ dof: 3 }, "Only the likelihood student-t"],
  ])("refuses %j before it starts", async (change, message) => {
    const at = folderWith(files());
    const { sources } = await inspectManifest(at("in/m.csv"));
    await expect(Plan.create(sources, { ...optionsIn(at), ...change }, [])).rejects.toThrow(message);
  });

  it("does not write over the file of a state", async () => {
    const at = folderWith({ ...files(), "out/summary.ecsv": observe(15) });
    const states = { low: {}, high: { data: [at("out/summary.ecsv")] } };
    const source = { name: "s", files: [at("in/a.ecsv")], options: { states } };
    await expect(batch.runBatch([source], optionsIn(at))).rejects.toThrow("summary.ecsv");
    expect(readFileSync(at("out/summary.ecsv"), "utf8")).toBe(observe(15));
  });
});

describe("the summary of an earlier release's result beside a new one", () => {
  const measured = (value, low, high, more) => ({ value, low, high, unit: "", frozen: false, ...more });
  const row = { status: "converged", message: "", warnings: [], report: false };
  const rows = [
    { ...row, name: "old", parameters: { "jet.R": measured(6, 22, 22) } },
    {
      ...{ ...row, name: "new", parameters: { "jet.R": measured(10, 4, 7, { error: 5 }) } },
      quantities: {
        "jet.t_var": measured(2, 0.5, 0.7),
        "jet.P_jet": measured(1.234e47, null, null, { unconstrained: true }),
      },
    },
  ];
  const columnsOf = (format, chosen = rows) =>
    Object.fromEntries(summaryTable(chosen, format).columns.map(({ name, values }) => [name, values]));

  it("keeps the symmetric error, and gives no number for what is unconstrained", () => {
    expect(columnsOf("csv")).toMatchObject({
      ...{ "jet.R_error": [22, 5], "jet.R_error_low": [null, 4], "jet.R_error_high": [null, 7] },
      ...{ "jet.t_var": [null, 2], "jet.t_var_error_low": [null, 0.5], "jet.t_var_error_high": [null, 0.7] },
      ...{ "jet.P_jet": [null, "unconstrained"], unconstrained: ["", "jet.P_jet"] },
    });
    expect(columnsOf("ecsv")["jet.P_jet"]).toEqual([null, null]);
    expect(renderIndex(rows)).toMatch(/earlier release made 1 .*2\.00 \+0\.70 -0\.50.*>unconstrained</s);
    expect(renderIndex(rows)).not.toContain("1.234");
  });

  it("has no new column while all results are old", () => {
    expect(Object.keys(columnsOf("csv", [rows[0]])).join(" ")).toBe(
      "name status z chi2 dof points class jet.R jet.R_error simulated archive message warnings",
    );
  });
});
