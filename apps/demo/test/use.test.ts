import { loadModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import {
  button,
  chooseExample,
  control,
  enter,
  field,
  reload,
  runJob,
  saveFile,
  shownChi2,
  shownValue,
  showTab,
} from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const savedModel = async (page) => loadModel((await saveFile(page, "Model YAML")).buffer);

describe.skipIf(lacksChromium())("the page", () => {
  const visit = useSite("chromium");

  it.each(["High-peaked BL Lac", "BL Lac with a host galaxy", "Quasar"])(
    "shows the example %s fitted, and labelled as simulated",
    async (name) => {
      const page = await visit();
      await chooseExample(page, name);
      const dof = Number((await page.locator(".score").innerText()).match(/(\d+) dof/)[1]);
      expect((await shownChi2(page)) / dof).toBeLessThan(1.6);
      expect(await page.getByText("Simulated data").count()).toBe(1);
    },
  );

  it("moves dependents and χ² with a slider, by keyboard, and undoes and redoes it", async () => {
    const page = await visit();
    const read = async () => [await shownValue(page, "jet.B"), await shownChi2(page)];
    const before = await read();
    await control(page, "jet.R_H").getByRole("slider").press("PageUp");
    const after = await read();
    expect(after[0]).toBeLessThan(before[0]);
    expect(after[1]).toBeGreaterThan(before[1]);
    await page.keyboard.press("Control+z");
    expect(await read()).toEqual(before);
    await page.keyboard.press("Control+Shift+z");
    expect(await read()).toEqual(after);
  });

  it("shares a model as a link", async () => {
    const page = await visit();
    await enter(page, "Value of jet.R_H", "2e18");
    await button(page, "Share").click();
    const other = await visit({ hash: new URL(await field(page, "Link").inputValue()).hash });
    expect(await shownValue(other, "jet.B")).toBeCloseTo(0.025, 6);
    expect(await shownChi2(other)).toBe(await shownChi2(page));
  });

  it("saves a typed distribution and a second zone as plain data, which survive a reload", async () => {
    const page = await visit();
    await showTab(page, "Model");
    await button(page, "Type your own distribution").click();
    await field(page, "Formula of the distribution").fill("gamma ^ -k * exp(-(gamma / top) ^ 2)");
    await field(page, "Starting value of k").fill("2.1");
    await field(page, "Starting value of top").fill("3e5");
    await button(page, "Use this distribution").click();
    await button(page, "Add a zone").click();
    await reload(page);
    const model = await savedModel(page);
    expect(model.parameter("jet.top").value).toBe(3e5);
    expect(model.components.filter(({ type }) => type === "jet")).toHaveLength(2);
  });

  it("cancels a run and keeps the model, then samples and shows the corner plot", async () => {
    const page = await visit();
    const chi2 = await shownChi2(page);
    await showTab(page, "Posterior");
    await enter(page, "Target size", "100000");
    await button(page, "Sample").click();
    await button(page, "Cancel").click();
    await button(page, "Sample").waitFor();
    expect(await shownChi2(page)).toBe(chi2);

    await enter(page, "Target size", "400");
    await runJob(page, "Sample");
    expect(await page.getByRole("tabpanel", { name: "Posterior" }).innerText()).toMatch(/Converged/);
    expect(String((await saveFile(page, "Chain")).buffer)).toContain("jet.B");
    expect(String((await saveFile(page, "Corner plot")).buffer)).toMatch(/^<svg/);
  });

  it("pre-fits and fits a model that is far off, and exports a PNG", async () => {
    const page = await visit();
    const best = await shownChi2(page);
    await enter(page, "Value of jet.N", "300");
    await runJob(page, "Pre-fit");
    await runJob(page, "Fit");
    expect(await shownChi2(page)).toBeCloseTo(best, 1);
    expect(String((await saveFile(page, "Figure PNG")).buffer.subarray(1, 4))).toBe("PNG");
  });

  it("fits the width of a phone on every tab, in the dark", async () => {
    const page = await visit({ viewport: { width: 320, height: 740 }, colorScheme: "dark" });
    expect(await page.locator("html").getAttribute("data-theme")).toBe("dark");
    const tabs = await page.getByRole("tab").all();
    expect(tabs).toHaveLength(7);
    for (const tab of tabs) {
      await tab.click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    }
  });
});
