// Whatever users saved with release 0.1.0 opens whole in the page. testing/released/1/README.md says what each file is.
import { basename, join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { loadArchive, loadModel, saveModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { departures, losses } from "../../../testing/released/compare.ts";
import {
  ARCHIVES,
  RELEASED,
  releasedChi2,
  releasedRecord,
  releasedStorage,
  unpackArchive,
} from "../../../testing/released/files.ts";
import { button, field, openFiles, reload, saveFile, shownChi2, showTab } from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const DEMO_ARCHIVE = "demo/model.jetts";

/** Checks what the page shows of a released archive, and the archive that it saves in turn. */
async function expectWhole(page, path) {
  const saved = unpackArchive(join(RELEASED, path));
  const { fit, posterior, page: asRead } = saved.attachments;
  const chi2 = releasedChi2(path);
  if (chi2 !== undefined) expect(departures(await shownChi2(page), chi2)).toEqual([]);
  for (const [name, result] of Object.entries({ Fit: fit, Posterior: posterior })) {
    if (!result) continue;
    await showTab(page, name);
    await page.getByRole("tabpanel", { name }).locator('[data-result="jet.N"]').waitFor();
  }

  const { buffer } = await saveFile(page, "Archive");
  const { model, data, attachments } = loadArchive(buffer);
  const { components, expression, name } = saved.model;
  expect(losses(JSON.parse(saveModel(model, { format: "json" })), { components, expression, name })).toEqual(
    [],
  );
  expect(departures(data.toData(), saved.data)).toEqual([]);
  const kept = Object.entries({ fit, posterior }).filter(([, content]) => content);
  expect(losses(attachments, Object.fromEntries(kept))).toEqual([]);
  if (!asRead) return;
  // What the release attached as `page` is now part of the request.
  const { data: files, z, excludeDatasets: excluded, strays } = loadAnalysis(buffer).request;
  const plain = files.map(({ file, sed }) => ({ file, sed: sed.toData() }));
  expect(losses({ files: plain, z, excluded, dropsStrays: strays === "drop" }, asRead)).toEqual([]);
}

/** Checks the choices that were made under Data in the released page. */
async function expectPreparation(page) {
  await showTab(page, "Data");
  const isOn = (name) => page.getByRole("checkbox", { name }).isChecked();
  expect([await isOn("GeV"), await isOn("TeV"), await isOn("Leave out points")]).toEqual([false, true, true]);
  const typed = ["Bin width", "Systematics", "Redshift of the source"].map((name) =>
    field(page, name).inputValue(),
  );
  expect((await Promise.all(typed)).map(Number)).toEqual([0.3, 7, 0.0401]);
  for (const file of ["campaign.ecsv", "survey.ecsv"]) await button(page, `Remove ${file}`).waitFor();
}

/** Runs in the page: leaves its site with these databases and no others. */
async function replaceDatabases(databases) {
  const done = (request, event = "success") =>
    new Promise((resolve) => request.addEventListener(event, () => resolve(request.result)));
  for (const { name } of await indexedDB.databases()) await done(indexedDB.deleteDatabase(name));
  for (const [name, { version, stores }] of Object.entries(databases)) {
    const request = indexedDB.open(name, version);
    request.addEventListener("upgradeneeded", () => {
      for (const [storeName, entries] of Object.entries(stores)) {
        const store = request.result.createObjectStore(storeName);
        for (const [key, value] of Object.entries(entries)) store.put(value, key);
      }
    });
    (await done(request)).close();
  }
}

describe.skipIf(lacksChromium())("the page, given what the release saved,", () => {
  const visit = useSite("chromium");

  it.each(ARCHIVES)("opens %s", async (path) => {
    const page = await visit();
    await openFiles(page, join(RELEASED, path));
    await page.getByText(`Opened ${basename(path)}.`).waitFor();
    await expectWhole(page, path);
    if (path === DEMO_ARCHIVE) await expectPreparation(page);
  });

  it.each(Object.entries(releasedRecord("demo/links.json")))("follows the link %s", async (_, link) => {
    const page = await visit({ hash: link.hash });
    await page.getByText("This model came from a link").waitFor();
    const shown = loadModel((await saveFile(page, "Model YAML")).buffer);
    expect(shown.toSpec()).toEqual(loadModel(link.model).toSpec());
    if (link.chi2) expect(departures(await shownChi2(page), link.chi2)).toEqual([]);
  });

  it("brings back the work and the theme in the browser's storage, and keeps them", async () => {
    const page = await visit();
    const address = page.url();
    // An empty page of the same site, so that today's code holds no database open.
    await page.route(`${address}empty`, (route) =>
      route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
    );
    await page.goto(`${address}empty`);
    await page.evaluate(replaceDatabases, releasedStorage());
    await page.goto(address);
    await page.locator("main").waitFor();

    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    await expectWhole(page, DEMO_ARCHIVE);
    await expectPreparation(page);
    // Only a file whose bytes were kept can be read again.
    await button(page, "Reading options of campaign.ecsv").waitFor();

    await page.getByRole("checkbox", { name: "TeV" }).uncheck();
    await page.getByRole("checkbox", { name: "TeV" }).check();
    await reload(page);
    await expectWhole(page, DEMO_ARCHIVE);
  });
});
