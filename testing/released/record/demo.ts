import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Page } from "playwright-core";
import { entriesOf, RELEASED } from "../files.ts";
import { importRelease, writeRecord } from "./release.ts";

const ARCHIVE = join(RELEASED, "demo/model.jetts");

/** Runs in the page. It is text, since tsx would add calls to helpers that the page lacks. */
const READ_DATABASES = `(async () => {
  const done = (request) => new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const databases = {};
  for (const { name, version } of await indexedDB.databases()) {
    const database = await done(indexedDB.open(name));
    databases[name] = { version, stores: {} };
    for (const storeName of database.objectStoreNames) {
      const store = database.transaction(storeName).objectStore(storeName);
      const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      databases[name].stores[storeName] = Object.fromEntries(keys.map((key, i) => [key, values[i]]));
    }
  }
  return databases;
})()`;

/** Marks what JSON cannot hold as an archive does. A typed array that the archive holds too is not stored twice. */
function pack(value: unknown, entries: [string, Uint8Array][]): unknown {
  if (value === undefined) return { $undefined: true };
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => pack(item, entries));
  if (!ArrayBuffer.isView(value))
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, pack(item, entries)]));
  const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const [entry] = entries.find(([, content]) => isDeepStrictEqual(content, bytes)) ?? [];
  const place = entry ? { entry } : { base64: Buffer.from(bytes).toString("base64") };
  return { $array: value.constructor.name, ...place };
}

/** Works in the released page as a user would, and keeps its archive, its links and its storage. */
export async function recordDemo(): Promise<void> {
  const { openSite } = await importRelease("apps/demo/test/browser.ts");
  const { button, chooseExample, enter, field, openFiles, runJob, saveFile, shownChi2, showTab } =
    await importRelease("apps/demo/test/page.ts");
  const site = await openSite();
  const page: Page = await site.newPage();
  const share = async () => {
    await button(page, "Share").click();
    const { hash } = new URL(await field(page, "Link").inputValue());
    const model = String((await saveFile(page, "Model YAML")).buffer);
    await button(page, "Dismiss").click();
    return { hash, model, chi2: await shownChi2(page) };
  };
  await page.goto(site.url);
  await chooseExample(page, "Quasar");
  await enter(page, "Value of jet.R_H", "1.2e18");
  const example = await share();

  await openFiles(page, join(RELEASED, "inputs/start.yaml"));
  await page.getByText("Opened start.yaml").waitFor();
  await openFiles(
    page,
    ["campaign.ecsv", "survey.ecsv"].map((name) => join(RELEASED, "inputs/seds", name)),
  );
  await page.getByText("The model is as it was").waitFor();
  await enter(page, "Value of jet.s", "2.15");
  await button(page, "Freeze jet.s").click();
  await showTab(page, "Data");
  await page.getByRole("checkbox", { name: "GeV" }).uncheck();
  await enter(page, "Bin width", "0.3");
  await enter(page, "Systematics", "7");
  await enter(page, "Redshift of the source", "0.0401");
  await runJob(page, "Fit");
  await runJob(page, "Sample");
  await button(page, "Dark theme").click();

  mkdirSync(join(RELEASED, "demo"), { recursive: true });
  writeFileSync(ARCHIVE, (await saveFile(page, "Archive")).buffer);
  const { chi2: _, ...own } = await share();
  writeRecord("demo/links.json", { example, own });
  await page.locator("[data-keeping=kept]").waitFor({ state: "attached" });
  const databases = await page.evaluate(READ_DATABASES);
  writeRecord("demo/storage.json", pack(databases, Object.entries(entriesOf(ARCHIVE))) as object);
  await site.close();
}
