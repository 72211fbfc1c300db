import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAnalysis } from "@jetts/analysis";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { lacks, root } from "../../../testing/resources.ts";
import { FIREFOX, openSite } from "./browser.ts";
import { button, enter, field, openFiles, reload, runJob, shownChi2, shownValue, showTab } from "./page.ts";
import { countWorkers, stopAt, watchWorkers } from "./running.ts";

/** Playwright hears of no download that a link starts in Firefox, so this waits until `read` takes the file. */
async function save({ downloads }, page, item, extension, read) {
  await button(page, "Save").click();
  await page.getByRole("menuitem", { name: item }).click();
  const find = () => readdirSync(downloads).find((name) => name.endsWith(extension));
  return vi.waitFor(() => read(readFileSync(join(downloads, find()))), { timeout: 60_000 });
}

/** The share of a picture's pixels that are dark, as those of its lines and letters are. */
function measureInk(page, png) {
  return page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    return data.filter((red, i) => i % 4 === 0 && red < 128 && data[i + 3] > 0).length / (data.length / 4);
  }, png.toString("base64"));
}

describe.skipIf(lacks("Firefox (the command firefox-esr)", FIREFOX))("in Firefox", () => {
  it("opens a file, fits, samples, stops, saves, reloads and shares", { timeout: 400_000 }, async () => {
    const site = await openSite("firefox");
    onTestFinished(() => site.close());
    const faults = [];
    const visit = async (hash = "") => {
      const page = await site.newPage();
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      page.on("pageerror", (error) => faults.push(error.message));
      await watchWorkers(page, 2);
      await page.goto(site.url + hash);
      await page.locator("main").waitFor();
      return page;
    };

    const page = await visit();
    await openFiles(page, join(root, "examples/seds/hbl.ecsv"));
    await page.getByText("ready to fit").waitFor();
    await showTab(page, "Parameters");
    await enter(page, "Value of jet.B", "0.5");
    expect(await shownChi2(page)).toBeGreaterThan(1000);
    await runJob(page, "Fit");
    expect(await shownChi2(page)).toBeLessThan(15);

    await showTab(page, "Posterior");
    await enter(page, "Target size", "100000");
    await button(page, "Sample").click();
    await stopAt(page, /main run/, /effective size \d+, R-hat \d/, /about \d.* left/);
    expect(await countWorkers(page)).toEqual({ started: 3, helpers: 2, alive: 1 });
    const panel = page.getByRole("tabpanel", { name: "Posterior" });
    await panel.getByText("since it was stopped").waitFor();
    const [chi2, B] = [await shownChi2(page), await shownValue(page, "jet.B")];
    const interval = await panel.locator('[data-result="jet.B"]').innerText();

    const { model, fit, posterior } = await save(site, page, "Archive", ".jetts", loadAnalysis);
    expect(model.parameter("jet.B").value / B).toBeCloseTo(1, 4);
    expect(fit).toMatchObject({ converged: true, chi2 });
    expect(posterior.converged).toBe(false);
    expect(await panel.innerText()).toContain(posterior.message);

    const ink = await save(site, page, "PNG", ".png", (png) => measureInk(page, png));
    expect(ink).toBeGreaterThan(0.005);
    expect(ink).toBeLessThan(0.2);

    await reload(page);
    expect([await shownChi2(page), await shownValue(page, "jet.B")]).toEqual([chi2, B]);
    await showTab(page, "Posterior");
    expect(await panel.locator('[data-result="jet.B"]').innerText()).toBe(interval);

    await button(page, "Share").click();
    const other = await visit(new URL(await field(page, "Link").inputValue()).hash);
    expect(await shownValue(other, "jet.B")).toBe(B);
    expect(faults).toEqual([]);
  });
});
