import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildModel, saveModel } from "@jetts/io";
import { describe, expect, it } from "vitest";
import { root } from "../../../testing/resources.ts";
import {
  button,
  control,
  enter,
  field,
  fileOf,
  openFiles,
  saveFile,
  shownChi2,
  shownValue,
  showTab,
} from "./page.ts";
import { lacksChromium, useSite } from "./visit.ts";

const MARKUP = "<img id=planted src=x onerror=alert(1)></text></svg>";

describe.skipIf(lacksChromium())("the page", () => {
  const visit = useSite();

  /** A page with a change of the user's, and a check that the change is still there. */
  async function visitAndWork() {
    const page = await visit();
    await enter(page, "Value of jet.s", "2.25");
    const chi2 = await shownChi2(page);
    const expectKept = async () => {
      expect(await shownChi2(page)).toBe(chi2);
      expect(await button(page, "Undo the change to jet.s").count()).toBe(1);
    };
    return { page, expectKept };
  }

  it.each([
    ["notes.txt", "Nothing but words.\nNo numbers at all.\n", /no .*(table|rows|numbers)/i],
    ["cut.jetts", "PK\x03\x04 and no more", /cut|damaged|corrupt/],
    ["typo.yaml", "components:\n  jet:\n    type: jet\n    emitters: lppll\n", /line 4.*mean "lppl"/s],
  ])("says why %s cannot be opened, and loses nothing", async (name, content, message) => {
    const { page, expectKept } = await visitAndWork();
    await openFiles(page, fileOf(name, content));
    expect(await page.locator(".file.refused").getByRole("alert").innerText()).toMatch(message);
    await expectKept();
  });

  it("asks for the units that a file leaves out", async () => {
    const page = await visit();
    await openFiles(page, fileOf("bare.csv", "energy,flux,error\n1,5,0.5\n10,7,0.7\n100,4,0.4\n"));
    await button(page, "All options").click();
    await field(page, "Axis unit").fill("keV");
    await enter(page, "Flux unit", "mJy");
    await page.getByText("Read 3 points from bare.csv").waitFor();
    expect(await page.locator(".file.refused").count()).toBe(0);
  });

  it("shows a cycle as it is typed, and does not apply it", async () => {
    const { page, expectKept } = await visitAndWork();
    await button(page, "Link or formula for jet.R_H").click();
    await enter(page, "Formula for jet.R_H", "5e16 / B");
    const message = await control(page, "jet.R_H").getByRole("alert").innerText();
    expect(message).toContain("jet.R_H → jet.B → jet.R_H");
    await expectKept();
  });

  it("refuses a value out of bounds beside its field", async () => {
    const { page, expectKept } = await visitAndWork();
    await enter(page, "Value of jet.m_B", "7");
    expect(await control(page, "jet.m_B").getByRole("alert").innerText()).toMatch(/cannot be 7.*1.*2/);
    await expectKept();
    await field(page, "Value of jet.m_B").press("Escape");
    expect(await shownValue(page, "jet.m_B")).toBe(1);
  });

  it("keeps markup in the names of a source and a data set as text, in its exports too", async () => {
    const page = await visit();
    const sed = readFileSync(join(root, "examples/seds/hbl.ecsv"), "utf8")
      .replace("Simulated high-peaked BL Lac", MARKUP)
      .replaceAll(/ radio$/gm, ` "${MARKUP}"`);
    await openFiles(page, fileOf("marked.ecsv", sed));
    await page.getByRole("heading", { name: MARKUP }).waitFor();
    await showTab(page, "Data");
    expect(await page.locator(".datasets").innerText()).toContain(MARKUP);
    expect(await page.locator("#planted").count()).toBe(0);
    for (const item of ["Report", "Figure SVG"]) {
      const text = String((await saveFile(page, item)).buffer);
      expect(text).toContain("&lt;img id=planted");
      expect(text).not.toContain("<img id=planted");
    }
  });

  it("keeps markup in a shared link as text", async () => {
    const jet = { type: "jet", emitters: "pl", userParameters: { k: { value: 1, description: MARKUP } } };
    const archive = saveModel(buildModel({ name: MARKUP, components: { jet } }));
    const page = await visit({ hash: `#model=${Buffer.from(archive).toString("base64url")}` });
    await page.getByRole("heading", { name: MARKUP }).waitFor();
    expect(await control(page, "jet.k").textContent()).toContain(MARKUP);
    expect(await page.locator("#planted").count()).toBe(0);
  });

  it("says that a link is damaged, and opens on the example", async () => {
    const page = await visit({ hash: `#model=${encodeURIComponent(MARKUP)}` });
    expect(await page.getByRole("alert").innerText()).toMatch(/link cannot be opened.*damaged/);
    expect(await shownChi2(page)).toBeLessThan(60);
  });
});
