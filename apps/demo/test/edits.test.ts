import { readFile } from "node:fs/promises";
import { loadModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import {
  button,
  chooseExample,
  control,
  enter,
  field,
  saveFile,
  shownChi2,
  shownValue,
  showTab,
} from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const savedModel = async (page) => loadModel((await saveFile(page, "Model YAML")).buffer);
const noticeOf = (page) => page.locator(".notices").innerText();
const focused = (page) =>
  page.evaluate(() => {
    const element = document.activeElement;
    return element === document.body ? "body" : (element.ariaLabel ?? element.textContent.trim());
  });

describe.skipIf(lacksChromium())("editing in the page", () => {
  const visit = useSite();

  it("keeps the spectrum and the settings through changes of structure, and says what moved", async () => {
    const page = await visit();
    const chi2 = await shownChi2(page);
    await button(page, "Freeze jet.s").click();
    await button(page, "Conical jet").click();
    expect(await shownChi2(page)).toBeCloseTo(chi2, 6);
    await showTab(page, "Model");
    await field(page, "Beaming").selectOption("bulk_theta");
    expect(await shownChi2(page)).toBeCloseTo(chi2, 6);
    expect(await noticeOf(page)).toMatch(/stays as it was.*δ stays [\d.]+, with Γ/);
    await field(page, "Electrons").selectOption("bkn");
    expect(await noticeOf(page)).toMatch(/moved by up to \d+%.*χ² went from.*from s to p/);
    expect(await shownChi2(page)).toBeLessThan(600);
    await button(page, "Add a zone").click();
    expect(await noticeOf(page)).toMatch(/moved by up to 1%/);
    const model = await savedModel(page);
    for (const zone of ["jet", "jet2"]) {
      const { p, gamma_break } = model.component(zone).parameters;
      expect([p.frozen, p.fitRange, gamma_break.fitRange]).toEqual([true, [1, 3.5], [1e3, 1e6]]);
    }
  });

  it("leaves parts off when a photon field goes, and brings the field back as it was", async () => {
    const page = await visit();
    await chooseExample(page, "Quasar");
    await page.getByRole("heading", { name: "Simulated quasar" }).waitFor();
    await showTab(page, "Model");
    await field(page, "EC_DT").uncheck();
    const chi2 = await shownChi2(page);
    await field(page, "Broad-line region").uncheck();
    expect(await field(page, "EC_DT").isChecked()).toBe(false);
    await field(page, "Broad-line region").check();
    expect(await shownChi2(page)).toBe(chi2);
  });

  it("keeps a typed distribution across tabs, with gmax, and a start value keeps lock and range", async () => {
    const page = await visit();
    const formula = "gamma^-s * exp(-20 * gamma / gmax)";
    await button(page, "Freeze jet.s").click();
    await showTab(page, "Model");
    await button(page, "Type your own distribution").click();
    await field(page, "Formula of the distribution").fill(formula);
    await field(page, "Starting value of s").fill("2.4");
    await showTab(page, "Parameters");
    await showTab(page, "Model");
    expect(await field(page, "Formula of the distribution").inputValue()).toBe(formula);
    await page.getByLabel("Keep the spectrum").check();
    await button(page, "Use this distribution").click();
    expect(await noticeOf(page)).toContain("Matched to the spectrum as it was with N =");
    expect(await focused(page)).toBe("Edit the formula");
    const { s } = (await savedModel(page)).component("jet").parameters;
    expect([s.value, s.frozen, s.fitRange]).toEqual([2.4, true, [1, 3.5]]);
  });

  it("lets a double click work one control only, and Undo twice", async () => {
    const page = await visit();
    const followers = () =>
      page.locator(".parameter.follows").evaluateAll((all) => all.map((each) => each.dataset.parameter));
    await button(page, "Reset the dependency of jet.B").dblclick({ delay: 30 });
    expect(await followers()).toEqual(["ebl.z_cosm"]);
    await button(page, "Field falls with distance").dblclick({ delay: 30 });
    await button(page, "Conical jet").dblclick({ delay: 30 });
    expect(await followers()).toEqual(["jet.R", "jet.B", "ebl.z_cosm"]);
    await page.getByRole("button", { name: /^Undo/ }).dblclick({ delay: 30 });
    expect(await followers()).toEqual(["ebl.z_cosm"]);
  });

  it("takes a fit range that lies past the old one, from either end", async () => {
    const page = await visit();
    const range = async () => (await savedModel(page)).parameter("jet.s").fitRange;
    await button(page, "Fit range and settings of jet.s").click();
    await field(page, "Fit range of jet.s from").fill("4");
    await page.keyboard.press("Tab");
    expect(await control(page, "jet.s").getByRole("alert").count()).toBe(0);
    await enter(page, "Fit range of jet.s to", "5");
    expect(await range()).toEqual([4, 5]);
    expect(await control(page, "jet.s").innerText()).toContain("a fit will start from 4");
    await enter(page, "Fit range of jet.s to", "3");
    expect(await control(page, "jet.s").getByRole("alert").innerText()).toContain("from 4 down to 3");
    await enter(page, "Fit range of jet.s from", "2");
    expect(await range()).toEqual([2, 3]);
  });

  it("commits what is typed before a shortcut, and does nothing if it is refused", async () => {
    const page = await visit();
    const saveByKey = async () => {
      const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
      return loadModel(await readFile(await download.path()));
    };
    let downloads = 0;
    page.on("download", () => downloads++);
    await field(page, "Value of jet.m_B").fill("7");
    await page.keyboard.press("Control+Enter");
    expect(await noticeOf(page)).toContain("Nothing was fitted");
    await page.keyboard.press("Control+s");
    expect(await noticeOf(page)).toContain("Nothing was saved");
    await field(page, "Value of jet.m_B").fill("1.25");
    expect((await saveByKey()).parameter("jet.m_B").value).toBe(1.25);
    await button(page, "Link or formula for jet.r").click();
    await field(page, "Formula for jet.r").fill("s / 4");
    expect((await saveByKey()).parameter("jet.r").expression).toBe("s / 4");
    expect(downloads).toBe(2);
  });

  it("shows the model in an open editor after undo and redo, and in a refused choice", async () => {
    const page = await visit();
    const text = () => field(page, "Formula for jet.r").inputValue();
    await button(page, "Link or formula for jet.r").click();
    await enter(page, "Formula for jet.r", "s / 4");
    await button(page, "Link or formula for jet.r").click();
    await page.keyboard.press("Control+z");
    expect(await text()).toBe("");
    await page.keyboard.press("Control+Shift+z");
    expect(await text()).toBe("s / 4");

    await enter(page, "Value of jet.beam_obj", "0.5");
    await showTab(page, "Model");
    for (let count = 0; count < 2; count++) {
      await field(page, "Dusty torus").click();
      expect(await field(page, "Dusty torus").isChecked()).toBe(false);
    }
    await field(page, "EBL absorption").selectOption("");
    await showTab(page, "Parameters");
    await enter(page, "Value of jet.z_cosm", "50");
    await showTab(page, "Model");
    for (let count = 0; count < 2; count++) {
      await field(page, "EBL absorption").selectOption("Finke_2010");
      expect(await field(page, "EBL absorption").inputValue()).toBe("");
    }
  });

  it("shows long values whole on a phone", async () => {
    const page = await visit({ viewport: { width: 320, height: 700 } });
    await enter(page, "Value of jet.R", "1.8919e17");
    await enter(page, "Value of jet.r", "-1.2345e-11");
    await button(page, "Fit range and settings of jet.R").click();
    await enter(page, "Fit range of jet.R from", "1.8888e15");
    await enter(page, "Fit range of jet.R to", "1.8888e18");
    const cut = await page
      .locator("input.number")
      .evaluateAll((all) =>
        all
          .filter((each) => each.scrollWidth > each.clientWidth || each.getBoundingClientRect().right > 320)
          .map((each) => each.value),
      );
    expect([cut, await shownValue(page, "jet.R")]).toEqual([[], 1.8919e17]);
  });

  it("hands the focus on when its control goes", async () => {
    const page = await visit();
    const press = async (name) => {
      await button(page, name).first().press("Enter");
      expect(await focused(page), name).not.toBe("body");
    };
    await press("Add a parameter to jet");
    await enter(page, "Name of the new parameter", "k");
    expect(await focused(page)).toBe("Add a parameter to jet");
    await press("Link or formula for jet.B");
    await press("Reset");
    expect(await focused(page)).toBe("Link or formula for jet.B");
    for (const name of [
      "Fit range and settings of jet.k",
      "Remove this parameter",
      "Conical jet",
      "Reset all",
      "Dismiss",
    ])
      await press(name);
    await showTab(page, "Model");
    for (const name of ["Add a zone", "Remove", "Type your own distribution", "Close"]) await press(name);
    expect(await focused(page)).toBe("Type your own distribution");
    await showTab(page, "Data");
    await page.getByRole("button", { name: /^Remove/ }).press("Enter");
    expect(await focused(page)).not.toBe("body");
  });
});
