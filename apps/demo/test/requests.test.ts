// One request gives one result in the command, in a batch and in the page, and each repeats what another saved.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { loadArchive, saveModel } from "@jetts/io";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { departures } from "../../../testing/released/compare.ts";
import { lacksPublicData, publicData } from "../../../testing/resources.ts";
import { commandLine } from "../../cli/test/jetts.ts";
import { button, fileOf, openFiles, reload, runJob, saveFile, shownChi2, showTab } from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const { cwd, run, json, write } = commandLine();
const at = (name) => join(cwd, name);
const analysisAt = (path) => loadAnalysis(readFileSync(at(path)));
const outcomeOf = ({ sed, fit, profiles, warnings }) => ({
  ...{ sed: sed.toData(), fit: { ...fit, seconds: 0 } },
  ...{ profiles, warnings },
});

/**
 * Chromium rounds some of Math's functions otherwise than Node, so a minimiser takes another path to the same minimum.
 * A change in χ² of 0.01 is a step of a tenth of an error.
 */
function expectSameButForRounding(found, wanted) {
  expect(departures(found.sed.toData(), wanted.sed.toData())).toEqual([]);
  expect({ ...found.request, data: [] }).toEqual({ ...wanted.request, data: [] });
  const { chi2, dof, converged, parameters } = wanted.fit;
  expect(found.fit).toMatchObject({ dof, converged, chi2: expect.closeTo(chi2, 2) });
  for (const [name, { value, error }] of Object.entries(parameters))
    if (error) expect(Math.abs(found.fit.parameters[name].value - value) / error, name).toBeLessThan(0.1);
  expect(found.profiles?.length).toBe(wanted.profiles?.length);
}

/** Opens a request with its files, and gives the archive that the page saves once it has run. */
async function runInPage(page, names) {
  await openFiles(page, names.map(at));
  await button(page, "Undo the request").waitFor({ timeout: 240_000 });
  return (await saveFile(page, "Archive")).buffer;
}

const REAL = {
  "ssdc_lin_Mrk421.txt": { z: 0.0308, excludeDatasets: ["MAGIC", "EGRET3"], bin: 0.3 },
  "ssdc_rest_PKS2155-304.json": { z: 0.116, ebl: "Finke_2010", strays: "keep", systematics: "20%" },
  "voublazars_TXS0506+056.txt": { z: 0.3365, time: [54000, 58100], emitters: "plc" },
  "agnpy_PKS1510-089.ecsv": {
    ...{ datasets: ["SMART1", "UVOT", "Swift-XRT", "Fermi-LAT", "MAGIC"] },
    ...{ external: true, ebl: "Franceschini_2008", bin: 0 },
  },
  "SED_MW_Mrk501_EBL_ABS.ecsv": {
    ...{ model: "hbl.yaml", redshiftFrom: "data", freeze: ["jet.beam_obj"], range: "1e15:1e28" },
    ...{ strays: "drop", bin: 0.15, systematics: 0.1, profiles: ["jet.s"] },
  },
};

describe.skipIf(lacksChromium())("a request", () => {
  const visit = useSite();

  describe.skipIf(lacksPublicData())("on real data", () => {
    it.each(Object.entries(REAL))("gives one result everywhere for %s", async (file, options) => {
      const name = file.replace(/\W/g, "_");
      const request = `${name}.json`;
      copyFileSync(publicData(`seds/${file}`), at(file));
      write(request, JSON.stringify({ name, data: [file], ...options }));
      run("run", request, "--out", name);
      run("batch", "--manifest", request, "--out", `${name}-batch`);
      const page = await visit();
      write(`${name}.jetts`, await runInPage(page, [request, file, options.model ?? []].flat()));

      const archives = [`${name}/model.jetts`, `${name}-batch/archives/${name}.jetts`, `${name}.jetts`];
      const [command, batch, demo] = archives.map(analysisAt);
      expect(outcomeOf(batch)).toEqual(outcomeOf(command));
      expectSameButForRounding(demo, command);
      expect(await shownChi2(page)).toBeCloseTo(demo.fit.chi2, 6);

      rmSync(at(file));
      const repeats = archives.map((archive, i) => {
        run("run", archive, "--out", `${name}-${i}`);
        return analysisAt(`${name}-${i}/model.jetts`);
      });
      expect(repeats.slice(0, 2).map(outcomeOf)).toEqual([command, command].map(outcomeOf));
      expectSameButForRounding(repeats[2], command);
    });
  });

  it("keeps a data set that was switched off in the page out of the command's fits", async () => {
    const page = await visit();
    await openFiles(page, at("hbl.ecsv"));
    await page.getByText("ready to fit").waitFor();
    await showTab(page, "Data");
    await page.getByRole("checkbox", { name: "infrared" }).uncheck();
    await runJob(page, "Fit");
    write("page.jetts", (await saveFile(page, "Archive")).buffer);
    const { chi2, points } = analysisAt("page.jetts").fit;
    expect(points).toBeLessThan(json("fit", "hbl.ecsv").points);
    for (const command of [["run"], ["fit", "hbl.ecsv", "--model"]])
      expect(json(...command, "page.jetts")).toMatchObject({ points, chi2: expect.closeTo(chi2, 1) });
  });

  it("is repeated by the page from the command's archive, which loses nothing there", async () => {
    json(
      "fit",
      "hbl.ecsv",
      "--exclude-dataset",
      "infrared",
      "--bin",
      "0.3",
      "--profile",
      "jet.s",
      "--out",
      "r",
    );
    const { model, data, attachments } = loadArchive(readFileSync(at("r/model.jetts")));
    const entries = unzipSync(saveModel(model, { data, attachments: { ...attachments, log: ["night 1"] } }));
    const noted = zipSync({ ...entries, "README.txt": new Uint8Array([1, 2]) });
    const page = await visit();
    await openFiles(page, fileOf("noted.jetts", noted));
    await page.getByText("Opened noted.jetts").waitFor();
    await showTab(page, "Fit");
    await button(page, "Repeat").waitFor();
    await reload(page);
    const saved = (await saveFile(page, "Archive")).buffer;
    expect(loadArchive(saved).attachments).toEqual(loadArchive(noted).attachments);

    expect(unzipSync(saved)["README.txt"]).toEqual(new Uint8Array([1, 2]));

    await showTab(page, "Fit");
    await button(page, "Repeat").click();
    await page.getByRole("button", { name: /^Undo the/ }).waitFor();
    const repeated = loadAnalysis((await saveFile(page, "Archive")).buffer);
    expectSameButForRounding(repeated, loadAnalysis(noted));
    expect(repeated.attachments).toEqual(loadAnalysis(noted).attachments);
  });

  it("asks for the files that it names, and changes nothing without them", async () => {
    const page = await visit();
    const before = await shownChi2(page);
    await openFiles(page, fileOf("request.yaml", "data: [seds/a.csv]\nmodel: b.yaml\n"));
    await page.getByText("Open or drop it together with a.csv and b.yaml").waitFor();
    expect(await shownChi2(page)).toBe(before);
  });
});
