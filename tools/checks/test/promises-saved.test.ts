// Whatever users saved with release 0.1.0 opens whole. testing/released/1/README.md says what each file is.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { credibleBand, errorBand, goodnessOfFit } from "@jetts/fit";
import { loadArchive, saveModel } from "@jetts/io";
import { renderReport } from "@jetts/report";
import { describe, expect, test } from "vitest";
import { hashFolder } from "../../../testing/folders.ts";
import { departures, losses } from "../../../testing/released/compare.ts";
import {
  ARCHIVES,
  FREQUENCIES,
  RELEASED,
  releasedChi2,
  releasedRecord,
  unpackArchive,
} from "../../../testing/released/files.ts";
import { releasedFolder } from "./promises-folder.ts";

const commands = releasedRecord("commands.json");
const spectra = releasedRecord("spectra.json");
const open = (folder, path) => loadArchive(readFileSync(join(folder, path)));

function contentOf({ model, data, attachments }) {
  return { model: JSON.parse(saveModel(model, { format: "json" })), data: data.toData(), attachments };
}

/** The data of each archive, with the selection that a user of the release had to repeat. */
const CAMPAIGN = "inputs/seds/campaign.ecsv";
const SURVEY = "inputs/seds/survey.ecsv";
const DATA = [
  ["fit-automatic", CAMPAIGN],
  ["fit-model", `${CAMPAIGN} --time 59999:60002`],
  ["sample", `${CAMPAIGN} --exclude-dataset millimetre`],
  ["batch-automatic", `${CAMPAIGN} --exclude-dataset millimetre`],
  ["batch-manifest/archives/First", `${CAMPAIGN} --time 59999:60002`],
  ["batch-manifest/archives/Second", `${CAMPAIGN} --time 60099:60102 --exclude-dataset GeV`],
  ["batch-manifest/archives/From", `${SURVEY} --z 0.041`],
  ["batch-sample", SURVEY],
  ["demo", `${CAMPAIGN} ${SURVEY} --z 0.0401 --exclude-dataset GeV`],
];

test("every archive on record is there", () => {
  expect(ARCHIVES).toEqual(Object.keys(spectra));
});

describe.each(ARCHIVES)("%s", (path) => {
  const saved = unpackArchive(join(RELEASED, path));
  const { formatVersion: _, ...model } = saved.model;
  const whole = { ...saved, model };
  const { preparation, fit, posterior } = saved.attachments;
  const chi2Of = (archive) => goodnessOfFit(archive.model, archive.data, { range: preparation.range }).chi2;

  test("opens whole in the library, and means what it meant", () => {
    const archive = open(RELEASED, path);
    expect(losses(contentOf(archive), whole)).toEqual([]);
    expect(departures([...archive.model.evaluate(FREQUENCIES)], spectra[path])).toEqual([]);
    if (fit || posterior) expect(departures(chi2Of(archive), releasedChi2(path))).toEqual([]);
  });

  test("gives a report, and a band for each result", () => {
    const { model, data, attachments } = open(RELEASED, path);
    const report = renderReport({ model, sed: data, ...attachments, preparation: undefined });
    expect(report).not.toMatch(/\bNaN\b|\bundefined\b/);
    expect(report.includes('id="posterior"')).toBe(posterior !== undefined);
    const nu = [FREQUENCIES[2]];
    const bands = [
      ...(fit ? [errorBand(model, attachments.fit, nu)] : []),
      ...(posterior ? [credibleBand(model, attachments.posterior, nu)] : []),
    ];
    for (const { low, high } of bands) {
      expect(low[0] / spectra[path][2]).toSatisfy((ratio) => ratio > 0.8 && ratio < 1);
      expect(high[0] / spectra[path][2]).toSatisfy((ratio) => ratio > 1 && ratio < 1.2);
    }
  });

  test("is shown, saved again whole and fitted again by the commands", () => {
    const { cwd, jetts } = releasedFolder(["inputs", path]);
    const { parameters } = jetts(`show ${path}`).json;
    for (const [component, spec] of Object.entries(saved.model.components)) {
      for (const [name, held] of Object.entries({ ...spec.parameters, ...spec.userParameters })) {
        const { value, frozen, fitRange, link, expression } = held;
        const stated = JSON.parse(JSON.stringify({ value, frozen, fitRange, link, expression }));
        expect(parameters[`${component}.${name}`]).toMatchObject(stated);
      }
    }

    jetts(`save ${path} --out again.jetts`);
    expect(losses(contentOf(open(cwd, "again.jetts")), whole)).toEqual([]);

    const [, data] = DATA.find(([start]) => path.startsWith(start));
    const { json } = jetts(`fit ${data} --model ${path}`);
    expect(json.converged).toBe(true);
    expect(departures(json.startChi2, chi2Of(open(RELEASED, path)))).toEqual([]);
  });
});

describe("a released run of the sampler", () => {
  const { line, status, json } = commands.sample;

  test("resumes from its checkpoint to the chain of the run that was not interrupted", () => {
    const { cwd, jetts } = releasedFolder(["inputs", "sample-interrupted"]);
    // Another seed is refused only if the checkpoint is really read: a new run would give the same chain too.
    const resume = `${line.replace("--out sample", "--out sample-interrupted")} --resume`;
    expect(() => jetts(resume.replace("--seed 5", "--seed 6"))).toThrow(/seed 5/);

    expect(departures(jetts(resume), { status, json })).toEqual([]);
    const { chain, evaluations } = unpackArchive(join(RELEASED, "sample/model.jetts")).attachments.posterior;
    const { posterior } = open(cwd, "sample-interrupted/model.jetts").attachments;
    expect(departures(posterior.chain, chain)).toEqual([]);
    expect(Math.abs(posterior.evaluations / evaluations - 1)).toBeLessThan(0.01);
  });

  test("goes on from its end, with a larger budget, to the posterior that the release converged to", () => {
    const { jetts } = releasedFolder(["inputs", "sample"]);
    const { line, ...converged } = commands["sample-converged"];
    expect(departures(jetts(`${line} --out sample --resume`), converged)).toEqual([]);
  });
});

describe.each(["batch-automatic", "batch-manifest", "batch-sample"])("the folder %s", (name) => {
  const { line, json } = commands[name];
  const resultsIn = (folder) => hashFolder(join(folder, name), /^(?!archives|reports)/);
  const rowsIn = (folder) => {
    const [header, ...rows] = readFileSync(join(folder, name, "summary.csv"), "utf8")
      .trim()
      .split(/\r?\n/);
    const cellsOf = (row) => row.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
    return rows.map((row) => Object.fromEntries(cellsOf(header).map((key, i) => [key, cellsOf(row)[i]])));
  };

  test("is done: its results stay untouched, and in the summary", () => {
    const { cwd, jetts } = releasedFolder(["inputs", "fit-model", name]);
    for (const again of [line, `${line} --threads 1`]) {
      const done = { ...json, fitted: 0, skipped: json.fitted };
      expect(jetts(again)).toMatchObject({ status: 0, json: done });
      expect(resultsIn(cwd)).toEqual(resultsIn(RELEASED));
      expect(losses(rowsIn(cwd), rowsIn(RELEASED))).toEqual([]);
    }
  });

  test("is redone when an option changes", () => {
    const { cwd, jetts } = releasedFolder(["inputs", "fit-model", name]);
    expect(jetts(`${line} --systematics 12%`).json).toMatchObject({ fitted: json.fitted, skipped: 0 });
    for (const path of ARCHIVES.filter((each) => each.startsWith(name)))
      expect(open(cwd, path).attachments.preparation.systematics).toBe(0.12);
  });
});
